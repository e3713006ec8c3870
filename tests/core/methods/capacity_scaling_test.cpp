
#include "support/benchmark_files.hpp"
#include "support/catch.hpp"
#include "support/traced_run.hpp"
#include "support/worked_example.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

struct HandRow {
  std::vector<double> capacities;
  std::vector<double> openness;
  double relaxation;
  double threshold;
  Design tried;
  std::optional<double> candidate;
};

Settings by_halves(const char* method, int iterations) {
  return {
      .method = method, .iterations = iterations, .lambda = 0.5, .threshold = 0.5, .delta = 0.25};
}

void check_rows(Settings settings, double lower_bound, const std::vector<HandRow>& expected) {
  settings.formulation = GENERATE(Formulation::kPath, Formulation::kArc);
  const Result result = traced_run(worked_example(), settings);
  REQUIRE(result.iterations.size() == expected.size());
  std::optional<double> best;
  for (const Iteration& row : result.iterations) {
    CAPTURE(row.number, settings.formulation);
    const HandRow& hand = expected[row.number - 1];
    if (hand.candidate) best = std::min(best.value_or(kInfinity), *hand.candidate);
    CHECK_THAT(row.detail.capacities, Catch::Matchers::Approx(hand.capacities));
    CHECK_THAT(row.detail.openness, Catch::Matchers::Approx(hand.openness));
    CHECK(row.relaxation.value() == Approx(hand.relaxation));
    CHECK(row.threshold == hand.threshold);
    CHECK(row.detail.tried == hand.tried);
    CHECK(row.outcome == (hand.candidate ? Outcome::kFeasible : Outcome::kInfeasible));
    CHECK(row.candidate == hand.candidate);
    CHECK(row.upper_bound == best);
    CHECK(row.lower_bound.value() == Approx(lower_bound));
  }
}

double first_lp(const Instance& instance, const char* method, bool as_printed = false,
                Formulation formulation = Formulation::kPath) {
  const Settings settings{
      .method = method, .iterations = 1, .as_printed = as_printed, .formulation = formulation};
  const Result result = run_to_end(instance, Goal::kSolve, settings);
  CHECK(result.lower_bound.value() ==
        Approx(result.iterations.at(0).relaxation.value()).epsilon(1e-6));
  return *result.lower_bound;
}

Approx to_six_digits(double value) { return Approx(value).epsilon(1e-6); }

}  // namespace

// A unit costs c + f / C(t). Arc 1 is the cheapest, at 3, and takes 8; arc 2 takes the other 2.
// Only at θ = 0 is a second arc opened; arc 3 is then opened too, and closed again as idle.
TEST_CASE("weak capacity scaling, by hand") {
  check_rows(by_halves("weak", 4), 32,
             {{{8, 20, 10}, {1, 2 / 20.0, 0}, 28 + 80 / 20.0, 0.5, {1, 0, 0}, std::nullopt},
              {{8, 11, 5}, {1, 2 / 11.0, 0}, 28 + 80 / 11.0, 0.25, {1, 0, 0}, std::nullopt},
              {{8, 6.5, 2.5}, {1, 2 / 6.5, 0}, 28 + 80 / 6.5, 0, {1, 1, 1}, 68},
              {{8, 4.25, 1.25}, {1, 2 / 4.25, 0}, 28 + 80 / 4.25, 0.25, {1, 1, 0}, 68}});
}

// The forcing row holds y₂ at 2 / 10 until C₂(t) falls below the demand.
TEST_CASE("strong capacity scaling, by hand") {
  check_rows(by_halves("strong", 4), 36,
             {{{8, 20, 10}, {1, 0.2, 0}, 36, 0.5, {1, 0, 0}, std::nullopt},
              {{8, 12, 5}, {1, 0.2, 0}, 36, 0.25, {1, 0, 0}, std::nullopt},
              {{8, 7.2, 2.5}, {1, 2 / 7.2, 0}, 28 + 80 / 7.2, 0, {1, 1, 1}, 68},
              {{8, 4.6, 1.25}, {1, 2 / 4.6, 0}, 28 + 80 / 4.6, 0.25, {1, 1, 0}, 68}});
}

