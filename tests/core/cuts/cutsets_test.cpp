#include <cmath>

#include "bounds/knapsack_ascent.hpp"
#include "bounds/primal_dual.hpp"
#include "cuts/cutsets.hpp"
#include "model/random.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

TEST_CASE("with cuts priced in, the bound stays below the optimum, and passes the strong LP") {
  int lifted = 0;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    if (instance.total_demand() == 0) continue;
    KnapsackAscent ascent(network);
    ascent.climb(100, {});
    const StopCheck never;
    Effort effort(never);
    PrimalDual lp(network, ascent.multipliers(), ascent.value(), effort);
    Cutsets cutsets(network, effort);
    for (int round = 0; round < 5; ++round) {
      lp.iterate(200);
      cutsets.separate(lp);
    }
    const double proven = lp.iterate_and_prove(300).value;
    CHECK(proven <= brute_force_optimum(instance).value() * (1 + 1e-8));
    if (proven > exact_strong_lp(instance).value() * 1.001) ++lifted;
  }
  CHECK(lifted >= 10);
}

TEST_CASE("a rounded cutset cuts off the LP's y, and no design with room enough") {
  int found = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    InstanceData data{.nodes = std::vector<Node>(2)};
    std::vector<double> openness;
    double demand = 0;
    for (int a = 0; a < 6; ++a) {
      data.arcs.push_back({0, 1, 1, 1.0 + random.below(20), 1});
      openness.push_back(random.chance(0.4) ? random.unit() : random.below(2));
      demand += openness.back() * data.arcs.back().capacity;
    }
    const auto cut = rounded_cutset(network_of(Instance(data)), {0, 1, 2, 3, 4, 5},
                                    std::floor(demand), openness);
    if (!cut) continue;
    ++found;
    double at_lp = 0;
    for (const auto& [arc, weight] : cut->terms) at_lp += weight * openness[arc];
    CHECK(at_lp < cut->least);
    double worst = kInfinity;
    for (int design = 0; design < 64; ++design) {
      double room = 0;
      double given = 0;
      for (const auto& [arc, weight] : cut->terms) {
        room += (design >> arc & 1) * data.arcs[arc].capacity;
        given += (design >> arc & 1) * weight;
      }
      if (room >= std::floor(demand)) worst = std::min(worst, given);
    }
    CHECK(worst >= cut->least - 1e-9);
  }
  CHECK(found >= 50);
}
