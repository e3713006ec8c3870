// An instance's numbers as floats near 1, eight commodities to a block, for the vector loops.
#pragma once

#include <vector>

#include "bounds/knapsack_bound.hpp"
#include "bounds/lanes.hpp"

namespace capscale {

/// A number for each node and commodity, a node's blocks side by side.
using NodeTable = std::vector<Lanes>;

/// Added to a decaying average, it keeps it out of the subnormal numbers, which are slow.
constexpr float kDust = 1e-12F;

/// As a float that can be multiplied without overflow or subnormals.
float narrowed(double value);

struct LaneTables {
  explicit LaneTables(const Network& network);

  /// Appends one row of blocks, with `value(k)` for each commodity and 0 in the spare lanes.
  template <class Value>
  void append_row(std::vector<Lanes>& table, Value value) const {
    for (int place = 0; place < commodities; ++place) {
      if (place % Lanes::kCount == 0) table.push_back(Lanes::all(0));
      table.back().set(place % Lanes::kCount, narrowed(value(order[place])));
    }
  }

  /// Between multipliers and a table in which 1 stands for a price of `unit`.
  NodeTable table_of(const Multipliers& multipliers, double unit) const;
  Multipliers multipliers_of(const NodeTable& prices, double unit) const;

  int commodities;
  std::size_t width;  // blocks in a row
  /// The commodity in each lane. Those of one origin sit together, as they use the same arcs.
  std::vector<int> order;
  std::vector<int> places;  // the lane of each commodity
  double flow_unit = 1;
  double price_unit = 1;
  std::vector<Lanes> demands;
  std::vector<Lanes> unit_costs;  // One block an arc, or one row where they differ by commodity.
  std::vector<float> capacities;
};

}  // namespace capscale
