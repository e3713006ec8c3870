#include "library/description.hpp"

#include <string>
#include <utility>

#include "model/errors.hpp"
#include "model/limits.hpp"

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
  Commodity commodity{.penalty = stated.penalty};
  std::vector<Terminal>& sources = commodity.sources;
  std::vector<Terminal>& sinks = commodity.sinks;
  for (const auto& [n, amount] : stated.sources) sources.push_back({index_of(n, data), amount});
  for (const auto& [n, amount] : stated.sinks) sinks.push_back({index_of(n, data), amount});
  if (sources.size() == 1 && sinks.size() == 1 && sources[0].amount >= sinks[0].amount) {
    return {sources[0].node, sinks[0].node, sinks[0].amount, {}, {}, stated.penalty};
  }
  return commodity;
}

}  // namespace

Direction direction_from(Description::Direction direction) {
  if (direction == Description::Direction::kShared) return Direction::kShared;
  return direction == Description::Direction::kEachWay ? Direction::kEachWay : Direction::kOneWay;
}

Instance instance_from(const Description& description) {
  InstanceData data;
  for (const auto& [name, fixed_cost, capacity] : description.nodes) {
    data.nodes.push_back({name, {}, fixed_cost, capacity.value_or(kInfinity)});
  }
  for (const Description::Arc& arc : description.arcs) data.arcs.push_back(arc_from(arc, data));
  for (const Description::Commodity& commodity : description.commodities) {
    data.commodities.push_back(commodity_from(commodity, data));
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
