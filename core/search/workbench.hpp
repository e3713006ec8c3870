// What the parts of `auto`'s search share.
#pragma once

#include <functional>
#include <vector>

#include "bounds/primal_dual.hpp"
#include "model/random.hpp"
#include "search/cutsets.hpp"
#include "search/design_router.hpp"
#include "search/pseudocosts.hpp"
#include "search/rerouting.hpp"

namespace capscale {

/// The cutoff that asks for a real improvement on a cost.
inline double just_below(double cost) { return cost * (1 - 1e-9); }

struct Workbench {
  Workbench(const Network& given, const StopCheck& stop_check,
            std::function<void(const Solution&)> listener, Random numbers, PrimalDual estimator)
      : network(given),
        should_stop(stop_check),
        found(std::move(listener)),
        random(numbers),
        lp(std::move(estimator)) {}
  Workbench(const Workbench&) = delete;
  Workbench& operator=(const Workbench&) = delete;

  const Network& network;
  const StopCheck& should_stop;
  /// Hears of each routed design at once, so that a stop loses none.
  std::function<void(const Solution&)> found;
  Random random;
  PrimalDual lp;
  DesignRouter router{network, should_stop};
  Rerouting rerouting{network, random, should_stop};
  Cutsets cutsets{network};
  Pseudocosts pseudocosts{network};

  PrimalDual::Snapshot root;  // the strong LP, with cuts
  double root_bound = 0;
  std::vector<int> promising_arcs;  // Those that a good design is likely to come from.

  /// Fills in the three above, from a bound already proven. Returns the bound that it proves
  /// itself.
  double solve_root(double known_bound);

  double root_openness(int arc) const { return root.arcs[arc].openness; }
  double work() const { return lp.work() + cutsets.work() + router.work() + rerouting.work(); }

  std::optional<Solution> route(const Design& design, double cutoff = kInfinity) {
    std::optional<Solution> solution = router.route(design, cutoff);
    if (solution) found(*solution);
    return solution;
  }
};

}  // namespace capscale
