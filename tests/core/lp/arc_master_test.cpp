#include "lp/arc_master.hpp"

#include "lp/arc_program.hpp"
#include "lp/path_master.hpp"
#include "lp/simplex.hpp"
#include "model/generator.hpp"
#include "model/random.hpp"
#include "model/verifier.hpp"
#include "network/lowering.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_instances.hpp"
#include "support/worked_example.hpp"

using namespace capscale;
using namespace capscale::testing;

TEST_CASE("the design model has the rows of its strength, and no capacity beyond the demand") {
  const Instance instance = worked_example();
  const Network network = network_of(instance);
  CHECK(design_model(network, Strength::kWeak).rows.size() == 2 + 3);
  const ArcModel model = design_model(network, Strength::kStrong);
  CHECK(model.rows.size() == 2 + 3 + 3);
  std::vector<double> capacities;
  for (const auto& [row, column, value] : model.program.entries) {
    if (model.rows[row].kind != ArcModel::Kind::kCapacity) continue;
    CHECK(model.rows[row].arc == model.columns[column].arc);
    if (model.program.columns[column].integer) capacities.push_back(-value);
  }
  CHECK(capacities == std::vector<double>{8, 10, 10});
}

TEST_CASE("the arc formulation finds the exact LP values, and proves them") {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    for (const Strength strength : {Strength::kWeak, Strength::kStrong}) {
      const double expected =
          (strength == Strength::kWeak ? exact_weak_lp(instance) : exact_strong_lp(instance))
              .value();
      const FlowSolution found = ArcMaster(network).solve(
          scaled_relaxation(network, strength, true_capacities(network)), {});
      REQUIRE(found.status == FlowStatus::kOptimal);
      REQUIRE(found.value == Approx(expected).epsilon(1e-8).margin(1e-12));
      REQUIRE(found.bound == Approx(expected).epsilon(1e-8).margin(1e-12));
      REQUIRE(faults_of(instance, priced(instance, every_usable_link(network),
                                         Lowering(instance).lifted(found.flows)))
                  .empty());
    }
  }
}

TEST_CASE("the path and arc formulations agree as capacities change") {
  const Strength strength = GENERATE(Strength::kWeak, Strength::kStrong);
  const bool as_printed = GENERATE(false, true);
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const Instance instance = seed < 8 ? generate({10, 40, 12, seed % 2 == 0, seed % 4 < 2, seed})
                                       : random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    ArcMaster arcs(network);
    PathMaster paths(network);
    Random random(seed);
    std::vector<double> capacities = true_capacities(network);
    for (int iteration = 1; iteration <= 5; ++iteration) {
      CAPTURE(seed, strength, as_printed, iteration);
      const FlowProblem problem = scaled_relaxation(network, strength, capacities, as_printed);
      const FlowSolution by_arcs = arcs.solve(problem, {});
      REQUIRE(by_arcs.status == FlowStatus::kOptimal);
      REQUIRE(by_arcs.value == Approx(paths.solve(problem, {}).value).epsilon(1e-7).margin(1e-9));
      for (double& capacity : capacities) capacity *= random.between(0.3, as_printed ? 1.2 : 1);
    }
  }
}

TEST_CASE("after a start near any flows, each scaled LP has the arc formulation's optimum") {
  const double noise = GENERATE(0.0, 0.2, 1.0);
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    const Instance instance = seed < 8 ? generate({10, 40, 12, seed % 2 == 0, seed % 4 < 2, seed})
                                       : random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    if (network.total_demand() == 0) continue;
    ArcMaster arcs(network);
    PathMaster paths(network);
    Random random(seed);
    std::vector<double> capacities = true_capacities(network);
    for (int iteration = 1; iteration <= 4; ++iteration) {
      CAPTURE(seed, noise, iteration);
      const FlowProblem problem = scaled_relaxation(network, Strength::kStrong, capacities, false);
      FlowSolution by_arcs = arcs.solve(problem, {});
      for (NetworkFlow& flow : by_arcs.flows) flow.amount *= random.between(1 - noise, 1 + noise);
      if (iteration == 1) paths.start_near(by_arcs.flows);
      const FlowSolution by_paths = paths.solve(problem, {});
      REQUIRE(by_paths.value == Approx(by_arcs.value).epsilon(1e-7).margin(1e-9));
      REQUIRE(by_paths.bound == Approx(by_arcs.value).epsilon(1e-7).margin(1e-9));
      for (double& capacity : capacities) capacity *= random.between(0.3, 1);
    }
  }
}

TEST_CASE("the arc formulation routes any design as brute force does") {
  int infeasible = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, random_oddities(seed));
    const Network network = network_of(instance);
    ArcMaster master(network);
    Random random(seed);
    for (int trial = 0; trial < 4; ++trial) {
      Design design(instance.arc_count());
      for (auto& open : design) open = random.chance(0.25 * (trial + 0.5)) ? 1 : 0;
      const FlowSolution found =
          master.solve({.states = states_of(network, design, LinkState::kOpen)}, {});
      const std::optional<double> expected = brute_force_cost(instance, design);
      REQUIRE(found.status == (expected ? FlowStatus::kOptimal : FlowStatus::kInfeasible));
      if (expected)
        REQUIRE(priced(network, design, found.flows).cost == Approx(*expected).epsilon(1e-8));
      infeasible += expected ? 0 : 1;
    }
  }
  CHECK(infeasible > 20);
}

TEST_CASE("the duals of an LP that was cut short still give a true bound") {
  const Instance instance = generate({6, 16, 6, true, true, 1});
  const Network network = network_of(instance);
  const double optimum = exact_strong_lp(instance).value();
  const ArcProgram arcs(design_model(network, Strength::kStrong));
  for (const bool dual : {false, true}) {
    for (int pivots = 1; pivots < 80; pivots += 3) {
      Basis basis;
      const LpSolution lp =
          solve_lp(arcs.program(), basis, {.dual = dual, .pivot_limit = pivots}, {});
      REQUIRE(arcs.dual_bound(lp.duals) <= optimum * (1 + 1e-9));
    }
  }
}

TEST_CASE("the arc formulation refuses an instance past its limit, and states it") {
  CHECK_NOTHROW(ArcMaster(network_of(generate({40, 1000, 400}))));
  CHECK_THROWS_WITH(
      ArcMaster(network_of(generate({40, 1000, 401}))),
      "401000 arcs × commodities is past the limit of 400000 for the arc formulation");
}
