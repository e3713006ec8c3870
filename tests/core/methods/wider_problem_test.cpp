#include "methods/design_routing.hpp"
#include "methods/run.hpp"
#include "model/errors.hpp"
#include "model/verifier.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/wide_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

bool proves(const MethodEntry& entry) {
  return entry.name == "auto" || entry.name == "exact" || entry.algorithm == "branch-and-bound";
}

/// Every method gives true bounds or refuses, and those that prove reach the optimum.
void check_all_methods(const Instance& instance) {
  const std::optional<double> optimum = brute_force_optimum(instance);
  for (const MethodEntry& entry : catalogue()) {
    CAPTURE(entry.name, entry.goal);
    const Settings settings{.method = std::string(entry.name),
                            .iterations = proves(entry) ? 20'000 : 8};
    if (!entry.takes_all_of(network_of(instance))) {
      CHECK_THROWS_AS(run_to_end(instance, entry.goal, settings), InputError);
      continue;
    }
    const Result result = run_to_end(instance, entry.goal, settings);
    REQUIRE((result.status == Status::kInfeasible) == !optimum);
    if (!optimum) continue;
    CHECK(result.lower_bound.value_or(0) <= *optimum * (1 + 1e-9));
    if (proves(entry)) CHECK(result.status == Status::kOptimal);
    if (!result.best) continue;
    CHECK(faults_of(instance, *result.best, kFit).empty());
    CHECK(result.best->cost >= *optimum * (1 - 1e-9));
    CHECK(route_design(instance, *result.best).solution.value().cost <=
          result.best->cost * (1 + 1e-7));
  }
}

Result solved(const InstanceData& data, const char* method) {
  return run_to_end(Instance(data), Goal::kSolve, {.method = method, .iterations = 1000});
}

}  // namespace

TEST_CASE("each feature of the wider problem alone agrees with brute force") {
  for (int feature = 0; feature < kFeatureCount; ++feature) {
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
      CAPTURE(feature, seed);
      check_all_methods(wide_instance(100 * feature + seed, 1U << static_cast<unsigned>(feature)));
    }
  }
}

TEST_CASE("mixed features agree with brute force, in like and in unequal magnitudes") {
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    check_all_methods(wide_instance(seed, random_features(seed), seed % 3 == 0));
  }
}

TEST_CASE("one unit counts beside a billion, and beside a trillion") {
  const char* method = GENERATE("auto", "exact");
  const double large = GENERATE(1e7, 1e9, 1e12);
  CAPTURE(method, large);
  const std::vector<Node> nodes(2);
  const Arc cheap{0, 1, 0, large, 5};
  const Commodity one_more{0, 1, large + 1};

  const Result over = solved({nodes, {cheap}, {one_more}}, method);
  CHECK(over.status == Status::kInfeasible);
  CHECK(over.infeasibility.value().shortfall == 1);

  const Result second_arc = solved({nodes, {cheap, {0, 1, 0, large, 1000}}, {one_more}}, method);
  CHECK(second_arc.status == Status::kOptimal);
  CHECK(second_arc.best.value().cost == 1005);

  const Result dear_unit = solved({nodes, {cheap, {0, 1, 1e6, large, 0}}, {one_more}}, method);
  CHECK(dear_unit.status == Status::kOptimal);
  CHECK(dear_unit.best.value().cost == 1'000'005);

  const Arc modular{.from = 0, .to = 1, .modules = {{large, 7}}};
  const Result second_module = solved({nodes, {modular}, {one_more}}, method);
  CHECK(second_module.status == Status::kOptimal);
  CHECK(second_module.best.value().cost == 14);
}

TEST_CASE("tenths that add up to a capacity fit it") {
  const char* method = GENERATE("auto", "exact");
  const Arc modular{.from = 0, .to = 1, .modules = {{0.3, 7}}};
  for (const Arc& arc : {Arc{0, 1, 0, 0.3, 7}, modular}) {
    const Result result = solved(
        {std::vector<Node>(2), {arc, {0, 1, 0, 9, 100}}, {{0, 1, 0.1}, {0, 1, 0.2}}}, method);
    CHECK(result.status == Status::kOptimal);
    CHECK(result.best.value().cost == 7);
  }
}

TEST_CASE("a method that lacks a feature names it, and a method that has it") {
  const Arc two_way{0, 1, 1, 9, 1, Direction::kShared};
  CHECK_THROWS_WITH(solved({std::vector<Node>(2), {two_way}, {{1, 0, 2}}}, "slope"),
                    "slope does not take two-way links; auto does");
}

TEST_CASE("a cost of thousands of fractions is no reason to refuse a design") {
  const Result result = solved(
      {std::vector<Node>(2), {{0, 1, 0.7, kInfinity, 5}}, std::vector(9000, Commodity{0, 1, 0.1})},
      "slope");
  CHECK(result.best.value().cost == Approx(5 + 630));
}

TEST_CASE("a small sink beside a large one is served, however their sum rounds") {
  for (const std::uint32_t seed : {1990, 2785})
    check_all_methods(wide_instance(seed, random_features(seed), true));
}
