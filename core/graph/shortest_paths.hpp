// Dijkstra's algorithm over some of a network's arcs: O(arcs log nodes), with no allocation once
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
      : network_(network),
        is_kept_(network.arc_count()),
        place_(network.node_count()),
        distance_(network.node_count(), kInfinity),
        arc_into_(network.node_count()) {
    keep_arcs([](int /*arc*/) { return true; });
  }

  template <class Predicate>
  void keep_arcs(Predicate keep) {
    kept_.first.assign(1, 0);
    kept_.steps.clear();
    for (int n = 0; n < network_.node_count(); ++n) {
      for (const int a : network_.arcs_from(n)) {
        is_kept_[a] = keep(a) ? 1 : 0;
        if (is_kept_[a]) kept_.steps.push_back({a, network_.arc(a).to});
      }
      kept_.first.push_back(static_cast<int>(kept_.steps.size()));
    }
  }

  /// Grows the tree from `origin` until `target` is settled. `length(arc)` is at least 0, and
  /// kInfinity bars the arc.
  template <class Length>
  void grow(int origin, int target, Length length) {
    std::fill(distance_.begin(), distance_.end(), kInfinity);
    last_ = nullptr;
    search(kept_, origin, target, length, [](int node) { return node; });
  }

  /// The same from a commodity's origin to its destination, in time that follows its own arcs.
  template <class Length>
  void grow_for(int k, Length length) {
    const Demand& ends = network_.commodity(k);
    if (network_.subnetworks().is_whole(k)) return grow(ends.origin, ends.destination, length);
    if (last_ == nullptr) {
      std::fill(distance_.begin(), distance_.end(), kInfinity);
    } else {
      for (const int n : last_->nodes) distance_[n] = kInfinity;
    }
    last_ = &network_.subnetworks().of(k);
    if (last_->steps.empty() && ends.origin != ends.destination) return;
    for (int i = 0; i < std::ssize(last_->nodes); ++i) place_[last_->nodes[i]] = i;
    search(
        *last_, ends.origin, ends.destination,
        [&](int a) { return is_kept_[a] ? length(a) : kInfinity; },
        [&](int node) { return place_[node]; });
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
  template <class Length, class Place>
  void search(const Subnetwork& arcs, int origin, int target, Length length, Place place_of) {
    distance_[origin] = 0;
    arc_into_[origin] = -1;
    heap_.assign(1, {0.0, origin});
    while (!heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
      const auto [reached, node] = heap_.back();
      heap_.pop_back();
      if (node == target) return;
      if (reached > distance_[node]) continue;
      const int place = place_of(node);
      for (int s = arcs.first[place]; s < arcs.first[place + 1]; ++s) {
        const auto [arc, to] = arcs.steps[s];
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

  const Network& network_;
  Subnetwork kept_;  // It has every node, and so lists none.
  std::vector<std::uint8_t> is_kept_;
  const Subnetwork* last_ = nullptr;  // Outside it every distance is infinite.
  std::vector<int> place_;            // by node, in `last_`
  std::vector<double> distance_;
  std::vector<int> arc_into_;
  std::vector<std::pair<double, int>> heap_;
};

}  // namespace capscale
