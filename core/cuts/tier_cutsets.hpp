// The cutsets between the tiers of a supply chain: all demand crosses the first links that must be
// bought, then the second, and so on. They know where the sources are, which a search for sets of
// nodes does not.
#pragma once

#include <vector>

#include "cuts/rounding.hpp"

namespace capscale {

/// From the origins on. None where every node is an origin.
std::vector<Requirement> tier_cutsets(const Network& network);

}  // namespace capscale
