#include "tree/restricted_tree.hpp"

#include <cmath>

namespace capscale {

std::optional<NetworkSolution> RestrictedTree::search(double cutoff, int nodes) {
  free_arcs_.clear();
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (lp_.state(a) == LinkState::kFree) free_arcs_.push_back(a);
  }
  cutoff_ = cutoff;
  nodes_left_ = nodes;
  best_.reset();
  explore(settle(), 0);
  return best_;
}

double RestrictedTree::settle() {
  lp_.iterate(tuning_.iterations_in_round);
  double value = lp_.estimate();
  for (int round = 0; round < tuning_.most_rounds; ++round) {
    const double before = value;
    lp_.iterate(tuning_.iterations_in_round);
    value = lp_.estimate();
    if (std::abs(value - before) < tuning_.settled * std::abs(cutoff_ - value)) break;
  }
  return value;
}

void RestrictedTree::explore(double value, std::size_t depth) {
  --nodes_left_;
  for (int round = 0; round < (depth == 0 ? tuning_.top_cut_rounds : 1) && value < cutoff_ &&
                      cutsets_.separate(lp_);
       ++round) {
    value = settle();
  }
  if (!(value < cutoff_)) return;
  fix_by_value(value);
  BranchCandidate branching = pseudocosts_.choose(lp_, free_arcs_, value, tuning_.nearly_whole);
  if (branching.arc < 0) {
    if (try_rounding(value)) return;
    branching = pseudocosts_.choose(lp_, free_arcs_, value, tuning_.whole);
    if (branching.arc < 0) return;
  }

  if (depth >= lp_.snapshots_affordable()) return;
  if (parents_.size() == depth) parents_.emplace_back();
  lp_.save(parents_[depth]);
  const bool open_first = branching.openness > tuning_.open_first;
  for (const bool open : {open_first, !open_first}) {
    if (nodes_left_ <= 0 || value >= cutoff_) return;
    if (open != open_first) lp_.restore(parents_[depth]);
    lp_.set_state(branching.arc, open ? LinkState::kOpen : LinkState::kClosed);
    const double child = settle();
    pseudocosts_.learn(branching, open, child);
    explore(child, depth + 1);
  }
}

void RestrictedTree::fix_by_value(double value) {
  const double room = cutoff_ - value;
  for (const int a : free_arcs_) {
    if (lp_.state(a) != LinkState::kFree) continue;
    if (lp_.openness(a) == 0 && lp_.arc_value(a) > room) lp_.set_state(a, LinkState::kClosed);
    if (lp_.openness(a) == 1 && -lp_.arc_value(a) > room) lp_.set_state(a, LinkState::kOpen);
  }
}

/// True if the design costs about what the node's LP does, so that nothing better lies below.
bool RestrictedTree::try_rounding(double value) {
  Design design(network_.arc_count());
  for (const int a : network_.usable_links()) design[a] = lp_.openness(a) > 0.5 ? 1 : 0;
  std::optional<NetworkSolution> solution = router_.route(design, cutoff_);
  if (!solution) return false;
  cutoff_ = just_below(solution->cost);
  best_ = std::move(solution);
  return cutoff_ < value * (1 + 1e-4);
}

}  // namespace capscale
