#include "model/verifier.hpp"

#include <catch2/catch.hpp>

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
