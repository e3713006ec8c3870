// What the parts of `auto`'s search share.
#pragma once

#include <functional>
#include <vector>

#include "bounds/primal_dual.hpp"
#include "model/random.hpp"
#include "search/design_router.hpp"
#include "search/pseudocosts.hpp"

namespace capscale {

struct Workbench {
  const Instance& instance;
  const StopCheck& should_stop;
  /// Hears of each routed design at once, so that a stop loses none.
  std::function<void(const Solution&)> found;
  Random random;
  PrimalDual lp;
  DesignRouter router{instance, should_stop};
  Pseudocosts pseudocosts{instance};

  PrimalDual::Snapshot root{};  // the strong LP
  double root_bound = 0;
  std::vector<int> promising_arcs{};  // Those that a good design is likely to come from.

  double root_openness(int arc) const { return root.arcs[arc].openness; }
  double work() const { return lp.work() + router.work(); }

  std::optional<Solution> route(const Design& design, double cutoff = kInfinity) {
    std::optional<Solution> solution = router.route(design, cutoff);
    if (solution) found(*solution);
    return solution;
  }
  /// The arcs whose y in `lp` is above the threshold.
  Design rounded(double threshold) const {
    Design design(instance.arc_count());
    for (int a = 0; a < instance.arc_count(); ++a) design[a] = lp.openness(a) > threshold ? 1 : 0;
    return design;
  }
};

}  // namespace capscale
