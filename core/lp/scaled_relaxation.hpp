// LP(t): the weak or the strong relaxation, with other capacities in place of the true ones.
#pragma once

#include <vector>

#include "lp/flow_problem.hpp"

namespace capscale {

enum class Strength { kWeak, kStrong };

/// With `unlimited_openness`, y has no upper limit, and so flow may pass the true capacity.
/// The weak LP has no y at all: its best value is flow / capacity, a cost for each unit of flow.
FlowProblem scaled_relaxation(const Network& network, Strength strength,
                              const std::vector<double>& capacities,
                              bool unlimited_openness = false);

/// ỹ of a solution to that problem.
std::vector<double> openness_of(const Network& network, Strength strength,
                                const std::vector<double>& capacities,
                                const FlowSolution& solution);

/// C(1), with 0 for an arc that is not usable.
std::vector<double> true_capacities(const Network& network);

}  // namespace capscale
