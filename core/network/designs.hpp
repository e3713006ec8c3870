// Loads, capacities and costs of designs on a Network.
#pragma once

#include <vector>

#include "network/network.hpp"
#include "network/network_solution.hpp"

namespace capscale {

Design every_usable_link(const Network& network);
Design links_with_flow(const Network& network, const std::vector<NetworkFlow>& flows);

/// What each link's capacity must hold: both directions if they share it, and else the greater.
std::vector<double> link_loads(const Network& network, const std::vector<NetworkFlow>& flows);

/// All flows in the failure of `reroute`, listed by commodity.
std::vector<NetworkFlow> flows_in(const Network& network, const NetworkSolution& solution,
                                  const NetworkReroute& reroute);

/// Each link's greatest load, in normal times or in any failure.
std::vector<double> greatest_loads(const Network& network, const NetworkSolution& solution);

/// By link: the most that it can carry, with everything bought.
std::vector<double> full_capacities(const Network& network);

/// The capacity of each link of a design, modules included.
std::vector<double> capacities_of(const Network& network, const Design& design,
                                  const std::vector<ModuleCount>& modules);

/// By commodity; 0 for those without a penalty.
std::vector<double> unserved_by(const Network& network, const std::vector<NetworkFlow>& flows);

/// The fixed costs of a design, and the cost of its modules.
double building_cost(const Network& network, const Design& design,
                     const std::vector<ModuleCount>& modules = {});

/// Prices a design and its flows at the true costs.
NetworkSolution priced(const Network& network, Design design, std::vector<NetworkFlow> flows,
                       std::vector<ModuleCount> modules = {});

/// Flows, with just the links and modules that they need, and those that limits ask for.
NetworkSolution built_for(const Network& network, std::vector<NetworkFlow> flows);

/// Likewise, but what its reroutes need stays, and so do its own modules where they are the better
/// mix.
NetworkSolution without_idle_links(const Network& network, NetworkSolution solution);

}  // namespace capscale
