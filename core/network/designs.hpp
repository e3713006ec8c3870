// A Solution on a Network. Its design and modules are by link, and its flows by arc, listed by
// commodity. What a commodity's flows do not carry is unserved.
#pragma once

#include <vector>

#include "model/solution.hpp"
#include "network/network.hpp"

namespace capscale {

Design every_usable_link(const Network& network);
Design links_with_flow(const Network& network, const std::vector<Flow>& flows);

/// What each link's capacity must hold: both directions if they share it, and else the greater.
std::vector<double> link_loads(const Network& network, const std::vector<Flow>& flows);

/// The capacity of each link of a design, modules included.
std::vector<double> capacities_of(const Network& network, const Design& design,
                                  const std::vector<ModuleCount>& modules);

/// By commodity; 0 for those without a penalty.
std::vector<double> unserved_by(const Network& network, const std::vector<Flow>& flows);

/// The fixed costs of a design, and the cost of its modules.
double building_cost(const Network& network, const Design& design,
                     const std::vector<ModuleCount>& modules = {});

/// Prices a design and its flows at the true costs.
Solution priced(const Network& network, Design design, std::vector<Flow> flows,
                std::vector<ModuleCount> modules = {});

/// Flows, with just the links and modules that they need.
Solution built_for(const Network& network, std::vector<Flow> flows);

/// The same flows, with every link that carries nothing closed, and no module to spare.
Solution without_idle_links(const Network& network, Solution solution);

}  // namespace capscale
