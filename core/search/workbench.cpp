#include "search/workbench.hpp"

namespace capscale {
namespace {

constexpr int kRootIterations = 100;
/// Prices that prove less than this share of the bound they started from are swinging.
constexpr double kSteady = 0.98;
constexpr int kMostSlowdowns = 4;
/// More rounds of cuts raise the root a little, and slow every LP that starts from it.
constexpr int kCutRounds = 20;
constexpr int kCutIterations = 20;
/// An arc is promising if the LP would take it at this much off its fixed cost.
constexpr double kPromising = 0.3;

}  // namespace

double Workbench::solve_root(double known_bound) {
  lp.save(root);
  for (int slowdowns = 0; slowdowns < kMostSlowdowns; ++slowdowns) {
    lp.iterate(kRootIterations, should_stop);
    if (lp.iterate_and_prove(kRootIterations / 2, should_stop).value >= kSteady * known_bound)
      break;
    lp.restore(root);
    lp.slow_down();
  }
  for (int round = 0; round < kCutRounds && cutsets.separate(lp); ++round)
    lp.iterate(kCutIterations, should_stop);
  const double proven = lp.iterate_and_prove(kRootIterations, should_stop).value;

  lp.save(root);
  root_bound = std::max(known_bound, proven);
  for (const int a : network.usable_links()) {
    if (lp.openness(a) > 0 || lp.arc_value(a) <= kPromising * network.arc(a).fixed_cost)
      promising_arcs.push_back(a);
  }
  return proven;
}

}  // namespace capscale
