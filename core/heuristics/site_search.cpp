#include "heuristics/site_search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "cuts/tier_cutsets.hpp"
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

std::optional<Requirement> tier_of_sites(const Network& network) {
  std::optional<Requirement> fewest;
  for (Requirement& tier : tier_cutsets(network)) {
    const auto size = std::ssize(tier.terms);
    if (size > 1 && size * kLinksForSite <= network.link_count() &&
        (!fewest || size < std::ssize(fewest->terms)))
      fewest = std::move(tier);
  }
  return fewest;
}

}  // namespace

bool SiteSearch::suits(const Network& network) {
  return network.subnetworks().is_sparse() && KnapsackItems::suit(network) &&
         tier_of_sites(network);
}

SiteSearch::SiteSearch(const Network& network, Random& random, CutPool& cuts,
                       const StopCheck& should_stop)
    : network_(network),
      random_(random),
      cuts_(cuts),
      should_stop_(should_stop),
      tier_(tier_of_sites(network).value_or(Requirement{})),
      relaxation_(network, Modules::kLinear, should_stop),
      master_(network),
      tree_relaxation_(network, should_stop),
      branching_(network) {}

double SiteSearch::promise() const {
  if (tree_ && !tree_->exhausted()) return 1;
  return 1 / (1 + failures_ / (kFailuresForSite * static_cast<double>(tier_.terms.size())));
}

bool SiteSearch::holds_demand(const Sites& open) const {
  double capacity = 0;
  for (std::size_t i = 0; i < open.size(); ++i)
    capacity += open[i] * tier_.terms[i].weight * network_.capacity(tier_.terms[i].link);
  return capacity >= tier_.demand * (1 - kFit);
}

/// Opens as many sites as the relaxation does, and more until they hold the demand.
SiteSearch::Sites SiteSearch::rounded(const std::vector<double>& openness, double noise) {
  std::vector<std::pair<double, int>> order;
  double count = random_.between(-noise, noise) - 0.5;
  for (int i = 0; i < std::ssize(tier_.terms); ++i) {
    const double share = openness[tier_.terms[i].link];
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
    const double share = openness[tier_.terms[i].link];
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
  for (std::size_t i = 0; i < open.size(); ++i) {
    const int l = tier_.terms[i].link;
    ranges.lower[l] = ranges.upper[l] = open[i];
  }
  return ranges;
}

bool SiteSearch::keep(const NetworkSolution& solution) {
  if (!found_ || solution.cost < found_->cost) found_ = solution;
  return true;
}

void SiteSearch::evaluate(const Sites& open) {
  work_ += 2000 + 100.0 * static_cast<double>(open.size());
  if (!holds_demand(open) || !tried_.insert(open).second) return;
  work_ += 10.0 * network_.link_count();
  const Purchases ranges = ranges_for(open);
  if (start_) relaxation_.restore(*start_);
  if (relaxation_.solve(ranges, {.cutoff = current_value_}).status == FlowStatus::kCutOff) return;

  FlowProblem problem{.states = states_of(network_, every_usable_link(network_), LinkState::kOpen),
                      .forcing = false,
                      .precision = Precision::kToFit};
  double paid = 0;
  for (const int l : network_.design_links()) {
    if (ranges.lower[l] == 0 || network_.is_modular(l)) {
      problem.states[l] = ranges.upper[l] > 0 ? LinkState::kFree : LinkState::kClosed;
    } else {
      paid += network_.link(l).fixed_cost;
    }
  }
  problem.cutoff = current_value_ - paid;
  FlowSolution lp = master_.solve(problem, should_stop_);
  if (lp.status != FlowStatus::kOptimal) return;
  keep(built_for(network_, std::move(lp.flows)));
  if (paid + lp.value >= current_value_) return;
  current_ = open;
  current_value_ = paid + lp.value;
  start_ = relaxation_.warm_start();
  failures_ = 0;
  if (tree_) work_ += tree_->work();
  tree_.reset();
}

void SiteSearch::size_other_links(double ceiling, double effort) {
  if (!tree_) {
    tree_.emplace(
        network_, tree_relaxation_, ranges_for(current_),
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
  const double until = work() + effort;
  if (!current_.empty()) {
    Sites of_best;
    for (const auto& [l, weight] : tier_.terms) of_best.push_back(best.design[l]);
    evaluate(of_best);
    const bool has_settled = failures_ > std::ssize(tier_.terms);
    if (has_settled &&
        (network_.has_modules() || network_.design_links().size() > tier_.terms.size()))
      size_other_links(best.cost, kSizingShare * effort);
  }
  do {
    const bool rounds = current_.empty() || random_.chance(kRoundingChance);
    ++failures_;
    evaluate(rounds ? rounded(hints.openness, tried_.empty() ? 0 : random_.unit())
                    : moved(hints.openness));
  } while (!found_ && work() < until);
  return std::exchange(found_, std::nullopt);
}

}  // namespace capscale
