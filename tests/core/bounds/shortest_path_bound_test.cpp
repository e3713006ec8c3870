#include "bounds/shortest_path_bound.hpp"

#include "bounds/knapsack_ascent.hpp"
#include "bounds/knapsack_bound.hpp"
#include "model/random.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/worked_example.hpp"

using namespace capscale;
using namespace capscale::testing;

TEST_CASE("SP is the paths' cost, less what arcs earn beyond their fixed costs") {
  const Instance instance = worked_example();
  const Network network = network_of(instance);
  ShortestPathBound relaxation(network);
  CHECK(relaxation.evaluate({0, 0, 0}, {0, 0, 0}) == Approx(10));
  // Arcs 1 and 2 both cost 6 a unit. Arc 1 earns 8 × 5 for a fixed cost of 16, and arc 2 just
  // its 40.
  CHECK(relaxation.evaluate({5, 0, 0}, {0, 4, 0}) == Approx(60 - 24));
}

TEST_CASE("SP never passes the strong LP, whatever the multipliers") {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    const double strong = exact_strong_lp(instance).value();
    ShortestPathBound relaxation(network);
    Random random(seed);
    for (int trial = 0; trial < 10; ++trial) {
      std::vector<double> alpha(instance.arc_count());
      std::vector<double> beta(instance.pair_count());
      for (double& price : alpha) price = random.between(0, trial / 2.0);
      for (double& price : beta) price = random.between(0, trial / 2.0);
      REQUIRE(relaxation.evaluate(alpha, beta) <= strong * (1 + 1e-8));
    }
  }
}

TEST_CASE("SP is at least CK for the multipliers that the knapsacks give") {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    KnapsackAscent ascent(network);
    Random random(seed);
    for (const double noise : {10.0, 1.0, 0.0}) {
      ascent.climb(30, {});
      Multipliers multipliers = ascent.multipliers();
      for (double& price : multipliers) price += random.between(-noise, noise);
      const KnapsackBound knapsack = knapsack_bound(network, multipliers);
      const std::vector<double>& alpha = knapsack.capacity_prices;
      const double paths =
          ShortestPathBound(network).evaluate(alpha, forcing_prices(network, multipliers, alpha));
      REQUIRE(paths >= knapsack.value - 1e-8);
    }
  }
}
