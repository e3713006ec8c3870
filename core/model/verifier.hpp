// Checks a solution against the instance by plain arithmetic, trusting nothing of the solver.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/solution.hpp"

namespace capscale {

/// Relative slack on capacities, limits, demands and the cost, for anyone's result.
constexpr double kVerifyTolerance = 1e-6;

/// Whether its indices exist and its amounts are amounts, as `cost_of` needs.
bool is_well_formed(const Instance& instance, const Solution& solution);

/// The faults of what is built alone, whatever the flows and the cost.
std::vector<std::string> faults_of_building(const Instance& instance, const Solution& built);

/// One sentence for each fault, the first twenty at most. None means the solution is feasible and
/// costs what it says.
std::vector<std::string> faults_of(const Instance& instance, const Solution& solution,
                                   double tolerance = kVerifyTolerance);

}  // namespace capscale
