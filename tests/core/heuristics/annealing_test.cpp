#include "heuristics/annealing.hpp"

#include "lp/router.hpp"
#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/rule_instances.hpp"

namespace capscale::testing {

TEST_CASE("The annealing's best state meets the rules, and is mostly the optimum") {
  int feasible = 0;
  int optimal = 0;
  for (std::uint32_t seed = 1; seed <= 150; ++seed) {
    CAPTURE(seed);
    const unsigned rules = (1 + seed % 15) * kOpenCounts;  // Every mix of the four.
    const Instance instance = rule_instance(seed, rules);
    const std::optional<double> optimum = brute_force_optimum(instance);
    const Lowering lowering(instance);
    const Network& network = lowering.network();
    if (!optimum || network.total_demand() == 0 || network.usable_links().empty()) continue;
    ++feasible;
    Random random(seed);
    Annealing annealing(network, random);
    annealing.start_from(Router(network).route(every_usable_link(network), {}).solution->flows);
    for (const double heat : {1.0, 0.3, 0.1, 0.02}) {
      annealing.set_climate(heat, {0.6, 0.5, 0.05});
      for (int move = 0; move < 500; ++move) annealing.move();
    }
    if (annealing.best_cost() == kInfinity) continue;
    const Solution found = lowering.lifted(built_for(network, annealing.best_flows()));
    CHECK(faults_of(instance, found, 1e-9).empty());
    CHECK(found.cost >= *optimum * (1 - 1e-7));
    optimal += found.cost <= *optimum * (1 + 1e-7) ? 1 : 0;
  }
  CHECK(feasible > 50);
  CHECK(optimal > 0.8 * feasible);
}

}  // namespace capscale::testing
