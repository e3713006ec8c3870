// Routing in the user's terms: the cheapest flows over what they chose to build.
#pragma once

#include "lp/router.hpp"

namespace capscale {

/// Reads the open arcs, modules and sites of `built`, and pays for them all, idle or not. Required
/// arcs are opened, and forbidden ones closed. Throws SolverError.
BasicRouting<Solution> route_design(const Instance& instance, Solution built,
                                    const StopCheck& should_stop = {});

}  // namespace capscale
