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
  std::vector<Unserved> list;
  list.reserve(amounts.size());
  for (const auto& [place, amount] : amounts) list.push_back({place.first, place.second, amount});
  return list;
}

Solution Lowering::lifted(const NetworkSolution& solution) const {
  if (!instance_.is_wide()) return {solution.design, lifted(solution.flows), solution.cost};
  Solution user{.design = lifted(solution.design),
                .flows = lifted(solution.flows),
                .unserved = unserved(network_, solution.flows)};
  for (const auto& [l, module, count] : solution.modules)
    user.modules.push_back({l, origins_.links[l].modules[module], count});
  const std::vector<double> loads = link_loads(network_, solution.flows);
  for (int l = 0; l < network_.link_count(); ++l) {
    const Origins::OfLink& link = origins_.links[l];
    if (!solution.design[l]) continue;
    if (link.included_module >= 0) user.modules.push_back({l, link.included_module, 1});
    if (link.role == Role::kArc && instance_.arc(l).status == ArcStatus::kCandidate &&
        instance_.arc(l).fixed_cost == 0 && instance_.arc(l).existing_capacity > 0 &&
        loads[l] <= instance_.arc(l).existing_capacity)
      user.design[l] = 0;
  }
  for (const ModuleCount& bought : user.modules) user.design[bought.arc] = 1;
  std::stable_sort(user.modules.begin(), user.modules.end(),
                   [](const auto& one, const auto& other) {
                     return std::pair(one.arc, one.module) < std::pair(other.arc, other.module);
                   });

  // A site that costs nothing has no link to say whether it is needed.
  std::vector<std::uint8_t> touched(instance_.node_count());
  for (const Flow& flow : user.flows)
    touched[instance_.arc(flow.arc).from] = touched[instance_.arc(flow.arc).to] = 1;
  for (int k = 0; k < instance_.commodity_count(); ++k) {
    for (const auto& [node, amount] : instance_.sinks(k)) touched[node] |= amount > 0 ? 1 : 0;
  }
  for (int l = instance_.arc_count(); l < network_.link_count(); ++l) {
    if (origins_.links[l].role == Role::kSite)
      touched[origins_.links[l].index] = solution.design[l];
  }
  for (int n = 0; n < instance_.node_count(); ++n) {
    if (touched[n] && instance_.node(n).fixed_cost) user.open_nodes.push_back(n);
  }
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
  std::vector<std::uint8_t> shut(instance_.node_count());
  for (int n = 0; n < instance_.node_count(); ++n) shut[n] = instance_.node(n).fixed_cost ? 1 : 0;
  for (const int n : solution.open_nodes) shut[n] = 0;
  std::vector<double> added(instance_.arc_count());
  for (const auto& [a, module, count] : solution.modules) {
    if (count > 0) added[a] += count * instance_.arc(a).modules[module].capacity;
  }

  std::vector<double> capacities(network_.link_count());
  for (const int l : network_.usable_links()) {
    const Origins::OfLink& link = origins_.links[l];
    capacities[l] = link.role == Role::kSite && shut[link.index] ? 0 : network_.capacity(l);
    if (!link.carries_flow()) continue;
    const Arc& arc = instance_.arc(link.index);
    if (link.role == Role::kArc) {
      const bool holds_existing = arc.fixed_cost == 0 || arc.status == ArcStatus::kRequired;
      const double own = solution.design[l] ? arc.capacity + added[l] : 0;
      capacities[l] = std::min(capacities[l], own + (holds_existing ? arc.existing_capacity : 0));
    }
    if (shut[arc.from] || shut[arc.to]) capacities[l] = 0;
  }
  return capacities;
}

}  // namespace capscale
