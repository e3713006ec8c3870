// The right answers for tiny instances: the textbook arc LP in rational arithmetic (glp_exact).
// It shares no code with the solver and has no feasibility tolerance. GLPK reads each fraction to
// about nine digits, so compare to a relative 1e-8 at best. No value means infeasible.
#pragma once

#include <optional>

#include "model/solution.hpp"

namespace capscale::testing {

/// The least cost over all designs that meet the rules. Takes some milliseconds for ten arcs.
std::optional<double> brute_force_optimum(const Instance& instance);

/// One design's cost, with the fixed cost of every open arc, idle or not.
std::optional<double> brute_force_cost(const Instance& instance, const Design& design);

/// The LP relaxations, with 0 ≤ y ≤ 1.
std::optional<double> exact_weak_lp(const Instance& instance);
std::optional<double> exact_strong_lp(const Instance& instance);

}  // namespace capscale::testing
