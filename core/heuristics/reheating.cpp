#include "heuristics/reheating.hpp"

#include <algorithm>
#include <cmath>
#include "heuristics/site_search.hpp"

namespace capscale {
namespace {

/// The first cooling's work for each link and commodity, and how the later ones grow.
constexpr double kFirstLength = 1e5;
constexpr double kLengthGrowth = 1.3;
constexpr double kLongestFirst = 3e8;
constexpr double kLongest = 3e9;
/// A cooling from afresh starts hot, and any other about warm.
constexpr double kHot = 0.3;
constexpr double kWarm = 0.08;
constexpr double kCold = 0.02;
/// The chances of starting afresh or from the LP's flows, and of heeding the ascent's openness.
constexpr double kFresh = 0.3;
constexpr double kHinted = 0.2;
constexpr double kGuided = 0.5;
/// See Loading::Smoothing. The steps sharpen as the annealing cools.
constexpr double kLastJump = 0.6;
constexpr double kBend = 0.5;
constexpr double kToll = 0.05;
/// The climate changes this many times in a cooling.
constexpr double kStages = 20;
/// Whole demands differ by less than links do, so a cooling may end this much colder.
constexpr double kColderIfWhole = 0.2;
/// Large demands that move only as a whole need more heat, so it may start this much hotter.
constexpr double kHotterIfWhole = 3;
/// Where a search on sites competes, the share falls with each cooling that gains nothing, to this.
constexpr double kLeastPromise = 0.2;

}  // namespace

Reheating::Reheating(const Network& network, Random& random, const std::vector<NetworkFlow>& flows,
                     const StopCheck& should_stop)
    : network_(network),
      random_(random),
      should_stop_(should_stop),
      annealing_(network, random),
      router_(network),
      has_site_search_(network.has_rules() && !network.has_single_paths() &&
                       SiteSearch::suits(network)) {
  annealing_.start_from(flows, should_stop);
}

double Reheating::promise() const {
  return has_site_search_ ? std::max(kLeastPromise, 1.0 / (1 + fruitless_)) : 1;
}

void Reheating::begin(const NetworkSolution& best, const Hints& hints) {
  const double first = kFirstLength * (network_.link_count() + network_.commodity_count());
  length_ =
      std::min(kLongest, coolings_ == 0 ? std::min(first, kLongestFirst) : length_ * kLengthGrowth);
  const double choice = random_.unit();
  hottest_ = kHot;
  coldest_ = kCold;
  if (network_.has_rules()) coldest_ *= random_.between(kColderIfWhole, 1);
  if (coolings_ > 0) ++fruitless_;
  first_jump_ = coolings_ % 2 == 0 ? 0 : random_.between(0, kLastJump);
  const bool guided = !hints.openness.empty() && random_.chance(kGuided);
  if (coolings_++ == 0 || (choice < kFresh && !guided)) {
    annealing_.rebuild({}, should_stop_);
  } else {
    hottest_ = random_.between(kWarm / 2, kWarm * 1.5);
    if (choice >= kFresh + kHinted) {
      annealing_.start_from(best.flows, should_stop_);
    } else if (!guided && !hints.flows.empty()) {
      annealing_.start_from(hints.flows, should_stop_);
    } else {
      annealing_.rebuild(hints.openness, should_stop_);
    }
  }
  if (network_.has_single_paths()) hottest_ *= random_.between(1, kHotterIfWhole);
  begun_at_ = annealing_.work();
}

std::optional<NetworkSolution> Reheating::advance(const NetworkSolution& best, const Hints& hints,
                                                  double effort) {
  if (annealing_.work() >= begun_at_ + length_) begin(best, hints);
  const double end = begun_at_ + length_;
  const double pause = std::min(end, annealing_.work() + effort);
  while (annealing_.work() < pause) {
    poll(should_stop_);
    const double done = (annealing_.work() - begun_at_) / length_;
    // Nearly geometric, without a function that differs between libraries.
    const double root =
        std::sqrt(std::sqrt(hottest_)) * (1 - done) + std::sqrt(std::sqrt(coldest_)) * done;
    annealing_.set_climate(root * root * root * root,
                           {first_jump_ + (kLastJump - first_jump_) * done, kBend, kToll});
    const double until = std::min(pause, annealing_.work() + length_ / kStages);
    while (annealing_.work() < until) annealing_.move();
  }
  if (network_.has_rules() && annealing_.best_cost() == kInfinity) return std::nullopt;
  const bool is_better = is_cheaper(annealing_.best_cost(), best.cost);
  if (is_better) fruitless_ = 0;
  // The LP would split single paths again.
  if (annealing_.work() >= end && !network_.has_single_paths())
    return rerouted(built_for(network_, annealing_.best_flows()));
  if (!is_better) return std::nullopt;
  return built_for(network_, annealing_.best_flows());
}

/// With the LP's flows, which are the cheapest and exact.
NetworkSolution Reheating::rerouted(NetworkSolution solution) {
  if (solution.cost == kInfinity) return solution;
  router_.start_from(solution.flows);
  Routing routing = router_.route_within(capacities_of(network_, solution.design, solution.modules),
                                         should_stop_);
  return routing.solution ? std::move(*routing.solution) : std::move(solution);
}

}  // namespace capscale
