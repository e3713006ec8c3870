#include "methods/run.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/rule_instances.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

std::string why_no_design(const InstanceData& data, const char* method = "auto") {
  const Instance instance(data);
  const Result result = run_to_end(instance, Goal::kSolve, {.method = method, .iterations = 5000});
  return result.infeasibility ? explain(instance, *result.infeasibility).text() : "it has one";
}

/// The shop wants 12 from the works. Each depot takes 5, so all three are needed, at 60 in all.
InstanceData three_depots() {
  InstanceData data{.nodes = {{"Works"}, {"Shop"}}, .commodities = {{0, 1, 12}}};
  for (const char* name : {"North", "South", "East"}) {
    const int depot = static_cast<int>(data.nodes.size());
    data.nodes.push_back({.name = name, .fixed_cost = 10 * (depot - 1), .capacity = 5});
    data.arcs.push_back({0, depot, 1, 9, 0});
    data.arcs.push_back({depot, 1, 1, 9, 0});
  }
  return data;
}

/// Three demands of 4 fit two arcs of 6 only if one of them splits.
InstanceData three_into_two() {
  return {
      {{"A"}, {"B"}},
      {{0, 1, 1, 6, 5}, {0, 1, 1, 6, 5}},
      std::vector(3, Commodity{.origin = 0, .destination = 1, .demand = 4, .single_path = true})};
}

}  // namespace

TEST_CASE("a limit that arithmetic rules out is named, with its figures") {
  InstanceData data = three_depots();
  DesignLimit& limit = data.design_limits.emplace_back(DesignLimit{.nodes = {0, 2, 3, 4}});
  SECTION("too few can open") {
    data.nodes.push_back({.name = "West", .status = ArcStatus::kForbidden});
    limit.nodes.push_back(5);
    limit.min_open = 4;
    CHECK(why_no_design(data) == "limit 1 asks for 4 to be open, but only 3 can be");
  }
  SECTION("too many are required") {
    data.nodes[2].status = data.nodes[3].status = ArcStatus::kRequired;
    limit.name = "Depots";
    limit.max_open = 1;
    CHECK(why_no_design(data) == "the limit \"Depots\" allows 1 to be open, but 2 must be");
  }
  SECTION("its own two bounds cross") {
    limit.min_open = 3;
    limit.max_open = 2;
    CHECK(why_no_design(data) == "limit 1 allows 2 to be open, but 3 must be");
  }
  SECTION("what is required costs too much") {
    data.nodes[4].status = ArcStatus::kRequired;
    limit.max_cost = 29;
    CHECK(why_no_design(data) ==
          "limit 1 allows a cost of 29, but what is required already costs 30");
  }
}

TEST_CASE("the least budget and the least number of sites are given") {
  const char* method = GENERATE("auto", "exact");
  InstanceData data = three_depots();
  data.design_limits = {{.name = "Budget", .covers_all = true, .max_cost = 45}};
  CHECK(why_no_design(data, method) ==
        "no design meets the limit \"Budget\", which allows a cost of 45. The least that would do "
        "is 60");
  data.design_limits = {{.nodes = {2, 3, 4}, .max_open = 1}};
  CHECK(why_no_design(data, method) ==
        "no design meets limit 1, which allows 1 to be open: that gives a capacity of at most 5, "
        "for a demand of 12. The least that would do is 3");
  data.design_limits.push_back({.covers_all = true, .max_cost = 100});
  CHECK_THAT(why_no_design(data, method), Contains("limit 1, which allows 1 to be open"));
}

TEST_CASE("the least that would do is what brute force finds") {
  const std::string words = "The least that would do is ";
  for (const RuleFeature kind : {kOpenCounts, kBudgets}) {
    int checked = 0;
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
      CAPTURE(kind, seed);
      InstanceData data = rule_instance(seed, kind | (seed % 2 == 0 ? kSinglePaths : 0)).data();
      data.design_limits.resize(1);
      DesignLimit& limit = data.design_limits[0];
      limit.min_open = 0;
      const auto allow = [&](double most) {
        if (kind == kBudgets) limit.max_cost = most;
        if (kind == kOpenCounts) limit.max_open = static_cast<int>(most);
      };
      allow(1);
      const std::string text = why_no_design(data);
      if (text.find(words) == std::string::npos) continue;
      ++checked;
      // The message rounds its figure.
      const double least = std::stod(text.substr(text.find(words) + words.size()));
      allow(least * (1 + 1e-5));
      CHECK(brute_force_optimum(Instance(data)));
      allow(least * (1 - 1e-5));
      CHECK_FALSE(brute_force_optimum(Instance(data)));
    }
    CHECK(checked >= 5);
  }
}

TEST_CASE("the bridge that no design survives is named") {
  // A triangle, from which D hangs by one link.
  InstanceData data{.nodes = {{"A"}, {"B"}, {"C"}, {"D"}}, .commodities = {{0, 3, 2}}};
  for (const auto& [from, to] : {std::pair(0, 1), {1, 2}, {2, 0}, {2, 3}})
    data.arcs.push_back({from, to, 1, 9, 5, Direction::kShared});
  data.failures = each_arc_fails(4);
  CHECK_THAT(why_no_design(data),
             Contains("no design survives the loss of C ↔ D") && Contains("D short by 2"));
  data.failures = {{.nodes = {1}}, {.nodes = {2}}};
  CHECK_THAT(why_no_design(data), Contains("no design survives the loss of C"));
  data.failures = {{.arcs = {0}}, {.arcs = {1, 2}}};
  CHECK_THAT(why_no_design(data), Contains("no design survives failure 2"));
  data.failures[1].name = "Flood";
  CHECK_THAT(why_no_design(data), Contains("no design survives the failure \"Flood\""));
  data.commodities[0].penalty = 100;
  CHECK(why_no_design(data) == "it has one");
}

TEST_CASE("a failure that leaves too little capacity says how much is short") {
  InstanceData data = three_depots();
  data.failures = {{.nodes = {2}}};
  CHECK_THAT(why_no_design(data),
             Contains("no design survives the loss of North") && Contains("Shop short by 2"));
}

TEST_CASE("a demand that fits no single path, or no single arc, is named") {
  InstanceData data = three_depots();
  data.commodities[0].single_path = true;
  CHECK(why_no_design(data) ==
        "the demand Works → Shop must take a single path, but its demand is 12 and no path can "
        "carry more than 5");
  data.commodities[0].single_path = false;
  data.nodes[1].single_source = true;
  CHECK(why_no_design(data) ==
        "Shop must have a single source, but it needs 12 and no arc into it can carry more than 9");
}

TEST_CASE("rules that only a search rules out are named, and the one to drop") {
  InstanceData data = three_into_two();
  CHECK(why_no_design(data) == "the demands fit the network, but no design meets its single paths");
  data.design_limits = {{.covers_all = true, .min_open = 1}};
  CHECK_THAT(why_no_design(data), Contains("single paths and limits on the design together") &&
                                      Catch::EndsWith("Without the single paths there is one"));
}
