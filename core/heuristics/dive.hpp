// A diving heuristic: opens the arcs with the largest y, closes those with the smallest, and solves
// the LP again. On a large network this beats capacity scaling, in less time.
#pragma once

#include "bounds/primal_dual.hpp"

namespace capscale {

struct DiveTuning {
  /// Of the fractional arcs, this share is opened in a round, and at most as many are closed.
  double share = 0.025;
  int iterations = 14;
  /// An arc with less y than this may be closed.
  double unwanted = 0.2;
  /// An idle arc is closed once it lacks this share of its fixed cost, which spares its reviews.
  double hopeless = 0.6;
  double fractional = 0.02;
};

/// One round. False, with nothing done, once no free arc is fractional. Throws Stopped.
bool dive_deeper(PrimalDual& lp, const DiveTuning& tuning);

}  // namespace capscale
