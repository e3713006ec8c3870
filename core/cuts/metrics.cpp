#include "cuts/metrics.hpp"

#include <algorithm>
#include <utility>

#include "graph/shortest_paths.hpp"

namespace capscale {

Metrics::Metrics(const Network& network, const StopCheck& should_stop)
    : network_(network),
      should_stop_(should_stop),
      master_(network),
      commodities_from_(network.node_count()) {
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.demand(k) > 0) commodities_from_[network.commodity(k).origin].push_back(k);
  }
}

bool Metrics::is_flow_free(const Network& network) {
  const auto is_free = [&](int l) { return network.link(l).unit_cost == 0; };
  return !network.has_penalties() && !network.has_commodity_costs() &&
         std::all_of(network.usable_links().begin(), network.usable_links().end(), is_free);
}

FlowSolution Metrics::route(std::vector<double> capacities, double cutoff, Precision precision) {
  // A link without capacity stays open, so that it gets its price.
  return master_.solve(
      {.states = states_of(network_, every_usable_link(network_), LinkState::kOpen),
       .max_loads = std::move(capacities),
       .cutoff = cutoff,
       .precision = precision},
      should_stop_);
}

Requirement Metrics::inequality() { return of_prices(false); }

Requirement Metrics::cost_inequality() { return of_prices(true); }

Requirement Metrics::of_prices(bool with_costs) {
  std::vector<double> prices(network_.arc_count());
  std::vector<double> weights(network_.link_count());
  for (const PathRow& row : master_.pool().capacity_rows) {
    prices[row.arc] = std::max(0.0, row.price);
    weights[network_.link_of(row.arc)] += prices[row.arc];
  }
  Requirement metric;
  for (const int l : network_.usable_links()) {
    if (weights[l] > 0) metric.terms.push_back({l, weights[l]});
  }
  ShortestPaths tree(network_);
  for (int n = 0; n < network_.node_count(); ++n) {
    if (commodities_from_[n].empty()) continue;
    poll(should_stop_);
    tree.grow(n, ShortestPaths::kEveryNode, [&](int a) {
      return prices[network_.arc(a).channel] + (with_costs ? network_.arc(a).unit_cost : 0);
    });
    work_ += 40.0 * network_.node_count() + 4.0 * network_.arc_count();
    for (const int k : commodities_from_[n]) {
      if (!with_costs && network_.penalty(k) < kInfinity) continue;
      metric.demand +=
          network_.demand(k) *
          std::min(tree.distance(network_.commodity(k).destination), network_.penalty(k));
    }
  }
  return metric;
}

}  // namespace capscale
