// A network in which a design is already built, so that only the routing is left to choose.
#pragma once

#include "model/solution.hpp"

namespace capscale {

/// Only what it builds.
Solution without_flows(const Solution& solution);

/// Each arc and node has the capacity that the design gives it, at no cost. There are no sites and
/// no limits on the design. The other rules stay.
InstanceData as_built(const Instance& instance, const Solution& design);

/// The flows of `routed`, as a solution of a network as built.
Solution with_everything_open(const Instance& built, const Solution& routed);

}  // namespace capscale
