// The bound of knapsack_bound.hpp for prices that are kept in lanes. Where commodities are many, a
// given α spares the sorting. In double and with rounding allowed for: proven for any prices.
#pragma once

#include <vector>

#include "bounds/cut.hpp"
#include "bounds/lane_tables.hpp"

namespace capscale {

class LaneBound {
 public:
  LaneBound(const Network& network, const LaneTables& tables);

  /// In `prices`, 1 stands for `unit`. `capacity_prices` are at least 0, and `rebates` by rising
  /// arc.
  KnapsackBound evaluate(const NodeTable& prices, double unit, std::vector<double> capacity_prices,
                         const std::vector<LinkState>& states,
                         const std::vector<Cut::FlowTerm>& rebates);

 private:
  /// What the commodities gain on an arc, after paying `charge` and their own unit costs.
  template <bool kByCommodity>
  double surplus(int arc, double charge) const noexcept;
  double best_price(int arc, bool by_commodity);
  void fill_rows(int arc) noexcept;

  const Network& network_;
  std::vector<int> order_;
  std::vector<int> places_;
  std::size_t length_;          // of a row, with the spare lanes
  std::vector<double> prices_;  // a row for each node
  std::vector<double> limits_;  // One row each, for the arc at hand.
  std::vector<double> unit_costs_;
  std::vector<KnapsackItem> items_;
};

}  // namespace capscale
