#include "tree/design_relaxation.hpp"

#include <array>
#include <cmath>

#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/wide_instances.hpp"
#include "tree/ranges.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// Of amounts, and of money.
constexpr std::array kUnits = {std::pair(1.0, 1.0), std::pair(3e7, 1e-4), std::pair(1e-4, 7e6)};

/// One more node, whose only link leads to the first, with a demand to and from another.
void hang_a_node(InstanceData& data) {
  const int leaf = static_cast<int>(data.nodes.size());
  data.nodes.emplace_back();
  data.arcs.push_back({leaf, 0, 1, 3, 5, Direction::kEachWay});
  data.commodities.push_back({leaf, 1, 2});
  data.commodities.push_back({0, leaf, 3});
}

}  // namespace

TEST_CASE("the capacity formulation's cuts leave the optimum, and its tree reaches it") {
  const bool free_flow = GENERATE(false, true);
  int count = 0;
  int reached = 0;
  int with_trees = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const auto [amount, money] = kUnits.at(seed % kUnits.size());
    CAPTURE(seed, free_flow, amount, money);
    InstanceData data = wide_instance(seed, random_features(seed) | kModules).data();
    data.unit_costs = data.limits = {};
    if (seed % 2 == 1) hang_a_node(data);
    for (Arc& arc : data.arcs) arc.unit_cost *= free_flow ? 0 : 1;
    const std::optional<double> brute = brute_force_optimum(Instance(data));
    const Instance instance = in_other_units(Instance(data), money, amount);
    const Lowering lowering(instance);
    const Network& network = lowering.network();
    if (!brute || network.usable_links().empty() || !DesignRelaxation::takes(network)) continue;
    const double optimum = *brute * money - lowering.sunk_cost();
    if (optimum < 1e-6 * money) continue;

    Random random(seed);
    const StopCheck never;
    CutPool cuts(network, random);
    Branching branching(network);
    DesignRelaxation relaxation(network, random, never);
    // No design is ever accepted, so a cut that removes the optimum shows in the bound.
    const double ceiling = 1.5 * optimum + cost_step(network);
    BranchAndCutTree tree(
        network, relaxation, root_purchases(network, ceiling),
        DesignRelaxation::tree_options(network), cuts, branching,
        [](const NetworkSolution&) { return false; }, never);
    for (int lps = 0; lps < 300 && !tree.exhausted(); ++lps) tree.advance(ceiling);
    CHECK(tree.lower_bound() <= optimum * (1 + 1e-9));
    reached += tree.lower_bound() >= optimum * (1 - 1e-6) ? 1 : 0;
    with_trees += pendant_trees(network) ? 1 : 0;
    ++count;
  }
  CHECK(count >= 15);
  CHECK(with_trees >= 3);
  CHECK(reached >= 0.9 * count);
}
