#include "heuristics/capacity_search.hpp"

#include <algorithm>
#include <utility>

namespace capscale {
namespace {

constexpr int kMostLinks = 500;
constexpr int kMostRules = 2000;
/// A broken rule counts this much, and 1 more for each step that it lacks.
constexpr double kBreach = 0.5;
constexpr double kMet = 1e-9;
/// A link is left alone for so many moves after it has changed.
/// Moves without a gain that end a descent, and LPs without a design that end a repair.
constexpr int kPatience = 2000;
constexpr int kRepairs = 12;
constexpr int kFailureRepairs = 40;
/// Failures that may each teach a rule about one set of sizes.
constexpr int kFailuresTaught = 4;
constexpr int kRest = 3;
constexpr double kCutsetWork = 3e5;
/// The LP stops once it has proven an overflow of so many steps.
constexpr double kEnoughOverflow = 0.5;
/// The importance of each rule is halved after so many moves.
constexpr int kMemory = 2000;

double breach(double slack) { return slack < -kMet ? kBreach - slack : 0; }

}  // namespace

bool CapacitySearch::suits(const Network& network) {
  if (network.link_count() > kMostLinks || network.has_commodity_limits() ||
      network.has_single_paths())
    return false;
  if (!network.has_failures()) return Metrics::is_flow_free(network);
  return !network.has_penalties() && !network.has_commodity_costs();
}

CapacitySearch::CapacitySearch(const Network& network, Random& random, const StopCheck& should_stop)
    : network_(network),
      random_(random),
      should_stop_(should_stop),
      partitions_(network, random),
      metrics_(network, should_stop),
      is_flow_free_(Metrics::is_flow_free(network)),
      sizes_(network.link_count()),
      cheapest_(network.link_count()),
      uses_(network.link_count()),
      scores_(network.link_count()) {
  if (network.has_failures()) failures_.emplace(network);
}

void CapacitySearch::start_from(const NetworkSolution& design) {
  const std::vector<double> capacities = capacities_of(network_, design.design, design.modules);
  std::vector<double> steps;
  for (const int l : network_.usable_links()) {
    const double given = network_.is_optional(l) ? 0 : network_.own_capacity(l);
    resize(l, std::min(network_.capacity(l), std::max(given, capacities[l])));
    if (const Staircase::Span& now = sizes_[l].now; now.rise > 0)
      steps.push_back(now.top - now.bottom);
  }
  std::sort(steps.begin(), steps.end());
  if (!steps.empty()) step_ = steps[steps.size() / 2];
  metrics_.start_from(design.flows);
}

void CapacitySearch::resize(int l, double capacity) {
  Size& size = sizes_[l];
  const Staircase::Span before = size.now;
  size.now = network_.staircase(l).span(capacity);
  size.next = size.now.top < network_.capacity(l)
                  ? network_.staircase(l).span(std::max(size.now.top * (1 + kMet), 1e-300))
                  : Staircase::Span{};
  size.changed_at = moves_;
  cost_ += size.now.cost() - before.cost();
  for (const auto& [rule, weight] : uses_[l]) slacks_[rule] += weight * (size.now.top - before.top);
  work_ += 100 + 2.0 * static_cast<double>(uses_[l].size());
}

void CapacitySearch::index(int rule) {
  const Requirement& requirement = rules_[rule].requirement;
  slacks_.push_back(-requirement.demand);
  for (const auto& [l, weight] : requirement.terms) {
    uses_[l].push_back({rule, weight});
    slacks_[rule] += weight * sizes_[l].now.top;
  }
}

void CapacitySearch::learn(Requirement requirement) {
  if (std::ssize(rules_) >= kMostRules * (failures_ ? 2 : 1)) forget_some();
  double heaviest = 0;
  for (const auto& term : requirement.terms) heaviest = std::max(heaviest, term.weight);
  if (heaviest == 0) return;
  for (auto& term : requirement.terms) term.weight /= heaviest * step_;
  requirement.demand /= heaviest * step_;
  rules_.push_back({std::move(requirement), 1, moves_});
  index(static_cast<int>(rules_.size()) - 1);
}

void CapacitySearch::forget_some() {
  std::stable_sort(rules_.begin(), rules_.end(), [](const Rule& one, const Rule& other) {
    return one.broken_at > other.broken_at;
  });
  rules_.resize(rules_.size() * 3 / 4);
  slacks_.clear();
  for (auto& uses : uses_) uses.clear();
  for (int rule = 0; rule < std::ssize(rules_); ++rule) index(rule);
}

/// Takes the step that breaks the least for its cost.
bool CapacitySearch::shrink_one() {
  double widest = 0;
  for (const int l : network_.usable_links()) {
    scores_[l] = 0;
    if (const Staircase::Span& now = sizes_[l].now; now.rise > 0)
      widest = std::max(widest, now.top - now.bottom);
  }
  for (int rule = 0; rule < std::ssize(rules_); ++rule) {
    const double slack = slacks_[rule];
    if (slack * step_ >= widest) continue;
    const double before = breach(slack);
    const Rule& tight = rules_[rule];
    for (const auto& [l, weight] : tight.requirement.terms) {
      const Staircase::Span& now = sizes_[l].now;
      scores_[l] += tight.importance * (breach(slack - weight * (now.top - now.bottom)) - before);
    }
    work_ += 10 + 3.0 * static_cast<double>(tight.requirement.terms.size());
  }
  work_ += 2.0 * static_cast<double>(rules_.size()) + 10.0 * network_.link_count();
  int best = -1;
  std::pair least(true, kInfinity);
  for (const int l : network_.usable_links()) {
    if (sizes_[l].now.rise == 0) continue;
    const std::pair loss(moves_ - sizes_[l].changed_at < kRest,
                         (scores_[l] + 0.1 * random_.unit()) / sizes_[l].now.rise);
    if (loss < least) std::tie(best, least) = std::pair(l, loss);
  }
  if (best >= 0) resize(best, sizes_[best].now.bottom);
  return best >= 0;
}

/// Adds the best step to some broken rule. False if none is broken.
bool CapacitySearch::mend_one() {
  broken_.clear();
  for (int rule = 0; rule < std::ssize(rules_); ++rule) {
    if (slacks_[rule] < -kMet) broken_.push_back(rule);
  }
  work_ += static_cast<double>(rules_.size()) + network_.link_count();
  if (broken_.empty()) return false;
  if (++moves_ % kMemory == 0) {
    for (Rule& rule : rules_) rule.importance = (1 + rule.importance) / 2;
  }
  std::fill(scores_.begin(), scores_.end(), 0);
  for (const int rule : broken_) {
    Rule& broken = rules_[rule];
    const double slack = slacks_[rule];
    for (const auto& [l, weight] : broken.requirement.terms) {
      const double more = sizes_[l].next.top - sizes_[l].now.top;
      scores_[l] += broken.importance * (breach(slack) - breach(slack + weight * more));
    }
    broken.importance += 1;
    broken.broken_at = moves_;
    work_ += 10 + 3.0 * static_cast<double>(broken.requirement.terms.size());
  }
  int best = -1;
  std::pair most(false, -kInfinity);
  for (const auto& [l, weight] : rules_[random_.pick(broken_)].requirement.terms) {
    if (sizes_[l].next.top == 0) continue;
    const std::pair gain(moves_ - sizes_[l].changed_at >= kRest,
                         scores_[l] / std::max(sizes_[l].next.rise, 1e-300));
    if (gain > most) std::tie(best, most) = std::pair(l, gain);
  }
  if (best >= 0) resize(best, std::min(network_.capacity(best), sizes_[best].next.top));
  return true;
}

bool CapacitySearch::passes_cutsets() {
  std::vector<double> counts(network_.purchase_count());
  for (const int l : network_.usable_links()) {
    if (sizes_[l].now.top == 0) continue;
    counts[l] = 1;
    const std::vector<double> modules =
        network_.staircase(l).counts(std::min(network_.capacity(l), sizes_[l].now.top));
    for (std::size_t m = 0; m < modules.size(); ++m)
      counts[network_.module_purchases(l)[m]] = modules[m];
  }
  bool passes = true;
  for (PartitionCut& cut : partitions_.separate(counts, kCutsetWork)) {
    passes = passes && cut.requirement.terms.empty();
    learn(std::move(cut.requirement));
  }
  return passes;
}

std::optional<NetworkSolution> CapacitySearch::route(double cost_to_beat) {
  std::vector<double> capacities;
  for (const Size& size : sizes_) capacities.push_back(size.now.top);
  if (failures_) {
    for (const int l : network_.usable_links())
      capacities[l] = std::min(capacities[l], network_.capacity(l));
    std::vector<Requirement> broken =
        failures_->broken_by(capacities, kFailuresTaught, kInfinity, should_stop_);
    for (const Requirement& metric : broken) learn(metric);
    if (!broken.empty()) return std::nullopt;
  }
  FlowSolution flow =
      metrics_.route(capacities, is_flow_free_ ? kEnoughOverflow * step_ : kInfinity,
                     failures_ ? Precision::kToFit : Precision::kPlain);
  if (flow.status != FlowStatus::kOptimal) {
    learn(metrics_.inequality());
    return std::nullopt;
  }
  if (!failures_) return built_for(network_, std::move(flow.flows));
  if (cost_ + flow.value < cost_to_beat) {
    FailureCheck::Outcome outcome = failures_->check(capacities, flow.flows, should_stop_);
    if (outcome.failure < 0) {
      return without_idle_links(
          network_, {.flows = std::move(flow.flows), .reroutes = std::move(outcome.reroutes)});
    }
  }
  // No rule is broken, so only a move leads elsewhere.
  shrink_one();
  return std::nullopt;
}

/// Towards the cheapest sizes that pass the rules and the cutsets, without the LP.
void CapacitySearch::descend() {
  const bool stuck = cost_ >= cheapest_cost_ * (1 - kProofGap) && !shrink_one();
  if (cost_ < cheapest_cost_ * (1 - kProofGap) && !mend_one() && passes_cutsets()) {
    cheapest_cost_ = cost_;
    gained_at_ = moves_;
    for (const int l : network_.usable_links())
      cheapest_[l] = std::min(network_.capacity(l), sizes_[l].now.top);
  }
  if (cheapest_cost_ == kInfinity || (!stuck && moves_ < gained_at_ + kPatience)) return;
  for (const int l : network_.usable_links()) resize(l, cheapest_[l]);
  cheapest_cost_ = kInfinity;
  gained_at_ = moves_;
  lps_left_ = failures_ ? kFailureRepairs : kRepairs;
}

/// Those sizes seldom pass the LP, but a few steps more often do.
std::optional<NetworkSolution> CapacitySearch::repair(const NetworkSolution& best) {
  if (moves_ > gained_at_ + kPatience) lps_left_ = 0;
  if (cost_ + flow_cost_ >= best.cost * (1 - kProofGap)) {
    if (!shrink_one()) lps_left_ = 0;
    return std::nullopt;
  }
  if (mend_one() || !passes_cutsets()) return std::nullopt;
  std::optional<NetworkSolution> found = route(best.cost);
  lps_left_ = found ? std::max(lps_left_, kRepairs) : lps_left_ - 1;
  gained_at_ = moves_ += kRest;
  return found;
}

std::optional<NetworkSolution> CapacitySearch::advance(const NetworkSolution& best,
                                                       const Hints& /*hints*/, double effort) {
  if (work() == 0) start_from(best);
  if (!is_flow_free_) {
    flow_cost_ = 0;
    for (const NetworkFlow& flow : best.flows)
      flow_cost_ += flow.amount * network_.arc(flow.arc).unit_cost;
    const double built = best.cost > 0 ? 1 - flow_cost_ / best.cost : 0;
    promise_ = std::max(0.02, built * built * built * built);
  }
  for (const double until = work() + effort; work() < until;) {
    if (lps_left_ <= 0) {
      descend();
    } else if (std::optional<NetworkSolution> found = repair(best)) {
      // The verifier may refuse it, and it must not come again.
      shrink_one();
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace capscale
