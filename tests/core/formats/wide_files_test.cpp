// Version 2 of our JSON, and what the other formats make of the wider problem.
#include <set>
#include <utility>

#include "report/report.hpp"
#include "sample.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"
#include "support/wide_instances.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

std::string fixture() {
  return file_bytes(CAPSCALE_SOURCE_DIR "/tests/fixtures/version-2/instance.json");
}

std::string on_instance(const std::string& members) {
  return with(kJson, "\"nodes\"", members + ", \"nodes\"");
}
std::string on_node(const std::string& members) {
  return with(kJson, "\"Forge\"}", "\"Forge\", " + members + "}");
}
std::string on_arc(const std::string& members) { return with(kJson, "800", "800, " + members); }
std::string on_commodity(const std::string& members) {
  return with(kJson, "22.5", "22.5, " + members);
}
std::string as_version_2(const std::string& json) {
  return with(json, "\"version\": 1", "\"version\": 2");
}

}  // namespace

TEST_CASE("version 2 reads, and is written back as it was") {
  const Reading reading = read_text(fixture());
  const InstanceData& data = reading.instance.data();
  CHECK(data.nodes[1] == Node{"Yard", Position{5.1, 52.1}, 50, 20});
  CHECK(data.arcs ==
        std::vector<Arc>{
            {1, 0, 1, 10, 20, Direction::kShared, 5},
            {1, 2, 2, 0, 0, Direction::kOneWay, 0, ArcStatus::kCandidate, {{4, 9}, {16, 35}}, 3},
            {0, 2, 0, kInfinity, 0, Direction::kOneWay, 0, ArcStatus::kForbidden},
            {2, 0, 3, 1, 7, Direction::kEachWay, 0, ArcStatus::kRequired}});
  CHECK(data.commodities == std::vector<Commodity>{{0, 2, 7, {}, {}, 10},
                                                   {0, 0, 3, {{0, 9}, {1, kInfinity}}, {{2, 3}}}});
  CHECK(data.geographic);
  CHECK(reading.notices.empty());
  CHECK(write_instance(reading.instance, "json").text == fixture());
}

TEST_CASE("every wide instance survives JSON") {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const Instance instance = wide_instance(seed, random_features(seed), seed % 3 == 0);
    const std::string text = write_instance(instance, "json").text;
    INFO(text);
    const Reading reading = read_text(text);
    REQUIRE(reading.instance.data() == instance.data());
    REQUIRE(reading.notices.empty());
  }
}

TEST_CASE("the manual's example has the optimum and the result that it states") {
  const std::string page = file_bytes(CAPSCALE_SOURCE_DIR "/docs/problem.md");
  const auto block_at = [&](std::size_t fence) {
    const std::size_t start = page.find('{', fence);
    return page.substr(start, page.find("```", start) - start);
  };
  const Instance instance = read_text(block_at(page.find("```json"))).instance;
  CHECK(brute_force_optimum(instance).value() == Approx(119));
  CHECK(verify_result(instance, block_at(page.find("```json", page.find("```json") + 1))).empty());

  InstanceData all_served = instance.data();
  all_served.commodities[0].penalty.reset();
  CHECK(brute_force_optimum(Instance(all_served)).value() == Approx(128));
}

TEST_CASE("an instance with no new field keeps its version and its hash") {
  for (const std::string& json :
       {as_version_2(on_arc(R"("direction": "one-way", "existing_capacity": 0, "modules": [])")),
        on_instance(R"("coordinates": "geographic")"), on_arc(R"("id": 7)")}) {
    const Instance instance = read_text(json).instance;
    CHECK(instance_hash(instance) == "98502267822e98c4");
    CHECK_THAT(write_instance(instance, "json").text, Contains("\"version\": 1"));
  }
}

