#include "model/verifier.hpp"
#include "support/catch.hpp"

using namespace capscale;

namespace {

/// The works can reach the shop through the depot, by arcs 1 and 2, or directly by arc 3. The
/// solution builds all of it, and sends all six units through the depot.
struct DepotExample {
  InstanceData data{.nodes = {{"Works"}, {.name = "Depot", .fixed_cost = 50}, {"Shop"}},
                    .arcs = {{0, 1, 1, 9, 10}, {1, 2, 1, 9, 20}, {0, 2, 5, 9, 30}},
                    .commodities = {{0, 2, 6}}};
  Solution solution{.design = {1, 1, 1}, .flows = {{0, 0, 6}, {0, 1, 6}}, .open_nodes = {1}};

  void send_two_directly() { solution.flows = {{0, 0, 4}, {0, 1, 4}, {0, 2, 2}}; }

  /// All of them, so that a test also shows that nothing else is wrong.
  std::string faults(double cost) {
    solution.cost = cost;
    std::string text;
    for (const std::string& fault : faults_of(Instance(data), solution))
      text += (text.empty() ? "" : "; ") + fault;
    return text;
  }
};

}  // namespace

TEST_CASE_METHOD(DepotExample, "the verifier holds a site to its status") {
  data.nodes[1].status = ArcStatus::kRequired;
  CHECK(faults(122).empty());
  data.nodes[1].status = ArcStatus::kForbidden;
  CHECK(faults(122) == "node Depot is forbidden but open");
  solution = {.design = {0, 0, 1}, .flows = {{0, 2, 6}}};
  CHECK(faults(60).empty());
  data.nodes[1].status = ArcStatus::kRequired;
  CHECK(faults(60) == "node Depot is required but closed");
}

TEST_CASE_METHOD(DepotExample, "the verifier holds a site to its sizes, and charges for them") {
  data.nodes[1].capacity = 1;
  data.nodes[1].modules = {{3, 7}, {4, 8}};
  solution.site_modules = {{1, 0, 2}};
  CHECK(faults(136).empty());
  CHECK(faults(122) == "the design costs 136, not 122");
  data.nodes[1].max_modules = 1;
  CHECK(faults(136) == "node Depot has 2 modules, over its limit of 1");
  solution.site_modules = {{1, 1, 1}};
  CHECK(faults(130) == "node Depot handles 6, over its capacity of 5");
  solution = {.design = {0, 0, 1}, .flows = {{0, 2, 6}}, .site_modules = {{1, 1, 1}}};
  CHECK(faults(68) == "node Depot is closed but has modules");
  solution.site_modules = {{1, 2, 1}};
  CHECK(faults(68) == "node 2 buys module 3, which does not exist");
}

TEST_CASE_METHOD(DepotExample, "the verifier charges each sink its own penalty") {
  data.commodities = {{.sources = {{0, kInfinity}}, .sinks = {{2, 6}, {1, 2}}}};
  solution.unserved = {{0, 1, 2}};
  data.commodities[0].sink_penalties = {{2, 100}};
  CHECK(faults(122) == "commodity 1 leaves 2 unserved at node Depot but has no penalty");
  data.commodities[0].penalty = 7;
  CHECK(faults(136).empty());
  data.commodities[0].sink_penalties[1] = 3;
  CHECK(faults(128).empty());
}

TEST_CASE_METHOD(DepotExample, "the verifier counts what a limit covers, idle or not") {
  data.design_limits = {{.covers_all = true, .min_open = 4, .max_open = 4, .max_cost = 110}};
  CHECK(faults(122).empty());
  data.design_limits = {{.name = "Few", .covers_all = true, .max_open = 3}};
  CHECK(faults(122) == "limit 1 (Few) has 4 open, but allows at most 3");
  // The shop is not a site, so it does not count.
  data.design_limits = {{.arcs = {2}, .nodes = {1, 2}, .min_open = 3}};
  CHECK(faults(122) == "limit 1 has 2 open, but allows no fewer than 3");
  data.design_limits = {{.arcs = {2}, .nodes = {1}, .max_cost = 89}};
  data.arcs[2].modules = data.nodes[1].modules = {{1, 5}};
  solution.modules = {{2, 0, 1}};
  solution.site_modules = {{1, 0, 1}};
  CHECK(faults(132) == "limit 1 has a cost of 90, but allows at most 89");
}

