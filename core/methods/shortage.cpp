#include "methods/shortage.hpp"

#include <algorithm>
#include <utility>

#include "graph/diagnosis.hpp"
#include "graph/shortest_paths.hpp"
#include "lp/router.hpp"
#include "model/errors.hpp"
#include "network/designs.hpp"

namespace capscale {
namespace {

/// Where all the sinks of a commodity lead to one destination, the LP takes a sink that cannot be
/// reached for a cut. This finds such sinks whichever way the commodity was lowered.
Infeasibility unreached_sinks(const Lowering& lowering, const std::vector<double>& capacities) {
  const Network& network = lowering.network();
  const Origins& origins = lowering.origins();
  ShortestPaths reach(network);
  reach.keep_arcs([&](int a) { return capacities[network.link_of(a)] > 0; });
  Infeasibility reason;
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.demand(k) == 0 || network.penalty(k) < kInfinity) continue;
    const Demand& demand = network.commodity(k);
    const auto [commodity, sink] = origins.commodities[k];
    reach.grow(demand.origin, sink < 0 ? ShortestPaths::kEveryNode : demand.destination,
               [&](int a) { return network.flow_limit(a, k) > 0 ? 0 : kInfinity; });
    const auto check = [&](int end, const Unserved& wanted) {
      if (reach.distance(end) < kInfinity) return;
      if (reason.commodities.empty() || reason.commodities.back() != k)
        reason.commodities.push_back(k);
      reason.short_sinks.push_back(wanted);
      reason.demand += wanted.amount;
    };
    if (sink >= 0) {
      check(demand.destination, {commodity, sink, demand.demand});
      continue;
    }
    for (const int l : network.usable_links()) {
      if (network.link(l).to != demand.destination) continue;
      check(network.link(l).from, {commodity, origins.links[l].index, network.capacity(l)});
    }
  }
  return reason;
}

/// What one routing that delivers as much as possible leaves out.
std::vector<Unserved> least_unserved(const Lowering& lowering,
                                     const std::vector<double>& capacities,
                                     const StopCheck& should_stop) {
  NetworkData data = lowering.network().data();
  for (Link& link : data.links) link.unit_cost = 0;
  data.unit_costs.clear();
  data.penalties.resize(data.commodities.size(), kInfinity);
  // Demand that may go unserved is never short, and gives way to the rest.
  for (double& penalty : data.penalties) penalty = penalty == kInfinity ? 1 : 0;
  const Network network(std::move(data));
  const Routing routing = Router(network).route_within(capacities, should_stop);
  if (!routing.solution) return {};
  std::vector<Unserved> unserved = lowering.unserved(network, routing.solution->flows);
  std::erase_if(unserved, [&](const Unserved& each) {
    return lowering.instance().commodity(each.commodity).penalty_at(each.node).has_value();
  });
  return unserved;
}

/// The nodes that no arc enters, among the short sinks and all that lead to them.
std::vector<int> unfed_nodes(const Instance& instance, const Infeasibility& reason) {
  std::vector<std::vector<int>> feeders(instance.node_count());
  for (const Arc& arc : instance.data().arcs) {
    if (arc.status == ArcStatus::kForbidden || arc.from == arc.to) continue;
    feeders[arc.to].push_back(arc.from);
    if (arc.direction != Direction::kOneWay) feeders[arc.from].push_back(arc.to);
  }
  std::vector<bool> seen(feeders.size());
  for (int k = 0; k < instance.commodity_count(); ++k) {
    for (const Terminal& source : instance.sources(k)) seen[source.node] = true;
  }
  std::vector<int> waiting;
  waiting.reserve(reason.short_sinks.size());
  for (const Unserved& sink : reason.short_sinks) waiting.push_back(sink.node);
  std::vector<int> unfed;
  while (!waiting.empty()) {
    const int node = waiting.back();
    waiting.pop_back();
    if (seen[node]) continue;
    seen[node] = true;
    if (feeders[node].empty()) unfed.push_back(node);
    waiting.insert(waiting.end(), feeders[node].begin(), feeders[node].end());
  }
  std::sort(unfed.begin(), unfed.end());
  return unfed;
}

/// Goods are meant to run one way there, so a missing lane is likelier than a missing direction.
bool is_supply_chain(const Instance& instance, const Infeasibility& reason) {
  return std::any_of(reason.commodities.begin(), reason.commodities.end(),
                     [&](int k) { return instance.commodity(k).has_terminals(); }) ||
         std::any_of(reason.unfed.begin(), reason.unfed.end(),
                     [&](int n) { return instance.node(n).fixed_cost.has_value(); });
}

}  // namespace

Infeasibility with_short_sinks(const Lowering& lowering, const std::vector<double>& capacities,
                               Infeasibility reason, const StopCheck& should_stop) {
  if (Infeasibility unreached = unreached_sinks(lowering, capacities); unreached.demand > 0) {
    unreached.reverse_would_do = reason.reverse_would_do;
    return lowering.lifted(unreached);
  }
  try {
    reason.short_sinks = least_unserved(lowering, capacities, should_stop);
  } catch (const Stopped&) {      // NOLINT(bugprone-empty-catch): the proof stands without them
  } catch (const SolverError&) {  // NOLINT(bugprone-empty-catch)
  }
  return lowering.lifted(reason);
}

Infeasibility why_infeasible(const Lowering& lowering, Infeasibility reason,
                             const StopCheck& should_stop) {
  const Network& network = lowering.network();
  const std::vector<double> capacities = full_capacities(network);
  reason = with_short_sinks(lowering, capacities,
                            diagnosed(network, std::move(reason), should_stop), should_stop);
  if (reason.kind != Infeasibility::Kind::kNoPath) return reason;
  reason.unfed = unfed_nodes(lowering.instance(), reason);
  if (is_supply_chain(lowering.instance(), reason)) reason.reverse_would_do = false;
  return reason;
}

}  // namespace capscale