TEST_CASE("the hash follows every new field") {
  // Computed apart, from the recipe in instance_hash.cpp.
  std::set<std::string> hashes{instance_hash(read_text(fixture()).instance)};
  CHECK(*hashes.begin() == "2679a3dfc6e6f7f9");
  for (const auto& [old, fresh] :
       {std::pair(": 50", ": 0"), std::pair("\"capacity\": 20", "\"capacity\": 21"),
        std::pair("shared", "each-way"), std::pair("capacity\": 5", "capacity\": null"),
        std::pair(": 16", ": 17"), std::pair(": 35", ": 36"), std::pair("s\": 3", "s\": 2"),
        std::pair("forbidden", "required"), std::pair("penalty\": 10", "penalty\": 0"),
        std::pair("amount\": 9", "amount\": 8"), std::pair("node\": \"Town", "node\": \"Yard")}) {
    CHECK(hashes.insert(instance_hash(read_text(with(fixture(), old, fresh)).instance)).second);
  }
}

TEST_CASE("in version 1, a new field asks for version 2 only if its value fits") {
  for (const auto& [json, line] :
       {std::pair(on_arc(R"("direction": "shared")"), 4), std::pair(on_node("\"capacity\": 5"), 2),
        std::pair(on_arc(R"("status": "required")"), 4), std::pair(on_arc("\"max_modules\": 2"), 4),
        std::pair(on_arc(R"("modules": [{"capacity": 1, "cost": 1}])"), 4),
        std::pair(on_arc("\"existing_capacity\": 5"), 4),
        std::pair(on_node("\"fixed_cost\": 5"), 2), std::pair(on_commodity("\"penalty\": 5"), 7),
        std::pair(on_commodity(R"("sinks": [{"node": "Quay", "amount": 1}])"), 7)}) {
    check_refusal(json, line, "\"version\": 2");
  }
  for (const std::string& json :
       {on_arc(R"("direction": "north")"), on_arc(R"("status": "planned")"),
        on_arc(R"("modules": "see annex")"), on_node(R"("capacity": "large")"),
        on_commodity(R"("sources": ["survey"])"), on_commodity("\"penalty\": null")}) {
    CHECK_THAT(check_sample(json), Contains("ignored the key"));
  }
}

TEST_CASE("version 2 refuses a new field with a wrong value") {
  check_refusal(as_version_2(on_arc(R"("status": "planned")")), 4, "\"required\"");
  check_refusal(as_version_2(on_arc(R"("direction": "north")")), 4, "\"each-way\"");
  check_refusal(as_version_2(on_node("\"fixed_cost\": -1")), 2, "negative");
  check_refusal(with(fixture(), "s\": 3", "s\": 2.5"), 12, "whole number");
  check_refusal(with(fixture(), "amount\": 3", "amount\": null"), 18, "expected a number");
  check_refusal(with(fixture(), "\"sinks\"", "\"demand\": 1, \"sinks\""), 18, "has no \"demand\"");
  check_refusal(with(fixture(), R"({"node": "Town", "amount": 3})", ""), 18, "a sink at least");
}

TEST_CASE("our keys read without format, version or nodes") {
  const std::string bare = "{" + kJson.substr(kJson.find("\"arcs\""));
  CHECK(check_sample(bare).empty());
  check_sample(with(with(with(bare, "\"Quay\"", "1"), "\"Forge\"", "2"), "\"Bazaar\"", "3"));
  CHECK(read_text(with(bare, "800", R"(800, "direction": "shared")")).instance.is_wide());
  check_refusal(with(bare, "\"from\": \"Forge", "\"from\": \"forge"), 2, "nearly the same");
  check_refusal(with(bare, "\"origin\": \"Forge", "\"origin\": \"Mill"), 5, "no arc starts");
}

