#include "lp/bottleneck.hpp"

#include "graph/shortest_paths.hpp"

namespace capscale {
namespace {

std::vector<int> sorted_set(std::vector<int> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

bool separates(const Network& network, const std::vector<double>& capacities,
               const Infeasibility& reason) {
  ShortestPaths shortest(network);
  shortest.keep_arcs([&](int a) {
    const int l = network.link_of(a);
    return capacities[l] > 0 && !std::binary_search(reason.arcs.begin(), reason.arcs.end(), l);
  });
  return std::all_of(reason.commodities.begin(), reason.commodities.end(), [&](int k) {
    const Demand& commodity = network.commodity(k);
    shortest.grow_for(k, [&](int a) { return network.flow_limit(a, k) > 0 ? 0 : kInfinity; });
    return shortest.distance(commodity.destination) == kInfinity;
  });
}

}  // namespace

Infeasibility no_path_for(const Network& network, std::vector<int> commodities) {
  Infeasibility reason{.commodities = sorted_set(std::move(commodities))};
  for (const int k : reason.commodities) reason.demand += network.demand(k);
  return reason;
}

Infeasibility bottleneck_of(const Network& network, const std::vector<double>& capacities,
                            std::vector<int> arcs, std::vector<int> commodities) {
  Infeasibility reason = no_path_for(network, std::move(commodities));
  reason.arcs = sorted_set(std::move(arcs));
  bool counts_twice = false;
  for (const int l : reason.arcs) {
    reason.capacity += capacities[l];
    counts_twice = counts_twice || network.link(l).direction == Direction::kEachWay;
  }
  const bool cut =
      !counts_twice && reason.demand > reason.capacity && separates(network, capacities, reason);
  reason.kind = cut ? Infeasibility::Kind::kCut : Infeasibility::Kind::kBottleneck;
  return reason;
}

}  // namespace capscale
