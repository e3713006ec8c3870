#include "search/root.hpp"

namespace capscale {

Root solve_root(PrimalDual& lp, Cutsets& cutsets, double known_bound, const RootTuning& tuning) {
  const Network& network = lp.network();
  Root root;
  lp.save(root.point);
  for (int slowdowns = 0; slowdowns < tuning.most_slowdowns; ++slowdowns) {
    lp.iterate(tuning.root_iterations);
    if (lp.iterate_and_prove(tuning.root_iterations / 2).value >= tuning.steady * known_bound)
      break;
    lp.restore(root.point);
    lp.slow_down();
  }
  for (int round = 0; round < tuning.cut_rounds && cutsets.separate(lp); ++round)
    lp.iterate(tuning.cut_iterations);
  root.value = lp.iterate_and_prove(tuning.root_iterations).value;

  lp.save(root.point);
  root.bound = std::max(known_bound, root.value);
  for (const int a : network.usable_links()) {
    if (lp.openness(a) > 0 || lp.arc_value(a) <= tuning.promising * network.arc(a).fixed_cost)
      root.promising_arcs.push_back(a);
  }
  return root;
}

}  // namespace capscale
