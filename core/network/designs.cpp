#include "network/designs.hpp"

#include <iterator>
#include <utility>

#include "model/sum.hpp"
#include "network/link_limits.hpp"

namespace capscale {
namespace {

void add_modules_for(const Network& network, int l, double load,
                     std::vector<ModuleCount>& modules) {
  const std::vector<double> counts = network.staircase(l).counts(load);
  for (int m = 0; m < std::ssize(counts); ++m) {
    if (counts[m] > 0) modules.push_back({l, m, counts[m]});
  }
}

}  // namespace

Design every_usable_link(const Network& network) {
  Design design(network.link_count());
  for (const int l : network.usable_links()) design[l] = 1;
  return design;
}

Design links_with_flow(const Network& network, const std::vector<NetworkFlow>& flows) {
  Design design(network.link_count());
  for (const NetworkFlow& flow : flows) {
    if (flow.amount > 0) design[network.link_of(flow.arc)] = 1;
  }
  return design;
}

std::vector<double> link_loads(const Network& network, const std::vector<NetworkFlow>& flows) {
  std::vector<double> loads(network.link_count());
  if (network.is_plain()) {
    for (const NetworkFlow& flow : flows) loads[flow.arc] += flow.amount;
    return loads;
  }
  // A load that is a hair too high would buy a module.
  std::vector<Sum> sums(network.arc_count());
  for (const NetworkFlow& flow : flows) sums[network.arc(flow.arc).channel] += flow.amount;
  for (int a = 0; a < network.arc_count(); ++a) {
    double& load = loads[network.link_of(a)];
    load = std::max(load, sums[a].value());
  }
  return loads;
}

std::vector<NetworkFlow> flows_in(const Network& network, const NetworkSolution& solution,
                                  const NetworkReroute& reroute) {
  std::vector<bool> moves(network.commodity_count());
  for (const int k : reroute.commodities) moves[k] = true;
  std::vector<NetworkFlow> flows;
  std::copy_if(solution.flows.begin(), solution.flows.end(), std::back_inserter(flows),
               [&](const NetworkFlow& flow) { return !moves[flow.commodity]; });
  const auto moved = flows.insert(flows.end(), reroute.flows.begin(), reroute.flows.end());
  std::inplace_merge(flows.begin(), moved, flows.end(),
                     [](const NetworkFlow& one, const NetworkFlow& other) {
                       return one.commodity < other.commodity;
                     });
  return flows;
}

std::vector<double> greatest_loads(const Network& network, const NetworkSolution& solution) {
  std::vector<double> loads = link_loads(network, solution.flows);
  for (const NetworkReroute& reroute : solution.reroutes) {
    const std::vector<double> own = link_loads(network, flows_in(network, solution, reroute));
    for (int l = 0; l < network.link_count(); ++l) loads[l] = std::max(loads[l], own[l]);
  }
  return loads;
}

std::vector<double> full_capacities(const Network& network) {
  std::vector<double> capacities(network.link_count());
  for (const int l : network.usable_links()) capacities[l] = network.capacity(l);
  return capacities;
}

std::vector<double> capacities_of(const Network& network, const Design& design,
                                  const std::vector<ModuleCount>& modules) {
  std::vector<double> capacities(network.link_count());
  for (const int l : network.usable_links())
    capacities[l] = design[l] ? network.own_capacity(l) : 0;
  for (const auto& [l, module, count] : modules)
    capacities[l] += count * network.link(l).modules[module].capacity;
  return capacities;
}

std::vector<double> unserved_by(const Network& network, const std::vector<NetworkFlow>& flows) {
  std::vector<double> unserved(network.commodity_count());
  if (!network.has_penalties()) return unserved;
  std::vector<Sum> sent(unserved.size());
  for (const NetworkFlow& flow : flows) {
    const int origin = network.commodity(flow.commodity).origin;
    if (network.arc(flow.arc).from == origin) sent[flow.commodity] += flow.amount;
    if (network.arc(flow.arc).to == origin) sent[flow.commodity] -= flow.amount;
  }
  for (int k = 0; k < network.commodity_count(); ++k) {
    const double rest = network.demand(k) - sent[k].value();
    if (network.penalty(k) < kInfinity && rest > network.demand(k) * kFit / 4) unserved[k] = rest;
  }
  return unserved;
}

double building_cost(const Network& network, const Design& design,
                     const std::vector<ModuleCount>& modules) {
  double cost = 0;
  for (int l = 0; l < network.link_count(); ++l) {
    if (design[l]) cost += network.arc(l).fixed_cost;
  }
  for (const auto& [l, module, count] : modules)
    cost += count * network.link(l).modules[module].cost;
  return cost;
}

NetworkSolution priced(const Network& network, Design design, std::vector<NetworkFlow> flows,
                       std::vector<ModuleCount> modules) {
  double cost = building_cost(network, design, modules);
  for (const NetworkFlow& flow : flows)
    cost += flow.amount * network.unit_cost(flow.arc, flow.commodity);
  if (network.has_penalties()) {
    const std::vector<double> unserved = unserved_by(network, flows);
    for (int k = 0; k < network.commodity_count(); ++k) {
      if (unserved[k] > 0) cost += unserved[k] * network.penalty(k);
    }
  }
  return {.design = std::move(design),
          .flows = std::move(flows),
          .cost = cost,
          .modules = std::move(modules)};
}

NetworkSolution built_for(const Network& network, std::vector<NetworkFlow> flows) {
  return without_idle_links(network, {.flows = std::move(flows)});
}

NetworkSolution without_idle_links(const Network& network, NetworkSolution solution) {
  Design used = links_with_flow(network, solution.flows);
  for (const NetworkReroute& reroute : solution.reroutes) {
    for (const NetworkFlow& flow : reroute.flows) {
      const int l = network.link_of(flow.arc);
      if (!network.link(l).is_choice) used[l] = 1;
    }
  }
  std::vector<ModuleCount> modules;
  if (network.has_modules()) {
    const std::vector<double> loads = greatest_loads(network, solution);
    std::vector<double> paid(loads.size());
    for (const auto& [l, module, count] : solution.modules)
      paid[l] += count * network.link(l).modules[module].cost;
    for (const int l : network.usable_links()) {
      if (!used[l] || !network.is_modular(l)) continue;
      // The modules at hand may be a better mix than the staircase knows.
      const double offered = network.staircase(l).holding(loads[l]).cost;
      if (paid[l] == 0 || offered <= network.link(l).fixed_cost + paid[l]) {
        add_modules_for(network, l, loads[l], modules);
        continue;
      }
      for (const ModuleCount& bought : solution.modules) {
        if (bought.arc == l) modules.push_back(bought);
      }
    }
  }
  open_enough(network, used);
  NetworkSolution lean =
      priced(network, std::move(used), std::move(solution.flows), std::move(modules));
  lean.reroutes = std::move(solution.reroutes);
  return lean;
}

}  // namespace capscale
