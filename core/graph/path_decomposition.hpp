#pragma once

#include <functional>
#include <vector>

#include "network/designs.hpp"

namespace capscale {

/// Takes flows, listed by commodity, apart into paths from origin to destination, wide ones first.
/// They need not balance: what forms no path, or less than `least_share` of a demand, is left out.
void decompose(
    const Network& network, const std::vector<NetworkFlow>& flows, double least_share,
    const std::function<void(int commodity, const std::vector<int>& arcs, double amount)>& visit);

}  // namespace capscale
