#include "formats/formats.hpp"
#include "methods/run.hpp"
#include "model/errors.hpp"
#include "model/verifier.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/rule_instances.hpp"

using namespace capscale;
using namespace capscale::testing;

namespace {

constexpr int kEnoughForAProof = 50'000;

void check_under_rules(const Instance& instance, const MethodEntry& entry,
                       std::optional<double> optimum) {
  CAPTURE(entry.name, entry.goal);
  const bool must_prove = entry.takes == Takes::kRules;
  const Result result = run_to_end(
      instance, entry.goal,
      {.method = std::string(entry.name), .iterations = must_prove ? kEnoughForAProof : 8});
  CHECK((result.status == Status::kInfeasible) == !optimum);
  if (result.infeasibility) CHECK(!explain(instance, *result.infeasibility).text().empty());
  if (!optimum) return;
  CHECK(result.lower_bound.value_or(0) <= *optimum * (1 + 1e-9));
  if (must_prove) CHECK(result.status == Status::kOptimal);
  if (!result.best) return;
  CHECK(faults_of(instance, *result.best, kFit).empty());
  CHECK(result.best->cost >= *optimum * (1 - 1e-9));
}

/// Says whether the instance is feasible.
bool check_every_method_under_rules(const Instance& instance) {
  const std::optional<double> optimum = brute_force_optimum(instance);
  INFO(write_instance(instance, "json").text);
  const Network network = network_of(instance);
  for (const MethodEntry& entry : catalogue()) {
    if (entry.takes_all_of(network)) {
      check_under_rules(instance, entry, optimum);
    } else {
      CHECK_THROWS_AS(run_to_end(instance, entry.goal, {.method = std::string(entry.name)}),
                      InputError);
    }
  }
  return optimum.has_value();
}

/// Six units from A to B, over two arcs that could each take them all.
InstanceData twin_arcs() {
  return {{{"A"}, {"B"}}, {{0, 1, 1, 9, 5}, {0, 1, 2, 9, 7}}, {{0, 1, 6}}};
}

}  // namespace

TEST_CASE("each rule alone agrees with brute force") {
  for (int rule = 0; rule < kRuleFeatureCount; ++rule) {
    int feasible = 0;
    for (std::uint32_t seed = 100 * rule; seed < 100 * rule + 10U; ++seed) {
      CAPTURE(rule, seed);
      const Instance instance = rule_instance(seed, 1U << static_cast<unsigned>(rule));
      feasible += check_every_method_under_rules(instance) ? 1 : 0;
    }
    CHECK(feasible >= 3);
  }
}

TEST_CASE("mixed rules agree with brute force, infeasibility included") {
  constexpr int kInstances = 80;
  int feasible = 0;
  for (std::uint32_t seed = 0; seed < kInstances; ++seed) {
    CAPTURE(seed);
    feasible += check_every_method_under_rules(rule_instance(seed, random_rules(seed))) ? 1 : 0;
  }
  CHECK(feasible > kInstances / 3);
  CHECK(feasible < kInstances);
}

TEST_CASE("under rules, the optimum does not depend on the units") {
  for (std::uint32_t seed = 200; seed < 230; ++seed) {
    CAPTURE(seed);
    const Instance instance = rule_instance(seed, random_rules(seed));
    // Powers of two leave a budget or a capacity that is met exactly as it was.
    const double money = seed % 2 == 0 ? 0x1p20 : 0x1p-8;
    const double amount = seed % 3 == 0 ? 0x1p-8 : 0x1p24;
    std::optional<double> optimum = brute_force_optimum(instance);
    if (optimum) *optimum *= money;
    check_under_rules(in_other_units(instance, money, amount), find_method(Goal::kSolve, "auto"),
                      optimum);
  }
}

TEST_CASE("a sink that gets nothing is short by exactly its amount") {
  // The amounts do not add up exactly, and the limit keeps the sinks one commodity.
  const Instance instance(
      {.nodes = {{"Works"}, {"Shut", {}, 100}, {"Town"}},
       .arcs = {{0, 1, 1, 10, 0}, {0, 2, 1, 10, 0}},
       .commodities = {{.sources = {{0, kInfinity}}, .sinks = {{1, 0.1}, {2, 0.2}}, .penalty = 5}},
       .limits = {kInfinity, 0.25}});
  const Result result = run_to_end(instance, Goal::kSolve, {.iterations = 100});
  CHECK(result.best.value().unserved == std::vector<Unserved>{{0, 1, 0.1}});
}

TEST_CASE("the instances with rules have their known optima") {
  if (!rule_files_present()) return;
  for (const auto& [file, optimum] : rule_references()) {
    CAPTURE(file);
    for (const char* method : {"auto", "exact"})
      check_under_rules(instance_in(file), find_method(Goal::kSolve, method), optimum);
  }
}

TEST_CASE("a method that lacks a rule names it, and a method that has it") {
  InstanceData data = twin_arcs();
  std::string rule;
  SECTION("a count") {
    data.design_limits = {{.covers_all = true, .max_open = 1}};
    rule = "limits on the design";
  }
  SECTION("a budget") {
    data.design_limits = {{.covers_all = true, .max_cost = 8}};
    rule = "limits on the design";
  }
  SECTION("a single source") {
    data.nodes[1].single_source = true;
    rule = "single sources";
  }
  SECTION("a single path") {
    data.commodities[0].single_path = true;
    rule = "single paths";
  }
  SECTION("failures") {
    data.failures = each_arc_fails(2);
    rule = "failures";
  }
  const Instance instance(data);
  for (const MethodEntry& entry : catalogue()) {
    if (entry.takes == Takes::kRules) continue;
    const std::string name(entry.name);
    CHECK_THROWS_WITH(
        run_to_end(instance, entry.goal, {.method = name}),
        Catch::StartsWith(name + " does not take " + rule) && Catch::EndsWith("auto does"));
  }
}
