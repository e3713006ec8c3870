// The commodities that share an origin, costs and bans are one product, with a single flow.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "heuristics/flow_tree.hpp"
#include "network/designs.hpp"

namespace capscale {

/// Costs that lead a search to open one link and to close another. Either may be -1.
struct LinkSwap {
  int waived = -1;  // It has no fixed cost.
  int taxed = -1;
  double tax = 0;  // on each unit
};

/// The arcs that a product can reach, as edges. What a commodity may leave unserved travels on an
/// edge of its own, at the penalty. The network has no modules.
class ProductGraph {
 public:
  ProductGraph(const Network& network, std::vector<int> commodities);

  int origin() const { return network_.commodity(commodities_.front()).origin; }
  int edge_count() const { return static_cast<int>(edges_.size()); }
  /// Amounts below this are rounding errors.
  double dust() const;

  /// With the product's part of `flows`. The rest takes up capacity, and pays for its links.
  std::vector<FlowEdge> edges_under(const std::vector<NetworkFlow>& flows,
                                    const LinkSwap& swap = {}) const;
  /// `flows`, with the product's part replaced by `amounts`, which are by edge.
  std::vector<NetworkFlow> with_amounts(const std::vector<NetworkFlow>& flows,
                                        const std::vector<double>& amounts) const;

 private:
  struct Arcs {
    std::array<int, 2> by_way{-1, -1};
    int unserved = -1;  // The commodity, on an edge without arcs.
  };

  void add_reachable_arcs();
  double limit(int a) const;

  const Network& network_;
  std::vector<int> commodities_;
  std::vector<char> is_own_;  // by commodity
  double demand_ = 0;
  std::vector<FlowEdge> edges_;  // Only their ends.
  std::vector<Arcs> arcs_;       // by edge
};

}  // namespace capscale
