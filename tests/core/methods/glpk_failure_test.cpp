#include "lp/glpk_guard.hpp"
#include "methods/catalogue.hpp"
#include "methods/run.hpp"
#include "model/tolerances.hpp"
#include "model/verifier.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/wide_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

/// Makes `count` calls into GLPK fail in a row, from the one numbered `first`.
struct FailingGlpk {
  FailingGlpk(int first, int count) {
    inject_glpk_failures(
        [this, first, count] { return ++calls > first && calls - first <= count; });
  }
  ~FailingGlpk() { inject_glpk_failures({}); }
  int calls = 0;
};

constexpr int kForEver = 1'000'000'000;

struct Trial {
  Goal goal;
  Settings settings;
};

std::vector<Trial> trials_on(const Instance& instance) {
  const bool plain = network_of(instance).is_plain();
  std::vector<Trial> trials;
  for (const MethodEntry& entry : catalogue()) {
    const bool proves = entry.default_time_limit.has_value();
    if (plain || entry.takes != Takes::kPlain)
      trials.push_back(
          {entry.goal, {.method = std::string(entry.name), .iterations = proves ? 400 : 4}});
  }
  if (plain)
    trials.push_back(
        {Goal::kSolve, {.method = "strong", .iterations = 3, .formulation = Formulation::kArc}});
  return trials;
}

void check_true(const Instance& instance, const Result& result, double optimum) {
  CHECK(result.status != Status::kInfeasible);
  CHECK(result.lower_bound.value_or(0) <= optimum * (1 + 1e-7));
  if (result.best) CHECK(faults_of(instance, *result.best, kFit).empty());
}

}  // namespace

TEST_CASE("one failure of GLPK, at any of its calls, costs no method its design or its proof") {
  const Instance instance = GENERATE(random_instance(3), wide_instance(2, kModules | kShared));
  const double optimum = brute_force_optimum(instance).value();
  for (const auto& [goal, settings] : trials_on(instance)) {
    const Result usual = run_to_end(instance, goal, settings);
    for (int call = 0;; ++call) {
      CAPTURE(settings.method, call);
      const FailingGlpk glpk(call, 1);
      const Result result = run_to_end(instance, goal, settings);
      check_true(instance, result, optimum);
      CHECK(result.best.has_value() == usual.best.has_value());
      if (usual.status == Status::kOptimal && settings.iterations > 4)
        CHECK(result.status == Status::kOptimal);
      if (glpk.calls <= call) break;
    }
  }
}

TEST_CASE(
    "once a method has begun, it goes on with true bounds though GLPK fails again and again") {
  const Instance instance = GENERATE(random_instance(3), wide_instance(2, kModules | kShared));
  const int count = GENERATE(2, kForEver);
  const double optimum = brute_force_optimum(instance).value();
  for (auto [goal, settings] : trials_on(instance)) {
    if (goal == Goal::kBound) continue;
    settings.iterations = std::min(*settings.iterations, 25);
    for (int call = 0;; call += 1 + call / 4) {
      CAPTURE(settings.method, count, call);
      Run run(instance, goal, settings);
      if (!run.step()) break;
      const FailingGlpk glpk(call, count);
      while (run.step()) {
      }
      check_true(instance, run.result(), optimum);
      if (glpk.calls <= call) break;
    }
  }
}

TEST_CASE("a relaxation that GLPK cannot solve ends with an error, not with a weaker value") {
  const Instance instance = random_instance(3);
  Run run(instance, Goal::kBound, {.method = "strong"});
  REQUIRE(run.step());
  const FailingGlpk glpk(0, kForEver);
  const auto step_to_end = [&] {
    while (run.step()) {
    }
  };
  CHECK_THROWS_AS(step_to_end(), SolverError);
  check_true(instance, run.result(), brute_force_optimum(instance).value());
}

TEST_CASE("with modules and free flow, the optimum is the same in every unit") {
  for (std::uint32_t seed = 1; seed <= 8; ++seed) {
    CAPTURE(seed);
    const Instance instance = modular_instance(seed);
    const Result exact = run_to_end(instance, Goal::kSolve, {.method = "exact"});
    REQUIRE(exact.status == Status::kOptimal);
    const Result large =
        run_to_end(in_other_units(instance, 1, 1e9), Goal::kSolve, {.iterations = 2000});
    REQUIRE(large.status == Status::kOptimal);
    CHECK(large.best->cost == Approx(exact.best->cost).epsilon(1e-6));
  }
}

TEST_CASE("the instances on which GLPK is known to fail are solved") {
  if (!benchmark_files_present()) return;
  const auto [name, optimum] = GENERATE(table<std::string, double>(
      {{"large_units", 363}, {"two_threads", 446}, {"assertion", 157.7}}));
  const Instance instance = instance_in(benchmark_folder() / "../solver_faults" / (name + ".json"));
  const Result result = run_to_end(instance, Goal::kSolve, {.iterations = 5000});
  REQUIRE(result.status == Status::kOptimal);
  CHECK(result.best->cost == Approx(optimum).epsilon(1e-6));
}
