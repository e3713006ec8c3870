#include "bounds/shortest_path_bound.hpp"

namespace capscale {
namespace {

/// Of the terms of a sum: more than rounding can add to it.
constexpr double kRounding = 1e-13;
constexpr int kCommoditiesBetweenPolls = 64;

}  // namespace

ShortestPathBound::ShortestPathBound(const Network& network)
    : network_(network), paths_(network), capacities_(network.arc_count()) {
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.usable(a)) capacities_[a] = std::min(network.capacity(a), network.total_demand());
  }
}

double ShortestPathBound::evaluate(const std::vector<double>& alpha,
                                   const std::vector<double>& beta, const StopCheck& should_stop) {
  double routes = 0;
  flows_.clear();
  for (int k = 0; k < network_.commodity_count(); ++k) {
    if (k % kCommoditiesBetweenPolls == 0) poll(should_stop);
    const double demand = network_.demand(k);
    if (demand == 0) continue;
    const int destination = network_.commodity(k).destination;
    paths_.grow(network_.commodity(k).origin, destination, [&](int a) {
      if (network_.has_commodity_limits() && network_.flow_limit(a, k) == 0) return kInfinity;
      return network_.unit_cost(a, k) + alpha[a] + beta[network_.pair(a, k)];
    });
    routes += demand * paths_.distance(destination);
    paths_.trace(destination, [&](int a) { flows_.push_back({k, a, demand}); });
  }

  double profits = 0;
  for (int a = 0; a < network_.arc_count(); ++a) {
    double income = capacities_[a] * alpha[a];
    for (int k = 0; k < network_.commodity_count(); ++k) {
      const double price = beta[network_.pair(a, k)];
      if (price > 0) income += network_.flow_limit(a, k) * price;
    }
    profits += std::max(0.0, income * (1 + kRounding) - network_.arc(a).fixed_cost);
  }
  return routes * (1 - kRounding) - profits;
}

}  // namespace capscale
