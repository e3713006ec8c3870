#include "model/known_routing.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace capscale {
namespace {

/// A path goes this many times as far to avoid an arc that it shuns.
constexpr double kDetour = 8;
constexpr int kNoFailure = -1;

}  // namespace

KnownRouting::KnownRouting(const InstanceData& data, bool shuns_empty_arcs)
    : data_(data),
      shuns_empty_arcs_(shuns_empty_arcs),
      arcs_from_(data.nodes.size()),
      users_(data.arcs.size()),
      loads_(data.arcs.size()) {
  for (int a = 0; a < std::ssize(data.arcs); ++a) {
    const Arc& arc = data.arcs[a];
    if (arc.status == ArcStatus::kForbidden) continue;
    arcs_from_[arc.from].push_back(a);
    if (arc.direction != Direction::kOneWay) arcs_from_[arc.to].push_back(a);
  }
  for (int k = 0; k < std::ssize(data.commodities); ++k) {
    std::vector<int> path = route(data.commodities[k], kNoFailure, loads_);
    if (data.failures.empty()) continue;
    for (const int a : path) users_[a].push_back(k);
    paths_.push_back(std::move(path));
  }
}

std::vector<double> KnownRouting::peak_loads() const {
  std::vector<double> peaks = loads_;
  for (const Failure& failure : data_.failures) {
    std::vector<double> loads = loads_;
    for (const int k : users_[failure.arcs[0]]) {
      for (const int a : paths_[k]) loads[a] -= data_.commodities[k].demand;
      route(data_.commodities[k], failure.arcs[0], loads);
    }
    for (std::size_t a = 0; a < loads.size(); ++a) peaks[a] = std::max(peaks[a], loads[a]);
  }
  return peaks;
}

std::vector<int> KnownRouting::route(const Commodity& commodity, int failed_arc,
                                     std::vector<double>& loads) const {
  const int nodes = static_cast<int>(data_.nodes.size());
  using Label = std::pair<double, int>;
  std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
  std::vector<double> costs(nodes, kInfinity);
  std::vector<int> reached_by(nodes);
  costs[commodity.origin] = 0;
  queue.emplace(0, commodity.origin);
  while (queue.top().second != commodity.destination) {
    const auto [cost, node] = queue.top();
    queue.pop();
    if (cost > costs[node]) continue;
    for (const int a : arcs_from_[node]) {
      const Arc& arc = data_.arcs[a];
      const int head = other_end(a, node);
      // In the normal state, a single source is the node before it on the ring.
      const bool banned = failed_arc == kNoFailure
                              ? data_.nodes[head].single_source && head != (node + 1) % nodes
                              : a == failed_arc;
      const bool shunned =
          loads[a] + commodity.demand > arc.capacity || (shuns_empty_arcs_ && loads[a] == 0);
      const double next = cost + arc.unit_cost * (shunned ? kDetour : 1);
      if (banned || next >= costs[head]) continue;
      costs[head] = next;
      reached_by[head] = a;
      queue.emplace(next, head);
    }
  }
  std::vector<int> path;
  for (int n = commodity.destination; n != commodity.origin; n = other_end(reached_by[n], n)) {
    path.push_back(reached_by[n]);
    loads[reached_by[n]] += commodity.demand;
  }
  return path;
}

}  // namespace capscale
