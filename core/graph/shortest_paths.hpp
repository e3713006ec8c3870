// Dijkstra's algorithm over some of an instance's arcs: O(arcs log nodes), with no allocation once
// warm. Ties go to the lower node and the earlier arc.
#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "network/network.hpp"

namespace capscale {

class ShortestPaths {
 public:
  static constexpr int kEveryNode = -1;

  /// Starts with every usable arc.
  explicit ShortestPaths(const Network& network)
      : network_(network), distance_(network.node_count()), arc_into_(network.node_count()) {
    keep_arcs([](int /*arc*/) { return true; });
  }

  template <class Predicate>
  void keep_arcs(Predicate keep) {
    first_.assign(1, 0);
    steps_.clear();
    for (int n = 0; n < network_.node_count(); ++n) {
      for (const int a : network_.arcs_from(n)) {
        if (keep(a)) steps_.push_back({a, network_.arc(a).to});
      }
      first_.push_back(static_cast<int>(steps_.size()));
    }
  }

  /// Grows the tree from `origin` until `target` is settled. `length(arc)` is at least 0, and
  /// kInfinity bars the arc.
  template <class Length>
  void grow(int origin, int target, Length length) {
    std::fill(distance_.begin(), distance_.end(), kInfinity);
    distance_[origin] = 0;
    arc_into_[origin] = -1;
    heap_.assign(1, {0.0, origin});
    while (!heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
      const auto [reached, node] = heap_.back();
      heap_.pop_back();
      if (node == target) return;
      if (reached > distance_[node]) continue;
      for (int s = first_[node]; s < first_[node + 1]; ++s) {
        const auto [arc, to] = steps_[s];
        if (distance_[to] <= reached) continue;
        const double distance = reached + length(arc);
        if (!(distance < distance_[to])) continue;
        distance_[to] = distance;
        arc_into_[to] = arc;
        heap_.emplace_back(distance, to);
        std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
      }
    }
  }

  /// Exact for the target and for nodes nearer than it; kInfinity if there is no path.
  double distance(int node) const { return distance_[node]; }

  int arc_into(int reached_node) const { return arc_into_[reached_node]; }

  /// Visits the arcs of the path to a reached node, last arc first.
  template <class Visit>
  void trace(int node, Visit visit) const {
    for (int a = arc_into_[node]; a >= 0; a = arc_into_[network_.arc(a).from]) visit(a);
  }

 private:
  struct Step {
    int arc;
    int to;
  };

  const Network& network_;
  std::vector<int> first_;
  std::vector<Step> steps_;
  std::vector<double> distance_;
  std::vector<int> arc_into_;
  std::vector<std::pair<double, int>> heap_;
};

}  // namespace capscale
