#include "search/scaling_descent.hpp"

#include <cmath>

namespace capscale {
namespace {

/// Larger than the paper's λ, with fewer steps: the search makes up for the haste.
constexpr double kLambda = 0.15;
constexpr int kMaxSteps = 30;
constexpr int kIterationsInStep = 25;
/// Shrinking further raises prices faster than the approximate LP can follow.
constexpr double kLeastShare = 0.2;
/// An arc is closed for good once its users would pay less than this share of its fixed cost.
constexpr double kLeastInterest = 0.2;
/// An arc whose y is this near its share has settled.
constexpr double kSettled = 0.1;
/// y swings a little from step to step, so rounding looks at a high mark that fades at this rate.
constexpr double kFading = 0.7;
constexpr double kThreshold = 0.1;
/// Paths with less of a demand than this are the LP's noise.
constexpr double kLeastPath = 0.05;
/// Tidying goes on while a pass, of one move for each open arc, saves this share.
constexpr double kLeastSaving = 5e-4;
/// The least that a repair expects an unused arc to be filled.
constexpr double kLeastFilling = 0.03;
constexpr int kRepairRounds = 4;
/// Where one routing takes more than this, some tenths of a second, a second is not worth trying.
constexpr double kSlowRouting = 1e8;

}  // namespace

ScalingDescent::ScalingDescent(Workbench& bench, double noise)
    : bench_(bench), shares_(bench.network.arc_count(), 1), recent_(shares_.size()) {
  bench.lp.restore(bench.root);
  for (const Link& link : bench.network.data().links) {
    fixed_costs_.push_back(link.fixed_cost * (1 + noise * bench.random.between(-1, 1)));
  }
}

void ScalingDescent::step() {
  if (stage_ == Stage::kScaling) {
    if (!scale()) stage_ = fit_flows() ? Stage::kTidying : Stage::kRouting;
  } else if (stage_ == Stage::kTidying) {
    if (!tidy()) stage_ = Stage::kRouting;
  } else {
    route();
    stage_ = Stage::kFinished;
  }
}

/// True while there is more to scale.
bool ScalingDescent::scale() {
  const Network& network = bench_.network;
  PrimalDual& lp = bench_.lp;
  bool settled = true;
  for (int a = 0; a < network.arc_count(); ++a) {
    const double openness = lp.openness(a);
    recent_[a] = std::max(openness, kFading * recent_[a]);
    if (lp.state(a) == LinkState::kClosed) continue;
    shares_[a] = std::max(kLeastShare, kLambda * openness + (1 - kLambda) * shares_[a]);
    const double fixed_cost = fixed_costs_[a] / shares_[a];
    lp.set_fixed_cost(a, fixed_cost);
    if (openness == 0 && lp.arc_value(a) > (1 - kLeastInterest) * fixed_cost)
      lp.set_state(a, LinkState::kClosed);
    if (openness > 0 && std::abs(openness - shares_[a]) > kSettled) settled = false;
  }
  lp.iterate(kIterationsInStep, bench_.should_stop);
  if (++steps_ < kMaxSteps && !settled) return true;
  for (int a = 0; a < network.arc_count(); ++a) lp.set_fixed_cost(a, network.arc(a).fixed_cost);
  return false;
}

/// Shortest paths alone do this, so there is a good design early however large the network.
bool ScalingDescent::fit_flows() {
  if (!bench_.rerouting.start_from(bench_.lp.flows(), kLeastPath, bench_.network.usable_links()))
    return false;
  rough_ = bench_.rerouting.solution();
  bench_.found(*rough_);
  return true;
}

/// True while it pays.
bool ScalingDescent::tidy() {
  const double before = rough_->cost;
  if (!bench_.rerouting.start_from(rough_->flows, 0, bench_.promising_arcs)) return false;
  bench_.rerouting.anneal(static_cast<int>(open_arcs(rough_->design).size()), 0);
  rough_ = bench_.rerouting.solution();
  bench_.found(*rough_);
  return rough_->cost < before * (1 - kLeastSaving);
}

void ScalingDescent::route() {
  const double work = bench_.router.work();
  if (rough_) {
    bench_.router.start_from(rough_->flows);
    try_design(rough_->design);
  }
  if (best_ && bench_.router.work() - work > kSlowRouting) return;
  Design design(recent_.size());
  for (std::size_t a = 0; a < design.size(); ++a) design[a] = recent_[a] > kThreshold ? 1 : 0;
  try_design(design);
  if (!best_) repair(design);
}

/// For capacities too tight for shortest paths: slope scaling on the exact LP finds arcs to add.
void ScalingDescent::repair(const Design& design) {
  const Network& network = bench_.network;
  std::vector<double> slopes(design.size());
  for (const int a : network.usable_links()) {
    const double room = std::min(network.capacity(a), network.total_demand());
    slopes[a] = design[a] ? 0 : fixed_costs_[a] / (room * std::max(recent_[a], kLeastFilling));
  }
  for (int round = 0; round < kRepairRounds; ++round) {
    const std::vector<Flow> flows = bench_.router.flows_at(slopes);
    const std::vector<double> loads = link_loads(network, flows);
    for (std::size_t a = 0; a < loads.size(); ++a) {
      if (loads[a] > 0 && !design[a]) slopes[a] = fixed_costs_[a] / loads[a];
    }
    try_design(links_with_flow(network, flows));
  }
}

void ScalingDescent::try_design(const Design& design) {
  if (auto better = bench_.route(design, best_ ? best_->cost : kInfinity))
    best_ = std::move(better);
}

}  // namespace capscale
