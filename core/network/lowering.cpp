#include "network/lowering.hpp"

#include <map>
#include <set>
#include <utility>

#include "model/sum.hpp"
#include "network/designs.hpp"

namespace capscale {
namespace {

using Role = Origins::Role;

}  // namespace

Lowering::Lowering(const Instance& instance, PairCount count)
    : instance_(instance), network_(lowered_network(instance, count, origins_)) {
  for (const Arc& arc : instance.data().arcs) {
    if (arc.status == ArcStatus::kRequired) sunk_cost_ += arc.fixed_cost;
  }
  for (const Node& node : instance.data().nodes) {
    if (node.status == ArcStatus::kRequired) sunk_cost_ += node.fixed_cost.value_or(0);
  }
}

/// Opposite flows of one commodity cancel, which is why a limit need only hold for each direction.
std::vector<Flow> Lowering::lifted(const std::vector<NetworkFlow>& flows) const {
  std::vector<Flow> parts;
  if (!instance_.is_wide()) {
    for (const auto& [k, a, amount] : flows) parts.push_back({k, a, amount});
    return parts;
  }
  for (const NetworkFlow& flow : flows) {
    const Origins::OfLink& link = origins_.links[network_.link_of(flow.arc)];
    if (!link.carries_flow()) continue;
    parts.push_back({origins_.commodities[flow.commodity].commodity, link.index,
                     flow.arc < network_.link_count() ? flow.amount : -flow.amount});
  }
  const auto place = [](const Flow& flow) { return std::pair(flow.commodity, flow.arc); };
  std::stable_sort(parts.begin(), parts.end(),
                   [&](const Flow& one, const Flow& other) { return place(one) < place(other); });
  std::vector<Flow> sums;
  for (auto part = parts.begin(); part != parts.end();) {
    const Flow& first = *part;
    Sum sum;
    for (; part != parts.end() && place(*part) == place(first); ++part) sum += part->amount;
    if (sum.value() != 0)
      sums.push_back({first.commodity, first.arc, std::abs(sum.value()), sum.value() < 0});
  }
  return sums;
}

Design Lowering::lifted(Design design) const {
  design.resize(instance_.arc_count());
  for (int a = 0; a < instance_.arc_count(); ++a) {
    if (instance_.arc(a).status == ArcStatus::kRequired) design[a] = 1;
  }
  return design;
}

std::vector<Unserved> Lowering::sinks_in(const Infeasibility& reason) const {
  if (reason.kind == Infeasibility::Kind::kNoPath && !reason.short_sinks.empty())
    return reason.short_sinks;
  // A sink whose own link is part of the bottleneck is on the near side of it, and gets its fill.
  std::set<std::pair<int, int>> filled;
  for (const int l : reason.arcs) {
    const Origins::OfLink& link = origins_.links[l];
    if (link.role == Role::kSink) filled.emplace(link.commodity, link.index);
  }
  std::vector<Unserved> sinks;
  for (const int k : reason.commodities) {
    const auto [commodity, sink] = origins_.commodities[k];
    if (sink >= 0) {
      sinks.push_back({commodity, sink, network_.demand(k)});
      continue;
    }
    for (const auto& [node, amount] : instance_.sinks(commodity)) {
      if (amount > 0 && !filled.contains({commodity, node}))
        sinks.push_back({commodity, node, amount});
    }
  }
  return sinks;
}

Infeasibility Lowering::lifted(const Infeasibility& reason) const {
  Infeasibility user = reason;
  user.sinks = sinks_in(reason);
  std::set<int> commodities;
  std::set<int> arcs;
  std::set<int> sites;
  std::set<int> sources;
  for (const int k : reason.commodities) commodities.insert(origins_.commodities[k].commodity);
  for (const int l : reason.arcs) {
    const Origins::OfLink& link = origins_.links[l];
    if (link.role == Role::kShortfall || link.role == Role::kDelivery) continue;
    if (link.role == Role::kSink) {
      user.demand -= network_.capacity(l);
      user.capacity -= network_.capacity(l);
      continue;
    }
    (link.role == Role::kSite     ? sites
     : link.role == Role::kSource ? sources
                                  : arcs)
        .insert(link.index);
  }
  user.commodities.assign(commodities.begin(), commodities.end());
  user.arcs.assign(arcs.begin(), arcs.end());
  user.sites.assign(sites.begin(), sites.end());
  user.sources.assign(sources.begin(), sources.end());
  if (arcs.empty() && sites.empty() && sources.empty()) user.kind = Infeasibility::Kind::kNoPath;
  // A split node's two halves may lie on either side.
  if (network_.node_count() != instance_.node_count()) user.side.clear();
  return user;
}

std::vector<Unserved> Lowering::unserved(const Network& network,
                                         const std::vector<NetworkFlow>& flows) const {
  const std::vector<double> rests = unserved_by(network, flows);
  std::vector<double> loads;
  std::map<std::pair<int, int>, double> amounts;
  for (int k = 0; k < network_.commodity_count(); ++k) {
    const auto [commodity, sink] = origins_.commodities[k];
    if (rests[k] == 0) continue;
    if (sink >= 0) {
      amounts[{commodity, sink}] += rests[k];
      continue;
    }
    if (loads.empty()) loads = link_loads(network_, flows);
    for (int l = instance_.arc_count(); l < network_.link_count(); ++l) {
      const Origins::OfLink& link = origins_.links[l];
      const double rest = network_.capacity(l) - loads[l];
      if (link.role == Role::kSink && link.commodity == commodity &&
          rest > network_.capacity(l) * kFit / 4)
        amounts[{commodity, link.index}] += rest;
    }
  }
  for (const NetworkFlow& flow : flows) {
    const Origins::OfLink& link = origins_.links[network_.link_of(flow.arc)];
    if (link.role == Role::kShortfall) amounts[{link.commodity, link.index}] += flow.amount;
  }
  // A sink that gets nothing must not seem to get the rounding of its commodity's total.
  for (int k = 0; k < instance_.commodity_count() && !amounts.empty(); ++k) {
    for (const auto& [node, wanted] : instance_.commodity(k).sinks) {
      const auto missed = amounts.find({k, node});
      if (missed != amounts.end() && wanted - missed->second <= kFit / 4 * instance_.demand(k))
        missed->second = wanted;
    }
  }
  std::vector<Unserved> list;
  list.reserve(amounts.size());
  for (const auto& [place, amount] : amounts) list.push_back({place.first, place.second, amount});
  return list;
}

Reroute Lowering::lifted(const NetworkSolution& solution, const NetworkReroute& reroute) const {
  Reroute user{reroute.failure, {}};
  // The user's commodity moves as a whole, though only some of its sinks may take new paths.
  std::vector<bool> moves(instance_.commodity_count());
  for (const int k : reroute.commodities) moves[origins_.commodities[k].commodity] = true;
  for (int k = 0; k < instance_.commodity_count(); ++k) {
    if (moves[k]) user.commodities.push_back(k);
  }
  std::vector<NetworkFlow> flows = flows_in(network_, solution, reroute);
  user.unserved = unserved(network_, flows);
  std::erase_if(user.unserved, [&](const Unserved& each) { return !moves[each.commodity]; });
  std::erase_if(flows, [&](const NetworkFlow& flow) {
    return !moves[origins_.commodities[flow.commodity].commodity];
  });
  user.flows = lifted(flows);
  return user;
}

void Lowering::lift_arcs(const NetworkSolution& solution, Solution& user) const {
  const std::vector<double> loads = greatest_loads(network_, solution);
  for (int a = 0; a < instance_.arc_count(); ++a) {
    const Origins::OfLink& link = origins_.links[a];
    const Arc& arc = instance_.arc(a);
    if (link.serves >= 0 && loads[a] > 0) user.design[a] = 1;
    if (link.holds_existing && arc.status == ArcStatus::kCandidate &&
        loads[a] <= arc.existing_capacity)
      user.design[a] = 0;
  }
  for (const ModuleCount& bought : user.modules) user.design[bought.arc] = 1;
}

void Lowering::lift_sites(const NetworkSolution& solution, Solution& user) const {
  // A site that costs nothing has no link to say whether it is needed.
  std::vector<std::uint8_t> touched(instance_.node_count());
  const auto touch = [&](const std::vector<Flow>& flows) {
    for (const Flow& flow : flows)
      touched[instance_.arc(flow.arc).from] = touched[instance_.arc(flow.arc).to] = 1;
  };
  touch(user.flows);
  for (const Reroute& reroute : user.reroutes) touch(reroute.flows);
  for (int k = 0; k < instance_.commodity_count(); ++k) {
    for (const auto& [node, amount] : instance_.sinks(k)) touched[node] |= amount > 0 ? 1 : 0;
  }
  for (int l = instance_.arc_count(); l < network_.link_count(); ++l) {
    if (origins_.links[l].role == Role::kSite)
      touched[origins_.links[l].index] = solution.design[l];
  }
  for (int n = 0; n < instance_.node_count(); ++n) {
    const Node& node = instance_.node(n);
    if (node.status == ArcStatus::kRequired || (touched[n] && node.fixed_cost))
      user.open_nodes.push_back(n);
  }
}

Solution Lowering::lifted(const NetworkSolution& solution) const {
  if (!instance_.is_wide()) return {solution.design, lifted(solution.flows), solution.cost};
  Solution user{.design = lifted(solution.design),
                .flows = lifted(solution.flows),
                .unserved = unserved(network_, solution.flows)};
  for (const NetworkReroute& reroute : solution.reroutes)
    user.reroutes.push_back(lifted(solution, reroute));
  const auto buy = [&](int l, int module, double count) {
    const Origins::OfLink& link = origins_.links[l];
    (link.role == Role::kSite ? user.site_modules : user.modules)
        .push_back({link.index, module, count});
  };
  for (const auto& [l, module, count] : solution.modules)
    buy(l, origins_.links[l].modules[module], count);
  for (int l = 0; l < network_.link_count(); ++l) {
    const int included = origins_.links[l].included_module;
    if (solution.design[l] && included >= 0) buy(l, included, 1);
  }
  for (std::vector<ModuleCount>* modules : {&user.modules, &user.site_modules}) {
    std::stable_sort(modules->begin(), modules->end(), [](const auto& one, const auto& other) {
      return std::pair(one.arc, one.module) < std::pair(other.arc, other.module);
    });
  }
  lift_arcs(solution, user);
  lift_sites(solution, user);
  user.cost = cost_of(instance_, user);
  return user;
}

NetworkSolution Lowering::lowered(const Solution& solution) {
  NetworkSolution inner{.design = solution.design, .cost = solution.cost};
  for (const Flow& flow : solution.flows)
    inner.flows.push_back({flow.commodity, flow.arc, flow.amount});
  return inner;
}

std::vector<double> Lowering::capacities(const Solution& solution) const {
  const std::vector<double> at_nodes = built_node_capacities(instance_, solution);
  std::vector<double> added(instance_.arc_count());
  for (const auto& [a, module, count] : solution.modules) {
    if (count > 0) added[a] += count * instance_.arc(a).modules[module].capacity;
  }
  std::vector<int> entries(instance_.node_count(), -1);
  for (const Flow& flow : solution.flows)
    entries[flow.backward ? instance_.arc(flow.arc).from : instance_.arc(flow.arc).to] = flow.arc;
  std::vector<double> capacities(network_.link_count());
  for (const int l : network_.usable_links()) {
    const Origins::OfLink& link = origins_.links[l];
    if (link.serves >= 0 && entries[link.serves] >= 0 && entries[link.serves] != link.index)
      continue;
    capacities[l] = network_.capacity(l);
    if (link.role == Role::kSite) capacities[l] = std::min(capacities[l], at_nodes[link.index]);
    if (!link.carries_flow()) continue;
    const Arc& arc = instance_.arc(link.index);
    if (link.role == Role::kArc) {
      const double own = solution.design[l] ? arc.capacity + added[l] : 0;
      capacities[l] =
          std::min(capacities[l], own + (link.holds_existing ? arc.existing_capacity : 0));
    }
    // A site that costs nothing has no link to close.
    const auto is_shut = [&](int n) { return at_nodes[n] == 0 && instance_.node(n).fixed_cost; };
    if (is_shut(arc.from) || is_shut(arc.to)) capacities[l] = 0;
  }
  return capacities;
}

}  // namespace capscale
