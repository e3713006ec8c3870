
#include "bounds/knapsack_ascent.hpp"
#include "bounds/primal_dual.hpp"
#include "methods/run.hpp"
#include "model/random.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

TEST_CASE("CK by hand: an arc fills with its most profitable commodities") {
  // Profits 9 − 1 and 4 − 1. The first sends 4, the second the remaining 2: 38 against 10.
  const Instance instance({.nodes = std::vector<Node>(2),
                           .arcs = {{0, 1, 1, 6, 10}},
                           .commodities = {{0, 1, 4}, {0, 1, 5}}});
  const Network network = network_of(instance);
  const Multipliers multipliers = {0, 0, 9, 4};
  const KnapsackBound bound = knapsack_bound(network, multipliers);
  CHECK(bound.value == Approx(9 * 4 + 4 * 5 + 10 - 38));
  CHECK(bound.capacity_prices[0] == 3);
  CHECK(forcing_prices(network, multipliers, bound.capacity_prices) == std::vector<double>{5, 0});
  CHECK(knapsack_bound(network, multipliers, {LinkState::kClosed}).value == Approx(56));
}

TEST_CASE("the vector loops give the value that sorting does, from any earlier α") {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    KnapsackRelaxation relaxation(network);
    const LaneTables& tables = relaxation.tables();
    Random random(seed);
    for (int trial = 0; trial < 5; ++trial) {
      Multipliers multipliers(instance.node_count() * tables.commodities);
      // Whole prices, so that profits tie.
      for (double& price : multipliers) price = 10 * random.below(8);
      const NodeTable prices = tables.table_of(multipliers, tables.price_unit);
      NodeTable imbalance = prices;
      CHECK(relaxation.evaluate(prices, imbalance) ==
            Approx(knapsack_bound(network, multipliers).value)
                .margin(1e-3 * instance.total_demand()));
    }
  }
}

TEST_CASE("the primal-dual estimate settles on the exact strong LP, and its prices prove it") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    const double exact = exact_strong_lp(instance).value();
    if (exact == 0) continue;
    KnapsackAscent ascent(network);
    ascent.climb(100, {});
    const StopCheck never;
    Effort effort(never);
    PrimalDual lp(network, ascent.multipliers(), ascent.value(), effort);
    lp.iterate(3000);
    const double proven = lp.iterate_and_prove(500).value;
    CHECK(lp.estimate() == Approx(exact).epsilon(1e-3));
    CHECK(proven <= exact * (1 + 1e-8));
    CHECK(proven >= exact * 0.998);
  }
}

TEST_CASE("both ascents cope with no commodities, and with a first value of 0") {
  const std::vector<Node> nodes(2);
  const Instance idle({nodes, {{0, 1, 1, 6, 10}}, {}});
  CHECK(KnapsackAscent(network_of(idle)).climb(5, {}) == 0);

  // Four of the ten units fit the free arc; the other six cost 2 each.
  const Instance tight({nodes, {{0, 1, 0, 4, 0}, {0, 1, 2, 10, 0}}, {{0, 1, 10}}});
  for (const char* relaxation : {"knapsack", "shortest-path"}) {
    CAPTURE(relaxation);
    CHECK(run_to_end(tight, Goal::kBound, {.method = relaxation}).lower_bound.value() ==
          Approx(12).epsilon(0.01));
  }
}
