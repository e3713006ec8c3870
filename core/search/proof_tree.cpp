#include "search/proof_tree.hpp"

#include <cmath>

namespace capscale {
namespace {

constexpr std::size_t kNodeOverhead = 96;

}  // namespace

ProofTree::ProofTree(const Root& root, const PrimalDual& estimator, DesignRouter& router,
                     Random& random, Effort& effort, const ProofTuning& tuning)
    : network_(estimator.network()),
      router_(router),
      random_(random),
      effort_(effort),
      tuning_(tuning),
      lp_(estimator, effort),
      master_(network_),
      cutsets_(network_, effort, tuning.cutsets),
      pseudocosts_(network_, tuning.pseudocosts),
      arcs_(network_.usable_links()) {
  lp_.restore(root.point);
  std::vector<LinkState> states(network_.arc_count(), LinkState::kClosed);
  for (const int a : arcs_)
    states[a] = network_.arc(a).fixed_cost > 0 ? LinkState::kFree : LinkState::kOpen;
  open_.emplace(root.bound, std::move(states));
}

double ProofTree::lower_bound() const {
  return open_.empty() ? least_pruned_ : std::min(least_pruned_, open_.begin()->first);
}

void ProofTree::advance(double upper_bound) {
  cutoff_ = upper_bound * (1 - kProofGap);
  while (!open_.empty() && pruned(open_.rbegin()->first)) open_.erase(std::prev(open_.end()));
  if (open_.empty()) return;

  const bool crowded =
      open_.size() * (network_.arc_count() + kNodeOverhead) > tuning_.open_node_bytes;
  const auto taken = crowded ? std::prev(open_.end()) : open_.begin();
  const double bound = taken->first;
  lp_.set_states(taken->second);
  nodes_left_ = static_cast<int>(std::min<std::int64_t>(tuning_.dive_nodes, 2 + ++dives_ / 4));
  const double estimate = settle(tuning_.jump_iterations);
  dive_limit_ = crowded ? cutoff_ : estimate + tuning_.dive_share * (cutoff_ - estimate);
  explore({bound, estimate}, 0);
  // Only now, so that a stop on the way leaves no part of the tree unaccounted for.
  open_.erase(taken);
}

double ProofTree::settle(int iterations) {
  --nodes_left_;
  lp_.iterate(iterations);
  return lp_.estimate();
}

bool ProofTree::pruned(double bound) {
  if (!(bound >= cutoff_)) return false;
  least_pruned_ = std::min(least_pruned_, bound);
  return true;
}

void ProofTree::explore(Node node, std::size_t depth) {
  for (int round = 0; round < (depth == 0 ? tuning_.jump_cut_rounds : 1) &&
                      node.estimate < cutoff_ && cutsets_.separate(lp_);
       ++round) {
    lp_.iterate(tuning_.child_iterations);
    node.estimate = lp_.estimate();
  }
  const bool must_end = depth >= lp_.snapshots_affordable() || nodes_left_ < -tuning_.dive_nodes;
  const bool dive_ends = depth > 0 && (must_end || nodes_left_ <= 0 || node.estimate > dive_limit_);
  if (depth == 0 || dive_ends || node.estimate >= cutoff_ || random_.chance(tuning_.fixing_chance))
    tighten(node, tuning_.proof_iterations);
  // Go on only while the estimate's lead over the cutoff is worth chasing.
  for (int round = 1; round < tuning_.proof_rounds && node.bound < cutoff_ &&
                      node.estimate - cutoff_ > tuning_.hope * (cutoff_ - node.bound);
       ++round) {
    tighten(node, tuning_.proof_iterations << (round / 2));
  }
  if (pruned(node.bound)) return;
  if (dive_ends && (must_end || node.estimate < cutoff_)) {
    open_.emplace(node.bound, lp_.states());
    return;
  }

  node.failed_proofs = node.estimate < cutoff_ ? 0 : node.failed_proofs + 1;
  Branching branching = pseudocosts_.choose(lp_, arcs_, node.estimate, tuning_.fractional);
  if (branching.arc < 0 || node.failed_proofs > tuning_.max_failed_proofs) {
    branching = solve_exactly(node);
    if (pruned(node.bound)) return;
  }
  if (branching.arc >= 0) {
    branch(node, branching, depth);
  } else {
    // One design, whose LP fell short of its own value by rounding: its bound is all we have.
    least_pruned_ = std::min(least_pruned_, node.bound);
  }
}

void ProofTree::branch(const Node& node, const Branching& branching, std::size_t depth) {
  if (parents_.size() == depth) parents_.emplace_back();
  lp_.save(parents_[depth]);
  const bool open_first = branching.openness > 0.5;
  for (const bool open : {open_first, !open_first}) {
    if (open != open_first) lp_.restore(parents_[depth]);
    lp_.set_state(branching.arc, open ? LinkState::kOpen : LinkState::kClosed);
    const double estimate = settle(tuning_.child_iterations);
    pseudocosts_.learn(branching, open, estimate);
    explore({node.bound, estimate, node.failed_proofs}, depth + 1);
  }
}

/// Proves what the prices are worth, and fixes each arc whose other state they rule out.
void ProofTree::tighten(Node& node, int iterations) {
  const KnapsackBound proof = lp_.iterate_and_prove(iterations);
  node.estimate = lp_.estimate();
  node.bound = std::max(node.bound, proof.value);
  if (node.bound >= cutoff_) return;
  for (const int a : arcs_) {
    if (lp_.state(a) == LinkState::kFree && pruned(proof.value + std::abs(proof.arc_values[a]))) {
      lp_.set_state(a, proof.arc_values[a] > 0 ? LinkState::kClosed : LinkState::kOpen);
    }
  }
}

/// Raises the node's bound by its exact LP. Returns where to branch, if any arc is still free.
Branching ProofTree::solve_exactly(Node& node) {
  FlowProblem problem{.states = lp_.states()};
  double paid = 0;
  for (const int a : arcs_) {
    if (problem.states[a] == LinkState::kOpen) paid += network_.arc(a).fixed_cost;
    if (problem.states[a] == LinkState::kFree) problem.pivot_limit = tuning_.exact_pivots;
  }
  problem.cutoff = cutoff_ * (1 + kProofGap) - paid;
  const double work = master_.work();
  const FlowSolution exact = master_.solve(problem, effort_.should_stop());
  effort_.add(master_.work() - work);
  node.bound = std::max(node.bound, paid + exact.bound);
  node.failed_proofs = 0;
  if (node.bound >= cutoff_) return {};
  if (exact.status == FlowStatus::kOptimal) try_design(links_with_flow(network_, exact.flows));

  Branching branching;
  double most_doubt = -1;
  for (const int a : arcs_) {
    if (problem.states[a] != LinkState::kFree) continue;
    const double openness =
        exact.status == FlowStatus::kOptimal ? exact.openness[a] : lp_.openness(a);
    // A sliver of a dear arc can be all that stands between the LP and a design.
    const double doubt =
        openness > 0 ? network_.arc(a).fixed_cost * (1 - openness) * std::max(openness, 0.01) : 0;
    if (doubt <= most_doubt) continue;
    most_doubt = doubt;
    branching = {a, openness, node.estimate};
  }
  return branching;
}

void ProofTree::try_design(const Design& design) {
  if (const auto solution = router_.route(design, cutoff_ * (1 + kProofGap))) {
    cutoff_ = std::min(cutoff_, solution->cost * (1 - kProofGap));
  }
}

}  // namespace capscale
