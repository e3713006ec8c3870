// A site can handle no more than can reach it. With that as its capacity, a relaxation must open
// enough sites to hold the demand, also where only the plants' supplies are limited.
#pragma once

#include <optional>

#include "network/network.hpp"

namespace capscale {

/// The same links, with the same feasible flows. None if no capacity would change.
std::optional<Network> with_tightened_sites(const Network& network);

}  // namespace capscale
