// What must hold for each of the paper's methods and for each relaxation.

#include "model/generator.hpp"
#include "model/verifier.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/traced_run.hpp"
#include "support/worked_example.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

const std::vector<Settings> kMethods = {
    {.method = "strong", .iterations = 20},
    {.method = "weak", .iterations = 20},
    {.method = "strong", .iterations = 20, .as_printed = true},
    {.method = "weak", .iterations = 20, .lambda = 1, .as_printed = true},
    {.method = "strong", .iterations = 20, .lambda = 1},
    {.method = "weak", .iterations = 20, .lambda = 1},
    {.method = "strong", .iterations = 12, .lambda = 1, .formulation = Formulation::kArc},
    {.method = "slope"},
    {.method = "slope-lagrangian", .iterations = 30},
    {.method = "exact"}};
const std::vector<std::string> kRelaxations = {"weak", "strong", "knapsack", "shortest-path"};

/// The number of the first row at which the bounds get worse or fail to hold the optimum, or 0.
int first_false_row(const Result& result, double optimum) {
  double lower = 0;
  double upper = kInfinity;
  for (const Iteration& row : result.iterations) {
    if (row.lower_bound.value_or(0) < lower * (1 - 1e-12)) return row.number;
    if (row.upper_bound.value_or(kInfinity) > upper) return row.number;
    lower = row.lower_bound.value_or(0);
    upper = row.upper_bound.value_or(kInfinity);
    if (lower > optimum * (1 + 2e-8) || upper < optimum * (1 - 1e-6)) return row.number;
  }
  return 0;
}

void require_true_bounds(const Instance& instance, const Settings& settings, double optimum) {
  CAPTURE(settings.method, settings.lambda, settings.as_printed, settings.formulation);
  const Result result = run_to_end(instance, Goal::kSolve, settings);
  REQUIRE(first_false_row(result, optimum) == 0);
  REQUIRE(result.lower_bound);
  REQUIRE(faults_of(instance, result.best.value()).empty());
}

double bound(const Instance& instance, const std::string& relaxation) {
  return run_to_end(instance, Goal::kBound, {.method = relaxation}).lower_bound.value();
}

}  // namespace

TEST_CASE("at every iteration, lower bound ≤ optimum ≤ upper bound") {
  const std::vector<std::pair<double, double>> units = {
      {1, 1}, {1e-6, 1}, {1e9, 1}, {1, 1e-6}, {1, 1e9}};
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    const auto [money, amount] = units[seed % units.size()];
    CAPTURE(seed, money, amount);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const double optimum = brute_force_optimum(instance).value() * money;
    for (const Settings& settings : kMethods) {
      require_true_bounds(in_other_units(instance, money, amount), settings, optimum);
    }
  }
}

TEST_CASE("bounds stay true on numbers of very unequal size") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Oddities oddities = random_oddities(seed);
    oddities.unequal_magnitudes = true;
    const Instance instance = random_instance(seed, oddities);
    const double optimum = brute_force_optimum(instance).value();
    for (const Settings& settings : kMethods) require_true_bounds(instance, settings, optimum);
    const double strong = exact_strong_lp(instance).value();
    for (const std::string& relaxation : kRelaxations) {
      REQUIRE(bound(instance, relaxation) <= strong * (1 + 2e-8));
    }
  }
}

TEST_CASE("bounds stay true with huge capacities, or none") {
  const double capacity = GENERATE(1e12, kInfinity);
  for (std::uint32_t seed = 0; seed < 15; ++seed) {
    CAPTURE(seed, capacity);
    InstanceData data = random_instance(seed).data();
    for (Arc& arc : data.arcs) arc.capacity = capacity;
    const Instance instance(data);
    const double optimum = brute_force_optimum(instance).value();
    for (const Settings& settings : kMethods) require_true_bounds(instance, settings, optimum);
    for (const char* relaxation : {"strong", "knapsack", "shortest-path"}) {
      CAPTURE(relaxation);
      REQUIRE(bound(instance, relaxation) ==
              Approx(exact_strong_lp(instance).value()).epsilon(0.01));
    }
  }
}

TEST_CASE("bounds stay true over 10,000 iterations") {
  const Instance instance = generate({5, 10, 4, true, true, 3});
  const double optimum = brute_force_optimum(instance).value();
  for (Settings settings : {kMethods[0], kMethods[3], kMethods[4], kMethods[8]}) {
    settings.iterations = 10'000;
    require_true_bounds(instance, settings, optimum);
  }
}

TEST_CASE("an instance is called infeasible exactly when brute force finds no design") {
  int infeasible = 0;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Oddities oddities = random_oddities(seed);
    oddities.maybe_infeasible = true;
    const Instance instance = random_instance(seed, oddities);
    const bool fits = brute_force_cost(instance, Design(instance.arc_count(), 1)).has_value();
    const Result result = run_to_end(instance, Goal::kSolve, kMethods[seed % kMethods.size()]);
    REQUIRE((result.status != Status::kInfeasible) == fits);
    infeasible += fits ? 0 : 1;
  }
  CHECK(infeasible > 10);
}

TEST_CASE("with nothing to send, every method proves the empty design") {
  InstanceData data = worked_example().data();
  data.commodities.assign(GENERATE(0, 1), {0, 1, 0});
  data.arcs.resize(GENERATE(0, 3));
  const Instance instance(data);
  for (const Settings& settings : kMethods) {
    CAPTURE(settings.method);
    if (!settings.as_printed)
      CHECK(run_to_end(instance, Goal::kSolve, settings).status == Status::kOptimal);
  }
  for (const std::string& relaxation : kRelaxations) CHECK(bound(instance, relaxation) == 0);
}

TEST_CASE("each relaxation climbs to its LP's exact value, and never past it") {
  const std::string relaxation = GENERATE(from_range(kRelaxations));
  const bool is_lp = relaxation == "weak" || relaxation == "strong";
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(relaxation, seed);
    const double money = std::array{1.0, 1e-6, 1e9}[seed % 3];
    const Instance instance = random_instance(seed, random_oddities(seed));
    const double lp =
        money *
        (relaxation == "weak" ? exact_weak_lp(instance) : exact_strong_lp(instance)).value();
    const Result result =
        traced_run(in_other_units(instance, money, 1), {.method = relaxation}, Goal::kBound);
    REQUIRE(first_false_row(result, lp) == 0);
    REQUIRE(result.lower_bound.value() >= lp * (is_lp ? 1 - 1e-7 : 0.99));
    REQUIRE(result.iterations.size() <= 200);
    const std::vector<double>& openness = result.iterations.back().detail.openness;
    REQUIRE(std::ssize(openness) == instance.arc_count());
    REQUIRE(std::all_of(openness.begin(), openness.end(),
                        [](double y) { return y >= 0 && y <= 1 + 1e-6; }));
  }
}

TEST_CASE("the Lagrangian bounds come near the published strong LP") {
  if (!benchmark_files_present()) return;
  const std::string name =
      GENERATE("r01.6", "r04.9", "r10.9", "r13.3", "c36", "c37", "c100_400_10_F_T_10");
  CAPTURE(name);
  const Instance instance = benchmark_instance(name);
  const Reference known = reference(name);
  const double knapsack = bound(instance, "knapsack") / known.strong_lp;
  const double paths = bound(instance, "shortest-path") / known.strong_lp;
  CHECK(knapsack >= (known.set == "C" ? 0.999 : 0.995));
  CHECK(paths >= 0.99);
  CHECK(std::max(knapsack, paths) <= 1 + 1e-8);
}
