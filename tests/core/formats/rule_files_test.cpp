// Version 3 in our JSON and in tables, and what the other formats make of its rules.
#include <set>
#include <tuple>
#include <utility>

#include "model/random.hpp"
#include "own_tables.hpp"
#include "report/report.hpp"
#include "support/benchmark_files.hpp"
#include "support/wide_instances.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

std::string stored(const std::string& name) {
  return file_bytes(CAPSCALE_SOURCE_DIR "/tests/fixtures/version-3/" + name);
}

/// The sample in a version, or in none for 0, with `members` after the text `place`.
std::string sample_with(int version, const std::string& place, const std::string& members) {
  const std::string stated = version == 0 ? "" : "\"version\": " + std::to_string(version) + ",";
  return with(with(kJson, place, place + ", " + members), "\"version\": 1,", stated);
}
const std::string kAtTop = "\"capscale-instance\"";
const std::string kAtNode = "\"name\": \"Forge\"";
const std::string kAtArc = "800";
const std::string kAtCommodity = "22.5";

template <class Rule>
void draw_members(const InstanceData& data, Random& random, Rule& rule) {
  rule.name = random.pick<std::string>(
      {"", "", "2", "each-arc", "none", "=1+1", "a, \"b\"", "Total", "#1", "Budget 5000", "洪水"});
  for (int i = random.below(3); i > 0; --i)
    rule.arcs.push_back(random.below(static_cast<int>(data.arcs.size())));
  for (int i = random.below(3); i > 0; --i)
    rule.nodes.push_back(random.below(static_cast<int>(data.nodes.size())));
}

/// With no thought for feasibility.
Instance with_any_rules(InstanceData data, Random& random) {
  const auto amount = [&] { return random.pick<double>({0, 1, 7, 1.125, 1200, 1e-7, 3e21}); };
  const double rate = random.pick<double>({0.1, 0.5});
  const bool renamed = random.chance(0.3);
  for (std::size_t n = 0; n < data.nodes.size(); ++n) {
    Node& node = data.nodes[n];
    const std::vector<std::string> names{"node", "limit", "failure", "arc", "none", "from", "to"};
    if (renamed && n < names.size()) node.name = names[n];
    if (random.chance(rate)) node.status = static_cast<ArcStatus>(1 + random.below(2));
    for (int m = random.chance(rate) ? 1 + random.below(3) : 0; m > 0; --m)
      node.modules.push_back({random.chance(0.2) ? kInfinity : amount(), amount()});
    if (random.chance(0.5)) node.max_modules = random.below(3);
    node.single_source = random.chance(rate);
  }
  for (Commodity& commodity : data.commodities) {
    commodity.single_path = !commodity.has_terminals() && random.chance(rate);
    for (const Terminal& sink : commodity.sinks) {
      if (random.chance(rate)) commodity.sink_penalties[sink.node] = amount();
    }
  }
  for (int i = random.below(4); i > 0; --i) {
    DesignLimit& limit = data.design_limits.emplace_back();
    draw_members(data, random, limit);
    limit.covers_all = random.chance(0.3);
    limit.min_open = random.below(2);
    if (random.chance(0.5)) limit.max_open = random.below(3);
    if (random.chance(0.5)) limit.max_cost = amount();
  }
  for (int i = random.below(4); i > 0; --i)
    draw_members(data, random, data.failures.emplace_back());
  if (random.chance(0.2)) data.failures = each_arc_fails(static_cast<int>(data.arcs.size()));
  for (std::size_t a = data.arcs.size(); renamed && a > 0; --a)
    data.ids.arcs.push_back(std::to_string(a));
  return Instance(std::move(data));
}

}  // namespace

TEST_CASE("version 3 reads, and is written back as it was") {
  for (const std::string format : {"json", "csv"}) {
    const Reading reading = read_text(stored("instance." + format));
    const InstanceData& data = reading.instance.data();
    CHECK(data.nodes[1] == Node{"North", {}, 50, 20, ArcStatus::kRequired});
    CHECK(data.nodes[2] == Node{"South", {}, 0, 0, ArcStatus::kCandidate, {{4, 8}, {12, 15}}, 1});
    CHECK(data.nodes[3].single_source);
    CHECK(data.commodities[0].single_path);
    CHECK(data.commodities[1].penalty_at(1) == 25);
    CHECK(data.commodities[1].penalty_at(2) == 1);
    CHECK(data.design_limits == std::vector<DesignLimit>{{"Depots", false, {}, {1, 2}, 1, 2},
                                                         {"Budget", true, {}, {}, 0, {}, 80}});
    CHECK(data.failures == std::vector<Failure>{{"Flood", {2, 3}}, {"Fire", {}, {1}}});
    CHECK(joined(reading.notices) == "");
    CHECK(write_instance(reading.instance, format).text == stored("instance." + format));
    // Computed apart, from the recipe in instance_hash.cpp.
    CHECK(instance_hash(reading.instance) == "d095b94bf2fe7cf5");
  }
}

