#include "report/deliveries.hpp"

#include <cmath>
#include <map>
#include <utility>

#include "formats/globe.hpp"
#include "report/routes.hpp"

namespace capscale {
namespace {

/// Of a sink's demand. Less than this is the rounding of its routes.
constexpr double kLeastOwnSupply = 1e-9;

Delivery delivery_by(const Instance& instance, const Route& route) {
  auto last_site = std::ssize(route.arcs);
  while (last_site > 0 && !instance.node(route.nodes[last_site]).fixed_cost) --last_site;
  Delivery delivery{route.commodity, route.nodes.front(), route.nodes[last_site],
                    route.nodes.back(), route.amount};
  for (int step = 0; step < std::ssize(route.arcs); ++step) {
    const double cost = route.amount * instance.unit_cost(route.arcs[step], route.commodity);
    delivery.cost += cost;
    if (step < last_site) continue;
    delivery.delivery_cost += cost;
    const std::optional<double> length = length_of(instance, route.arcs[step]);
    delivery.distance =
        length && delivery.distance ? std::optional(*delivery.distance + *length) : std::nullopt;
  }
  return delivery;
}

}  // namespace

std::vector<Delivery> deliveries_of(const Instance& instance, const Solution& solution) {
  std::vector<Delivery> deliveries;
  std::map<std::pair<int, int>, double> accounted;  // By commodity and sink.
  for (const auto& [k, node, amount] : solution.unserved) accounted[{k, node}] += amount;
  for (const Route& route : routes_of(instance, solution.flows)) {
    deliveries.push_back(delivery_by(instance, route));
    accounted[{route.commodity, route.nodes.back()}] += route.amount;
  }
  std::vector<int> supplies(instance.node_count(), -1);  // The last commodity that starts there.
  for (int k = 0; k < instance.commodity_count(); ++k) {
    for (const Terminal& source : instance.sources(k)) supplies[source.node] = k;
    for (const auto& [node, demand] : instance.sinks(k)) {
      if (supplies[node] != k) continue;
      const double own = demand - accounted[{k, node}];
      if (own > kLeastOwnSupply * demand) deliveries.push_back({k, node, node, node, own});
    }
  }
  return deliveries;
}

std::optional<double> length_of(const Instance& instance, int arc) {
  constexpr double kMetres = 1000;
  const InstanceData& data = instance.data();
  if (!data.distances.empty() && data.distances[arc]) return data.distances[arc];
  const std::optional<double> length =
      data.geographic ? great_circle_of(instance, arc) : std::nullopt;
  return length ? std::optional(std::round(*length * kMetres) / kMetres) : std::nullopt;
}

}  // namespace capscale
