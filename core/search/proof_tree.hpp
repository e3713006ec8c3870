// Branch and bound over every arc, least bound first, with short dives. Estimates choose what to
// try. Whatever prunes or fixes is a Lagrangian bound in double, so the tree's bound is proven
// however wrong the estimates are.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "lp/path_master.hpp"
#include "model/random.hpp"
#include "search/design_router.hpp"
#include "search/pseudocosts.hpp"
#include "search/root.hpp"

namespace capscale {

struct ProofTuning {
  /// LP iterations after a jump to another part of the tree, and after one more arc is fixed.
  int jump_iterations = 40;
  int child_iterations = 16;
  int jump_cut_rounds = 3;
  /// A proof averages the prices of this many iterations. It is tried again, a few times, while the
  /// estimate passes the cutoff by `hope` of what the proof still lacks.
  int proof_iterations = 16;
  int proof_rounds = 4;
  double hope = 0.15;
  /// How often a node that cannot be pruned is proven all the same, for the arcs that this fixes.
  double fixing_chance = 0.15;
  /// A dive covers this share of its node's gap, in at most so many nodes. Longer dives end the
  /// proof sooner; shorter ones raise the bound sooner, so the first dives are the shortest.
  double dive_share = 0.8;
  int dive_nodes = 200;
  /// After this many nodes in a row that look prunable and cannot be proven so, the exact LP
  /// decides.
  int max_failed_proofs = 4;
  double fractional = 0.02;
  /// Keeps the exact LP from holding up the search on a large network.
  std::int64_t exact_pivots = 2000;
  /// Past this much memory in open nodes, those nearest to closing are taken first.
  std::size_t open_node_bytes = std::size_t{96} << 20U;
  CutsetTuning cutsets;
  PseudocostTuning pseudocosts;
};

class ProofTree {
 public:
  /// Works on a copy of `estimator`.
  ProofTree(const Root& root, const PrimalDual& estimator, DesignRouter& router, Random& random,
            Effort& effort, const ProofTuning& tuning);

  /// Takes up one open node. `upper_bound` is the cost of a verified design.
  void advance(double upper_bound);
  bool exhausted() const { return open_.empty(); }
  /// No design costs less, between two calls of `advance`.
  double lower_bound() const;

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

  const Network& network_;
  DesignRouter& router_;
  Random& random_;
  Effort& effort_;
  ProofTuning tuning_;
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
