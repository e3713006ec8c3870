// Routing in the user's terms: the cheapest flows over what they chose to build.
#pragma once

#include "lp/router.hpp"

namespace capscale {

/// Reads the open arcs, modules and sites of `built`, and pays for them all, idle or not. Required
/// arcs are opened, and forbidden ones closed. The design must survive the failures, but the flows
/// may split, and no other rule is checked: see `Evaluation`. Throws Stopped or SolverError.
BasicRouting<Solution> route_design(const Instance& instance, Solution built,
                                    const StopCheck& should_stop = {});

}  // namespace capscale
