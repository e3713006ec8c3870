#pragma once

#include <optional>
#include <vector>

#include "model/stop.hpp"
#include "network/network.hpp"
#include "network/network_solution.hpp"

namespace capscale {

/// Flows that fit with everything built, found without an LP: each commodity in turn takes the
/// shortest paths that still have room, with fixed costs spread over the capacity. Finding none
/// proves nothing. Throws Stopped.
std::optional<std::vector<NetworkFlow>> greedy_flows(const Network& network,
                                                     const StopCheck& should_stop);

}  // namespace capscale
