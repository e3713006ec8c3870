#include "lp/bottleneck.hpp"

#include "graph/shortest_paths.hpp"

namespace capscale {
namespace {

std::vector<int> sorted_set(std::vector<int> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

bool separates(const Network& network, const std::vector<LinkState>& states,
               const Infeasibility& reason) {
  ShortestPaths shortest(network);
  shortest.keep_arcs([&](int a) {
    return states[a] != LinkState::kClosed &&
           !std::binary_search(reason.arcs.begin(), reason.arcs.end(), a);
  });
  return std::all_of(reason.commodities.begin(), reason.commodities.end(), [&](int k) {
    const Demand& commodity = network.commodity(k);
    shortest.grow(commodity.origin, commodity.destination,
                  [&](int a) { return network.flow_limit(a, k) > 0 ? 0 : kInfinity; });
    return shortest.distance(commodity.destination) == kInfinity;
  });
}

}  // namespace

Infeasibility no_path_for(const Network& network, std::vector<int> commodities) {
  Infeasibility reason{.commodities = sorted_set(std::move(commodities))};
  for (const int k : reason.commodities) reason.demand += network.demand(k);
  return reason;
}

Infeasibility bottleneck_of(const Network& network, const std::vector<LinkState>& states,
                            std::vector<int> arcs, std::vector<int> commodities) {
  Infeasibility reason = no_path_for(network, std::move(commodities));
  reason.arcs = sorted_set(std::move(arcs));
  for (const int a : reason.arcs) reason.capacity += network.capacity(a);
  const bool cut = reason.demand > reason.capacity && separates(network, states, reason);
  reason.kind = cut ? Infeasibility::Kind::kCut : Infeasibility::Kind::kBottleneck;
  return reason;
}

}  // namespace capscale
