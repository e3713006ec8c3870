#include "lp/bottleneck.hpp"

#include "lp/shortest_paths.hpp"

namespace capscale {
namespace {

std::vector<int> sorted_set(std::vector<int> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

bool separates(const Instance& instance, const std::vector<ArcState>& states,
               const Infeasibility& reason) {
  ShortestPaths shortest(instance);
  shortest.keep_arcs([&](int a) {
    return states[a] != ArcState::kClosed &&
           !std::binary_search(reason.arcs.begin(), reason.arcs.end(), a);
  });
  return std::all_of(reason.commodities.begin(), reason.commodities.end(), [&](int k) {
    const Commodity& commodity = instance.commodity(k);
    shortest.grow(commodity.origin, commodity.destination,
                  [&](int a) { return instance.flow_limit(a, k) > 0 ? 0 : kInfinity; });
    return shortest.distance(commodity.destination) == kInfinity;
  });
}

}  // namespace

Infeasibility no_path_for(const Instance& instance, std::vector<int> commodities) {
  Infeasibility reason{.commodities = sorted_set(std::move(commodities))};
  for (const int k : reason.commodities) reason.demand += instance.demand(k);
  return reason;
}

Infeasibility bottleneck_of(const Instance& instance, const std::vector<ArcState>& states,
                            std::vector<int> arcs, std::vector<int> commodities) {
  Infeasibility reason = no_path_for(instance, std::move(commodities));
  reason.arcs = sorted_set(std::move(arcs));
  for (const int a : reason.arcs) reason.capacity += instance.capacity(a);
  const bool cut = reason.demand > reason.capacity && separates(instance, states, reason);
  reason.kind = cut ? Infeasibility::Kind::kCut : Infeasibility::Kind::kBottleneck;
  return reason;
}

}  // namespace capscale
