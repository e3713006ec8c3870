#include <algorithm>

#include "methods/run.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/wide_instances.hpp"

using namespace capscale;

namespace {

Infeasibility reason_for(const Instance& instance) {
  return run_to_end(instance, Goal::kSolve, {}).infeasibility.value();
}

std::string explanation(const InstanceData& data) {
  const Instance instance(data);
  return explain(instance, reason_for(instance)).text();
}

/// The demand that leaves a set of nodes, less the capacity that does.
double excess(const Instance& instance, unsigned set) {
  const auto leaves = [&](int from, int to) { return (set >> from & 1U) > (set >> to & 1U); };
  double sum = 0;
  for (const Commodity& each : instance.data().commodities)
    sum += leaves(each.origin, each.destination) ? each.demand : 0;
  for (const Arc& arc : instance.data().arcs) sum -= leaves(arc.from, arc.to) ? arc.capacity : 0;
  return sum;
}

}  // namespace

TEST_CASE("what is too small is named in the user's terms, with what it lacks") {
  const std::vector<Node> nodes = {{"Mill"}, {"Yard"}, {"Town"}};
  const std::vector<Arc> arcs = {{0, 1, 1, 50, 1}, {1, 2, 1, 50, 1}};
  SECTION("a site") {
    std::vector<Node> narrow = nodes;
    narrow[1].capacity = 7;
    CHECK(explanation({narrow, arcs, {{0, 2, 10}}}) ==
          "a demand of 10 must cross a cut of capacity 7: the demand Mill → Town over the "
          "bottleneck the capacity of Yard; that is 3 too little. That leaves Town short by 3");
  }
  SECTION("sources") {
    CHECK(explanation({nodes, arcs, {{.sources = {{0, 4}, {1, 2}}, .sinks = {{2, 10}}}}}) ==
          "a demand of 10 has a supply of 6, which is 4 too little: the demand Mill, Yard → Town "
          "from Mill, Yard. That leaves Town short by 4");
  }
  SECTION("a shared link, by both directions") {
    const Instance instance({nodes, {{0, 1, 1, 9, 1, Direction::kShared}}, {{0, 1, 6}, {1, 0, 5}}});
    CHECK(reason_for(instance).shortfall == 2);
    CHECK(reason_for(instance).both_ways);
  }
  SECTION("direction, only where the reverse would do") {
    CHECK(reason_for(Instance({nodes, arcs, {{2, 0, 1}}})).reverse_would_do);
    CHECK_FALSE(reason_for(Instance({nodes, {arcs[0]}, {{0, 2, 1}}})).reverse_would_do);
  }
}

// Okamura and Seymour's example: four demands of 1, each two links apart, on six links of 1.
TEST_CASE("where every cut has room, the explanation says so") {
  InstanceData data{.nodes = std::vector<Node>(5),
                    .commodities = {{0, 1, 1}, {2, 3, 1}, {3, 4, 1}, {4, 2, 1}}};
  for (int link = 0; link < 6; ++link)
    data.arcs.push_back({link % 2, 2 + link / 2, 1, 1, 1, Direction::kShared});
  const Infeasibility reason = reason_for(Instance(data));
  CHECK(reason.kind == Infeasibility::Kind::kBottleneck);
  CHECK(reason.shortfall == Approx(2));
  CHECK(explanation(data).find("No single cut shows this") != std::string::npos);
}

TEST_CASE("a cut still proves infeasibility where the numbers defeat the simplex method") {
  // Its demands run from 0.01 to 531 million.
  const Instance instance = testing::wide_instance(6075, testing::random_features(6075), true);
  REQUIRE_FALSE(testing::brute_force_optimum(instance));
  CHECK(reason_for(instance).kind == Infeasibility::Kind::kCut);
}

TEST_CASE("the infeasible published instances get a cut exactly where one exists") {
  if (!benchmark_files_present()) return;
  for (const char* name : {"r01.7", "r01.8", "r01.9", "r03.7", "r03.8", "r03.9"}) {
    CAPTURE(name);
    const Instance instance = benchmark_instance(name);
    double greatest = 0;
    for (unsigned set = 0; set < 1U << instance.node_count(); ++set)
      greatest = std::max(greatest, excess(instance, set));
    const Infeasibility reason = reason_for(instance);
    REQUIRE(reason.side.empty() == (greatest == 0));
    CHECK((reason.cuts_tried == Infeasibility::CutsTried::kAll) == (greatest == 0));
    unsigned side = 0;
    for (const int n : reason.side) side |= 1U << n;
    if (greatest > 0) CHECK(excess(instance, side) == reason.shortfall);
  }
}
