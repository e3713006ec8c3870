// CK(π) and its subgradient, in float and eight commodities at a time.
// Its values guide the search. Only knapsack_bound proves anything.
#pragma once

#include <vector>

#include "bounds/lane_tables.hpp"

namespace capscale {

class KnapsackRelaxation {
 public:
  explicit KnapsackRelaxation(const Network& network);

  /// The usable ones.
  const std::vector<int>& arcs() const { return arcs_; }

  /// Returns CK(π), and leaves in `imbalance` how much flow each node lacks.
  double evaluate(const NodeTable& prices, NodeTable& imbalance) noexcept;
  /// Of the last evaluation: at most what opening each arc adds, and exact where it is open.
  const std::vector<double>& arc_values() const { return arc_values_; }

  const LaneTables& tables() const { return tables_; }

 private:
  /// What an arc takes: items above `price` whole, and `share` of those at it.
  struct Filling {
    float price;
    float share;
  };
  /// The items that profit more than some price.
  struct Selection {
    float weight;
    float surplus;
  };

  double cost_unit() const noexcept { return tables_.price_unit * tables_.flow_unit; }
  const Lanes* limits_on(int arc) const noexcept {
    return limits_.empty() ? tables_.demands.data() : &limits_[arc * tables_.width];
  }
  Selection price_items(int arc, const NodeTable& prices) noexcept;
  Filling fill(int arc, Selection selection) noexcept;
  void send(int arc, Filling filling, NodeTable& imbalance) noexcept;

  const Network& network_;
  LaneTables tables_;
  std::vector<int> arcs_;
  std::vector<Lanes> limits_;  // One row an arc, or empty.
  NodeTable needs_;            // d_k at the destination, −d_k at the origin

  std::vector<double> arc_values_;
  std::vector<float> capacity_prices_;  // The last α is where the next search starts.
  std::vector<Lanes> profits_;          // of the arc at hand
};

}  // namespace capscale
