#include "model/verifier.hpp"
#include "support/catch.hpp"

using namespace capscale;
using Catch::Contains;

namespace {

/// Ten units from 1 to 3: six over node 2 at 1 + 2, and four direct at 5.
InstanceData triangle() {
  return {.nodes = std::vector<Node>(3),
          .arcs = {{0, 1, 1, 6, 10}, {1, 2, 2, 20, 20}, {0, 2, 5, kInfinity, 30}},
          .commodities = {{0, 2, 10}}};
}

Solution split() { return {{1, 1, 1}, {{0, 0, 6}, {0, 1, 6}, {0, 2, 4}}, 60 + 18 + 20}; }

std::string first_fault(const Solution& solution, const InstanceData& data = triangle()) {
  const auto faults = faults_of(Instance(data), solution);
  return faults.empty() ? "none" : faults.front();
}

}  // namespace

TEST_CASE("the verifier accepts a feasible solution at its cost") {
  CHECK(first_fault(split()) == "none");
}

TEST_CASE("the verifier names each kind of fault") {
  Solution solution = split();
  InstanceData data = triangle();
  std::string expected;
  SECTION("cost") {
    solution.cost = 97;
    expected = "costs 98, not 97";
  }
  SECTION("closed arc") {
    solution.design[2] = 0;
    expected = "arc 3 is closed";
  }
  SECTION("capacity") {
    solution.flows = {{0, 0, 10}, {0, 1, 10}};
    expected = "over its capacity of 6";
  }
  SECTION("balance") {
    solution.flows.pop_back();
    expected = "out of balance by 4 at node 1";
  }
  SECTION("limit") {
    data.limits = {kInfinity, kInfinity, 3};
    expected = "over its limit of 3";
  }
  SECTION("a flow round a loop, large enough to swallow the demand") {
    data.arcs = {{0, 0, 0, kInfinity, 0}, {2, 2, 0, kInfinity, 0}, {0, 2, 5, 20, 30}};
    solution = {{1, 1, 0}, {{0, 0, 1e20}, {0, 1, 1e20}}, 0};
    expected = "over its limit of 10";
  }
  SECTION("negative flow") {
    solution.flows.push_back({0, 0, -1});
    expected = "a flow of -1";
  }
  SECTION("unknown arc") {
    solution.flows.push_back({0, 3, 1});
    expected = "arc 4, which does not exist";
  }
  CHECK_THAT(first_fault(solution, data), Contains(expected));
}

namespace {

/// Six units from node 1 to 3 at a penalty, and four to node 1 from two sources.
InstanceData port_and_town() {
  return {
      .nodes = {{"Port"}, {.name = "Yard", .fixed_cost = 50, .capacity = 20}, {"Town"}},
      .arcs =
          {{0, 1, 1, 4, 20, Direction::kShared, 5},
           {.from = 1, .to = 2, .unit_cost = 2, .modules = {{4, 9}, {16, 25}}, .max_modules = 3}},
      .commodities = {{.origin = 0, .destination = 2, .demand = 6, .penalty = 100},
                      {.sources = {{0, 1}, {1, 3}}, .sinks = {{0, 4}}}}};
}

Solution one_unit_short() {
  return {.design = {1, 1},
          .flows = {{0, 0, 5}, {0, 1, 5}, {1, 0, 3, true}},
          .cost = 20 + 2 * 9 + 50 + (5 + 10 + 3) + 100,
          .modules = {{1, 0, 2}},
          .open_nodes = {1},
          .unserved = {{0, 2, 1}}};
}

}  // namespace

TEST_CASE("the verifier holds a solution to each feature of the wider problem") {
  Solution solution = one_unit_short();
  InstanceData data = port_and_town();
  std::string expected = "none";
  SECTION("as it is") {}
  SECTION("one-way") {
    data.arcs[0].direction = Direction::kOneWay;
    expected = "arc 1 is one-way but carries 3 backward";
  }
  SECTION("existing capacity alone, for each direction") {
    data.arcs[0].direction = Direction::kEachWay;
    solution.design[0] = 0;
    solution.cost -= 20;
  }
  SECTION("existing capacity alone, shared") {
    solution.design[0] = 0;
    expected = "arc 1 carries 8, over its capacity of 5";
  }
  SECTION("required") {
    data.arcs[0].status = ArcStatus::kRequired;
    solution.design[0] = 0;
    expected = "arc 1 is required but closed";
  }
  SECTION("forbidden, whatever exists") {
    data.arcs[0].status = ArcStatus::kForbidden;
    solution.design[0] = 0;
    expected = "arc 1 is closed but carries 8";
  }
  SECTION("modules on a closed arc") {
    solution.design[1] = 0;
    expected = "arc 2 is closed but has modules";
  }
  SECTION("too many modules") {
    solution.modules.push_back({1, 1, 2});
    expected = "arc 2 has 4 modules, over its limit of 3";
  }
  SECTION("part of a module") {
    solution.modules[0].count = 1.5;
    expected = "not a whole number";
  }
  SECTION("a closed site") {
    solution.open_nodes = {};
    expected = "node Yard is closed but handles 8";
  }
  SECTION("a node's capacity counts what leaves and what is delivered") {
    data.nodes[0].capacity = 8.5;
    expected = "node Port handles 9, over its capacity of 8.5";
  }
  SECTION("a demand at its own origin needs the site") {
    data.nodes.push_back({.name = "Isle", .fixed_cost = 1});
    data.commodities.push_back({3, 3, 2});
    expected = "node Isle is closed but handles 2";
  }
  SECTION("a source") {
    data.commodities[1].sources[1].amount = 2;
    expected = "commodity 2 takes 3 from node Yard, which gives at most 2";
  }
  SECTION("no penalty") {
    data.commodities[0].penalty.reset();
    expected = "leaves 1 unserved at node Town but has no penalty";
  }
  SECTION("a limit counts both directions") {
    data.arcs[0].capacity = 100;
    data.limits = {6, kInfinity, kInfinity, kInfinity};
    solution.flows.insert(solution.flows.end(), {{0, 0, 1}, {0, 0, 1, true}});
    expected = "commodity 1 sends 7 on arc 1, over its limit of 6";
  }
  CHECK_THAT(first_fault(solution, data), Contains(expected));
}

TEST_CASE("the verifier does not lose small flows beside a large one") {
  InstanceData data{.nodes = std::vector<Node>(2), .arcs = {{0, 1, 0, 0x1p53, 0}}};
  Solution solution{{1}};
  for (int k = 0; k <= 4000; ++k) {
    data.commodities.push_back({0, 1, k == 0 ? 0x1p53 : 1});
    solution.flows.push_back({k, 0, data.commodities.back().demand});
  }
  CHECK(faults_of(Instance(data), solution, 1e-13).size() == 1);
}
