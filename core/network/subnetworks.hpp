// The arcs that each commodity can use: those on some walk from its origin to its destination.
//
// Commodities whose ends lie in the same strongly connected components share one list, so a road
// network has a few lists, and a supply chain has a short one for each customer.
#pragma once

#include <cstdint>
#include <vector>

namespace capscale {

class Network;

struct Subnetwork {
  struct Step {
    int arc = 0;
    int to = 0;
  };
  std::vector<int> nodes;  // rising
  std::vector<int> first;  // The arcs that leave nodes[i] are steps[first[i]] up to first[i + 1].
  std::vector<Step> steps;
};

class Subnetworks {
 public:
  Subnetworks() = default;
  /// The network must have its arcs and its commodities.
  explicit Subnetworks(const Network& network);

  const Subnetwork& of(int k) const { return lists_[places_[k]]; }
  /// A commodity that can use most arcs is given them all.
  bool is_whole(int k) const { return places_[k] == 0; }
  /// Pairs of a commodity and an arc that it can use, and is not banned from.
  std::int64_t usable_pairs() const { return usable_pairs_; }
  /// Whether those are a small share of all pairs.
  bool is_sparse() const { return is_sparse_; }

 private:
  std::vector<Subnetwork> lists_;  // The first is the whole network.
  std::vector<int> places_;        // by commodity
  std::int64_t usable_pairs_ = 0;
  bool is_sparse_ = false;
};

}  // namespace capscale
