// Depth-first branch and bound over the arcs left free in the workbench's LP. It prunes on
// estimates, which is many times faster than proving, and so it proves nothing.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "search/workbench.hpp"

namespace capscale {

class RestrictedTree {
 public:
  explicit RestrictedTree(Workbench& bench) : bench_(bench) {}

  /// The cheapest design found below `cutoff` within `nodes`.
  std::optional<Solution> search(double cutoff, int nodes);
  /// Whether the last search ended before its nodes did.
  bool completed() const { return nodes_left_ > 0; }

 private:
  double settle();
  void explore(double value, std::size_t depth);
  void fix_by_value(double value);
  bool try_rounding(double value);

  Workbench& bench_;
  std::vector<int> free_arcs_;
  std::deque<PrimalDual::Snapshot> parents_;  // by depth
  std::optional<Solution> best_;
  double cutoff_ = 0;
  int nodes_left_ = 0;
};

}  // namespace capscale
