// Depth-first branch and bound over the arcs left free in an LP. It prunes on
// estimates, which is many times faster than proving, and so it proves nothing.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "cuts/cutsets.hpp"
#include "tree/design_router.hpp"
#include "tree/pseudocosts.hpp"

namespace capscale {

struct RestrictedTreeTuning {
  /// A node gets 2 to `most_rounds` + 1 rounds of this many iterations. Fewer mean more nodes, and
  /// more of them misjudged.
  int iterations_in_round = 6;
  int most_rounds = 5;
  /// The estimate has settled once a round moves it by less than this share of its way to the
  /// cutoff.
  double settled = 0.25;
  /// Cuts found at the top serve the whole tree, so they get more rounds than those of one node.
  int top_cut_rounds = 3;
  /// An arc with more y than this is tried open first.
  double open_first = 0.4;
  /// With every y this near 0 or 1 the design is routed; if that fails, branching goes on to the
  /// second. Where capacities are tight, a design that lacks a larger sliver is rarely feasible.
  double nearly_whole = 0.03;
  double whole = 0.01;
  PseudocostTuning pseudocosts;
};

class RestrictedTree {
 public:
  RestrictedTree(PrimalDual& lp, Cutsets& cutsets, DesignRouter& router,
                 const RestrictedTreeTuning& tuning)
      : network_(lp.network()),
        lp_(lp),
        cutsets_(cutsets),
        router_(router),
        tuning_(tuning),
        pseudocosts_(network_, tuning.pseudocosts) {}

  /// The cheapest design found below `cutoff` within `nodes`.
  std::optional<NetworkSolution> search(double cutoff, int nodes);
  /// Whether the last search ended before its nodes did.
  bool completed() const { return nodes_left_ > 0; }

 private:
  double settle();
  void explore(double value, std::size_t depth);
  void fix_by_value(double value);
  bool try_rounding(double value);

  const Network& network_;
  PrimalDual& lp_;
  Cutsets& cutsets_;
  DesignRouter& router_;
  RestrictedTreeTuning tuning_;
  Pseudocosts pseudocosts_;
  std::vector<int> free_arcs_;
  std::deque<PrimalDual::Snapshot> parents_;  // by depth
  std::optional<NetworkSolution> best_;
  double cutoff_ = 0;
  int nodes_left_ = 0;
};

}  // namespace capscale
