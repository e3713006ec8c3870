#include "heuristics/pivot_search.hpp"

#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/layered_instances.hpp"
#include "support/wide_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// The cost that the search reaches from the all-open design, if it suits and there is one. Every
/// design on the way must pass the verifier.
std::optional<double> cost_after_pivots(const Instance& instance, int turns) {
  const Lowering lowering(instance);
  const Network& network = lowering.network();
  const StopCheck never;
  if (!PivotSearch::suits(network)) return std::nullopt;
  std::optional<NetworkSolution> best =
      Router(network)
          .route_within(capacities_of(network, every_usable_link(network), {}), never)
          .solution;
  if (!best) return std::nullopt;
  Random random(1);
  PivotSearch search(network, random, never);
  for (int turn = 0; turn < turns; ++turn) {
    const std::optional<NetworkSolution> found = search.advance(*best, {}, 1e5);
    if (!found) continue;
    CHECK(faults_of(instance, lowering.lifted(*found), kFit).empty());
    if (found->cost < best->cost) best = found;
  }
  return lowering.lifted(*best).cost;
}

}  // namespace

TEST_CASE("pivots find the optimum of one product in every shape") {
  int tried = 0;
  for (std::uint32_t seed = 1; seed <= 120; ++seed) {
    CAPTURE(seed);
    const Instance instance = layered_instance(seed, static_cast<Shape>(seed % kShapeCount));
    if (instance.commodity_count() > 1) continue;
    const std::optional<double> cost = cost_after_pivots(instance, 30);
    if (!cost) continue;
    ++tried;
    CHECK(*cost == Approx(brute_force_optimum(instance).value()).epsilon(1e-7));
  }
  CHECK(tried > 40);
}

TEST_CASE("pivots keep every rule of the wider problem, and mostly reach its optimum") {
  int tried = 0;
  int optimal = 0;
  for (std::uint32_t seed = 1; seed <= 120; ++seed) {
    CAPTURE(seed);
    const Instance instance =
        wide_instance(seed, random_features(seed) & ~unsigned{kModules | kFewModules});
    const std::optional<double> cost = cost_after_pivots(instance, 20);
    if (!cost) continue;
    ++tried;
    optimal += *cost == Approx(brute_force_optimum(instance).value()).epsilon(1e-7) ? 1 : 0;
  }
  CHECK(tried > 60);
  CHECK(optimal > 0.8 * tried);
}

TEST_CASE("pivots on larger supply chains give only sound designs") {
  int tried = 0;
  for (std::uint32_t seed = 1; seed <= 40; ++seed) {
    CAPTURE(seed);
    const auto shape = static_cast<Shape>(seed % kShapeCount);
    tried += cost_after_pivots(layered_instance(seed, shape, /*medium=*/true), 30) ? 1 : 0;
  }
  CHECK(tried > 25);
}

TEST_CASE("two products leave a site together, though neither would alone") {
  // Sites 0 and 1 serve node 2. The first has the free lane, but costs 1,000 to the other's 600.
  InstanceData data{.nodes = std::vector<Node>(4),
                    .arcs = {{0, 2, 0, kInfinity, 0}, {1, 2, 1, kInfinity, 0}}};
  data.nodes[0].fixed_cost = 1000;
  data.nodes[1].fixed_cost = 600;
  data.arcs.push_back({2, 3, 1, kInfinity, 0});
  const Commodity product{.sources = {{0, kInfinity}, {1, kInfinity}}, .sinks = {{3, 10}}};
  data.commodities = {product, product};
  CHECK(cost_after_pivots(Instance(data), 30) == 600 + 20 * 2);
}
