#include "network/tightened_sites.hpp"

#include <algorithm>

#include "methods/run.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/layered_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// With the sites' capacities moved to the supplies and to the lanes that feed them.
Instance limited_upstream(InstanceData data) {
  for (Commodity& commodity : data.commodities) {
    for (Terminal& source : commodity.sources)
      source.amount = std::min(source.amount, data.nodes[source.node].capacity);
  }
  for (Arc& arc : data.arcs) arc.capacity = std::min(arc.capacity, data.nodes[arc.to].capacity / 2);
  for (Node& node : data.nodes) node.capacity = kInfinity;
  return Instance(std::move(data));
}

}  // namespace

TEST_CASE("tightening a site by what can reach it leaves the optimum") {
  int tightened = 0;
  for (std::uint32_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    const Shape shape = seed % 2 == 0 ? Shape::kTwoTiers : Shape::kThreeTiers;
    const Instance instance = limited_upstream(layered_instance(seed, shape).data());
    if (!with_tightened_sites(network_of(instance))) continue;
    const std::optional<double> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    ++tightened;
    const Result result = run_to_end(instance, Goal::kSolve, {.iterations = 2000});
    REQUIRE(result.status == Status::kOptimal);
    CHECK(result.best->cost == Approx(*optimum).epsilon(2e-6));
  }
  CHECK(tightened >= 10);
}
