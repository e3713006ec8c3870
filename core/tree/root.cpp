#include "tree/root.hpp"

#include <cmath>
#include <utility>

namespace capscale {

RootSolver::RootSolver(PrimalDual& lp, Effort& effort, double known_bound, const RootTuning& tuning)
    : lp_(lp),
      cutsets_(lp.network(), effort, tuning.cutsets),
      tuning_(tuning),
      root_{.bound = known_bound},
      known_bound_(known_bound) {
  lp.save(root_.point);
}

void RootSolver::advance() {
  const bool last = ++pieces_ >= tuning_.most_pieces;
  if (stage_ == Stage::kTrial) {
    try_steps();
  } else if (stage_ == Stage::kRough) {
    prove(tuning_.iterations);
    if (is_roughly_solved() || last) enter(Stage::kCutting);
  } else if (stage_ == Stage::kCutting) {
    add_cuts();
  } else {
    prove(2 * tuning_.iterations);
    if (estimate_ - value_ <= tuning_.final_lag * estimate_ || last) enter(Stage::kFinished);
  }
}

void RootSolver::prove(int iterations) {
  value_ = lp_.iterate_and_prove(iterations).value;
  root_.bound = std::max(root_.bound, value_);
  former_estimate_ = std::exchange(estimate_, lp_.estimate());
}

bool RootSolver::is_roughly_solved() const {
  return std::abs(estimate_ - former_estimate_) <= tuning_.rough_drift * estimate_;
}

void RootSolver::try_steps() {
  prove(tuning_.iterations);
  if (pieces_ < tuning_.trial_pieces) return;
  if (value_ >= tuning_.steady * known_bound_ || ++slowdowns_ > tuning_.most_slowdowns) {
    enter(is_roughly_solved() ? Stage::kCutting : Stage::kRough);
    return;
  }
  lp_.restore(root_.point);
  lp_.slow_down();
  pieces_ = 0;
}

void RootSolver::add_cuts() {
  const bool found = cutsets_.separate(lp_);
  if (found) lp_.iterate(tuning_.cut_iterations);
  if (found && pieces_ % tuning_.cut_rounds != 0) return;

  const double before = root_.bound;
  prove(tuning_.iterations);
  if (value_ < tuning_.steady_with_cuts * before) {
    lp_.restore(root_.point);
    lp_.slow_down_cuts();
    if (++slowdowns_ > tuning_.most_slowdowns) enter(Stage::kFinal);
    return;
  }
  lp_.save(root_.point);
  if (!found || pieces_ >= tuning_.most_cut_rounds ||
      estimate_ <= former_estimate_ * (1 + tuning_.cut_gain))
    enter(Stage::kFinal);
}

void RootSolver::enter(Stage stage) {
  stage_ = stage;
  pieces_ = 0;
  if (stage != Stage::kCutting && stage != Stage::kFinished) return;
  lp_.save(root_.point);
  root_.promising_arcs.clear();
  for (const int a : lp_.network().usable_links()) {
    if (lp_.openness(a) > 0 ||
        lp_.arc_value(a) <= tuning_.promising * lp_.network().arc(a).fixed_cost)
      root_.promising_arcs.push_back(a);
  }
}

}  // namespace capscale