TEST_CASE("a key that changes the problem is never dropped") {
  check_refusal(on_arc("\"minFlow\": 3"), 4, "minimum flows");
  check_refusal(on_arc("\"lower_bound\": 3"), 4, "minimum flows");
  check_refusal(on_commodity("\"splittable\": false"), 7, "\"single_path\"");
  check_refusal(on_commodity("\"max_hops\": 2"), 7, "hop limits");
  check_refusal(on_commodity(R"("protection": "1+1")"), 7, "path protection");
  check_refusal(on_instance("\"survivable\": true"), 2, "\"failures\"");
  check_refusal(on_commodity("\"deadline\": 4"), 7, "time windows");
  check_refusal(on_instance("\"budget\": 900"), 2, "\"max_cost\"");
  check_refusal(on_instance("\"scenarios\": [1, 2]"), 2, "scenarios");
  check_refusal(with(on_commodity("\"period\": 2"), ": 35", ": 35, \"period\": 1"), 7, "periods");
  check_refusal(on_arc("\"existingCapacity\": 3"), 4, "\"existing_capacity\"");
  check_refusal(on_arc("\"mandatory\": true"), 4, "\"status\"");
  check_refusal(on_node("\"supply\": 3"), 2, "\"sources\"");

  for (const std::string& remark :
       {on_arc(R"("min_flow": 0, "built": false, "length": 3, "minutes": 5)"),
        on_instance(R"("lower_bound": 58, "period": 2031, "directed": true)"),
        with(on_commodity("\"period\": 1"), ": 35", ": 35, \"period\": 1")}) {
    CHECK_THAT(check_sample(remark), Contains("ignored the key"));
  }
  const Reading waived =
      read_instance({{"", on_instance("\"budget\": 9")}}, {}, {.columns = {{"budget", "ignore"}}});
  CHECK_THAT(joined(waived.notices), Contains("ignored the key \"budget\""));
}

TEST_CASE("a key that makes links two-way needs to be told how") {
  const auto directions = [](const std::string& json) {
    const Reading reading = read_instance({{"", json}}, {}, {.two_way = Direction::kEachWay});
    return std::pair(reading.instance.arc(0).direction, reading.instance.arc(1).direction);
  };
  check_refusal(on_instance("\"directed\": false"), 2, "--two-way");
  check_refusal(on_arc(R"("direction": "both")"), 4, "--two-way");
  CHECK(directions(on_instance("\"directed\": false")) ==
        std::pair(Direction::kEachWay, Direction::kEachWay));
  CHECK(directions(on_arc("\"bidirectional\": true")) ==
        std::pair(Direction::kOneWay, Direction::kEachWay));
}

TEST_CASE("other tools' JSON is named") {
  check_refusal(R"({"directed": false, "nodes": [], "links": []})", 1, "node-link");
  check_refusal(R"({"type": "FeatureCollection", "features": []})", 1, "GeoJSON");
  check_refusal(R"({"roads": [], "trips": []})", 1, R"("roads", "trips")");
}

TEST_CASE("a format that cannot hold a feature names it") {
  const Instance instance = read_text(as_version_2(on_node("\"capacity\": 5"))).instance;
  for (const char* format : {"dow", "dat", "flowty"}) {
    CHECK_THROWS_WITH(write_instance(instance, format), Contains("node 2 has a capacity"));
  }
}

TEST_CASE("dat: several origins and destinations") {
  const Instance instance = read_text(with(kDat, "1 1 35\n", "1 1 30\n1 2 5\n")).instance;
  CHECK(instance.commodity(0) == Commodity{0, 0, 35, {{0, 30}, {1, 5}}, {{2, 35}}});
  CHECK(read_text(write_instance(instance, "dat").text).instance.data() == instance.data());
  CHECK_NOTHROW(read_text(with(with(kDat, "1 1 35\n", "1 1 0.1\n1 2 0.2\n"), "-35", "-0.3")));

  InstanceData spare = instance.data();
  spare.commodities[0].sources[0].amount = 31;
  CHECK_THROWS_WITH(write_instance(Instance(spare), "dat"), Contains("commodity 1 has sources"));
}
