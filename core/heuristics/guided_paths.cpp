#include "heuristics/guided_paths.hpp"

#include <queue>

namespace capscale {

GuidedPaths::GuidedPaths(const Network& network, Effort& effort, double greed)
    : network_(network),
      effort_(effort),
      greed_(greed),
      arcs_into_(network.node_count()),
      least_costs_(network.arc_count()),
      guides_(network.node_count()),
      distance_(network.node_count(), kInfinity),
      arc_into_(network.node_count()) {
  for (const int a : network.usable_links()) {
    arcs_into_[network.arc(a).to].push_back(a);
    least_costs_[a] = network.has_commodity_costs() ? kInfinity : network.arc(a).unit_cost;
    for (int k = 0; k < network.commodity_count() && network.has_commodity_costs(); ++k)
      least_costs_[a] = std::min(least_costs_[a], network.unit_cost(a, k));
  }
}

void GuidedPaths::keep_arcs(const Design& allowed) {
  first_.assign(1, 0);
  steps_.clear();
  for (int n = 0; n < network_.node_count(); ++n) {
    for (const int a : network_.arcs_from(n)) {
      if (allowed[a]) steps_.push_back({a, network_.arc(a).to});
    }
    first_.push_back(static_cast<int>(steps_.size()));
  }
}

void GuidedPaths::make_guide(int target) {
  std::vector<double> ahead(network_.node_count(), kInfinity);
  std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>
      queue;
  ahead[target] = 0;
  queue.emplace(0, target);
  while (!queue.empty()) {
    const auto [distance, node] = queue.top();
    queue.pop();
    if (distance > ahead[node]) continue;
    for (const int a : arcs_into_[node]) {
      const int from = network_.arc(a).from;
      if (!(distance + least_costs_[a] < ahead[from])) continue;
      ahead[from] = distance + least_costs_[a];
      queue.emplace(ahead[from], from);
    }
  }
  guides_[target].assign(ahead.begin(), ahead.end());
  effort_.searched_path(network_.arc_count(), 2 * ahead.size());
}

}  // namespace capscale
