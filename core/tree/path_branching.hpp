// Branching for demands that must take a single path. A path
// leaves and enters each node at most once. So where a demand's paths part or meet, one side bans
// the arc that carries the most, and the other side bans the rest.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "lp/purchases.hpp"
#include "network/network.hpp"
#include "network/network_solution.hpp"

namespace capscale {

struct PathBranch {
  std::array<std::vector<PathBan>, 2> bans;  // by side, the likelier first
  std::array<double, 2> moved{};             // The amount that each side sends another way.
};

/// None if `flows` split no demand that must not be.
std::optional<PathBranch> path_branch(const Network& network,
                                      const std::vector<NetworkFlow>& flows);

/// For flows that have no such branch: each such demand exactly on its path, without the crumbs
/// that the LP has left elsewhere.
std::vector<NetworkFlow> on_single_paths(const Network& network,
                                         const std::vector<NetworkFlow>& flows);

/// Rules out the sizes that hold no demand, where every demand takes a single path.
void drop_sizes_too_small(const Network& network, Purchases& purchases);

}  // namespace capscale
