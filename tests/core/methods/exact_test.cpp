#include <glpk.h>

#include "methods/run.hpp"
#include "model/errors.hpp"
#include "model/generator.hpp"
#include "model/verifier.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/worked_example.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

const Settings kExact{.method = "exact"};

void require_proof(const Instance& instance, double optimum) {
  const Result result = run_to_end(instance, Goal::kSolve, kExact);
  REQUIRE(result.status == Status::kOptimal);
  REQUIRE(result.best.value().cost == Approx(optimum).epsilon(1e-6));
  REQUIRE(result.lower_bound.value() <= optimum * (1 + 1e-8));
  REQUIRE(result.iterations.back().lower_bound == result.lower_bound);
  REQUIRE(result.iterations.back().upper_bound == result.best->cost);
}

/// Needs some hundreds of nodes.
Instance hard_instance() { return generate({10, 50, 10, true, true, 1}); }

}  // namespace

TEST_CASE("exact agrees with brute force, in any units") {
  require_proof(worked_example(), 47);
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    const Instance instance = random_instance(seed, random_oddities(seed));
    const double optimum = brute_force_optimum(instance).value();
    for (const auto& [money, amount] :
         {std::pair(1.0, 1.0), {1e-6, 1}, {1e9, 1}, {1, 1e-6}, {1, 1e9}, {1e-6, 1e9}}) {
      CAPTURE(seed, money, amount);
      require_proof(in_other_units(instance, money, amount), optimum * money);
    }
  }
}

TEST_CASE("exact agrees with brute force on numbers of very unequal size") {
  for (std::uint32_t seed = 0; seed < 140; ++seed) {
    CAPTURE(seed);
    Oddities oddities = random_oddities(seed);
    oddities.unequal_magnitudes = true;
    const Instance instance = random_instance(seed, oddities);
    require_proof(instance, brute_force_optimum(instance).value());
  }
}

TEST_CASE("no flow leaks through a closed arc of huge capacity") {
  InstanceData data = worked_example().data();
  const double capacity = GENERATE(1e12, kInfinity);
  for (Arc& arc : data.arcs) arc.capacity = capacity;
  require_proof(Instance(data), 10 + 16);
}

TEST_CASE("exact is not misled by a first design that costs a billion times the best") {
  InstanceData data = worked_example().data();
  data.arcs.push_back({0, 1, 0, 10, 1e12});
  require_proof(Instance(data), 47);
}

TEST_CASE("exact proves the published optima of the small benchmark instances") {
  if (!benchmark_files_present()) return;
  int proven = 0;
  for (const Reference& known : references()) {
    const std::string family = known.name.substr(0, 4);
    if (!known.feasible || (family != "r01." && family != "r03." && family != "r04.")) continue;
    CAPTURE(known.name);
    require_proof(benchmark_instance(known.name), known.best_known);
    ++proven;
  }
  CHECK(proven == 21);
}

TEST_CASE("exact can be stopped at any time, and keeps true bounds") {
  const Instance instance = hard_instance();
  int polls = 0;
  const Result whole =
      run_to_end(instance, Goal::kSolve, kExact, {.should_stop = [&] { return ++polls < 0; }});
  REQUIRE(whole.status == Status::kOptimal);
  REQUIRE(polls > 200);
  CHECK(std::ssize(whole.iterations) < polls / 3);
  for (const int allowed : {25, 50, 100}) {
    CAPTURE(allowed);
    polls = 0;
    const Result part = run_to_end(instance, Goal::kSolve, kExact,
                                   {.should_stop = [&] { return ++polls > allowed; }});
    CHECK(polls <= allowed + 2);
    CHECK(part.interrupted);
    CHECK(part.status == Status::kFeasible);
    CHECK(part.lower_bound.value() <= whole.best.value().cost);
    CHECK(faults_of(instance, part.best.value()).empty());
  }
}

TEST_CASE("exact ends at the iteration limit, with the same rows as a longer run") {
  const Instance instance = hard_instance();
  const Result longer = run_to_end(instance, Goal::kSolve, {.method = "exact", .iterations = 40});
  for (const int limit : {1, 2, 25}) {
    const Result result =
        run_to_end(instance, Goal::kSolve, {.method = "exact", .iterations = limit});
    REQUIRE(std::ssize(result.iterations) == limit);
    CHECK_FALSE(result.interrupted);
    CHECK(result.lower_bound == longer.iterations.at(limit - 1).lower_bound);
  }
}

TEST_CASE("an exception from a listener passes through GLPK's tree, and the next run works") {
  const auto throw_in_tree = [](const Iteration& row) {
    if (row.number == 25) throw std::logic_error("enough");
  };
  CHECK_THROWS_WITH(
      run_to_end(hard_instance(), Goal::kSolve, kExact, {.on_iteration = throw_in_tree}), "enough");
  require_proof(worked_example(), 47);
}

TEST_CASE("when GLPK runs out of memory, the best design is kept and the next run works") {
  // The first limit is met in the root LP, and the last ones in the tree.
  const Instance instance = generate({20, 200, 20, true, true, 1});
  std::size_t most_rows = 0;
  for (const int megabytes : {1, 2, 3}) {
    CAPTURE(megabytes);
    glp_mem_limit(megabytes);
    Run run(instance, Goal::kSolve, {.method = "exact", .iterations = 60});
    CHECK_THROWS_MATCHES(run.step(), SolverError,
                         Catch::Predicate<SolverError>([](const SolverError& error) {
                           return std::string(error.what()).find("memory") != std::string::npos;
                         }));
    CHECK(faults_of(instance, run.result().best.value()).empty());
    most_rows = std::max(most_rows, run.result().iterations.size());
    require_proof(worked_example(), 47);
  }
  glp_free_env();
  CHECK(most_rows > 5);
}

TEST_CASE("exact refuses an instance past its limit, and states it") {
  CHECK_THROWS_WITH(run_to_end(generate({40, 1000, 401}), Goal::kSolve, kExact),
                    Catch::Contains("limit of 400000 for the exact method"));
}
