// Looks for a plainer reason than the LP's for why a whole network is infeasible.
#pragma once

#include <optional>

#include "model/infeasibility.hpp"
#include "model/stop.hpp"
#include "network/network.hpp"

namespace capscale {

/// A set of nodes with more demand than capacity across its border, of few links, if one is found.
/// Up to twenty nodes every set is tried. For a missing path, notes whether direction is to blame.
Infeasibility diagnosed(const Network& network, Infeasibility reason, const StopCheck& should_stop);

/// Such a set, found with no LP's help, if it lacks enough to prove the network infeasible.
std::optional<Infeasibility> overfull_cut(const Network& network, const StopCheck& should_stop);

}  // namespace capscale
