#include "search/restricted_tree.hpp"

#include <cmath>

namespace capscale {
namespace {

constexpr double kFirstIterations = 12;
constexpr double kMoreIterations = 6;
constexpr double kMoreRounds = 4;
constexpr double kSettled = 0.25;
constexpr double kOpenFirst = 0.4;
constexpr double kNearlyWhole = 0.1;
constexpr double kWhole = 0.01;
constexpr double kFixing = 1;
constexpr double kSlack = 0;

}  // namespace

std::optional<Solution> RestrictedTree::search(double cutoff, int nodes) {
  free_arcs_.clear();
  for (int a = 0; a < bench_.instance.arc_count(); ++a) {
    if (bench_.lp.state(a) == ArcState::kFree) free_arcs_.push_back(a);
  }
  cutoff_ = cutoff;
  nodes_left_ = nodes;
  best_.reset();
  explore(settle(), 0);
  return best_;
}

/// Iterates until the estimate's last move is small beside its distance from the cutoff.
double RestrictedTree::settle() {
  --nodes_left_;
  bench_.lp.iterate(kFirstIterations - kMoreIterations, bench_.should_stop);
  double value = bench_.lp.estimate();
  for (int round = 0; round <= kMoreRounds; ++round) {
    const double before = value;
    bench_.lp.iterate(kMoreIterations, bench_.should_stop);
    value = bench_.lp.estimate();
    if (std::abs(value - before) < kSettled * std::abs(cutoff_ - value)) break;
  }
  return value;
}

void RestrictedTree::explore(double value, std::size_t depth) {
  if (!(value < cutoff_ * (1 - kSlack))) return;
  fix_by_value(value);
  Branching branching = bench_.pseudocosts.choose(bench_.lp, free_arcs_, value, kNearlyWhole);
  if (branching.arc < 0) {
    if (try_rounding(0.5, value)) return;
    branching = bench_.pseudocosts.choose(bench_.lp, free_arcs_, value, kWhole);
    if (branching.arc < 0) return;
  }

  if (parents_.size() == depth) parents_.emplace_back();
  bench_.lp.save(parents_[depth]);
  const bool open_first = branching.openness > kOpenFirst;
  for (const bool open : {open_first, !open_first}) {
    if (nodes_left_ <= 0 || value >= cutoff_) return;
    if (open != open_first) bench_.lp.restore(parents_[depth]);
    bench_.lp.set_state(branching.arc, open ? ArcState::kOpen : ArcState::kClosed);
    const double child = settle();
    bench_.pseudocosts.learn(branching, open, child);
    explore(child, depth + 1);
  }
}

void RestrictedTree::fix_by_value(double value) {
  PrimalDual& lp = bench_.lp;
  const double room = kFixing * (cutoff_ - value);
  for (const int a : free_arcs_) {
    if (lp.state(a) != ArcState::kFree) continue;
    if (lp.openness(a) == 0 && lp.arc_value(a) > room) lp.set_state(a, ArcState::kClosed);
    if (lp.openness(a) == 1 && -lp.arc_value(a) > room) lp.set_state(a, ArcState::kOpen);
  }
}

/// True if the design costs about what the node's LP does, so that nothing better lies below.
bool RestrictedTree::try_rounding(double threshold, double value) {
  std::optional<Solution> solution = bench_.route(bench_.rounded(threshold), cutoff_);
  if (!solution) return false;
  cutoff_ = solution->cost * (1 - 1e-9);
  best_ = std::move(solution);
  return cutoff_ < value * (1 + 1e-4);
}

}  // namespace capscale
