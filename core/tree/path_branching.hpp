// Branching for demands that must take a single path (Barnhart, Hane and Vance, 2000): where a
// demand's paths part, each side bans some of the arcs that leave that node.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "lp/purchases.hpp"
#include "network/network.hpp"
#include "network/network_solution.hpp"

namespace capscale {

/// The bans of each side, the likelier side first.
using PathSides = std::array<std::vector<PathBan>, 2>;

/// For the demand that is split the most. None if `flows` split none that must not be.
std::optional<PathSides> path_branch(const Network& network, const std::vector<NetworkFlow>& flows);

/// For flows that have no such branch: each such demand exactly on its path, without the crumbs
/// that the LP has left elsewhere.
std::vector<NetworkFlow> on_single_paths(const Network& network,
                                         const std::vector<NetworkFlow>& flows);

}  // namespace capscale
