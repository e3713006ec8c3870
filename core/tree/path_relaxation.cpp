#include "tree/path_relaxation.hpp"

#include <algorithm>
#include <utility>

namespace capscale {
namespace {

/// The root tries forcing constraints for this much work, or as much again as it has had, and they
/// stay if they close this share of its gap.
constexpr double kTrialWork = 5e8;
constexpr double kForcingGain = 0.15;

}  // namespace

PathRelaxation::PathRelaxation(const Network& network, const StopCheck& should_stop)
    : network_(network),
      should_stop_(should_stop),
      master_(network),
      forcing_(!network.has_modules()) {}

FlowSolution PathRelaxation::solve(const Purchases& purchases, const NodeLimits& limits) {
  FlowProblem problem{.states = states_of(network_, every_usable_link(network_), LinkState::kFree),
                      .cutoff = limits.cutoff,
                      .pivot_limit = limits.pivot_limit,
                      .forcing = forcing_,
                      .purchases = &purchases,
                      .precision = limits.precise ? Precision::kFull : Precision::kPlain};
  FlowSolution lp = master_.solve(problem, should_stop_);
  const bool solved = lp.status != FlowStatus::kUnfinished;
  if (trial_ && (solved || work() > trial_->until)) {
    forcing_ = lp.bound - trial_->bound >= kForcingGain * (limits.cutoff - trial_->bound);
    if (!forcing_) {
      master_.restore(std::move(trial_->pool));
      problem.forcing = false;
      lp = master_.solve(problem, should_stop_);
    }
    if (solved || !forcing_) trial_.reset();
  }
  for (const PooledRow& pooled : master_.pool().purchase_rows) {
    if (pooled.price > 0) lp.priced_rows.push_back(pooled.row.get());
  }
  return lp;
}

bool PathRelaxation::strengthen(double bound) {
  if (std::exchange(forcing_, true)) return false;
  trial_ = {master_.pool(), bound, work() + std::max(kTrialWork, work())};
  return true;
}

}  // namespace capscale