TEST_CASE("every instance with rules survives JSON and CSV") {
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Instance wide = wide_instance(seed, random_features(seed), seed % 3 == 0);
    if (wide.arc_count() == 0 || wide.commodity_count() == 0) continue;
    const Instance instance = with_any_rules(wide.data(), random);
    for (const char* format : {"json", "csv"}) {
      const std::string text = write_instance(instance, format).text;
      INFO(text);
      REQUIRE(read_text(text).instance.data() == instance.data());
    }
  }
}

TEST_CASE("the hash follows every rule, and no name") {
  const auto hash_with = [](const std::string& old, const std::string& fresh) {
    return instance_hash(read_text(with(stored("instance.json"), old, fresh)).instance);
  };
  std::set<std::string> hashes{hash_with("Flood", "Storm")};
  CHECK(hashes.contains(hash_with("Depots", "Yards")));
  for (const auto& [old, fresh] :
       std::vector<std::pair<std::string, std::string>>{{"required", "forbidden"},
                                                        {": 12", ": 13"},
                                                        {": 15", ": 16"},
                                                        {"s\": 1", "s\": 2"},
                                                        {"source\": true", "source\": false"},
                                                        {"path\": true", "path\": false"},
                                                        {": 25", ": 26"},
                                                        {"n\": 1", "n\": 0"},
                                                        {"n\": 2", "n\": 1"},
                                                        {": 80", ": 81"},
                                                        {"[\"North\", ", "["},
                                                        {"[3, 4]", "[3]"},
                                                        {"[\"North\"]", "[\"South\"]"}}) {
    CHECK(hashes.insert(hash_with(old, fresh)).second);
  }
}

TEST_CASE("rules that ask for nothing leave the version and the hash") {
  for (const std::string& json : {sample_with(3, kAtTop, R"("limits": [], "failures": [])"),
                                  sample_with(3, kAtNode, R"("single_source": false)"),
                                  sample_with(3, kAtCommodity, R"("single_path": false)"),
                                  sample_with(1, kAtCommodity, R"("single_path": false)")}) {
    const Instance instance = read_text(json).instance;
    CHECK(instance_hash(instance) == "98502267822e98c4");
    CHECK_THAT(write_instance(instance, "json").text, Contains("\"version\": 1"));
  }
}

TEST_CASE("a status or modules make a node a site") {
  const auto forge = [](const std::string& members, int version = 3) {
    return read_text(sample_with(version, kAtNode, members)).instance.node(1);
  };
  const std::string modules = R"("modules": [{"capacity": 4, "cost": 9}])";
  CHECK(forge(R"("status": "candidate")") == Node{.name = "Forge", .fixed_cost = 0});
  CHECK(forge(R"("modules": [])") == Node{.name = "Forge", .fixed_cost = 0});
  CHECK(forge(modules) == Node{"Forge", {}, 0, 0, ArcStatus::kCandidate, {{4, 9}}});
  CHECK(forge(modules, 0) == forge(modules));
  CHECK(forge(modules + ", \"capacity\": null").capacity == kInfinity);
  CHECK(forge(modules + ", \"capacity\": 3").capacity == 3);
}

