#include "tree/pseudocosts.hpp"

namespace capscale {
namespace {

double distance(const BranchCandidate& branching, bool opened) {
  return opened ? 1 - branching.openness : branching.openness;
}

}  // namespace

Pseudocosts::Pseudocosts(const Network& network, const PseudocostTuning& tuning)
    : network_(network), tuning_(tuning), by_arc_(network.arc_count()) {}

double Pseudocosts::expected_rise(const BranchCandidate& branching, bool opened) const {
  const Average& own = by_arc_[branching.arc][opened];
  const double usual = overall_[opened].rise / overall_[opened].moved;
  return network_.arc(branching.arc).fixed_cost * distance(branching, opened) *
         (own.rise + tuning_.prior * usual) / (own.moved + tuning_.prior);
}

BranchCandidate Pseudocosts::choose(const PrimalDual& lp, const std::vector<int>& arcs,
                                    double value, double tolerance) const {
  const std::vector<BranchCandidate> found = best(lp, arcs, value, tolerance, 1);
  return found.empty() ? BranchCandidate{} : found.front();
}

std::vector<BranchCandidate> Pseudocosts::best(const PrimalDual& lp, const std::vector<int>& arcs,
                                               double value, double tolerance,
                                               std::size_t count) const {
  std::vector<std::pair<double, int>> ranked;
  for (const int a : arcs) {
    const BranchCandidate branching{a, lp.openness(a), value};
    if (lp.state(a) == LinkState::kFree &&
        std::min(branching.openness, 1 - branching.openness) >= tolerance)
      ranked.emplace_back(-expected_rise(branching, false) * expected_rise(branching, true), a);
  }
  count = std::min(count, ranked.size());
  std::partial_sort(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(count),
                    ranked.end());
  std::vector<BranchCandidate> found;
  for (std::size_t i = 0; i < count; ++i)
    found.push_back({ranked[i].second, lp.openness(ranked[i].second), value});
  return found;
}

void Pseudocosts::learn(const BranchCandidate& branching, bool opened, double value) {
  const double fixed_cost = network_.arc(branching.arc).fixed_cost;
  if (!(fixed_cost > 0 && value < kInfinity)) return;
  // An infeasible child would otherwise outweigh all else.
  const double rise = std::clamp((value - branching.value) / fixed_cost, 0.0, 3.0);
  Average& own = by_arc_[branching.arc][opened];
  own = {tuning_.memory * own.rise + rise,
         tuning_.memory * own.moved + distance(branching, opened)};
  overall_[opened].rise += rise;
  overall_[opened].moved += distance(branching, opened);
}

}  // namespace capscale
