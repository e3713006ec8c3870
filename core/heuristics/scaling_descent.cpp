#include "heuristics/scaling_descent.hpp"

#include <cmath>

namespace capscale {

ScalingDescent::ScalingDescent(const Root& root, PrimalDual& lp, Rerouting& rerouting,
                               DesignRouter& router, const ScalingTuning& tuning)
    : network_(lp.network()),
      root_(root),
      lp_(lp),
      rerouting_(rerouting),
      router_(router),
      tuning_(tuning) {}

void ScalingDescent::start(double noise, Random& random) {
  lp_.restore(root_.point);
  shares_.assign(network_.arc_count(), 1);
  recent_.assign(network_.arc_count(), 0);
  fixed_costs_.clear();
  for (int a = 0; a < network_.arc_count(); ++a)
    fixed_costs_.push_back(network_.arc(a).fixed_cost * (1 + noise * random.between(-1, 1)));
  rough_.reset();
  best_.reset();
  stage_ = Stage::kScaling;
  steps_ = 0;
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
  bool settled = true;
  for (int a = 0; a < network_.arc_count(); ++a) {
    const double openness = lp_.openness(a);
    recent_[a] = std::max(openness, tuning_.fading * recent_[a]);
    if (lp_.state(a) == LinkState::kClosed) continue;
    shares_[a] = std::max(tuning_.least_share,
                          tuning_.lambda * openness + (1 - tuning_.lambda) * shares_[a]);
    const double fixed_cost = fixed_costs_[a] / shares_[a];
    lp_.set_fixed_cost(a, fixed_cost);
    if (openness == 0 && lp_.arc_value(a) > (1 - tuning_.least_interest) * fixed_cost)
      lp_.set_state(a, LinkState::kClosed);
    if (openness > 0 && std::abs(openness - shares_[a]) > tuning_.settled) settled = false;
  }
  lp_.iterate(tuning_.iterations_in_step);
  if (++steps_ < tuning_.max_steps && !settled) return true;
  for (int a = 0; a < network_.arc_count(); ++a) lp_.set_fixed_cost(a, network_.arc(a).fixed_cost);
  return false;
}

/// Shortest paths alone do this, so there is a good design early however large the network_.
bool ScalingDescent::fit_flows() {
  if (!rerouting_.start_from(lp_.flows(), tuning_.least_path, network_.usable_links()))
    return false;
  rough_ = rerouting_.solution();
  router_.announce(*rough_);
  return true;
}

/// True while it pays.
bool ScalingDescent::tidy() {
  const double before = rough_->cost;
  if (!rerouting_.start_from(rough_->flows, 0, root_.promising_arcs)) return false;
  rerouting_.anneal(static_cast<int>(open_arcs(rough_->design).size()), 0);
  rough_ = rerouting_.solution();
  router_.announce(*rough_);
  return rough_->cost < before * (1 - tuning_.least_saving);
}

void ScalingDescent::route() {
  const double work = router_.work();
  if (rough_) {
    router_.start_from(rough_->flows);
    try_design(rough_->design);
  }
  if (best_ && router_.work() - work > tuning_.slow_routing) return;
  Design design(recent_.size());
  for (std::size_t a = 0; a < design.size(); ++a)
    design[a] = recent_[a] > tuning_.threshold ? 1 : 0;
  try_design(design);
  if (!best_) repair(design);
}

/// For capacities too tight for shortest paths: slope scaling on the exact LP finds arcs to add.
void ScalingDescent::repair(const Design& design) {
  std::vector<double> slopes(design.size());
  for (const int a : network_.usable_links()) {
    const double room = std::min(network_.capacity(a), network_.total_demand());
    slopes[a] =
        design[a] ? 0 : fixed_costs_[a] / (room * std::max(recent_[a], tuning_.least_filling));
  }
  for (int round = 0; round < tuning_.repair_rounds; ++round) {
    const std::vector<NetworkFlow> flows = router_.flows_at(slopes);
    const std::vector<double> loads = link_loads(network_, flows);
    for (std::size_t a = 0; a < loads.size(); ++a) {
      if (loads[a] > 0 && !design[a]) slopes[a] = fixed_costs_[a] / loads[a];
    }
    try_design(links_with_flow(network_, flows));
  }
}

void ScalingDescent::try_design(const Design& design) {
  if (auto better = router_.route(design, best_ ? best_->cost : kInfinity))
    best_ = std::move(better);
}

}  // namespace capscale
