// Column generation: each commodity's shortest path under the pool's prices, and the Lagrangian
// bound that those prices prove.
#pragma once

#include <optional>
#include <vector>

#include "graph/shortest_paths.hpp"
#include "lp/idle_links.hpp"
#include "model/stop.hpp"
#include "model/sum.hpp"

namespace capscale {

struct Pricing {
  int new_paths = 0;
  double bound = 0;
  double magnitude = 0;       // of the terms that cancel in `bound`
  std::vector<int> stranded;  // commodities with no path at all
  std::vector<int> charged;   // in Stage::kFeasibility, those that cannot avoid a priced row
  std::vector<double> reduced_costs;  // in sizing, by purchase
};

class PathPricer {
 public:
  explicit PathPricer(const Network& network);

  void keep_arcs(const PathTerms& terms);
  /// For the strong LPs of a large, plain network, where a pivot is dear: idle links turn away the
  /// paths that they can, and the others bring along the rows that they would break.
  void look_ahead() { looks_ahead_ = true; }

  /// Adds each path that is shorter than all of its commodity's.
  Pricing price(const PathTerms& terms, PathPool& pool, const StopCheck& should_stop);

 private:
  void price_commodity(const PathTerms& terms, int k, PathPool& pool, Pricing& pricing);
  /// Leaves in `shortest_` a path that is no shorter than `known`, or that cannot be deterred.
  template <class Length>
  void deter_paths(int k, double known, Length length);
  void take_off_rounding(const PathTerms& terms, int k, double distance, const PathPool& pool);

  const Network& network_;
  ShortestPaths shortest_;
  std::vector<int> by_origin_;               // Commodities of one origin can share a tree.
  int tree_origin_ = -1;                     // whose shared tree `shortest_` holds
  std::vector<double> lengths_;              // by arc, before any commodity's own costs and rows
  std::vector<double> capacity_price_;       // by channel
  std::vector<double> own_price_;            // by arc, of the current commodity's rows
  std::vector<std::vector<int>> banned_;     // arcs, by commodity
  std::vector<std::vector<int>> too_small_;  // Those that are banned in every node.
  Sum bound_;
  bool looks_ahead_ = false;
  std::optional<IdleLinks> idle_links_;  // in a pricing that looks ahead
};

}  // namespace capscale
