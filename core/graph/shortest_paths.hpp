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
    double* const distances = distance_.data();
    distances[origin] = 0;
    arc_into_[origin] = -1;
    heap_.resize(distance_.size());
    heap_place_.resize(distance_.size());
    heap_[0] = origin;
    for (int size = 1; size > 0;) {
      const int node = heap_[0];
      if (node == target) return;
      sink_from_top(heap_[size - 1], size - 1);
      --size;
      const double reached = distances[node];
      const int place = place_of(node);
      const Subnetwork::Step* const end = arcs.steps.data() + arcs.first[place + 1];
      for (const auto* step = arcs.steps.data() + arcs.first[place]; step != end; ++step) {
        const double known = distances[step->to];
        if (known <= reached) continue;
        const double distance = reached + length(step->arc);
        if (!(distance < known)) continue;
        distances[step->to] = distance;
        arc_into_[step->to] = step->arc;
        raise(step->to, known == kInfinity ? size++ : heap_place_[step->to]);
      }
    }
  }

  // A binary heap that holds each node once.
  bool comes_before(int node, int other) const {
    return distance_[node] < distance_[other] ||
           (distance_[node] == distance_[other] && node < other);
  }
  void put(int node, int place) {
    heap_[place] = node;
    heap_place_[node] = place;
  }
  void raise(int node, int place) {
    for (; place > 0 && comes_before(node, heap_[(place - 1) / 2]); place = (place - 1) / 2)
      put(heap_[(place - 1) / 2], place);
    put(node, place);
  }
  void sink_from_top(int node, int size) {
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && comes_before(heap_[child + 1], heap_[child])) ++child;
      if (!comes_before(heap_[child], node)) break;
      put(heap_[child], place);
      place = child;
    }
    put(node, place);
  }

  const Network& network_;
  Subnetwork kept_;  // It has every node, and so lists none.
  std::vector<std::uint8_t> is_kept_;
  const Subnetwork* last_ = nullptr;  // Outside it every distance is infinite.
  std::vector<int> place_;            // by node, in `last_`
  std::vector<double> distance_;
  std::vector<int> arc_into_;
  std::vector<int> heap_;
  std::vector<int> heap_place_;  // by node
};

}  // namespace capscale
