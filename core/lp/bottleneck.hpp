#pragma once

#include <vector>

#include "lp/flow_problem.hpp"

namespace capscale {

/// Puts a proof of infeasibility into words: `arcs` are those with a positive phase-1 dual, and
/// `commodities` those that cannot avoid them for free. They are called a cut only if they are one.
Infeasibility bottleneck_of(const Network& network, const std::vector<double>& capacities,
                            std::vector<int> arcs, std::vector<int> commodities);

Infeasibility no_path_for(const Network& network, std::vector<int> commodities);

}  // namespace capscale
