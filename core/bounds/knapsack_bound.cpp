#include "bounds/knapsack_bound.hpp"

#include <cmath>

#include "model/tolerances.hpp"

namespace capscale {
namespace {

double price_rise(const Network& network, const Multipliers& multipliers, int from, int to, int k) {
  const std::size_t commodities = network.commodity_count();
  return multipliers[to * commodities + k] - multipliers[from * commodities + k];
}

}  // namespace

double critical_profit(std::vector<KnapsackItem>& items, double capacity) {
  double weight = 0;
  for (const KnapsackItem& item : items) weight += item.weight;
  if (weight <= capacity) return 0;
  std::sort(items.begin(), items.end(), [](const KnapsackItem& one, const KnapsackItem& other) {
    return std::pair(one.profit, one.weight) > std::pair(other.profit, other.weight);
  });
  for (const KnapsackItem& item : items) {
    capacity -= item.weight;
    if (capacity < 0) return item.profit;
  }
  return 0;
}

KnapsackBound knapsack_bound(const Network& network, const Multipliers& multipliers,
                             const std::vector<LinkState>& states) {
  KnapsackBound bound{0, std::vector<double>(network.arc_count()),
                      std::vector<double>(network.arc_count())};
  double magnitude = 0;
  for (int k = 0; k < network.commodity_count(); ++k) {
    const auto& [origin, destination, demand] = network.commodity(k);
    const double revenue = demand * price_rise(network, multipliers, origin, destination, k);
    bound.value += revenue;
    magnitude += std::abs(revenue);
  }
  std::vector<KnapsackItem> items;
  for (int a = 0; a < network.arc_count(); ++a) {
    const NetworkArc& arc = network.arc(a);
    const LinkState state = states.empty() ? LinkState::kFree : states[a];
    bound.arc_values[a] = arc.fixed_cost;
    if (state == LinkState::kClosed || !network.usable(a)) continue;

    items.clear();
    for (int k = 0; k < network.commodity_count(); ++k) {
      const double profit =
          price_rise(network, multipliers, arc.from, arc.to, k) - network.unit_cost(a, k);
      if (profit > 0) items.push_back({profit, network.flow_limit(a, k)});
    }
    // The knapsack's dual, which errs on the safe side whatever α is.
    const double price = critical_profit(items, network.capacity(a));
    double profit = price * network.capacity(a);
    for (const KnapsackItem& item : items)
      profit += std::max(0.0, item.profit - price) * item.weight;

    bound.capacity_prices[a] = price;
    bound.arc_values[a] -= profit;
    magnitude += profit;
    if (state == LinkState::kOpen || bound.arc_values[a] < 0) bound.value += bound.arc_values[a];
  }
  bound.value -= network.rounding_allowance() * magnitude;
  return bound;
}

std::vector<double> forcing_prices(const Network& network, const Multipliers& multipliers,
                                   const std::vector<double>& capacity_prices) {
  std::vector<double> prices(network.pair_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    const NetworkArc& arc = network.arc(a);
    for (int k = 0; k < network.commodity_count() && network.usable(a); ++k) {
      const double profit =
          price_rise(network, multipliers, arc.from, arc.to, k) - network.unit_cost(a, k);
      prices[network.pair(a, k)] = std::max(0.0, profit - capacity_prices[a]);
    }
  }
  return prices;
}

}  // namespace capscale
