// Large neighbourhood search: frees some related open arcs of a design, uses the LP to choose the
// closed arcs that could replace them, and searches that small problem by branch and bound.
#pragma once

#include <optional>
#include <vector>

#include "model/random.hpp"
#include "tree/restricted_tree.hpp"
#include "tree/root.hpp"

namespace capscale {

struct NeighbourhoodTuning {
  /// Many small searches find more than a few large ones.
  int nodes_in_move = 25;
  int nodes_in_cross = 200;
  /// The neighbourhood grows after a search that ends within its nodes, and shrinks after one that
  /// does not, so that about two in three do.
  double grow = 1.02;
  double shrink = 0.96;
  /// LP iterations used to rank the closed arcs.
  int nominating = 20;
  /// Closed arcs kept for each open arc that is freed.
  double newcomers = 2;
  /// The least uncertainty assigned to an arc, even if the root LP opens it fully.
  double least_doubt = 0.15;
  /// How often a move forces an arc open, not closed.
  double opening_chance = 0.3;
  /// The largest share of an arc's score that random noise may remove.
  double jitter = 0.7;
  /// For a large network: a move keeps near its pivot, and starts from the LP of the last move.
  bool local = false;
  RestrictedTreeTuning tree;
};

class NeighbourhoodSearch {
 public:
  NeighbourhoodSearch(const Root& root, PrimalDual& lp, Cutsets& cutsets, DesignRouter& router,
                      Random& random, const NeighbourhoodTuning& tuning)
      : network_(lp.network()),
        root_(root),
        lp_(lp),
        random_(random),
        tuning_(tuning),
        tree_(lp, cutsets, router, tuning.tree) {}

  /// A design that differs from `centre` in one random arc at least, and costs less than `cutoff`.
  std::optional<NetworkSolution> move(const NetworkSolution& centre, double cutoff);
  /// The same among the designs that keep what two designs agree on.
  std::optional<NetworkSolution> cross(const NetworkSolution& one, const NetworkSolution& other,
                                       double cutoff);

 private:
  double doubt(int open_arc) const;
  int pivot_arc(const NetworkSolution& centre);
  std::vector<double> nearness(const NetworkSolution& centre, int pivot);
  std::vector<double> shared_flow(const NetworkSolution& centre, int pivot) const;
  void free_newcomers(std::vector<LinkState>& states) const;
  void restrict_to(const std::vector<LinkState>& states);
  void keep_best_newcomers(const Design& design, int count);

  const Network& network_;
  const Root& root_;
  PrimalDual& lp_;
  Random& random_;
  NeighbourhoodTuning tuning_;
  RestrictedTree tree_;
  double size_ = 10;  // open arcs to free
};

}  // namespace capscale
