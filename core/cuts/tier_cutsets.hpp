// The cutsets between the tiers of a supply chain: all demand crosses the first links that must be
// bought, then the second, and so on. They know where the sources are, which a search for sets of
// nodes does not.
#pragma once

#include <vector>

#include "cuts/rounding.hpp"
#include "lp/purchases.hpp"

namespace capscale {

/// From the origins on. A choice of a single source is nothing to buy. None where every node is an
/// origin.
std::vector<Requirement> tier_cutsets(const Network& network);

/// False if the links that the ranges and any one limit allow cannot hold the tier's demand.
bool can_hold(const Network& network, const Requirement& tier, const Purchases& ranges);

}  // namespace capscale
