#include "lp/router.hpp"

#include "methods/design_routing.hpp"
#include "model/random.hpp"
#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

Infeasibility reason_for(const InstanceData& data) {
  const Instance instance(data);
  return route_design(instance, {Design(instance.arc_count(), 1)}).infeasibility.value();
}

}  // namespace

TEST_CASE("one warm router prices design after design as brute force does") {
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    Oddities oddities = random_oddities(seed);
    oddities.unequal_magnitudes = seed % 2 == 1;
    const Instance instance = random_instance(seed, oddities);
    const Network network = network_of(instance);
    Router router(network);
    Random random(seed);
    for (int trial = 0; trial < 8; ++trial) {
      CAPTURE(seed, trial);
      Design design = every_usable_link(network);
      for (auto& open : design) open = open && random.chance(0.85);
      const Routing routing = router.route(design, {});
      const std::optional<double> cost = brute_force_cost(instance, design);
      REQUIRE(routing.solution.has_value() == cost.has_value());
      if (!cost) continue;
      CHECK(faults_of(instance, Lowering(instance).lifted(*routing.solution)).empty());
      CHECK(routing.solution->cost == Approx(*cost).epsilon(1e-6));
      CHECK(routing.bound <= *cost * (1 + 1e-7));
    }
  }
}

TEST_CASE("a sliver of a large demand keeps its digits on a narrow arc") {
  const Instance instance({.nodes = std::vector<Node>(2),
                           .arcs = {{0, 1, 1, 0.00600441, 0}, {0, 1, 2, 9e6, 0}},
                           .commodities = {{0, 1, 8.86616e6}}});
  const auto routing = route_design(instance, {{1, 1}});
  CHECK(routing.solution.value().flows.front().amount == Approx(0.00600441).epsilon(1e-12));
}

TEST_CASE("an infeasible design is explained by a missing path, a cut or a bottleneck") {
  const std::vector<Node> nodes(3);
  SECTION("no path") {
    const Infeasibility reason = reason_for({nodes, {{0, 1, 1, 9, 1}}, {{0, 1, 1}, {1, 0, 2}}});
    CHECK(reason.kind == Infeasibility::Kind::kNoPath);
    CHECK(reason.commodities == std::vector{1});
  }
  SECTION("a cut") {
    const Infeasibility reason =
        reason_for({nodes, {{0, 1, 1, 3, 1}, {0, 2, 1, 4, 1}, {1, 2, 1, 50, 1}}, {{0, 2, 8}}});
    CHECK(reason.kind == Infeasibility::Kind::kCut);
    CHECK(reason.arcs == std::vector{0, 1});
    CHECK(reason.demand == 8);
    CHECK(reason.capacity == 7);
  }
  SECTION("a commodity's own limit, which is no cut of capacity") {
    const Infeasibility reason = reason_for({nodes, {{0, 1, 1, 9, 1}}, {{0, 1, 5}}, {}, {4}});
    CHECK(reason.kind == Infeasibility::Kind::kBottleneck);
    CHECK(reason.arcs == std::vector{0});
  }
}