TEST_CASE_METHOD(DepotExample, "the verifier lets one arc into a node with a single source") {
  data.nodes[2].single_source = true;
  CHECK(faults(122).empty());
  const std::string fault = "node Shop has a single source but is served over arc 2 and arc 3";
  SECTION("one commodity") {
    send_two_directly();
    CHECK(faults(128) == fault);
  }
  SECTION("another commodity, against the direction of the arc") {
    data.arcs[2] = {2, 0, 5, 9, 30, Direction::kShared};
    data.commodities.push_back({0, 2, 1});
    solution.flows.push_back({1, 2, 1, true});
    CHECK(faults(127) == fault);
  }
}

TEST_CASE_METHOD(DepotExample, "the verifier keeps a single path whole") {
  data.commodities[0].single_path = true;
  data.commodities[0].penalty = 10;
  CHECK(faults(122).empty());
  send_two_directly();
  CHECK_THAT(faults(128),
             Catch::StartsWith("commodity 1 takes a single path but is split at node Works"));
  solution.flows.pop_back();
  solution.unserved = {{0, 2, 2}};
  CHECK_THAT(faults(138), Catch::EndsWith("commodity 1 takes a single path but is served in part"));
  solution.flows.clear();
  solution.unserved = {{0, 2, 6}};
  CHECK(faults(170).empty());
}

TEST_CASE_METHOD(DepotExample, "the verifier wants a rerouting for each failure that hurts") {
  data.failures = {{.arcs = {2}}, {.arcs = {0}}, {.nodes = {1}}};
  CHECK(faults(122) ==
        "in failure 2, arc 1 has failed but carries 6; "
        "in failure 3, node Depot has failed but handles 6");
  solution.reroutes = {{1, {0}, {{0, 2, 6}}}, {2, {0}, {{0, 2, 6}}}};
  CHECK(faults(122).empty());

  SECTION("existing capacity fails too") {
    data.arcs[0].existing_capacity = 9;
    solution.reroutes.erase(solution.reroutes.begin());
    CHECK(faults(122) == "in failure 2, arc 1 has failed but carries 6");
  }
  SECTION("within what is built") {
    data.failures.pop_back();
    solution.reroutes.pop_back();
    solution.design[2] = 0;
    CHECK(faults(92) == "in failure 2, arc 3 is closed but carries 6");
  }
  SECTION("beside the commodities that stay") {
    data.commodities.push_back({0, 2, 4});
    solution.flows.push_back({1, 2, 4});
    data.failures = {{.arcs = {0}}};
    solution.reroutes = {{0, {0}, {{0, 2, 6}}}};
    CHECK(faults(142) == "in failure 1, arc 3 carries 10, over its capacity of 9");
  }
  SECTION("only demand with a penalty may be dropped, and that costs nothing") {
    solution.reroutes[0] = {1, {0}, {}, {{0, 2, 6}}};
    CHECK(faults(122) ==
          "in failure 2, commodity 1 leaves 6 unserved at node Shop but has no penalty");
    data.commodities[0].penalty = 10;
    CHECK(faults(122).empty());
  }
  SECTION("nothing ends at a failed node") {
    data.failures[2].nodes = {2};
    CHECK(faults(122) == "in failure 3, node Shop has failed but handles 6");
  }
  SECTION("not even for a commodity that stays") {
    data.failures[2].nodes = {2};
    solution.reroutes.pop_back();
    CHECK(faults(122) == "in failure 3, node Shop has failed but handles 6");
  }
  SECTION("flows of a commodity that is not listed add to its normal ones") {
    solution.reroutes.push_back({0, {}, {{0, 0, 1}}});
    CHECK_THAT(faults(122), Catch::Contains("in failure 1, commodity 1 is out of balance"));
  }
  SECTION("single paths and sources do not hold there") {
    data.commodities[0].single_path = data.nodes[2].single_source = true;
    data.failures[0].arcs.clear();
    solution.reroutes.push_back({0, {0}, {{0, 0, 4}, {0, 1, 4}, {0, 2, 2}}});
    CHECK(faults(122).empty());
  }
  SECTION("a rerouting that makes no sense") {
    solution.reroutes[1].failure = 1;
    CHECK(faults(122) == "in failure 2, there are two reroutings");
    solution.reroutes[1].failure = 3;
    CHECK(faults(122) == "a rerouting is for failure 4, which does not exist");
    solution.reroutes[1] = {2, {1}};
    CHECK(faults(122) == "in failure 3, the rerouting lists commodity 2, which does not exist");
  }
}
