#include "model/generator.hpp"

#include <set>

#include "formats/formats.hpp"
#include "methods/design_routing.hpp"
#include "methods/run.hpp"
#include "model/errors.hpp"
#include "model/random.hpp"
#include "model/rule_counts.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"

using namespace capscale;

namespace {

/// Every number of an instance is whole, so they fold into a checksum without rounding.
std::uint64_t checksum(const Instance& instance) {
  std::uint64_t sum = 0;
  const auto fold = [&](auto... numbers) {
    ((sum = sum * 1'000'003 + static_cast<std::uint64_t>(numbers)), ...);
  };
  for (const Node& node : instance.data().nodes) fold(node.position->x, node.position->y);
  for (const Arc& arc : instance.data().arcs) {
    fold(arc.from, arc.to, arc.unit_cost, arc.capacity, arc.fixed_cost);
  }
  for (const Commodity& commodity : instance.data().commodities) {
    fold(commodity.origin, commodity.destination, commodity.demand);
  }
  return sum;
}

}  // namespace

TEST_CASE("version 1 of the generator never changes, because links name instances by recipe") {
  CHECK(checksum(generate({6, 14, 4, true, false, 1, 1})) == 14118033799366681234U);
  CHECK(checksum(generate({20, 230, 40, false, true, 7, 1})) == 826131060914421824U);
  CHECK(checksum(generate({100, 2000, 1400, true, true, 4'000'000'000U, 1})) ==
        1856038179395879423U);
}

TEST_CASE("a generated instance has the sizes asked for, distinct arcs and room between nodes") {
  Random random(1);
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    const int nodes = 2 + random.below(14);
    const int arcs = nodes + random.below(nodes * (nodes - 2) + 1);
    const int commodities = 1 + random.below(40);
    CAPTURE(seed, nodes, arcs, commodities);
    const Instance instance =
        generate({nodes, arcs, commodities, seed % 2 == 0, seed % 4 < 3, seed});
    REQUIRE(instance.node_count() == nodes);
    REQUIRE(instance.commodity_count() == commodities);
    std::set<std::pair<int, int>> ends;
    for (const Arc& arc : instance.data().arcs) {
      if (arc.from != arc.to) ends.emplace(arc.from, arc.to);
    }
    REQUIRE(std::ssize(ends) == arcs);
    double nearest = kInfinity;
    for (int n = 0; n < nodes; ++n) {
      for (int m = 0; m < n; ++m) {
        const Position one = instance.node(n).position.value();
        const Position other = instance.node(m).position.value();
        nearest = std::min(nearest, std::hypot(one.x - other.x, one.y - other.y));
      }
    }
    REQUIRE(nearest >= 40);
    const Design all = Design(instance.arc_count(), 1);
    REQUIRE(route_design(instance, {all}).solution);
    if (arcs * commodities < 100) REQUIRE(testing::brute_force_cost(instance, all));
  }
}

TEST_CASE("the four classes deserve their names") {
  const bool fixed = GENERATE(true, false);
  const bool tight = GENERATE(true, false);
  const std::uint32_t seed = GENERATE(1, 2, 3);
  CAPTURE(fixed, tight, seed);
  const Instance instance = generate({12, 60, 20, fixed, tight, seed});
  const Solution best =
      run_to_end(instance, Goal::kSolve, {.method = "strong", .iterations = 20}).best.value();
  CHECK((priced(instance, best.design, {}).cost > best.cost / 3) == fixed);

  double load = 0;
  double capacity = 0;
  for (const Flow& flow : best.flows) load += flow.amount;
  for (const int a : open_arcs(best.design)) capacity += instance.capacity(a);
  CHECK((load > 0.6 * capacity) == tight);
}

TEST_CASE("a wide instance has the features asked for, and is feasible") {
  Random random(2);
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Recipe recipe{.nodes = 3 + random.below(7), .seed = seed};
    recipe.arcs = recipe.nodes + random.below(recipe.nodes * (recipe.nodes - 3) / 2 + 1);
    recipe.commodities = 1 + random.below(8);
    recipe.tight_capacity = true;
    recipe.direction = static_cast<Direction>(random.below(3));
    recipe.modules = random.below(2) * random.below(5);
    recipe.existing = random.below(2);
    recipe.forbidden = random.below(recipe.arcs - recipe.nodes + 1);
    recipe.required = random.below(recipe.nodes);
    recipe.sites = random.below(recipe.nodes - 1);
    recipe.sources = 1 + random.below(3);
    recipe.penalty = random.chance(0.3);
    const Instance instance = generate(recipe);

    std::multiset<ArcStatus> statuses;
    std::set<std::pair<int, int>> ends;
    for (const Arc& arc : instance.data().arcs) {
      statuses.insert(arc.status);
      REQUIRE(ends.emplace(arc.from, arc.to).second);
      REQUIRE((arc.direction == Direction::kOneWay || !ends.contains({arc.to, arc.from})));
      REQUIRE(arc.direction == recipe.direction);
      REQUIRE(std::ssize(arc.modules) == recipe.modules);
      REQUIRE((arc.existing_capacity > 0) == (recipe.existing == 1));
    }
    REQUIRE(static_cast<int>(statuses.count(ArcStatus::kRequired)) == recipe.required);
    REQUIRE(static_cast<int>(statuses.count(ArcStatus::kForbidden)) == recipe.forbidden);
    REQUIRE(instance.commodity_count() == recipe.commodities);
    REQUIRE(instance.commodity(0).has_terminals() == (recipe.sources > 1));
    REQUIRE(instance.commodity(0).penalty.has_value() == recipe.penalty);

    Solution all{Design(recipe.arcs, 1)};
    for (int a = 0; a < recipe.arcs && recipe.modules > 0; ++a) {
      if (instance.arc(a).status != ArcStatus::kForbidden) all.modules.push_back({a, 0, 1000});
    }
    for (int n = 0; n < recipe.nodes; ++n) {
      if (instance.node(n).fixed_cost) all.open_nodes.push_back(n);
    }
    REQUIRE(std::ssize(all.open_nodes) == recipe.sites);
    REQUIRE(route_design(instance, all).solution);
  }
}

TEST_CASE("nor does a wide instance ever change") {
  const Recipe recipe{12, 30, 9, true, true, 5, 1, Direction::kShared, 2, 0.3, 2, 3, 2, 2, true};
  CHECK(instance_hash(generate(recipe)) == "1421dd6477a4ff02");
}

TEST_CASE("an instance with rules has those asked for, and is feasible") {
  Random random(3);
  for (std::uint32_t seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Recipe recipe{.nodes = 4 + random.below(2), .tight_capacity = true, .seed = seed};
    recipe.arcs = recipe.nodes + 1 + random.below(2);
    recipe.commodities = 1 + random.below(3);
    recipe.direction = static_cast<Direction>(random.below(3));
    recipe.required = random.below(2);
    recipe.sites = random.below(3);
    recipe.sources = 1 + random.below(2);
    recipe.site_sizes = recipe.sites > 0 ? random.below(3) : 0;
    recipe.required_sites = random.below(recipe.sites + 1);
    recipe.sink_penalties = recipe.sources > 1;
    recipe.limits = random.chance(0.7);
    recipe.single_sources = random.below(recipe.nodes);
    recipe.single_paths = recipe.sources > 1 ? 0 : random.below(recipe.commodities + 1);
    const int spared = recipe.direction == Direction::kOneWay ? recipe.nodes : 0;
    recipe.failures = random.below(recipe.arcs - spared + 1);
    recipe.modules = recipe.failures < 2 ? random.below(2) : 0;  // Else the solver takes long.
    const Instance instance = generate(recipe);

    const RuleCounts counts = count_rules(instance.data());
    REQUIRE(counts == RuleCounts{recipe.required_sites, recipe.site_sizes > 0 ? recipe.sites : 0,
                                 recipe.single_sources, recipe.single_paths,
                                 recipe.sink_penalties ? recipe.commodities : 0,
                                 recipe.limits ? 2 + std::min(recipe.sites, 1) : 0,
                                 recipe.failures});
    REQUIRE(run_to_end(instance, Goal::kSolve, {.iterations = 2000}).best);
  }
}

TEST_CASE("nor does an instance with rules ever change") {
  const Recipe recipe{12, 30, 9,    true, true, 5, 1, Direction::kShared, 2, 0.3, 2, 3, 2, 2, true,
                      3,  1,  true, true, 2,    0, 5};
  CHECK(instance_hash(generate(recipe)) == "81d5cdce203da0e4");
}

TEST_CASE("a recipe out of range is refused by name") {
  using Catch::Contains;
  CHECK_THROWS_WITH(generate({.nodes = 5, .arcs = 9, .commodities = 1, .failures = 5}),
                    Contains("failures must be from 0 to 4"));
  CHECK_THROWS_WITH(generate({.nodes = 5, .arcs = 9, .commodities = 1, .site_sizes = 2}),
                    Contains("need sites"));
  CHECK_THROWS_WITH(generate({.nodes = 5, .arcs = 9, .commodities = 1, .sink_penalties = true}),
                    Contains("need sources"));
  CHECK_THROWS_WITH(
      generate({.nodes = 5, .arcs = 9, .commodities = 1, .sources = 2, .single_paths = 1}),
      Contains("single paths need"));
  CHECK_THROWS_WITH(generate({1, 1, 1}), Contains("nodes must be at least 2"));
  CHECK_THROWS_WITH(generate({5, 4, 1}), Contains("arcs must be from 5") && Contains("to 20"));
  CHECK_THROWS_WITH(generate({5, 21, 1}), Contains("arcs must be from 5"));
  CHECK_THROWS_WITH(generate({5, 9, 0}), Contains("commodities"));
  CHECK_THROWS_WITH(generate({2'000'000'000, 2'000'000'000, 1}), Contains("limit"));
  CHECK_THROWS_WITH(
      generate({.nodes = 5, .arcs = 11, .commodities = 1, .direction = Direction::kShared}),
      Contains("to 10"));
  CHECK_THROWS_WITH(generate({.nodes = 5, .arcs = 9, .commodities = 1, .sites = 4}),
                    Contains("sites must be from 0 to 3"));
  CHECK_THROWS_AS(generate({.nodes = 5, .arcs = 9, .commodities = 1, .version = 2}), InputError);
}
