#include "heuristics/site_search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "cuts/tier_cutsets.hpp"
#include "network/designs.hpp"
#include "network/link_limits.hpp"
#include "tree/ranges.hpp"

namespace capscale {
namespace {

/// A tier is one of sites if the network has this many links for each of its own.
constexpr int kLinksForSite = 4;
/// The chance of rounding the relaxation afresh, in place of a move.
constexpr double kRoundingChance = 0.15;
/// A site is picked by how far the relaxation disagrees with its state, plus this.
constexpr double kLeastLiking = 0.03;
/// The search's share of the work has halved after so many failures for each site.
constexpr double kFailuresForSite = 2;
/// Of the work, for the other links, once the sites have settled.
constexpr double kSizingShare = 0.8;
/// Local optima of an assignment search, for new sites and for those that are tried again.
constexpr int kFirstRounds = 40;
constexpr int kLaterRounds = 200;
/// The chance of assigning the customers to promising sites again, in place of a move.
constexpr double kReassignChance = 0.15;
/// Assignments take time to improve even among few sites.
constexpr double kLeastSitesToAssign = 20;
constexpr int kMostRepairs = 30;

std::vector<Requirement> tiers_of_sites(const Network& network) {
  std::vector<Requirement> tiers = tier_cutsets(network);
  std::erase_if(tiers, [&](const Requirement& tier) {
    const auto size = std::ssize(tier.terms);
    return size <= 1 || size * kLinksForSite > network.link_count();
  });
  if (tiers.empty() || !network.rules().limits.empty()) return tiers;
  return {*std::min_element(tiers.begin(), tiers.end(), [](const auto& one, const auto& other) {
    return one.terms.size() < other.terms.size();
  })};
}

bool takes_one_size(const Network& network, int l) {
  return network.is_modular(l) && network.link(l).max_modules == 1;
}

/// Sizes of sites must be integral. Other modules may be linear, which is far quicker.
Modules modules_for_sites(const Network& network) {
  for (const Requirement& tier : tiers_of_sites(network)) {
    for (const auto& [l, weight] : tier.terms) {
      if (takes_one_size(network, l)) return Modules::kWhole;
    }
  }
  return Modules::kLinear;
}

}  // namespace

bool SiteSearch::suits(const Network& network) {
  return KnapsackItems::suit(network) &&
         (!SingleSources(network).empty() ||
          (network.subnetworks().is_sparse() && !tiers_of_sites(network).empty()));
}

SiteSearch::SiteSearch(const Network& network, Random& random, CutPool& cuts,
                       const StopCheck& should_stop)
    : network_(network),
      random_(random),
      cuts_(cuts),
      should_stop_(should_stop),
      relaxation_(network, modules_for_sites(network), should_stop),
      assignment_(network, relaxation_, random),
      master_(network),
      tree_relaxation_(network, should_stop),
      branching_(network) {
  const std::vector<Requirement> tiers = tiers_of_sites(network);
  for (const Requirement& tier : tiers) {
    for (const auto& [l, weight] : tier.terms) add_sites(l);
  }
  for (const Requirement& tier : tiers) {
    std::vector<double> capacities(sites_.size());
    for (const auto& [l, weight] : tier.terms) {
      for (std::size_t i = 0; i < sites_.size(); ++i) {
        if (link_of(sites_[i]) != l) continue;
        const double size = sites_[i] == l ? 0 : network.purchase(sites_[i]).capacity;
        capacities[i] =
            weight * (is_sized(l) ? network.own_capacity(l) + size : network.capacity(l));
      }
    }
    add_condition(std::move(capacities), tier.demand * (1 - kFit));
  }
  tier_count_ = conditions_.size();
  for (const int l : network.design_links()) {
    if (relaxation_.sources().has_choice(l)) continue;
    if (is_sized(l)) {
      add_limit({.links = {l}, .max_open = 1});
    } else if (network.is_modular(l) ||
               std::find(sites_.begin(), sites_.end(), l) == sites_.end()) {
      has_other_links_ = true;
    }
  }
  for (const LinkLimit& limit : network.rules().limits) {
    if (!limit.links.empty() && !network.link(limit.links.front()).is_choice) add_limit(limit);
  }
}

bool SiteSearch::is_sized(int l) const {
  return takes_one_size(network_, l) &&
         std::find(sites_.begin(), sites_.end(), network_.module_purchases(l).front()) !=
             sites_.end();
}

void SiteSearch::add_sites(int l) {
  if (std::any_of(sites_.begin(), sites_.end(), [&](int site) { return link_of(site) == l; }))
    return;
  const bool has_sizes = takes_one_size(network_, l);
  if (!has_sizes || network_.own_capacity(l) > 0) sites_.push_back(l);
  if (!has_sizes) return;
  for (const int p : network_.module_purchases(l)) sites_.push_back(p);
}

/// By purchase. The sizes of a site share its openness.
std::vector<double> SiteSearch::likings_from(const Hints& hints) const {
  std::vector<double> likings = hints.openness;
  likings.resize(network_.purchase_count());
  const auto count_of = [&](int p) {
    return kLeastLiking + (hints.counts.empty() ? 0 : hints.counts[p]);
  };
  for (const int site : sites_) {
    const int l = link_of(site);
    if (site == l) continue;
    double sum = 0;
    for (const int p : network_.module_purchases(l)) sum += count_of(p);
    likings[site] = hints.openness[l] * count_of(site) / sum;
  }
  return likings;
}

SiteSearch::Sites SiteSearch::sites_of(const NetworkSolution& solution) const {
  Sites open;
  for (const int site : sites_) {
    const int l = link_of(site);
    int bought = l;
    if (takes_one_size(network_, l)) {
      for (const auto& [link, module, count] : solution.modules) {
        if (link == l && count > 0) bought = network_.module_purchases(l)[module];
      }
    }
    open.push_back(solution.design[l] && site == bought ? 1 : 0);
  }
  return open;
}

void SiteSearch::add_condition(std::vector<double> weights, double least) {
  double scale = 0;
  for (const double weight : weights) scale = std::max(scale, std::abs(weight));
  if (scale > 0) conditions_.push_back({std::move(weights), least, scale});
}

/// The limit's other links, and other modules, are left to the small tree.
void SiteSearch::add_limit(const LinkLimit& limit) {
  const auto weights_by = [&](auto weight_of) {
    std::vector<double> weights;
    for (const int site : sites_) {
      const bool covers =
          std::find(limit.links.begin(), limit.links.end(), link_of(site)) != limit.links.end();
      weights.push_back(covers ? weight_of(site) : 0);
    }
    return weights;
  };
  if (limit.min_open > 0) {
    const auto others = std::count_if(limit.links.begin(), limit.links.end(), [&](int l) {
      return !is_sized(l) && std::find(sites_.begin(), sites_.end(), l) == sites_.end();
    });
    add_condition(weights_by([](int /*site*/) { return 1.0; }),
                  limit.min_open - static_cast<double>(others));
  }
  if (limit.max_open < kInfinity)
    add_condition(weights_by([](int /*site*/) { return -1.0; }), -limit.max_open);
  const auto saving = [&](int site) {
    const int l = link_of(site);
    return -network_.link(l).fixed_cost - (site == l ? 0 : network_.purchase(site).cost);
  };
  if (limit.max_cost < kInfinity) add_condition(weights_by(saving), -limit.max_cost);
}

double SiteSearch::promise() const {
  if (tree_ && !tree_->exhausted()) return 1;
  const double size = std::max<double>(relaxation_.sources().empty() ? 1 : kLeastSitesToAssign,
                                       static_cast<double>(sites_.size()));
  return 1 / (1 + failures_ / (kFailuresForSite * size));
}

double SiteSearch::Condition::shortfall(const Sites& open) const {
  double sum = 0;
  for (std::size_t i = 0; i < open.size(); ++i) sum += open[i] * weights[i];
  return least - sum;
}

bool SiteSearch::holds_demand(const Sites& open) const {
  return std::all_of(conditions_.begin(), conditions_.begin() + static_cast<int>(tier_count_),
                     [&](const Condition& tier) { return tier.shortfall(open) <= 0; });
}

bool SiteSearch::is_allowed(const Sites& open) const {
  return std::all_of(conditions_.begin(), conditions_.end(),
                     [&](const Condition& condition) { return condition.shortfall(open) <= 0; });
}

/// Opens, closes and swaps sites while that brings them nearer to the conditions. It prefers the
/// moves that the relaxation agrees with.
SiteSearch::Sites SiteSearch::repaired(Sites open, const std::vector<double>& openness) {
  if (conditions_.size() == tier_count_) return open;
  const int size = static_cast<int>(open.size());
  std::vector<double> shortfalls(conditions_.size());
  // The place past the last site stands for none.
  const auto violation_after = [&](int closing, int opening) {
    double sum = 0;
    for (std::size_t c = 0; c < conditions_.size(); ++c) {
      const Condition& condition = conditions_[c];
      const double shortfall = shortfalls[c] + (closing < size ? condition.weights[closing] : 0) -
                               (opening < size ? condition.weights[opening] : 0);
      sum += std::max(0.0, shortfall) / condition.scale;
    }
    work_ += 5.0 * static_cast<double>(conditions_.size());
    return sum;
  };
  for (int repairs = 0; repairs < kMostRepairs + size && !is_allowed(open); ++repairs) {
    for (std::size_t c = 0; c < conditions_.size(); ++c)
      shortfalls[c] = conditions_[c].shortfall(open);
    std::vector<double> likings;
    for (const int l : sites_) likings.push_back(openness[l] + random_.between(-0.5, 0.5));
    likings.push_back(0.5);
    const double violation = violation_after(size, size);
    double best = -kInfinity;
    std::pair move(size, size);
    for (int closing = 0; closing <= size; ++closing) {
      if (closing < size && !open[closing]) continue;
      for (int opening = 0; opening <= size; ++opening) {
        if (opening < size && open[opening]) continue;
        const double gain =
            (violation - violation_after(closing, opening)) / std::min(1.0, violation);
        const double score = 2 * gain + likings[opening] - likings[closing];
        if (gain <= 1e-9 || score <= best) continue;
        best = score;
        move = {closing, opening};
      }
    }
    if (best == -kInfinity) break;
    if (move.first < size) open[move.first] = 0;
    if (move.second < size) open[move.second] = 1;
  }
  return open;
}

/// Opens as many sites as the relaxation does, and more until they hold the demand.
SiteSearch::Sites SiteSearch::rounded(const std::vector<double>& openness, double noise) {
  std::vector<std::pair<double, int>> order;
  double count = random_.between(-noise, noise) - 0.5;
  for (int i = 0; i < std::ssize(sites_); ++i) {
    const double share = openness[sites_[i]];
    order.emplace_back(-share * random_.between(1 - noise, 1), i);
    count += share;
  }
  std::sort(order.begin(), order.end());
  Sites open(order.size());
  for (const auto& [rank, i] : order) {
    if (count-- < 0 && holds_demand(open)) break;
    open[i] = 1;
  }
  return open;
}

/// One of the open or the closed sites; −1 if there is none.
int SiteSearch::pick(const Sites& sites, bool open, const std::vector<double>& openness) {
  int picked = -1;
  double sum = 0;
  for (int i = 0; i < std::ssize(sites); ++i) {
    if ((sites[i] != 0) != open) continue;
    const double share = openness[sites_[i]];
    const double liking = kLeastLiking + (open ? 1 - share : share);
    sum += liking;
    if (random_.chance(liking / sum)) picked = i;
  }
  return picked;
}

/// Each try makes one more move, until the sites are new and hold the demand.
SiteSearch::Sites SiteSearch::moved(const std::vector<double>& openness) {
  Sites sites = current_;
  for (int tries = 0; tries < 3 && (tried_.contains(sites) || !holds_demand(sites)); ++tries) {
    const double kind = holds_demand(sites) ? random_.unit() : 1;
    const int closing = kind < 0.85 ? pick(sites, true, openness) : -1;
    const int opening = kind > 0.15 ? pick(sites, false, openness) : -1;
    if (closing >= 0) sites[closing] = 0;
    if (opening >= 0) sites[opening] = 1;
  }
  return sites;
}

Purchases SiteSearch::ranges_for(const Sites& open) const {
  Purchases ranges = ranges_;
  for (const int site : sites_) {
    for (const int p : {site, link_of(site)}) ranges.lower[p] = ranges.upper[p] = 0;
  }
  for (std::size_t i = 0; i < open.size(); ++i) {
    if (!open[i]) continue;
    for (const int p : {sites_[i], link_of(sites_[i])}) ranges.lower[p] = ranges.upper[p] = 1;
  }
  return ranges;
}

bool SiteSearch::keep(const NetworkSolution& solution) {
  if (!meets_limits(network_, solution.design, solution.modules)) return false;
  if (!found_ || solution.cost < found_->cost) found_ = solution;
  return true;
}

void SiteSearch::evaluate(const Sites& open) {
  work_ += 2000 + 100.0 * static_cast<double>(open.size());
  if (is_allowed(open) && tried_.insert(open).second) route(open, kFirstRounds);
}

/// Sites with a low bound are the likeliest.
void SiteSearch::reassign() {
  promising_.erase(promising_.lower_bound(current_value_ * (1 - kProofGap)), promising_.end());
  if (promising_.empty()) return;
  const double draw = random_.unit();
  const auto entry =
      std::next(promising_.begin(),
                static_cast<int>(draw * draw * draw * static_cast<double>(promising_.size())));
  const Sites open = std::move(entry->second);
  promising_.erase(entry);
  route(open, kLaterRounds);
}

void SiteSearch::route(const Sites& open, int rounds) {
  work_ += 10.0 * network_.link_count();
  const Purchases ranges = ranges_for(open);
  if (start_) relaxation_.restore(*start_);
  const FlowSolution relaxed = relaxation_.solve(ranges, {.cutoff = current_value_});
  if (relaxed.status != FlowStatus::kOptimal) return;
  const SingleSources& sources = relaxation_.sources();
  std::vector<double> capacities = full_capacities(network_);
  double paid = 0;
  bool has_sizes = false;
  for (std::size_t i = 0; i < open.size(); ++i) {
    const auto [l, size, cost] = network_.purchase(sites_[i]);
    if (!open[i] || !takes_one_size(network_, l)) continue;
    has_sizes = true;
    capacities[l] = std::min(capacities[l], network_.own_capacity(l) + (sites_[i] == l ? 0 : size));
    paid += sites_[i] == l ? 0 : cost;
  }
  std::optional<std::vector<int>> choices = std::vector<int>{};
  if (!sources.empty()) {
    promising_.emplace(relaxed.bound, open);
    choices =
        assignment_.choose(ranges, capacities, relaxed, current_value_ - relaxed.bound, rounds);
    if (!choices) return;
  }

  FlowProblem problem{.states = states_of(network_, every_usable_link(network_), LinkState::kOpen),
                      .forcing = false,
                      .precision = Precision::kToFit};
  if (has_sizes) problem.max_loads = std::move(capacities);
  for (const int l : network_.design_links()) {
    if (sources.has_choice(l)) {
      problem.states[l] = LinkState::kClosed;
    } else if (ranges.lower[l] == 0 || (network_.is_modular(l) && !is_sized(l))) {
      problem.states[l] = ranges.upper[l] > 0 ? LinkState::kFree : LinkState::kClosed;
    } else {
      paid += network_.link(l).fixed_cost;
    }
  }
  for (const int choice : *choices) problem.states[choice] = LinkState::kOpen;
  problem.cutoff = current_value_ - paid;
  FlowSolution lp = master_.solve(problem, should_stop_);
  if (lp.status != FlowStatus::kOptimal) return;
  keep(built_for(network_, std::move(lp.flows)));
  if (paid + lp.value >= current_value_) return;
  current_ = open;
  current_choices_ = std::move(*choices);
  current_value_ = paid + lp.value;
  start_ = relaxation_.warm_start();
  failures_ = 0;
  if (tree_) work_ += tree_->work();
  tree_.reset();
}

void SiteSearch::size_other_links(double ceiling, double effort) {
  if (!tree_) {
    Purchases ranges = ranges_for(current_);
    for (const SingleSources::Customer& customer : relaxation_.sources().customers()) {
      for (const int choice : customer.choices) ranges.upper[choice] = 0;
    }
    for (const int choice : current_choices_) ranges.lower[choice] = ranges.upper[choice] = 1;
    tree_.emplace(
        network_, tree_relaxation_, std::move(ranges),
        BranchAndCutTree::Options{.cut_share = 0, .shares_cuts = false, .strengthens = false},
        cuts_, branching_, [this](const NetworkSolution& found) { return keep(found); },
        should_stop_);
  }
  for (const double until = work() + effort; !tree_->exhausted() && work() < until;)
    tree_->advance(ceiling);
}

std::optional<NetworkSolution> SiteSearch::advance(const NetworkSolution& best, const Hints& hints,
                                                   double effort) {
  if (hints.openness.empty()) {
    work_ += effort;
    return std::nullopt;
  }
  if (ranges_.lower.empty()) ranges_ = root_purchases(network_, best.cost);
  const std::vector<double> likings = likings_from(hints);
  const double until = work() + effort;
  if (start_) {
    evaluate(repaired(sites_of(best), likings));
    // With nothing else to buy, the weak LP's value is a design's cost.
    if (!has_other_links_ && !relaxation_.sources().empty())
      current_value_ = std::min(current_value_, best.cost);
    const bool has_settled = failures_ > std::ssize(sites_);
    if (has_settled && has_other_links_) size_other_links(best.cost, kSizingShare * effort);
  }
  do {
    if (!promising_.empty() && random_.chance(kReassignChance)) reassign();
    const bool rounds = !start_ || random_.chance(kRoundingChance);
    ++failures_;
    Sites open = rounds ? rounded(likings, tried_.empty() ? 0 : random_.unit()) : moved(likings);
    // Unsplit customers may need more room than their sum.
    if (!start_ && !relaxation_.sources().empty() && tried_.contains(open)) {
      if (const int more = pick(open, false, likings); more >= 0) open[more] = 1;
    }
    evaluate(repaired(std::move(open), likings));
  } while (!found_ && work() < until);
  return std::exchange(found_, std::nullopt);
}

}  // namespace capscale
