#include "network/contraction.hpp"

#include "methods/run.hpp"
#include "model/random.hpp"
#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// A ring of five nodes, partly two-way, with a chord or two and a spur.
Instance roads(std::uint32_t seed) {
  Random random(seed);
  InstanceData data{.nodes = std::vector<Node>(6)};
  const auto add = [&](int from, int to) {
    data.arcs.push_back({from, to, random.chance(0.2) ? 0 : random.between(1, 9),
                         random.between(4, 14), random.between(0, 40)});
  };
  for (int n = 0; n < 5; ++n) add(n, (n + 1) % 5);
  while (data.arcs.size() < 10) {
    const Arc arc = data.arcs[random.below(static_cast<int>(data.arcs.size()))];
    if (random.chance(0.7))
      add(arc.to, arc.from);
    else
      add(random.below(6), random.below(6));
  }
  for (int k = 0; k < 2; ++k)
    data.commodities.push_back({random.below(2) * 2, random.below(4), random.between(1, 6)});
  return Instance(data);
}

Instance instance_of(const Network& network) {
  InstanceData data{.nodes = std::vector<Node>(network.node_count())};
  for (const Link& link : network.data().links)
    data.arcs.push_back({link.from, link.to, link.unit_cost, link.capacity, link.fixed_cost});
  for (const auto& [origin, destination, demand] : network.data().commodities)
    data.commodities.push_back({origin, destination, demand});
  return Instance(data);
}

}  // namespace

TEST_CASE("a contracted network has the optimum of the whole, and auto finds it") {
  int shrunk = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Instance instance = roads(seed);
    const std::optional<double> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    const Network whole = network_of(instance);
    const Contraction contraction(whole);
    shrunk += contraction.network().arc_count() + 2 <= whole.arc_count() ? 1 : 0;
    CHECK(brute_force_optimum(instance_of(contraction.network())).value() ==
          Approx(*optimum).epsilon(1e-7));
    const Result result = run_to_end(instance, Goal::kSolve, {.iterations = 2000});
    REQUIRE(result.status == Status::kOptimal);
    CHECK(result.best->cost == Approx(*optimum).epsilon(1e-6));
    CHECK(result.lower_bound.value() <= *optimum * (1 + 1e-7));
  }
  CHECK(shrunk >= 50);
}

TEST_CASE("a road becomes one arc each way, and flow that turns back on it is dropped") {
  // 0 ⇄ 1 ⇄ 2, with a dead end 1 → 3.
  const Instance instance(InstanceData{
      .nodes = std::vector<Node>(4),
      .arcs =
          {{0, 1, 1, 9, 10}, {1, 2, 2, 7, 20}, {2, 1, 1, 9, 1}, {1, 0, 1, 9, 1}, {1, 3, 1, 9, 1}},
      .commodities = {{0, 2, 5}}});
  const Network whole = network_of(instance);
  const Contraction contraction(whole);
  REQUIRE(contraction.network().node_count() == 2);
  REQUIRE(contraction.network().arc_count() == 2);
  CHECK(contraction.network().capacity(0) == 7);

  const NetworkSolution wasteful = built_for(whole, {{0, 3, 2}, {0, 0, 7}, {0, 1, 5}});
  const NetworkSolution direct = contraction.expanded(contraction.contracted(wasteful));
  CHECK(direct.cost == 10 + 20 + 5 * (1 + 2));
  CHECK(faults_of(instance, Lowering(instance).lifted(direct)).empty());
  CHECK(contraction.expanded(std::vector{0.5, 1.0}) == std::vector{0.5, 0.5, 1.0, 1.0, 0.0});
}
