#include "evaluation/failure_effects.hpp"

#include <nlohmann/json.hpp>

#include "depot_chain.hpp"
#include "model/errors.hpp"
#include "report/overview.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

TEST_CASE("failures are ranked by unserved demand, and then by cost") {
  InstanceData data = depot_chain();
  data.nodes[1].capacity = 15;
  const Instance instance(data);
  // Intact, Elm's 8 go by North at 2 each, and Oak's 7 by South at 3.
  const auto rows = nlohmann::json::parse(
      failures_json(instance, failure_effects(instance, depot_chain_design()), ""))["failures"];
  CHECK(rows == R"([
    {"arcs":[1],"unserved":5,"cost":null,"extra_cost":null,"rank":1},
    {"arcs":[2],"unserved":0,"cost":148,"extra_cost":21,"rank":4},
    {"arcs":[3],"unserved":0,"cost":166,"extra_cost":39,"rank":3},
    {"arcs":[4],"unserved":0,"cost":127,"extra_cost":0,"rank":7},
    {"arcs":[5],"unserved":0,"cost":127,"extra_cost":0,"rank":8},
    {"arcs":[6],"unserved":0,"cost":148,"extra_cost":21,"rank":5},
    {"nodes":["North"],"unserved":5,"cost":null,"extra_cost":null,"rank":2},
    {"nodes":["South"],"unserved":0,"cost":148,"extra_cost":21,"rank":6}])"_json);
}

TEST_CASE("a rerouting serves the most demand that it can, at the least cost") {
  const Instance instance(depot_chain());
  // South handles 10: all of Oak's 7 at 3 each, and 3 of Elm's 8 at 5.
  const Solution rerouting = rerouting_in(instance, depot_chain_design(), {.nodes = {1}});
  CHECK(rerouting.unserved == std::vector<Unserved>{{0, 4, 5}});
  CHECK(rerouting.cost == 90 + 21 + 15);
  CHECK(rerouting_in(instance, depot_chain_design(), {}).cost == 133);
  CHECK_THROWS_AS(rerouting_in(instance, depot_chain_design(), {.arcs = {7}}), InputError);
}

TEST_CASE("a rerouting takes a long way round sooner than leave demand unserved") {
  constexpr int kSteps = 40;
  InstanceData data{std::vector<Node>(kSteps + 1), {{0, kSteps, 1, 5, 0}}, {{0, kSteps, 5}}};
  for (int n = 0; n < kSteps; ++n) data.arcs.push_back({n, n + 1, 1, 3, 0});
  const Solution rerouting = rerouting_in(Instance(data), {Design(kSteps + 1, 1)}, {.arcs = {0}});
  CHECK(rerouting.unserved == std::vector<Unserved>{{0, kSteps, 2}});
  CHECK(rerouting.cost == 3 * kSteps);
}

TEST_CASE("flow may take spare arcs in a failure, and they get no rows") {
  InstanceData data = depot_chain();
  data.nodes[1].capacity = 15;
  const Instance instance(data);
  Solution design = depot_chain_design();
  design.design[4] = 0;  // From North to Oak.
  CHECK(failure_effects(instance, design).effects.back().unserved == 7);
  const FailureReport report = failure_effects(instance, design, {}, {4});
  CHECK(report.effects.size() == 5 + 2);
  // Without South, Elm's 8 cost 2 each and Oak's 7 cost 6.
  CHECK(report.effects.back().cost == 90 + 16 + 42);
  const Solution rerouting = rerouting_in(instance, design, {.nodes = {2}}, {}, {4});
  CHECK(rerouting.cost == 90 + 16 + 42);
  CHECK(rerouting.design == depot_chain_design().design);
}

TEST_CASE("every rerouting agrees with its row of the failure table") {
  InstanceData data = depot_chain();
  data.commodities[0].penalty = GENERATE(std::optional<double>(), 4.0, 100.0);
  const Instance instance(data);
  for (const FailureEffect& effect : failure_effects(instance, depot_chain_design()).effects) {
    const Overview overview =
        overview_of(instance, rerouting_in(instance, depot_chain_design(), effect.failure));
    if (effect.cost) {
      CHECK(overview.costs.total() == *effect.cost);
      CHECK(overview.unserved >= effect.unserved);
    } else {
      CHECK(overview.unserved == effect.unserved);
    }
  }
}

}  // namespace
}  // namespace capscale