// With no limit on y, arc 1 takes all 10 and its capacity grows. Idle arc 3 is paid for.
TEST_CASE("capacity scaling as printed, by hand") {
  Settings settings = by_halves("strong", 3);
  settings.as_printed = true;
  check_rows(settings, 30,
             {{{8, 20, 10}, {10 / 8.0, 0, 0}, 10 + 160 / 8.0, 0.5, {1, 0, 0}, std::nullopt},
              {{9, 10, 5}, {10 / 9.0, 0, 0}, 10 + 160 / 9.0, 0.25, {1, 0, 0}, std::nullopt},
              {{9.5, 5, 2.5}, {10 / 9.5, 0, 0}, 10 + 160 / 9.5, 0, {1, 1, 1}, 73}});
}

TEST_CASE("designs are tried every so many iterations, and at the last") {
  const Result result =
      traced_run(worked_example(), {.method = "strong", .iterations = 7, .round_every = 3});
  std::vector<int> tried;
  for (const Iteration& row : result.iterations) {
    if (row.outcome != Outcome::kNotTried) tried.push_back(row.number);
  }
  CHECK(tried == std::vector{3, 6, 7});
}

TEST_CASE("a later LP may pass the optimum, and is never taken for a lower bound") {
  const Result result = traced_run(worked_example(), {.method = "strong"});
  CHECK(result.iterations.size() == 100);
  CHECK(result.iterations.back().relaxation.value() > 47);
  CHECK(result.lower_bound.value() == Approx(36));
}

TEST_CASE("the first LP has the published value") {
  if (!benchmark_files_present()) return;
  for (const Reference& known : references()) {
    if (!known.feasible) continue;
    CAPTURE(known.name);
    const Instance instance = benchmark_instance(known.name);
    if (instance.pair_count() > 50'000) continue;
    CHECK(first_lp(instance, "weak") == to_six_digits(known.weak_lp));
    if (instance.pair_count() > 5000 && known.name != "c33" && known.name != "c36") continue;
    CHECK(first_lp(instance, "strong") == to_six_digits(known.strong_lp));
  }
  const Formulation formulation = Formulation::kArc;
  CHECK(first_lp(benchmark_instance("c33"), "strong", false, formulation) ==
        to_six_digits(reference("c33").strong_lp));
  CHECK(first_lp(instance_in(benchmark_folder() / "other/p33.dat"), "strong") ==
        to_six_digits(511953.9875));
}

TEST_CASE("the first LP as printed has the value that another program found") {
  if (!benchmark_files_present()) return;
  const auto [name, weak, strong] =
      GENERATE(table<std::string, double, double>({{"c33", 377765.15, 422416.33},
                                                   {"c35", 345650.53, 353968.31},
                                                   {"c36", 554322.70, 594170.94}}));
  const Instance instance = benchmark_instance(name);
  CHECK(first_lp(instance, "weak", true) == to_six_digits(weak));
  CHECK(first_lp(instance, "strong", true) == to_six_digits(strong));
}

TEST_CASE("with the paper's settings, strong ends near the best known design") {
  if (!benchmark_files_present()) return;
  const auto [name, excess] = GENERATE(
      table<std::string, double>({{"c33", 0.007}, {"c35", 0.007}, {"c36", 0.007}, {"c39", 0.03}}));
  CAPTURE(name);
  const Result result = run_to_end(benchmark_instance(name), Goal::kSolve, {.method = "strong"});
  CHECK(result.best.value().cost <= reference(name).best_known * (1 + excess));
}

TEST_CASE("the benchmark's infeasible instances are called infeasible") {
  if (!benchmark_files_present()) return;
  for (const Reference& known : references()) {
    if (known.feasible) continue;
    CAPTURE(known.name);
    CHECK(run_to_end(benchmark_instance(known.name), Goal::kSolve, {.method = "strong"}).status ==
          Status::kInfeasible);
  }
}
