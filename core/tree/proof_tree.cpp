#include "tree/proof_tree.hpp"

#include <cmath>
#include <utility>

namespace capscale {
namespace {

/// What the map spends on a node, beside its states.
constexpr std::size_t kNodeOverhead = 96;

LinkState state_for(bool open) { return open ? LinkState::kOpen : LinkState::kClosed; }

}  // namespace

ProofTree::ProofTree(const Root& root, const PrimalDual& estimator, DesignRouter& router,
                     Random& random, Effort& effort, const ProofTuning& tuning)
    : network_(estimator.network()),
      root_(root),
      router_(router),
      random_(random),
      effort_(effort),
      tuning_(tuning),
      lp_(estimator, effort),
      master_(network_),
      cutsets_(network_, effort, tuning.cutsets),
      pseudocosts_(network_, tuning.pseudocosts) {
  lp_.restore(root.point);
  lp_.stretch_steps(stretch_);
}

Frontier ProofTree::whole_problem() const {
  std::vector<LinkState> states(network_.arc_count(), LinkState::kClosed);
  for (const int a : network_.usable_links())
    states[a] = network_.arc(a).fixed_cost > 0 ? LinkState::kFree : LinkState::kOpen;
  return {.nodes = {{root_.bound, std::move(states)}}};
}

void ProofTree::add(Frontier frontier) {
  least_closed_ = std::min(least_closed_, frontier.least_closed);
  for (OpenNode& node : frontier.nodes) open_.emplace(node.bound, std::move(node.states));
}

Frontier ProofTree::share(std::size_t count) {
  Frontier part;
  auto node = open_.begin();
  if (!diving() && node != open_.end()) ++node;
  while (node != open_.end() && part.nodes.size() < count) {
    part.nodes.push_back({node->first, std::move(node->second)});
    node = open_.erase(node);
    if (node != open_.end()) ++node;
  }
  return part;
}

Frontier ProofTree::give_up() {
  Frontier all{.least_closed = std::exchange(least_closed_, kInfinity)};
  for (auto& [bound, states] : open_) all.nodes.push_back({bound, std::move(states)});
  open_.clear();
  return all;
}

double ProofTree::lower_bound() const {
  double least = least_closed_;
  if (!open_.empty()) least = std::min(least, open_.begin()->first);
  if (current_) least = std::min(least, current_->bound);
  for (const Fork& fork : path_) least = std::min(least, fork.node.bound);
  return least;
}

bool ProofTree::pruned(double bound) {
  if (!(bound >= cutoff_)) return false;
  least_closed_ = std::min(least_closed_, bound);
  return true;
}

void ProofTree::advance(double upper_bound) {
  cutoff_ = std::min(cutoff_, upper_bound * (1 - kProofGap));
  while (!open_.empty() && pruned(open_.rbegin()->first)) open_.erase(std::prev(open_.end()));
  if (current_) {
    if (needs_proof()) {
      prove();
    } else {
      decide();
    }
    if (!diving()) end_dive();
  } else if (!path_.empty()) {
    backtrack();
  } else if (!open_.empty()) {
    jump();
  }
}

void ProofTree::jump() {
  const bool crowded =
      open_.size() * (network_.arc_count() + kNodeOverhead) > tuning_.open_node_bytes;
  const auto taken = crowded ? std::prev(open_.end()) : open_.begin();
  floor_ = taken->first;
  limit_ = floor_ + (crowded ? 1 : reach_) * (cutoff_ - floor_);
  wanted_nodes_ = wanted_nodes();
  dive_nodes_ = 0;
  lp_.set_states(taken->second);
  current_ = {.bound = floor_};
  open_.erase(taken);
  settle(tuning_.jump_iterations, tuning_.jump_cut_rounds);
}

/// Short dives raise the bound soonest, and long ones end the proof soonest.
double ProofTree::wanted_nodes() {
  const double closed = (cutoff_ - root_.bound) / std::max(cutoff_ - floor_, 1e-300);
  const double growth = std::max(1.0, closed / tuning_.closing);
  return std::min({3 + static_cast<double>(++dives_) / tuning_.dives_for_node,
                   tuning_.dive_nodes * growth * growth, tuning_.most_dive_nodes});
}

void ProofTree::end_dive() {
  const double step = dive_nodes_ < wanted_nodes_ ? tuning_.reach_step : 1 / tuning_.reach_step;
  reach_ = std::clamp(reach_ * step, 1e-3, 1.0);
}

void ProofTree::backtrack() {
  const Fork fork = path_.back();
  path_.pop_back();
  lp_.restore(forks_[path_.size()]);
  descend(fork);
}

void ProofTree::descend(const Fork& fork) {
  current_ = {.bound = fork.node.bound, .failed_proofs = fork.node.failed_proofs};
  lp_.set_state(fork.branching.arc, state_for(fork.open));
  lp_.iterate(tuning_.child_iterations);
  pseudocosts_.learn(fork.branching, fork.open, lp_.estimate());
  settle(0, 1);
}

void ProofTree::settle(int iterations, int cut_rounds) {
  ++nodes_;
  ++dive_nodes_;
  lp_.iterate(iterations);
  current_->estimate = lp_.estimate();
  for (int round = 0; round < cut_rounds && current_->estimate < cutoff_ && cutsets_.separate(lp_);
       ++round) {
    lp_.iterate(tuning_.child_iterations);
    current_->estimate = lp_.estimate();
  }
}

/// Whether the dive should end at the current node.
bool ProofTree::is_leaf() const {
  return current_->estimate > limit_ || dive_nodes_ >= tuning_.longest_dive * wanted_nodes_ ||
         path_.size() >= lp_.snapshots_affordable();
}

/// The proof lags the estimate, and catches up as the prices settle.
bool ProofTree::needs_proof() {
  const auto& [bound, estimate, proofs, failed_proofs] = *current_;
  if (bound >= cutoff_ || proofs >= tuning_.proof_rounds) return false;
  if (!is_leaf() && estimate < cutoff_)
    return proofs == 0 && (nodes_ == 1 || random_.chance(tuning_.fixing_chance));
  if (proofs == 0 || estimate - cutoff_ > tuning_.promising_margin * (cutoff_ - bound)) return true;
  return estimate - bound >
         tuning_.least_lag * (cutoff_ - floor_) + tuning_.lag_share * (estimate - floor_);
}

/// Proves what the prices are worth, and fixes each arc whose other state they rule out.
void ProofTree::prove() {
  Node& node = *current_;
  double iterations = tuning_.proof_iterations;
  for (int round = 0; round < node.proofs; ++round) iterations *= tuning_.proof_growth;
  const KnapsackBound proof = lp_.iterate_and_prove(static_cast<int>(iterations));
  ++node.proofs;
  node.estimate = lp_.estimate();
  node.bound = std::max(node.bound, proof.value);
  if (node.bound >= cutoff_) return;
  if (restarts_ < tuning_.most_restarts && proof.value < tuning_.swinging * root_.bound) {
    restart_with_shorter_steps();
    return;
  }
  for (const int a : network_.usable_links()) {
    if (lp_.state(a) == LinkState::kFree && pruned(proof.value + std::abs(proof.arc_values[a])))
      lp_.set_state(a, state_for(proof.arc_values[a] <= 0));
  }
}

/// Prices that swing do not recover: the dive is put back, and the LP starts again at the root.
void ProofTree::restart_with_shorter_steps() {
  open_.emplace(current_->bound, lp_.states());
  current_.reset();
  for (; !path_.empty(); path_.pop_back()) {
    const Fork& fork = path_.back();
    lp_.restore(forks_[path_.size() - 1]);
    lp_.set_state(fork.branching.arc, state_for(fork.open));
    open_.emplace(fork.node.bound, lp_.states());
  }
  if (++restarts_ % 3 == 0) lp_.slow_down_cuts();
  stretch_ = std::max(1.0F, stretch_ - tuning_.step_reduction);
  lp_.restore(root_.point);
  lp_.stretch_steps(stretch_);
}

/// Closes the current node, puts it by, or branches.
void ProofTree::decide() {
  Node& node = *current_;
  // The first node of a dive is put back only with a good gain, so that every dive gets somewhere.
  const bool may_wait = dive_nodes_ > 1 || node.bound > limit_;
  const bool must_wait =
      dive_nodes_ >= 2 * tuning_.longest_dive * std::max(wanted_nodes_, tuning_.dive_nodes) ||
      path_.size() >= lp_.snapshots_affordable();
  if (pruned(node.bound)) {
    current_.reset();
    return;
  }
  if (must_wait || (may_wait && is_leaf() && node.estimate < cutoff_)) {
    open_.emplace(node.bound, lp_.states());
    current_.reset();
    return;
  }

  node.failed_proofs = node.estimate < cutoff_ ? 0 : node.failed_proofs + 1;
  if (forks_.size() == path_.size()) forks_.emplace_back();
  lp_.save(forks_[path_.size()]);
  BranchCandidate branching = choose(forks_[path_.size()]);
  if (branching.arc < 0 || node.failed_proofs > tuning_.max_failed_proofs)
    branching = solve_exactly();
  if (branching.arc < 0) {
    // It is pruned, or it is one design whose LP fell short of its own value by rounding.
    least_closed_ = std::min(least_closed_, node.bound);
    current_.reset();
    return;
  }
  const bool open_first = branching.openness > 0.5;
  path_.push_back({node, branching, !open_first});
  descend({node, branching, open_first});
}

/// The top of the tree decides its size, so there the likeliest arcs are tried first.
BranchCandidate ProofTree::choose(const PrimalDual::Snapshot& here) {
  const double value = current_->estimate;
  const auto probes = static_cast<std::size_t>(
      tuning_.probes / (1 + static_cast<double>(nodes_) / tuning_.probing_nodes) + random_.unit());
  const std::vector<BranchCandidate> candidates =
      pseudocosts_.best(lp_, network_.usable_links(), value, tuning_.fractional, 1 + probes);
  if (candidates.size() <= 1) return candidates.empty() ? BranchCandidate{} : candidates.front();
  BranchCandidate best = candidates.front();
  double best_score = 0;
  for (const BranchCandidate& candidate : candidates) {
    double score = 1;
    for (const bool open : {false, true}) {
      lp_.set_state(candidate.arc, state_for(open));
      lp_.iterate(tuning_.probe_iterations);
      const double estimate = lp_.estimate();
      lp_.restore(here);
      pseudocosts_.learn(candidate, open, estimate);
      score *= std::max(0.0, std::min(estimate, cutoff_) - value);
    }
    if (!(score > best_score)) continue;
    best_score = score;
    best = candidate;
  }
  return best;
}

/// Raises the node's bound by its exact LP. Returns where to branch, unless the node is settled.
BranchCandidate ProofTree::solve_exactly() {
  Node& node = *current_;
  FlowProblem problem{.states = lp_.states()};
  double paid = 0;
  for (const int a : network_.usable_links()) {
    if (problem.states[a] == LinkState::kOpen) paid += network_.arc(a).fixed_cost;
    if (problem.states[a] == LinkState::kFree) problem.pivot_limit = tuning_.exact_pivots;
  }
  problem.cutoff = cutoff_ * (1 + kProofGap) - paid;
  const double work = master_.work();
  const FlowSolution exact = master_.solve(problem, effort_.should_stop());
  effort_.add(master_.work() - work);
  node.bound = std::max(node.bound, paid + exact.bound);
  node.failed_proofs = 0;
  if (node.bound < cutoff_ && exact.status == FlowStatus::kOptimal) {
    if (const auto found =
            router_.route(links_with_flow(network_, exact.flows), cutoff_ * (1 + kProofGap)))
      cutoff_ = std::min(cutoff_, found->cost * (1 - kProofGap));
  }
  if (node.bound >= cutoff_) return {};

  BranchCandidate branching;
  double most_doubt = -1;
  for (const int a : network_.usable_links()) {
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

}  // namespace capscale
