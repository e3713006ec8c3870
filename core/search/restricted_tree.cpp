#include "search/restricted_tree.hpp"

#include <cmath>

namespace capscale {
namespace {

/// A node gets 2 to `kMostRounds` + 1 rounds of this many iterations. Fewer mean more nodes, and
/// more of them misjudged.
constexpr int kIterationsInRound = 6;
constexpr int kMostRounds = 5;
/// The estimate has settled once a round moves it by less than this share of its way to the cutoff.
constexpr double kSettled = 0.25;
/// Cuts found at the top serve the whole tree, so they get more rounds than those of one node.
constexpr int kTopCutRounds = 3;
/// An arc with more y than this is tried open first.
constexpr double kOpenFirst = 0.4;
/// With every y this near 0 or 1 the design is routed; if that fails, branching goes on to the
/// second.
constexpr double kNearlyWhole = 0.1;
constexpr double kWhole = 0.01;

}  // namespace

std::optional<Solution> RestrictedTree::search(double cutoff, int nodes) {
  free_arcs_.clear();
  for (int a = 0; a < bench_.network.arc_count(); ++a) {
    if (bench_.lp.state(a) == LinkState::kFree) free_arcs_.push_back(a);
  }
  cutoff_ = cutoff;
  nodes_left_ = nodes;
  best_.reset();
  explore(settle(), 0);
  return best_;
}

double RestrictedTree::settle() {
  bench_.lp.iterate(kIterationsInRound, bench_.should_stop);
  double value = bench_.lp.estimate();
  for (int round = 0; round < kMostRounds; ++round) {
    const double before = value;
    bench_.lp.iterate(kIterationsInRound, bench_.should_stop);
    value = bench_.lp.estimate();
    if (std::abs(value - before) < kSettled * std::abs(cutoff_ - value)) break;
  }
  return value;
}

void RestrictedTree::explore(double value, std::size_t depth) {
  --nodes_left_;
  for (int round = 0; round < (depth == 0 ? kTopCutRounds : 1) && value < cutoff_ &&
                      bench_.cutsets.separate(bench_.lp);
       ++round) {
    value = settle();
  }
  if (!(value < cutoff_)) return;
  fix_by_value(value);
  Branching branching = bench_.pseudocosts.choose(bench_.lp, free_arcs_, value, kNearlyWhole);
  if (branching.arc < 0) {
    if (try_rounding(value)) return;
    branching = bench_.pseudocosts.choose(bench_.lp, free_arcs_, value, kWhole);
    if (branching.arc < 0) return;
  }

  if (depth >= bench_.lp.snapshots_affordable()) return;
  if (parents_.size() == depth) parents_.emplace_back();
  bench_.lp.save(parents_[depth]);
  const bool open_first = branching.openness > kOpenFirst;
  for (const bool open : {open_first, !open_first}) {
    if (nodes_left_ <= 0 || value >= cutoff_) return;
    if (open != open_first) bench_.lp.restore(parents_[depth]);
    bench_.lp.set_state(branching.arc, open ? LinkState::kOpen : LinkState::kClosed);
    const double child = settle();
    bench_.pseudocosts.learn(branching, open, child);
    explore(child, depth + 1);
  }
}

void RestrictedTree::fix_by_value(double value) {
  PrimalDual& lp = bench_.lp;
  const double room = cutoff_ - value;
  for (const int a : free_arcs_) {
    if (lp.state(a) != LinkState::kFree) continue;
    if (lp.openness(a) == 0 && lp.arc_value(a) > room) lp.set_state(a, LinkState::kClosed);
    if (lp.openness(a) == 1 && -lp.arc_value(a) > room) lp.set_state(a, LinkState::kOpen);
  }
}

/// True if the design costs about what the node's LP does, so that nothing better lies below.
bool RestrictedTree::try_rounding(double value) {
  Design design(bench_.network.arc_count());
  for (const int a : bench_.network.usable_links()) design[a] = bench_.lp.openness(a) > 0.5 ? 1 : 0;
  std::optional<Solution> solution = bench_.route(design, cutoff_);
  if (!solution) return false;
  cutoff_ = just_below(solution->cost);
  best_ = std::move(solution);
  return cutoff_ < value * (1 + 1e-4);
}

}  // namespace capscale
