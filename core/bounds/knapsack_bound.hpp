// CK(π): the Lagrangian relaxation of the flow constraints, one continuous knapsack an arc. In
// double and with rounding allowed for, so its value is a proven bound for any multipliers. O(arcs
// × commodities).
#pragma once

#include <vector>

#include "network/link_state.hpp"

namespace capscale {

/// π_nk at [node × commodities + commodity].
using Multipliers = std::vector<double>;

struct KnapsackBound {
  double value = 0;
  /// What opening each arc adds to the value: f_a less its knapsack's profit.
  std::vector<double> arc_values;
  std::vector<double> capacity_prices;  // α_a
};

struct KnapsackItem {
  double profit;  // −r_ak
  double weight;
};

/// The best α: the profit of the item at which the arc fills, or 0 if it does not.
double critical_profit(std::vector<KnapsackItem>& items, double capacity);

/// Over the designs that agree with `states`, open arcs' fixed costs included. Empty is all free.
KnapsackBound knapsack_bound(const Network& network, const Multipliers& multipliers,
                             const std::vector<LinkState>& states = {});

/// β_ak by Network::pair, as derived from π and the knapsacks' α.
std::vector<double> forcing_prices(const Network& network, const Multipliers& multipliers,
                                   const std::vector<double>& capacity_prices);

}  // namespace capscale
