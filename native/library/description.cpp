#include "library/description.hpp"

#include <string>
#include <utility>

#include <algorithm>
#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/tolerances.hpp"

namespace capscale {
namespace {

int index_of(int node, const InstanceData& data) {
  if (node >= 1 && node <= std::ssize(data.nodes)) return node - 1;
  throw InputError("node " + std::to_string(node) + " is unknown: the nodes are 1 to " +
                   std::to_string(data.nodes.size()));
}

ArcStatus status_from(Description::Status status) {
  if (status == Description::Status::kRequired) return ArcStatus::kRequired;
  return status == Description::Status::kForbidden ? ArcStatus::kForbidden : ArcStatus::kCandidate;
}

Arc arc_from(const Description::Arc& stated, const InstanceData& data) {
  Arc arc{.from = index_of(stated.from, data),
          .to = index_of(stated.to, data),
          .unit_cost = stated.unit_cost,
          .capacity = stated.capacity,
          .fixed_cost = stated.fixed_cost,
          .direction = direction_from(stated.direction),
          .existing_capacity = stated.existing_capacity,
          .status = status_from(stated.status),
          .max_modules = stated.max_modules};
  for (const auto& [capacity, cost] : stated.modules) arc.modules.push_back({capacity, cost});
  return arc;
}

/// One source that can serve its one sink is a plain origin, which every method takes.
Commodity commodity_from(const Description::Commodity& stated, const InstanceData& data) {
  if (stated.sources.empty() && stated.sinks.empty()) {
    throw InputError("commodity " + std::to_string(data.commodities.size() + 1) +
                     ": it has no source and no sink");
  }
  Commodity commodity{.penalty = stated.penalty, .single_path = stated.single_path};
  std::vector<Terminal>& sources = commodity.sources;
  std::vector<Terminal>& sinks = commodity.sinks;
  for (const auto& [n, amount, penalty] : stated.sources) {
    sources.push_back({index_of(n, data), amount});
    if (!penalty) continue;
    throw InputError("commodity " + std::to_string(data.commodities.size() + 1) +
                     ": a source cannot have a penalty");
  }
  for (const auto& [n, amount, penalty] : stated.sinks) {
    sinks.push_back({index_of(n, data), amount});
    if (penalty) commodity.sink_penalties[sinks.back().node] = *penalty;
  }
  if (sources.size() > 1 || sinks.size() != 1 || sources.empty() ||
      !(sources[0].amount >= sinks[0].amount))
    return commodity;
  return {.origin = sources[0].node,
          .destination = sinks[0].node,
          .demand = sinks[0].amount,
          .penalty = commodity.penalty_at(sinks[0].node),
          .single_path = stated.single_path};
}

Node node_from(const Description::Node& stated) {
  Node node{.name = stated.name,
            .fixed_cost = stated.fixed_cost,
            .capacity = stated.capacity.value_or(stated.modules.empty() ? kInfinity : 0),
            .status = status_from(stated.status),
            .max_modules = stated.max_modules,
            .single_source = stated.single_source};
  for (const auto& [capacity, cost] : stated.modules) node.modules.push_back({capacity, cost});
  return node;
}

/// The instance checks their range.
std::vector<int> counted_from_zero(std::vector<int> numbers) {
  for (int& number : numbers) number = std::max(number, 0) - 1;
  return numbers;
}

}  // namespace

Direction direction_from(Description::Direction direction) {
  if (direction == Description::Direction::kShared) return Direction::kShared;
  return direction == Description::Direction::kEachWay ? Direction::kEachWay : Direction::kOneWay;
}

Instance instance_from(const Description& description) {
  InstanceData data;
  for (const Description::Node& node : description.nodes) data.nodes.push_back(node_from(node));
  for (const Description::Arc& arc : description.arcs) data.arcs.push_back(arc_from(arc, data));
  for (const Description::Commodity& commodity : description.commodities) {
    data.commodities.push_back(commodity_from(commodity, data));
  }
  for (const auto& [name, arcs, nodes, min_open, max_open, max_cost] : description.limits) {
    data.design_limits.push_back({name, arcs.empty() && nodes.empty(), counted_from_zero(arcs),
                                  counted_from_zero(nodes), min_open, max_open, max_cost});
  }
  for (const auto& [name, arcs, nodes] : description.failures)
    data.failures.push_back({name, counted_from_zero(arcs), counted_from_zero(nodes)});
  return Instance(std::move(data));
}

std::vector<double> first_supplies(const Description& description) {
  std::vector<double> supplies;
  supplies.reserve(description.commodities.size());
  for (const Description::Commodity& commodity : description.commodities)
    supplies.push_back(commodity.sources.empty() ? 0 : commodity.sources[0].amount);
  return supplies;
}

Instance with_supplies(const Instance& instance, const std::vector<double>& supplies,
                       double demand_factor) {
  InstanceData data = instance.data();
  for (int k = 0; k < std::ssize(supplies); ++k) {
    Commodity& commodity = data.commodities[k];
    if (commodity.has_terminals() || !(commodity.demand * demand_factor > supplies[k] * (1 + kFit)))
      continue;
    if (commodity.single_path) {
      throw InputError("commodity " + std::to_string(k + 1) +
                       ": a single path sends the demand whole, but the demand factor makes it "
                       "larger than the supply");
    }
    commodity = {.sources = {{commodity.origin, supplies[k]}},
                 .sinks = {{commodity.destination, commodity.demand}},
                 .penalty = commodity.penalty};
  }
  return Instance(std::move(data));
}

Instance instance_from(int node_count, const std::vector<Problem::Arc>& arcs,
                       const std::vector<Problem::Commodity>& commodities) {
  if (node_count < 0) throw InputError("the number of nodes is negative");
  check_size(node_count, std::ssize(arcs), std::ssize(commodities));
  InstanceData data;
  data.nodes.resize(node_count);
  for (const auto& [from, to, unit_cost, capacity, fixed_cost] : arcs) {
    data.arcs.push_back(
        {index_of(from, data), index_of(to, data), unit_cost, capacity, fixed_cost});
  }
  for (const auto& [origin, destination, demand] : commodities) {
    data.commodities.push_back({index_of(origin, data), index_of(destination, data), demand});
  }
  return Instance(std::move(data));
}

}  // namespace capscale
