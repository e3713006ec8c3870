#include "tree/lagrangian_relaxation.hpp"

#include <cmath>

#include "graph/greedy_routing.hpp"
#include "heuristics/site_search.hpp"
#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/layered_instances.hpp"
#include "support/wide_instances.hpp"
#include "tree/ranges.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// Calls `check(lowering, optimum on the network)` for supply chains and for the wider problem.
template <class Check>
void for_chains_and_others(std::uint32_t count, Check check) {
  for (std::uint32_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    const Instance instance =
        seed % 3 == 0 ? wide_instance(seed, random_features(seed), seed % 2 == 0)
                      : layered_instance(seed, static_cast<Shape>(seed / 3 % kShapeCount));
    const std::optional<double> optimum = brute_force_optimum(instance);
    const Lowering lowering(instance);
    if (optimum && *optimum > lowering.sunk_cost() && lowering.network().total_demand() > 0)
      check(lowering, *optimum - lowering.sunk_cost());
  }
}

}  // namespace

TEST_CASE("a commodity's list has just the arcs between its origin and its destination") {
  // Two sites, of which only the first serves the first of five customers.
  NetworkData data{.nodes = 8};
  for (const auto& [from, to] :
       {std::pair(0, 1), {0, 2}, {1, 3}, {1, 4}, {2, 4}, {2, 5}, {2, 6}, {2, 7}})
    data.links.push_back({from, to, 1, 10, 1});
  data.commodities = {{0, 3, 1}, {0, 4, 1}, {3, 4, 1}};
  const Network network(data);
  const auto arcs_of = [&](int k) {
    std::vector<int> arcs;
    for (const auto& [a, to] : network.subnetworks().of(k).steps) arcs.push_back(a);
    return arcs;
  };
  CHECK(arcs_of(0) == std::vector{0, 2});
  CHECK(arcs_of(1) == std::vector{0, 1, 3, 4});
  CHECK(arcs_of(2).empty());
  CHECK(network.subnetworks().usable_pairs() == 6);
}

TEST_CASE("with no design to hide behind, the Lagrangian tree and its cuts leave the optimum") {
  const Modules modules = GENERATE(Modules::kWhole, Modules::kLinear);
  double shares = 0;
  int count = 0;
  for_chains_and_others(60, [&](const Lowering& lowering, double optimum) {
    const Network& network = lowering.network();
    const StopCheck never;
    Random random(1);
    CutPool cuts(network, random);
    Branching branching(network);
    LagrangianRelaxation relaxation(network, modules, never);
    const double ceiling = std::floor(optimum * 1.001) + std::max(1.0, cost_step(network));
    BranchAndCutTree tree(
        network, relaxation, root_purchases(network, ceiling), {.shares_cuts = false}, cuts,
        branching, [](const NetworkSolution&) { return false; }, never);
    for (int nodes = 0; nodes < 60 && !tree.exhausted(); ++nodes) tree.advance(ceiling);
    CHECK(tree.lower_bound() <= optimum * (1 + 1e-8));
    shares += tree.lower_bound() / optimum;
    ++count;
  });
  CHECK(shares / count > 0.9);
}

TEST_CASE("greedy flows fit, and the search on sites finds most optima alone") {
  int routed = 0;

  int reached = 0;
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const Instance instance = layered_instance(seed, Shape::kTwoTiers);
    const std::optional<double> optimum = brute_force_optimum(instance);
    const Lowering lowering(instance);
    const Network& network = lowering.network();
    const auto flows = greedy_flows(network, {});
    if (!flows) continue;
    ++routed;
    NetworkSolution best = built_for(network, *flows);
    REQUIRE(faults_of(instance, lowering.lifted(best)).empty());
    const StopCheck never;
    Random random(seed);
    CutPool cuts(network, random);
    SiteSearch search(network, random, cuts, never);
    const Hints hints{.openness = std::vector(network.link_count(), 0.5)};
    for (int step = 0; step < 20; ++step) {
      const std::optional<NetworkSolution> found = search.advance(best, hints, 1e6);
      if (found && found->cost < best.cost) best = *found;
    }
    CHECK(faults_of(instance, lowering.lifted(best)).empty());

    reached += lowering.lifted(best).cost <= optimum.value() * (1 + 1e-8) ? 1 : 0;
  }
  CHECK(routed >= 10);
  CHECK(reached >= 0.7 * routed);
}
