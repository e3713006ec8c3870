#include "bounds/primal_dual.hpp"

#include "bounds/knapsack_ascent.hpp"
#include "model/generator.hpp"
#include "model/random.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

const StopCheck kNever;

PrimalDual started(const Network& network, Effort& effort, const PrimalDualTuning& tuning) {
  KnapsackAscent ascent(network);
  ascent.climb(50, {});
  return {network, ascent.multipliers(), ascent.value(), effort, tuning};
}

}  // namespace

TEST_CASE("wide vectors give the same bits as common ones") {
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const Network network = network_of(
        seed % 2 == 0 ? generate({.nodes = 12, .arcs = 60, .commodities = 70, .seed = seed})
                      : random_instance(seed, {.commodity_costs = true, .commodity_limits = true}));
    Effort effort(kNever);
    PrimalDual wide = started(network, effort, {.wide = true});
    PrimalDual common = started(network, effort, {.wide = false});
    CHECK(wide.iterate_and_prove(200).arc_values == common.iterate_and_prove(200).arc_values);
    CHECK(wide.estimate() == common.estimate());
    CHECK(wide.flows() == common.flows());
  }
}

TEST_CASE("visiting only the active blocks leads to the LP that visiting all does") {
  // More than 64 blocks, so that an arc's set takes two words.
  const Network network = network_of(generate({.nodes = 25, .arcs = 120, .commodities = 530}));
  Effort few(kNever);
  Effort all(kNever);
  PrimalDual sparse = started(network, few, {});
  PrimalDual dense = started(network, all, {.margin = 1e9F, .sleep_share = 1e9F});
  sparse.iterate(600);
  dense.iterate(600);
  CHECK(sparse.iterate_and_prove(300).value ==
        Approx(dense.iterate_and_prove(300).value).epsilon(1e-3));
  CHECK(few.done() < 0.8 * all.done());
}

TEST_CASE("what any prices prove of a design is at most its cost, in each state of each arc") {
  int feasible = 0;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    if (network.total_demand() == 0) continue;
    Random random(seed);
    Effort effort(kNever);
    PrimalDual lp = started(network, effort, {});
    lp.stretch_steps(seed % 2 == 0 ? 1 : 1.9F);
    Design design(network.arc_count());
    for (const int a : network.usable_links()) {
      design[a] = random.chance(0.8) ? 1 : 0;
      if (random.chance(0.5)) lp.set_state(a, design[a] ? LinkState::kOpen : LinkState::kClosed);
    }
    const std::optional<double> cost = brute_force_cost(instance, design);
    if (!cost) continue;
    ++feasible;
    const KnapsackBound proof = lp.iterate_and_prove(1 + random.below(300));
    // Fixing an arc rests on this: going against its value's sign costs that much more.
    double bound = proof.value;
    for (const int a : network.usable_links()) {
      if (lp.state(a) == LinkState::kFree && (proof.arc_values[a] > 0) == (design[a] != 0))
        bound += std::abs(proof.arc_values[a]);
    }
    CHECK(bound <= *cost * (1 + 1e-8));
  }
  CHECK(feasible >= 50);
}
