// Trees of nodes that hang from a backbone, such as its access links. A demand has no choice of
// nodes there, so it can be cut into pieces, and the pieces with the same ends added up.
#pragma once

#include <optional>

#include "network/network.hpp"

namespace capscale {

/// Both networks have the links and the purchases of the whole.
struct PendantTrees {
  /// It has the pieces as its commodities. The same designs fit it, at the same cost.
  Network in_pieces;
  /// Only the backbone's nodes and pieces, so every design fits it. The trees' links lie between
  /// two nodes of their own.
  Network backbone;
  int backbone_links = 0;
};

/// Nothing if there is no such tree, no demand across the backbone, or any penalty, cost or limit
/// by commodity.
std::optional<PendantTrees> pendant_trees(const Network& network);

}  // namespace capscale
