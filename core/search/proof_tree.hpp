// Branch and bound over every arc, least bound first, with short dives. Estimates choose what to
// try. Whatever prunes or fixes is a Lagrangian bound in double, so the tree's bound is proven
// however wrong the estimates are.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "lp/path_master.hpp"
#include "search/workbench.hpp"

namespace capscale {

class ProofTree {
 public:
  /// Starts from the workbench's root.
  explicit ProofTree(Workbench& bench);

  /// Takes up one open node. `upper_bound` is the cost of a verified design.
  void advance(double upper_bound);
  bool exhausted() const { return open_.empty(); }
  /// No design costs less, between two calls of `advance`.
  double lower_bound() const;
  double work() const { return lp_.work() + master_.work() + cutsets_.work(); }

 private:
  struct Node {
    double bound = 0;  // proven
    double estimate = 0;
    int failed_proofs = 0;  // of this node and the ancestors just above it
  };

  double settle(int iterations);
  void explore(Node node, std::size_t depth);
  void branch(const Node& node, const Branching& branching, std::size_t depth);
  void tighten(Node& node, int iterations);
  Branching solve_exactly(Node& node);
  void try_design(const Design& design);
  bool pruned(double bound);

  Workbench& bench_;
  PrimalDual lp_;
  PathMaster master_;
  Cutsets cutsets_;
  Pseudocosts pseudocosts_;
  const std::vector<int>& arcs_;
  std::multimap<double, std::vector<LinkState>> open_;  // by bound
  std::deque<PrimalDual::Snapshot> parents_;            // by depth
  double least_pruned_ = kInfinity;
  double cutoff_ = kInfinity;
  double dive_limit_ = 0;
  int nodes_left_ = 0;
  std::int64_t dives_ = 0;
};

}  // namespace capscale
