// The shortest path relaxation, SP(α, β). With the capacity and forcing constraints priced instead
// of enforced, each commodity takes one shortest path and each arc opens if its prices pay for it.
// One evaluation is a run of Dijkstra's algorithm for each commodity.
#pragma once

#include <vector>

#include "graph/shortest_paths.hpp"
#include "model/stop.hpp"
#include "network/designs.hpp"

namespace capscale {

class ShortestPathBound {
 public:
  explicit ShortestPathBound(const Network& network);

  /// A lower bound for any α ≥ 0, by arc, and β ≥ 0, by Network::pair. The instance must be
  /// feasible. Throws Stopped.
  double evaluate(const std::vector<double>& alpha, const std::vector<double>& beta,
                  const StopCheck& should_stop = {});

  /// Each commodity's whole demand on its path, in the last evaluation.
  const std::vector<NetworkFlow>& flows() const { return flows_; }

  /// C_a as α prices it: no more than could ever flow, and 0 where the arc is not usable.
  double capacity(int a) const { return capacities_[a]; }

 private:
  const Network& network_;
  ShortestPaths paths_;
  std::vector<double> capacities_;
  std::vector<NetworkFlow> flows_;
};

}  // namespace capscale
