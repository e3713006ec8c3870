// The strong LP with cuts, from which the search and the proof both start.
#pragma once

#include <vector>

#include "search/cutsets.hpp"

namespace capscale {

struct RootTuning {
  int root_iterations = 100;
  /// Prices that prove less than this share of the bound they started from are swinging.
  double steady = 0.98;
  int most_slowdowns = 4;
  /// More rounds of cuts raise the root a little, and slow every LP that starts from it.
  int cut_rounds = 20;
  int cut_iterations = 20;
  /// An arc is promising if the LP would take it at this much off its fixed cost.
  double promising = 0.3;
};

struct Root {
  PrimalDual::Snapshot point;
  double value = 0;                 // what its own prices prove
  double bound = 0;                 // that, or what was proven before
  std::vector<int> promising_arcs;  // Those that a good design is likely to come from.

  double openness(int arc) const { return point.arcs[arc].openness; }
};

/// Throws Stopped.
Root solve_root(PrimalDual& lp, Cutsets& cutsets, double known_bound, const RootTuning& tuning);

}  // namespace capscale
