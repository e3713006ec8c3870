// Shortest paths by A* (Hart, Nilsson and Raphael, 1968), for lengths that are never below the unit
// costs. The distances at those costs guide it, so that it looks at little but the way to its
// target.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <functional>
#include <vector>

#include "bounds/effort.hpp"
#include "network/designs.hpp"

namespace capscale {

class GuidedPaths {
 public:
  /// With a `greed` above 1 it looks at less, and may miss the shortest path by that factor.
  GuidedPaths(const Network& network, Effort& effort, double greed);

  void keep_arcs(const Design& allowed);
  /// At the unit costs, over all arcs.
  double least_distance(int from, int to) { return guide_to(to)[from]; }

  /// Finds a path no longer than `most`, and lists its arcs, last first. `length(arc)` is kInfinity
  /// to bar the arc.
  template <class Length>
  bool find(int origin, int target, double most, Length length, std::vector<int>& path) {
    const std::vector<float>& guide = guide_to(target);
    for (const int node : reached_) distance_[node] = kInfinity;
    reached_.assign(1, origin);
    distance_[origin] = 0;
    heap_.assign(1, {0, origin});
    std::size_t arcs_seen = 0;
    std::size_t pushes = 0;
    while (!heap_.empty() && heap_.front().node != target) {
      const int node = heap_.front().node;
      const float key = heap_.front().key;
      std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
      heap_.pop_back();
      const double reached = distance_[node];
      if (key > key_of(reached, guide[node])) continue;
      arcs_seen += first_[node + 1] - first_[node];
      for (int s = first_[node]; s < first_[node + 1]; ++s) {
        const auto [arc, to] = steps_[s];
        const double distance = reached + length(arc);
        if (!(distance < distance_[to] && distance + guide[to] <= most)) continue;
        if (distance_[to] == kInfinity) reached_.push_back(to);
        if (to == target) most = distance;
        distance_[to] = distance;
        arc_into_[to] = arc;
        heap_.push_back({key_of(distance, guide[to]), to});
        std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
        ++pushes;
      }
    }
    effort_.searched_path(arcs_seen, pushes);
    if (heap_.empty()) return false;
    path.clear();
    for (int node = target; node != origin; node = network_.arc(arc_into_[node]).from)
      path.push_back(arc_into_[node]);
    return true;
  }

 private:
  struct Step {
    int arc;
    int to;
  };
  struct Label {
    float key;
    int node;
    bool operator>(const Label& other) const { return order() > other.order(); }
    /// The bits of a float that is not negative sort as it does.
    std::uint64_t order() const {
      std::uint32_t bits = 0;
      std::memcpy(&bits, &key, sizeof bits);
      return std::uint64_t{bits} << 32U | static_cast<std::uint32_t>(node);
    }
  };

  float key_of(double distance, float ahead) const {
    return static_cast<float>(distance + greed_ * ahead);
  }
  const std::vector<float>& guide_to(int target) {
    if (guides_[target].empty()) make_guide(target);
    return guides_[target];
  }
  void make_guide(int target);

  const Network& network_;
  Effort& effort_;
  double greed_;
  std::vector<std::vector<int>> arcs_into_;
  std::vector<double> least_costs_;         // by arc, over the commodities
  std::vector<std::vector<float>> guides_;  // by target, then node; made when first needed
  std::vector<int> first_;
  std::vector<Step> steps_;
  std::vector<double> distance_;
  std::vector<int> arc_into_;
  std::vector<int> reached_;
  std::vector<Label> heap_;
};

}  // namespace capscale
