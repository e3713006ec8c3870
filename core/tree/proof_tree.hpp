// Branch and bound over every arc, least bound first, with short dives. Estimates choose what to
// try. Whatever prunes or fixes is a Lagrangian bound in double, so the tree's bound is proven
// however wrong the estimates are.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "lp/path_master.hpp"
#include "model/random.hpp"
#include "tree/design_router.hpp"
#include "tree/frontier.hpp"
#include "tree/pseudocosts.hpp"
#include "tree/root.hpp"

namespace capscale {

struct ProofTuning {
  /// LP iterations after a jump to another part of the tree, and after one more arc is fixed.
  int jump_iterations = 26;
  int child_iterations = 12;
  int jump_cut_rounds = 3;
  /// The LP's steps are stretched by this, and by `step_reduction` less each time that a proof
  /// comes to under `swinging` of the root's bound.
  float stretch = 1.7F;
  float step_reduction = 0.15F;
  double swinging = 0.5;
  int most_restarts = 9;

  /// A proof averages the prices of this many iterations, and each further try of more.
  double proof_iterations = 24;
  double proof_growth = 1.3;
  int proof_rounds = 5;
  /// A leaf's proof is good enough once it lags the estimate by no more than this share of the
  /// tree's gap, and `lag_share` of the leaf's lead over the tree's bound.
  double least_lag = 0.03;
  double lag_share = 0.2;
  /// It goes on all the same while the estimate passes the cutoff by this share of what it lacks.
  double promising_margin = 0.15;
  /// How often an inner node is proven too, for the arcs that this fixes.
  double fixing_chance = 0.15;

  /// A dive goes on while its estimates are within some reach of the tree's bound. The reach adapts
  /// so that a dive has about this many nodes, and the first dives fewer. Longer dives spare jumps;
  /// shorter ones raise the bound sooner.
  double dive_nodes = 8;
  double dives_for_node = 8;
  double reach_step = 1.08;
  /// Dives grow once the root's gap is this many times what is left of it.
  double closing = 2.5;
  double most_dive_nodes = 100;
  /// A dive is cut short at this many times those nodes.
  double longest_dive = 4;

  /// A branching tries this many more arcs both ways before it chooses, for so many iterations
  /// each. The number has halved after `probing_nodes`.
  double probes = 8;
  double probing_nodes = 50;
  int probe_iterations = 8;
  double fractional = 0.02;

  /// After this many nodes in a row that look prunable and cannot be proven so, the exact LP
  /// decides.
  int max_failed_proofs = 4;
  /// Keeps the exact LP from holding up the search on a large network.
  std::int64_t exact_pivots = 2000;
  /// Past this much memory in open nodes, those nearest to closing are taken first.
  std::size_t open_node_bytes = std::size_t{96} << 20U;

  CutsetTuning cutsets;
  PseudocostTuning pseudocosts;
};

class ProofTree {
 public:
  /// Starts with no node, and works on a copy of `estimator`.
  ProofTree(const Root& root, const PrimalDual& estimator, DesignRouter& router, Random& random,
            Effort& effort, const ProofTuning& tuning);

  /// Every design that could be the cheapest, as one node.
  Frontier whole_problem() const;
  void add(Frontier frontier);
  /// Gives away every other one of its least open nodes, so many at most.
  Frontier share(std::size_t count);
  /// Gives away everything. Not during a dive.
  Frontier give_up();

  /// Does a small piece of work. `upper_bound` is the cost of a verified design. Throws Stopped.
  void advance(double upper_bound);
  bool diving() const { return current_ || !path_.empty(); }
  bool exhausted() const { return open_.empty() && !diving(); }
  std::size_t open_count() const { return open_.size(); }
  /// No design in the nodes that it was given, and has not given away, costs less.
  double lower_bound() const;

 private:
  /// The one that the LP stands for.
  struct Node {
    double bound = 0;  // proven
    double estimate = 0;
    int proofs = 0;
    int failed_proofs = 0;  // of this node and the ancestors just above it
  };
  /// A node of the dive whose second child is still to come.
  struct Fork {
    Node node;
    BranchCandidate branching;
    bool open = false;  // in that child
  };

  void jump();
  void backtrack();
  void descend(const Fork& fork);
  void settle(int iterations, int cut_rounds);
  double wanted_nodes();
  void end_dive();
  bool is_leaf() const;
  bool needs_proof();
  void prove();
  void restart_with_shorter_steps();
  void decide();
  BranchCandidate choose(const PrimalDual::Snapshot& here);
  BranchCandidate solve_exactly();
  bool pruned(double bound);

  const Network& network_;
  const Root& root_;
  DesignRouter& router_;
  Random& random_;
  Effort& effort_;
  ProofTuning tuning_;
  PrimalDual lp_;
  PathMaster master_;
  Cutsets cutsets_;
  Pseudocosts pseudocosts_;
  float stretch_ = tuning_.stretch;
  int restarts_ = 0;

  // Every design is in one of these, or costs `least_closed_` or more.
  std::multimap<double, std::vector<LinkState>> open_;  // by bound
  std::optional<Node> current_;
  std::vector<Fork> path_;
  std::deque<PrimalDual::Snapshot> forks_;  // the LP at each of `path_`
  double least_closed_ = kInfinity;
  double cutoff_ = kInfinity;

  // The dive.
  double floor_ = 0;     // the bound that it began at
  double limit_ = 0;     // of its estimates
  double reach_ = 0.05;  // as a share of the gap
  double wanted_nodes_ = 0;
  int dive_nodes_ = 0;
  std::int64_t dives_ = 0;
  std::int64_t nodes_ = 0;
};

}  // namespace capscale
