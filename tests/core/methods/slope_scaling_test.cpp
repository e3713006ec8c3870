#include <set>

#include "methods/slope_restarts.hpp"
#include "model/generator.hpp"
#include "model/random.hpp"
#include "network/lowering.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/traced_run.hpp"
#include "support/worked_example.hpp"

using namespace capscale;
using namespace capscale::testing;
using Numbers = std::vector<double>;

namespace {

std::set<std::string> phases_of(const Result& result) {
  std::set<std::string> phases;
  for (const Iteration& row : result.iterations) phases.insert(row.phase);
  return phases;
}

}  // namespace

// Arc 2 first takes the 2 units that arc 1 cannot. Its slope then rises to 40 / 2, so they move to
// arc 3, and stay there when that one's rises to 5 / 2.
TEST_CASE("slope scaling, by hand") {
  const Result result = traced_run(worked_example(), {.method = "slope"});
  const std::vector<Numbers> slopes = {{2, 2, 0.5}, {2, 20, 0.5}, {2, 20, 2.5}, {2, 20, 2.5}};
  const Numbers relaxations = {32, 43, 47};
  const Numbers candidates = {68, 47, 47};
  REQUIRE(result.iterations.size() == 3);
  for (int t = 0; t < 3; ++t) {
    const Iteration& row = result.iterations[t];
    CHECK(row.detail.slopes == slopes[t]);
    CHECK(row.detail.next_slopes == slopes[t + 1]);
    CHECK(row.detail.flows == std::vector<Flow>{{0, 0, 8}, {0, t == 0 ? 1 : 2, 2}});
    CHECK(row.relaxation == relaxations[t]);
    CHECK(row.candidate == candidates[t]);
    CHECK(row.lower_bound.value() == Approx(32));
  }
}

TEST_CASE("slope scaling's first LP is the weak LP") {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Result result = run_to_end(instance, Goal::kSolve, {.method = "slope"});
    const Approx weak = Approx(exact_weak_lp(instance).value()).epsilon(1e-8);
    REQUIRE(result.iterations.front().relaxation.value() == weak);
    REQUIRE(result.lower_bound.value() == weak);
  }
}

TEST_CASE("perturbed slopes recover each used arc's fixed cost, and leave other pairs alone") {
  int uneven_arcs = 0;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    const std::vector<NetworkFlow> flows =
        Lowering::lowered(
            {.flows = traced_run(instance, {.method = "slope"}).iterations.back().detail.flows})
            .flows;
    Random random(seed);
    Multipliers multipliers(static_cast<std::size_t>(instance.node_count()) *
                            instance.commodity_count());
    for (double& price : multipliers) price = random.between(0, 20);
    Numbers slopes =
        perturbed_slopes(network, Numbers(instance.pair_count(), -77), flows, multipliers);

    const Numbers loads = link_loads(network, flows);
    Numbers paid(instance.arc_count());
    for (const auto& [k, a, amount] : flows) {
      const double slope = std::exchange(slopes[instance.pair(a, k)], -77);
      paid[a] += slope * amount;
      if (slope != Approx(instance.arc(a).fixed_cost / loads[a])) ++uneven_arcs;
    }
    for (int a = 0; a < instance.arc_count(); ++a) {
      if (loads[a] > 0) REQUIRE(paid[a] == Approx(instance.arc(a).fixed_cost).margin(1e-9));
    }
    REQUIRE(slopes == Numbers(instance.pair_count(), -77));
  }
  CHECK(uneven_arcs > 20);
}

TEST_CASE("slopes are clamped so that no arc is shorter than nothing, or endlessly long") {
  CHECK(clamped_slopes(network_of(worked_example()), {-3, -1, 1e99}) == Numbers{-1, -1, 500});
}

// The counts are 4, 1 and 0: mean 1.67, deviation 1.70. So arc 1 is often used, with v = 7 / 8, and
// the others rarely, with v = 1 / 4 and 0.
TEST_CASE("the memory favours often used pairs to intensify, and rare ones to diversify") {
  const Instance instance = worked_example();
  const Network network = network_of(instance);
  FlowMemory memory(network);
  for (int t = 0; t < 3; ++t) memory.remember({{0, 0, 8}});
  memory.remember({{0, 0, 4}, {0, 1, 6}});
  CHECK_THAT(memory.intensified({8, 8, 8}), Catch::Matchers::Approx(Numbers{1, 14, 16}));
  CHECK_THAT(memory.diversified({8, 8, 8}), Catch::Matchers::Approx(Numbers{15, 2, 0}));
}

TEST_CASE("slope-lagrangian begins with the whole of slope scaling, and so is never worse") {
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Instance instance = generate({10, 45, 15, seed % 2 == 0, seed % 4 < 2, seed});
    const Result plain = run_to_end(instance, Goal::kSolve, {.method = "slope"});
    const Result full =
        run_to_end(instance, Goal::kSolve, {.method = "slope-lagrangian", .iterations = 100});
    for (const Iteration& row : plain.iterations) {
      REQUIRE(full.iterations.at(row.number - 1).phase == "scaling");
      REQUIRE(full.iterations.at(row.number - 1).candidate == row.candidate);
    }
    REQUIRE(full.best.value().cost <= plain.best.value().cost);
    REQUIRE(full.lower_bound.value() > plain.lower_bound.value());
  }
}

TEST_CASE("the perturbation and the memory can each be switched off") {
  const Instance instance = generate({15, 100, 40, true, true, 1});
  const auto phases = [&](bool perturbation, bool memory) {
    return phases_of(run_to_end(instance, Goal::kSolve,
                                {.method = "slope-lagrangian",
                                 .iterations = 200,
                                 .perturbation = perturbation,
                                 .memory = memory}));
  };
  using Phases = std::set<std::string>;
  CHECK(phases(true, true) ==
        Phases{"scaling", "perturbation", "intensification", "diversification"});
  CHECK(phases(true, false) == Phases{"scaling", "perturbation"});
  CHECK(phases(false, true) == Phases{"scaling", "intensification", "diversification"});
  CHECK(phases(false, false) == Phases{"scaling"});
}

TEST_CASE("slope-lagrangian comes within 5 % where plain slope scaling is over 10 % off") {
  if (!benchmark_files_present()) return;
  const Instance instance = benchmark_instance("c37");
  const Reference known = reference("c37");
  CHECK(run_to_end(instance, Goal::kSolve, {.method = "slope"}).best.value().cost >
        1.1 * known.best_known);
  const Result result = run_to_end(instance, Goal::kSolve, {.method = "slope-lagrangian"});
  CHECK(result.best.value().cost <= 1.05 * known.best_known);
  CHECK(result.lower_bound.value() == Approx(known.strong_lp).epsilon(0.005));
}
