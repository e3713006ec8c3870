// Iterative refinement (Gleixner, Steffy and Wolter, 2016). The simplex method is right to nine
// digits; solving again under a magnifying glass, around its answer, gives the other seven.
#pragma once

#include "lp/simplex.hpp"

namespace capscale {

/// Like `solve_lp`, with values and duals as exact as doubles can hold them.
LpSolution solve_lp_precisely(const LinearProgram& program, Basis& basis,
                              const SimplexOptions& options, const StopCheck& should_stop);

}  // namespace capscale