TEST_CASE("version 3 refuses a bad value at its place") {
  for (const auto& [old, fresh, line, words] :
       std::vector<std::tuple<std::string, std::string, int, std::string>>{
           {"required", "planned", 6, "\"candidate\", \"required\" or"},
           {", \"cost\": 8", "", 7, "lacks \"cost\""},
           {"\"cost\": 8", "\"cost\": -8", 7, "negative"},
           {"s\": 1", "s\": 1.5", 7, "whole number"},
           {"source\": true", "source\": \"yes\"", 8, "true or false"},
           {"path\": true", "path\": 1", 17, "true or false"},
           {": 25", ": -25", 18, "negative"},
           {"\"penalty\": 1", "\"single_path\": true", 18, "one origin"},
           {"\"South\", \"amount\": 2", "\"North\", \"amount\": 2", 18, "another penalty"},
           {"\"South\", \"amount\": 2", "\"North\", \"amount\": 2, \"penalty\": 3", 18, "another"},
           {"\"South\"]", "\"Soth\"]", 21, "Did you mean \"South\""},
           {"n\": 1", "n\": -1", 21, "min_open"},
           {"n\": 2", "n\": 1e12", 21, "max_open"},
           {"\"max_open\"", "\"max\"", 21, "\"max_open\""},
           {"\"Depots\", \"nodes\"", "\"Depots\", \"sites\"", 21, "\"nodes\""},
           {": 80", ": \"80\"", 22, "a number"},
           {"max_cost", "budget", 22, "\"max_cost\""},
           {"[3, 4]", "[3, 5]", 25, "arc"},
           {"[3, 4]", "3", 25, "a list"},
           {"\"Flood\", \"arcs\"", "\"Flood\", \"links\"", 25, "\"arcs\""}}) {
    check_refusal(with(stored("instance.json"), old, fresh), line, words);
  }
  check_refusal(sample_with(3, kAtTop, R"("failures": "each-node")"), 1, "\"each-arc\"");
  check_refusal(sample_with(3, kAtTop, R"("limits": {"max_cost": 1})"), 1, "a list");
  CHECK_THAT(joined(read_text(with(stored("instance.json"), "\"South\"]", "\"Shop\"]")).notices),
             Contains("\"Shop\", which is no site"));
}

TEST_CASE("an earlier version never loses a rule in silence") {
  for (const int version : {1, 2}) {
    check_refusal(sample_with(version, kAtCommodity, R"("single_path": true)"), 7,
                  "\"version\": 3");
    for (const auto& [place, members] : std::vector<std::pair<std::string, std::string>>{
             {kAtNode, R"("status": "required")"},
             {kAtNode, R"("modules": [{"capacity": 4, "cost": 9}])"},
             {kAtNode, R"("single_source": true)"},
             {kAtTop, R"("limits": [{"max_cost": 5}])"},
             {kAtTop, R"("failures": "each-arc")"}}) {
      const std::string json = sample_with(version, place, members);
      CHECK_THAT(check_sample(json), Contains("\"version\": 3"));
      CHECK_FALSE(read_text(json).instance.is_wide());
      CHECK(read_text(sample_with(0, place, members)).instance.has_rules());
    }
  }
  const std::string sinks = with(with(stored("instance.json"), "\"version\": 3", "\"version\": 2"),
                                 "h\": true", "h\": false");
  CHECK_THAT(joined(read_text(sinks).notices), Contains("\"penalty\", which belongs to version 3"));
  CHECK_FALSE(read_instance({{"", sample_with(2, kAtCommodity, R"("single_path": true)")}}, {},
                            {.columns = {{"single_path", "ignore"}}})
                  .instance.has_rules());
  // Without a version, these are someone's own remarks.
  for (const char* remark : {R"("status": "active")", R"("modules": [{"slot": 1}])"})
    CHECK_FALSE(read_text(sample_with(0, kAtNode, remark)).instance.is_wide());
}

TEST_CASE("version 3 refuses what earlier versions only noted") {
  for (const auto& [place, members, line, words] :
       std::vector<std::tuple<std::string, std::string, int, std::string>>{
           {kAtArc, "\"yield\": 0.9", 4, "yields"},
           {kAtCommodity, "\"integer\": true", 7, "integer routing"},
           {kAtNode, "\"singleSource\": true", 2, "\"single_source\""},
           {kAtNode, "\"mandatory\": true", 2, "\"status\""},
           {kAtTop, "\"max_sites\": 2", 1, "\"max_open\""}}) {
    check_refusal(sample_with(3, place, members), line, words);
    CHECK_THAT(check_sample(sample_with(2, place, members)), Contains(words));
  }
  check_sample(sample_with(3, kAtArc, "\"yield\": 1"));
}

TEST_CASE("a format that cannot hold a rule names it") {
  InstanceData data = read_text(with(kDat, "1 1 35\n", "1 1 30\n1 2 5\n")).instance.data();
  data.commodities[0].sink_penalties[2] = 9;
  for (const char* format : {"dow", "dat", "flowty"}) {
    CHECK_THROWS_WITH(write_instance(Instance(data), format), Contains("one of its sinks"));
    CHECK_THROWS_WITH(write_instance(read_text(stored("instance.json")).instance, format),
                      Contains("limits on the design"));
  }
}

