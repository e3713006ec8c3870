// The strong LP with cuts, from which the search and branch and bound both start.
#pragma once

#include <vector>

#include "cuts/cutsets.hpp"

namespace capscale {

struct RootTuning {
  /// LP iterations in one piece of work.
  int iterations = 50;
  /// Prices that prove less than `steady` of the bound they started from, after this many pieces,
  /// are swinging.
  int trial_pieces = 3;
  double steady = 0.98;
  double steady_with_cuts = 0.8;
  int most_slowdowns = 4;
  /// The LP is fit to guide a search once a piece moves its estimate by less than this share, and
  /// is done once its proof is `final_lag` from it. Each stage has so many pieces at most.
  double rough_drift = 0.002;
  double final_lag = 5e-4;
  int most_pieces = 24;
  /// More rounds of cuts raise the root, and slow every LP that starts from it. They go on while
  /// each batch raises the estimate by the share `cut_gain`.
  int cut_rounds = 20;
  int most_cut_rounds = 200;
  int cut_iterations = 20;
  double cut_gain = 0.004;
  /// An arc is promising if the LP would take it at this much off its fixed cost.
  double promising = 0.3;

  CutsetTuning cutsets;
};

struct Root {
  PrimalDual::Snapshot point;
  double bound = 0;                 // proven
  std::vector<int> promising_arcs;  // Those that a good design is likely to come from.

  double openness(int arc) const { return point.arcs[arc].openness; }
};

class RootSolver {
 public:
  enum class Stage { kTrial, kRough, kCutting, kFinal, kFinished };

  RootSolver(PrimalDual& lp, Effort& effort, double known_bound, const RootTuning& tuning);

  /// Does a piece of work. Throws Stopped.
  void advance();
  Stage stage() const { return stage_; }
  /// The LP is free for other use at the start of kCutting, if this is called before going on.
  void resume() { lp_.restore(root_.point); }
  /// Its point and its arcs are there from kCutting on.
  const Root& root() const { return root_; }
  /// What the latest prices prove.
  double value() const { return value_; }

 private:
  void prove(int iterations);
  bool is_roughly_solved() const;
  void try_steps();
  void add_cuts();
  void enter(Stage stage);

  PrimalDual& lp_;
  Cutsets cutsets_;
  RootTuning tuning_;
  Root root_;
  double known_bound_;
  double value_ = 0;
  double estimate_ = 0;
  double former_estimate_ = 0;
  Stage stage_ = Stage::kTrial;
  int pieces_ = 0;  // in this stage
  int slowdowns_ = 0;
};

}  // namespace capscale
