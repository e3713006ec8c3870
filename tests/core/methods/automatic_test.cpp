
#include "methods/run.hpp"
#include "model/errors.hpp"
#include "model/generator.hpp"
#include "model/random.hpp"
#include "model/verifier.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

Result solved_by_auto(const Instance& instance, int iterations = 2000, std::uint32_t seed = 1) {
  return run_to_end(instance, Goal::kSolve, {.iterations = iterations, .seed = seed});
}

void check_proof(const Instance& instance, double optimum) {
  const Result result = solved_by_auto(instance);
  REQUIRE(result.status == Status::kOptimal);
  CHECK(faults_of(instance, *result.best).empty());
  CHECK(result.best->cost == Approx(optimum).epsilon(1e-6));
  for (const Iteration& row : result.iterations)
    CHECK(row.lower_bound.value_or(0) <= optimum * (1 + 1e-7));
}

/// Too large for brute force, so that the tree branches, fixes and prunes in earnest.
Instance middling_instance(std::uint32_t seed) {
  InstanceData data = generate({.nodes = 7,
                                .arcs = 22,
                                .commodities = 6,
                                .fixed_costs_dominate = seed % 4 != 0,
                                .tight_capacity = seed % 2 == 1,
                                .seed = seed})
                          .data();
  Random random(seed);
  for (Arc& arc : data.arcs) {
    arc.unit_cost *= random.between(0.5, 1.5);
    arc.capacity *= random.between(1, 1.2);
    arc.fixed_cost *= seed % 3 == 0 && random.chance(0.2) ? 1e4 : random.between(0.5, 1.5);
  }
  return Instance(data);
}

}  // namespace

TEST_CASE("auto proves the optimum that brute force finds") {
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Oddities oddities = random_oddities(seed);
    oddities.unequal_magnitudes = seed % 2 == 1;
    Instance instance = random_instance(seed, oddities);
    if (seed % 10 == 2) instance = in_other_units(instance, 1e-6, 1e9);
    if (seed % 10 == 4) instance = in_other_units(instance, 1e9, 1e-6);
    check_proof(instance, brute_force_optimum(instance).value());
  }
}

TEST_CASE("auto proves the optimum that exact does") {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Instance instance = middling_instance(seed);
    const Result exact =
        run_to_end(instance, Goal::kSolve, {.method = "exact", .iterations = 100'000});
    REQUIRE(exact.status == Status::kOptimal);
    check_proof(instance, exact.best->cost);
  }
}

TEST_CASE("auto proves the published optima of small benchmark instances") {
  if (!benchmark_files_present()) return;
  for (const char* name : {"r01.6", "r03.3", "r04.7", "r05.8", "c33"}) {
    CAPTURE(name);
    check_proof(benchmark_instance(name), reference(name).best_known);
  }
}

TEST_CASE("auto repeats itself for one seed, and keeps true bounds wherever it is stopped") {
  const Instance instance =
      generate({.nodes = 14, .arcs = 90, .commodities = 30, .tight_capacity = true});
  const Result first = solved_by_auto(instance, 45);
  const Result second = solved_by_auto(instance, 45);
  CHECK(first.best->flows == second.best->flows);
  CHECK(first.lower_bound == second.lower_bound);

  int all = 0;
  run_to_end(instance, Goal::kSolve, {.iterations = 45},
             {.should_stop = [&] { return ++all < 0; }});
  for (const int polls : {all / 4, all / 2, all - 2}) {
    int left = polls;
    const Result cut = run_to_end(instance, Goal::kSolve, {.iterations = 45},
                                  {.should_stop = [&] { return --left < 0; }});
    CHECK(cut.interrupted);
    CHECK(faults_of(instance, cut.best.value()).empty());
    CHECK(cut.lower_bound.value_or(0) <= first.best->cost);
    CHECK(cut.iterations.back().upper_bound == cut.best->cost);
    CHECK(cut.iterations.back().lower_bound == cut.lower_bound);
  }
}

TEST_CASE("a node that is dropped within the tolerance stays in the bound") {
  // Two arcs are needed. The second saves so little that the tree need not see it.
  for (const double saving : {0.0, 0.5, 5.0, 50.0}) {
    CAPTURE(saving);
    const Instance instance(
        {.nodes = std::vector<Node>(2),
         .arcs = {{0, 1, 0, 10, 1e8}, {0, 1, 0, 7, 1e8 - saving}, {0, 1, 0, 10, 1e8}},
         .commodities = {{0, 1, 6}, {0, 1, 6}}});
    const Result result = solved_by_auto(instance);
    REQUIRE(result.status == Status::kOptimal);
    CHECK(result.lower_bound <= 2e8 - saving);
  }
}

TEST_CASE("a large network soon has a design that weighs its fixed costs") {
  const Instance instance =
      generate({.nodes = 50, .arcs = 700, .commodities = 600, .tight_capacity = true});
  const Result result = solved_by_auto(instance, 25);
  CHECK(faults_of(instance, result.best.value()).empty());
  CHECK(result.iterations[1].upper_bound < 0.7 * result.iterations[0].upper_bound.value());
  CHECK(result.gap.value() < 0.15);
}

TEST_CASE("a design from another worker is verified before it is adopted") {
  const Instance instance({.nodes = std::vector<Node>(2),
                           .arcs = {{0, 1, 1, 5, 10}, {0, 1, 1, 9, 20}},
                           .commodities = {{0, 1, 8}}});
  Run run(instance, Goal::kSolve, {});
  run.adopt({{1, 0}, {{0, 0, 8}}, 18});
  CHECK_FALSE(run.bounds().upper());
  run.adopt({{0, 1}, {{0, 1, 8}}, 28});
  CHECK(run.bounds().upper() == 28);
}

TEST_CASE("a design below a proven bound is a fault, never an optimum") {
  const Instance instance(
      {.nodes = std::vector<Node>(2), .arcs = {{0, 1, 1, 9, 20}}, .commodities = {{0, 1, 8}}});
  Bounds bounds(instance);
  bounds.prove(30);
  CHECK_THROWS_AS(bounds.offer({{1}, {{0, 0, 8}}, 28}), SolverError);
}