TEST_CASE("tables of limits and failures, as people write them") {
  const std::string arcs = with_column(kArcsCsv, "id", {"L7", "L8", "L9"});
  const std::string limits =
      "Limit;Arc;Max open;Max cost\nRail;L7;1;\n\nRail;L9;1;\nBudget;;;2500,5\n";
  const std::string failures = "What may fail\nfailure,arc,node\nFire,,Forge\neach-arc\n";
  const InstanceData data =
      read_instance({{"a", limits}, {"b", arcs}, {"c", failures}}, {}).instance.data();
  CHECK(data.design_limits == std::vector<DesignLimit>{{"Rail", false, {0, 2}, {}, 0, 1},
                                                       {"Budget", true, {}, {}, 0, {}, 2500.5}});
  CHECK(data.failures == std::vector<Failure>{{"Fire", {}, {1}}, {"", {0}}, {"", {1}}, {"", {2}}});

  const InstanceData above = data_of("failure,arc\n1,2\n\nArcs\n" + kCsv);
  CHECK(above.failures == std::vector<Failure>{{"", {1}}});
  CHECK(above.arcs == kSampleArcs);
  CHECK(data_of(kCsv + "\nnode,single_source\nBazaar,yes\n").nodes[0].single_source);
}

TEST_CASE("tables refuse a bad rule at its place") {
  for (const auto& [old, fresh, line, words] :
       std::vector<std::tuple<std::string, std::string, int, std::string>>{
           {"6,,yes", "6,,often", 8, "means nothing under \"single_path\""},
           {"2,,,,1,", "2,,,,1,yes", 9, "one origin"},
           {"2,South,,2,", "2,North,,2,", 14, "another penalty"},
           {"12 for 15", "12", 19, "10 for 30"},
           {"12 for 15", "12 for -1", 19, "negative"},
           {"1,,,South,,,", "1,,,Soth,,,", 24, "Did you mean \"South\""},
           {"1,,,South,,,", "1,,,South,,3,", 24, "another max_open"},
           {"1,,,South,,,", ",,,South,,,", 24, "under \"limit\""},
           {"North,1,2", "North,1.5,2", 23, "whole number"},
           {",80", ",80,000", 25, "no heading"},
           {"1,,4,", "1,,9,", 29, "unknown arc"}}) {
    check_refusal(with(stored("instance.csv"), old, fresh), line, words);
  }
}

TEST_CASE("a nodes table's own words for status and modules stay remarks") {
  for (const char* table : {"node,x,y,status\nQuay,0,0,candidate\nForge,1,1,\nBazaar,2,0,\n",
                            "node,x,y,status\nQuay,0,0,\nForge,1,1,\nBazaar,2,0,required\n",
                            "node,x,y,modules\nQuay,0,0,3\nForge,1,1,2\nBazaar,2,0,\n"}) {
    const Reading reading = read_text(kCsv + '\n' + table);
    CHECK_FALSE(reading.instance.is_wide());
    CHECK_THAT(joined(reading.notices), Contains("ignored the column"));
  }
}

TEST_CASE("a rule in other words gets the way to state it") {
  answer_to(with_column(kArcsCsv, "budget", {"50", "50", "50"}), "limit,max_cost", "ignore");
  CHECK(answered("# Budget: 5000\n" + kCsv, "budget", "budget").design_limits.at(0).max_cost ==
        5000);
  answer_to(with_column(kArcsCsv, "protected", {"1", "0", "1"}), "failure,arc,node", "ignore");
  answer_to(with_column(kArcsCsv, "yield", {"0.9", "1", "1"}), "yields", "ignore");
  answer_to(with_column(kDemandsCsv, "integer", {"yes", "no"}), "integer routing", "ignore");
  const std::string rated = kCsv + "\nfailure,arc,owner\nFlood,2,Rail\n";
  CHECK(answered(rated, "has other columns", "ignore").failures.empty());
  const std::string whole = with_column(kDemandsCsv, "unsplittable", {"1", "0"});
  answer_to(whole, "under single_path", "ignore");
  CHECK(data_of(whole, {.columns = {{"unsplittable", "single_path"}}}).commodities[0].single_path);
}

TEST_CASE("a stored result of version 3 verifies, and each of its fields counts") {
  const Instance instance = read_text(stored("instance.csv")).instance;
  CHECK(verify_result(instance, stored("result.json")).empty());
  for (const auto& [old, fresh] : std::vector<std::pair<std::string, std::string>>{
           {"\"module\":2", "\"module\":3"},
           {"\"count\":1", "\"count\":2"},
           {"\"site_modules\"", "\"other\""},
           {"\"reroutes\"", "\"other\""},
           {"\"failure\":2", "\"failure\":1"},
           {"\"failure\":2", "\"failure\":9"},
           {"\"commodities\":[1,2]", "\"commodities\":[1]"},
           {"\"arc\":4,\"amount\":6", "\"arc\":4,\"amount\":5"}}) {
    INFO(fresh);
    CHECK_FALSE(verify_result(instance, with(stored("result.json"), old, fresh)).empty());
  }
}
