// The simplex method for the nodes of GLPK's tree, which could not otherwise be stopped. All of
// this runs under guard_glpk, so `keep_going` must not throw.
#pragma once

#include <glpk.h>

#include <functional>

#include "lp/linear_program.hpp"

namespace capscale {

inline constexpr const char* kSimplexBrokeDown =
    "GLPK's branch and cut broke down: the numbers may span too wide a range";

/// Pivots until the LP is solved, infeasible or proven to cost `cutoff`. False if it was stopped
/// first, or went round in circles.
bool solve_in_slices(glp_prob* lp, double cutoff, const std::function<bool()>& keep_going);

/// Whether a node's LP might take long, by its size or by going round in circles. Solving ahead
/// makes the tree about three times as slow.
bool needs_solving_ahead(const LinearProgram& program);

/// GLPK forbids solving the tree's own LP from the callback. This solves a copy and hands back its
/// basis, which leaves the tree nothing to pivot.
bool solve_ahead(glp_prob* lp, double cutoff, const std::function<bool()>& keep_going);

}  // namespace capscale
