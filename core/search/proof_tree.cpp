#include "search/proof_tree.hpp"

#include <cmath>

namespace capscale {
namespace {

/// LP iterations after a jump to another part of the tree, and after one more arc is fixed.
constexpr int kJumpIterations = 40;
constexpr int kChildIterations = 16;
constexpr int kJumpCutRounds = 3;
/// A proof averages the prices of this many iterations. It is tried again, a few times, while the
/// estimate passes the cutoff by `kHope` of what the proof still lacks.
constexpr int kProofIterations = 16;
constexpr int kProofRounds = 4;
constexpr double kHope = 0.15;
/// How often a node that cannot be pruned is proven all the same, for the arcs that this fixes.
constexpr double kFixingChance = 0.15;
/// A dive covers this share of its node's gap, in at most so many nodes. Longer dives end the
/// proof sooner; shorter ones raise the bound sooner, so the first dives are the shortest.
constexpr double kDiveShare = 0.8;
constexpr int kDiveNodes = 200;
/// After this many nodes in a row that look prunable and cannot be proven so, the exact LP decides.
constexpr int kMaxFailedProofs = 4;
constexpr double kFractional = 0.02;
/// Keeps the exact LP from holding up the search on a large network.
constexpr std::int64_t kExactPivots = 2000;
/// Past this much memory in open nodes, those nearest to closing are taken first.
constexpr std::size_t kOpenNodeBytes = std::size_t{96} << 20U;
constexpr std::size_t kNodeOverhead = 96;

}  // namespace

ProofTree::ProofTree(Workbench& bench)
    : bench_(bench),
      lp_(bench.lp),
      master_(bench.network),
      cutsets_(bench.network),
      pseudocosts_(bench.network),
      arcs_(bench.network.usable_links()) {
  lp_.restore(bench.root);
  std::vector<LinkState> root(bench.network.arc_count(), LinkState::kClosed);
  for (const int a : arcs_)
    root[a] = bench.network.arc(a).fixed_cost > 0 ? LinkState::kFree : LinkState::kOpen;
  open_.emplace(bench.root_bound, std::move(root));
}

double ProofTree::lower_bound() const {
  return open_.empty() ? least_pruned_ : std::min(least_pruned_, open_.begin()->first);
}

void ProofTree::advance(double upper_bound) {
  cutoff_ = upper_bound * (1 - kProofGap);
  while (!open_.empty() && pruned(open_.rbegin()->first)) open_.erase(std::prev(open_.end()));
  if (open_.empty()) return;

  const bool crowded = open_.size() * (bench_.network.arc_count() + kNodeOverhead) > kOpenNodeBytes;
  const auto taken = crowded ? std::prev(open_.end()) : open_.begin();
  const double bound = taken->first;
  lp_.set_states(taken->second);
  nodes_left_ = static_cast<int>(std::min<std::int64_t>(kDiveNodes, 2 + ++dives_ / 4));
  const double estimate = settle(kJumpIterations);
  dive_limit_ = crowded ? cutoff_ : estimate + kDiveShare * (cutoff_ - estimate);
  explore({bound, estimate}, 0);
  // Only now, so that a stop on the way leaves no part of the tree unaccounted for.
  open_.erase(taken);
}

double ProofTree::settle(int iterations) {
  --nodes_left_;
  lp_.iterate(iterations, bench_.should_stop);
  return lp_.estimate();
}

bool ProofTree::pruned(double bound) {
  if (!(bound >= cutoff_)) return false;
  least_pruned_ = std::min(least_pruned_, bound);
  return true;
}

void ProofTree::explore(Node node, std::size_t depth) {
  for (int round = 0; round < (depth == 0 ? kJumpCutRounds : 1) && node.estimate < cutoff_ &&
                      cutsets_.separate(lp_);
       ++round) {
    lp_.iterate(kChildIterations, bench_.should_stop);
    node.estimate = lp_.estimate();
  }
  const bool must_end = depth >= lp_.snapshots_affordable() || nodes_left_ < -kDiveNodes;
  const bool dive_ends = depth > 0 && (must_end || nodes_left_ <= 0 || node.estimate > dive_limit_);
  if (depth == 0 || dive_ends || node.estimate >= cutoff_ || bench_.random.chance(kFixingChance))
    tighten(node, kProofIterations);
  // Go on only while the estimate's lead over the cutoff is worth chasing.
  for (int round = 1; round < kProofRounds && node.bound < cutoff_ &&
                      node.estimate - cutoff_ > kHope * (cutoff_ - node.bound);
       ++round) {
    tighten(node, kProofIterations << (round / 2));
  }
  if (pruned(node.bound)) return;
  if (dive_ends && (must_end || node.estimate < cutoff_)) {
    open_.emplace(node.bound, lp_.states());
    return;
  }

  node.failed_proofs = node.estimate < cutoff_ ? 0 : node.failed_proofs + 1;
  Branching branching = pseudocosts_.choose(lp_, arcs_, node.estimate, kFractional);
  if (branching.arc < 0 || node.failed_proofs > kMaxFailedProofs) {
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
    const double estimate = settle(kChildIterations);
    pseudocosts_.learn(branching, open, estimate);
    explore({node.bound, estimate, node.failed_proofs}, depth + 1);
  }
}

/// Proves what the prices are worth, and fixes each arc whose other state they rule out.
void ProofTree::tighten(Node& node, int iterations) {
  const KnapsackBound proof = lp_.iterate_and_prove(iterations, bench_.should_stop);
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
  const Network& network = bench_.network;
  FlowProblem problem{.states = lp_.states()};
  double paid = 0;
  for (const int a : arcs_) {
    if (problem.states[a] == LinkState::kOpen) paid += network.arc(a).fixed_cost;
    if (problem.states[a] == LinkState::kFree) problem.pivot_limit = kExactPivots;
  }
  problem.cutoff = cutoff_ * (1 + kProofGap) - paid;
  const FlowSolution exact = master_.solve(problem, bench_.should_stop);
  node.bound = std::max(node.bound, paid + exact.bound);
  node.failed_proofs = 0;
  if (node.bound >= cutoff_) return {};
  if (exact.status == FlowStatus::kOptimal) try_design(links_with_flow(network, exact.flows));

  Branching branching;
  double most_doubt = -1;
  for (const int a : arcs_) {
    if (problem.states[a] != LinkState::kFree) continue;
    const double openness =
        exact.status == FlowStatus::kOptimal ? exact.openness[a] : lp_.openness(a);
    // A sliver of a dear arc can be all that stands between the LP and a design.
    const double doubt =
        openness > 0 ? network.arc(a).fixed_cost * (1 - openness) * std::max(openness, 0.01) : 0;
    if (doubt <= most_doubt) continue;
    most_doubt = doubt;
    branching = {a, openness, node.estimate};
  }
  return branching;
}

void ProofTree::try_design(const Design& design) {
  if (const auto solution = bench_.route(design, cutoff_ * (1 + kProofGap))) {
    cutoff_ = std::min(cutoff_, solution->cost * (1 - kProofGap));
  }
}

}  // namespace capscale
