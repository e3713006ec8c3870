// Designs under a network's limits on counts and costs.
#pragma once

#include <vector>

#include "network/network.hpp"
#include "network/network_solution.hpp"

namespace capscale {

bool meets_limits(const Network& network, const Design& design,
                  const std::vector<ModuleCount>& modules);

/// Opens the cheapest idle links that limits ask for and that no other limit forbids.
void open_enough(const Network& network, Design& design);

}  // namespace capscale
