#include "bounds/lane_tables.hpp"

#include <cmath>
#include <numeric>

namespace capscale {
namespace {

constexpr double kLargest = 1e12;

/// The median arc's cost for a unit of flow, so that prices come out near 1.
double typical_price(const Network& network, double flow) {
  std::vector<double> prices;
  for (int a = 0; a < network.arc_count(); ++a) {
    const NetworkArc& arc = network.arc(a);
    if (!network.usable(a) || arc.unit_cost + arc.fixed_cost == 0) continue;
    prices.push_back(arc.unit_cost + arc.fixed_cost / std::min(flow, network.capacity(a)));
  }
  std::sort(prices.begin(), prices.end());
  return prices.empty() ? 1 : prices[prices.size() / 2];
}

}  // namespace

float narrowed(double value) {
  return std::abs(value) < kDust ? 0 : static_cast<float>(std::clamp(value, -kLargest, kLargest));
}

LaneTables::LaneTables(const Network& network)
    : commodities(network.commodity_count()),
      width((commodities + Lanes::kCount - 1) / Lanes::kCount),
      order(commodities) {
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int one, int other) {
    return network.commodity(one).origin < network.commodity(other).origin;
  });
  places.resize(commodities);
  for (int place = 0; place < commodities; ++place) places[order[place]] = place;
  if (network.total_demand() > 0) flow_unit = network.total_demand() / commodities;
  price_unit = typical_price(network, flow_unit);
  append_row(demands, [&](int k) { return network.demand(k) / flow_unit; });
  for (int a = 0; a < network.arc_count(); ++a) {
    // No arc can use more than the total demand.
    capacities.push_back(
        narrowed(std::min(network.capacity(a), 2 * network.total_demand()) / flow_unit));
    if (network.has_commodity_costs()) {
      append_row(unit_costs, [&](int k) { return network.unit_cost(a, k) / price_unit; });
    } else {
      unit_costs.push_back(Lanes::all(narrowed(network.arc(a).unit_cost / price_unit)));
    }
  }
}

NodeTable LaneTables::table_of(const Multipliers& multipliers, double unit) const {
  NodeTable prices;
  for (std::size_t first = 0; first < multipliers.size(); first += commodities) {
    append_row(prices, [&](int k) { return multipliers[first + k] / unit; });
  }
  return prices;
}

Multipliers LaneTables::multipliers_of(const NodeTable& prices, double unit) const {
  Multipliers multipliers;
  for (std::size_t first = 0; first < prices.size(); first += width) {
    const std::size_t row = multipliers.size();
    multipliers.resize(row + commodities);
    for (int place = 0; place < commodities; ++place) {
      const float price = prices[first + place / Lanes::kCount][place % Lanes::kCount];
      multipliers[row + order[place]] = std::isfinite(price) ? price * unit : 0;
    }
  }
  return multipliers;
}

}  // namespace capscale
