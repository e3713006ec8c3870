#include "tree/arc_relaxation.hpp"

#include <cmath>

#include "cuts/implied_bounds.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/wide_instances.hpp"
#include "tree/ranges.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// One product on six nodes, each a source, a sink or neither. In half of them all supply is
/// needed.
Instance several_sources(std::uint32_t seed) {
  Random random(seed);
  const bool badly_scaled = seed % 3 == 2;
  const auto amount = [&](int most) {
    const double whole = 1 + random.below(most);
    if (badly_scaled) return whole * std::pow(10.0, random.below(8) - 3);
    return seed % 3 == 0 ? whole : whole / 4;
  };
  InstanceData data{.nodes = std::vector<Node>(6)};
  for (int a = 0; a < 10; ++a) {
    const int from = a < 6 ? a : random.below(6);
    const int to = (from + 1 + (a < 6 ? 0 : random.below(5))) % 6;
    const double capacity = a < 6 || random.chance(0.4) ? kInfinity : amount(12);
    data.arcs.push_back({from, to, 1.0 * random.below(4), capacity, amount(60)});
    if (random.chance(0.2)) data.arcs.back().direction = Direction::kShared;
  }
  std::vector<int> nodes = {0, 1, 2, 3, 4, 5};
  random.shuffle(nodes);
  const double first = amount(9);
  const double second = amount(9);
  const double third = amount(9);
  // Rounding must not leave the sources short.
  const double spare = random.chance(0.5) ? amount(9) : badly_scaled ? 1e-6 * (first + second) : 0;
  Commodity product;
  product.sources = {{nodes[0], first + second / 2 + spare}, {nodes[1], second / 2 + third}};
  product.sinks = {{nodes[2], first}, {nodes[3], second}, {nodes[4], third}};
  data.commodities = {product};
  return Instance(std::move(data));
}

constexpr NodeLimits kNoLimits{.pivot_limit = 10'000};

FlowSolution after_cuts(ArcRelaxation& relaxation, const Purchases& purchases) {
  FlowSolution lp = relaxation.solve(purchases, kNoLimits);
  for (int round = 0; round < 8; ++round) {
    if (lp.status != FlowStatus::kOptimal || !relaxation.add_cuts(1e5, true)) break;
    lp = relaxation.solve(purchases, kNoLimits);
  }
  return lp;
}

/// The least bound over all designs, with cuts from every node on the way to them.
double least_bound(ArcRelaxation& relaxation, const Network& network, Purchases purchases,
                   double above, std::size_t next = 0) {
  const double bound = after_cuts(relaxation, purchases).bound;
  if (bound > above || next == network.design_links().size()) return bound;
  const int l = network.design_links()[next];
  double least = kInfinity;
  for (const double side : {0, 1}) {
    purchases.lower[l] = purchases.upper[l] = side;
    least = std::min(least, least_bound(relaxation, network, purchases, above, next + 1));
  }
  return least;
}

}  // namespace

TEST_CASE("tight capacities, cuts and reduced costs overstate the cost of no design") {
  const StopCheck never;
  int raised = 0;
  int feasible = 0;
  for (std::uint32_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const Instance instance = several_sources(seed);
    const Network network = network_of(instance);
    Random random(seed);
    ArcRelaxation relaxation(network, random, never);
    const Purchases root = root_purchases(network, kInfinity);
    const double weak = relaxation.solve(root, kNoLimits).bound;
    const FlowSolution lp = after_cuts(relaxation, root);
    raised += lp.bound > weak * 1.01 ? 1 : 0;
    for (int trial = 0; trial < 12; ++trial) {
      Purchases fixed = root;
      Design design(instance.arc_count());
      double promised = lp.bound;
      for (int a = 0; a < instance.arc_count(); ++a) {
        fixed.lower[a] = fixed.upper[a] = design[a] = random.chance(0.75) ? 1 : 0;
        const double rate = lp.reduced_costs.empty() ? 0 : lp.reduced_costs[a];
        promised += std::max(0.0, design[a] ? rate : -rate);
      }
      const std::optional<double> cost = brute_force_cost(instance, design);
      if (!cost) continue;
      ++feasible;
      CHECK(promised <= *cost * (1 + 1e-8));
      const double bound = relaxation.solve(fixed, kNoLimits).bound;
      CHECK(bound <= *cost * (1 + 1e-8));
      if (seed % 3 != 2) CHECK(bound == Approx(*cost));
    }
  }
  CHECK(raised > 150);
  CHECK(feasible > 1000);
}

TEST_CASE("branching on the arc relaxation ends at the optimum, with every feature but modules") {
  const StopCheck never;
  int solved = 0;
  for (std::uint32_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const bool badly_scaled = seed % 4 == 3;
    const unsigned features = (random_features(seed) | kTerminals) & ~(kModules | kFewModules);
    const Instance instance =
        seed % 5 == 0 ? several_sources(seed) : wide_instance(seed, features, badly_scaled);
    const std::optional<double> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    const Lowering lowering(instance);
    const Network& network = lowering.network();
    Random random(seed);
    ArcRelaxation relaxation(network, random, never);
    const double bound =
        lowering.sunk_cost() +
        least_bound(relaxation, network, root_purchases(network, kInfinity), *optimum * 1.001);
    CHECK(bound <= *optimum * (1 + 1e-8));
    if (!badly_scaled && seed % 15 != 5) CHECK(bound == Approx(*optimum).margin(1e-6));
    ++solved;
  }
  CHECK(solved > 150);
}

TEST_CASE("a lane is limited by its customer's demand, and by its site's opening") {
  // A plant, a site, and customers who want 2 and 8.
  InstanceData data{.nodes = std::vector<Node>(4)};
  data.nodes[1].fixed_cost = 50;
  data.arcs = {{0, 1, 1, kInfinity}, {1, 2, 1, kInfinity}, {1, 3, 1, kInfinity}};
  data.commodities = {{0, 2, 2}, {0, 3, 8}};
  const Network network = network_of(Instance(std::move(data)));
  CHECK_FALSE(has_several_sources(network));
  REQUIRE(commodities_by_product(network) == std::vector<std::vector<int>>{{0, 1}});
  const Product product = product_of(network, {0, 1}, {});
  REQUIRE(product.arcs.size() == 4);
  CHECK(product.arcs[1].capacity == 2);
  CHECK(product.arcs[2].capacity == 8);

  const Incidence incidence(product);
  CHECK(implied_bounds(product, incidence, {{10, 1}, {2, 1}, {8, 1}, {10, 1}}).empty());
  const std::vector<ArcValue> point = {{2, 1}, {2, 1}, {0, 1}, {2, 0.2}};
  const std::vector<ProductCut> cuts = implied_bounds(product, incidence, point);
  REQUIRE(cuts.size() == 1);
  CHECK(cuts.front().shortfall(point) == Approx(0.8));
}
