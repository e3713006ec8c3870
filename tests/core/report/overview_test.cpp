#include "report/overview.hpp"

#include <nlohmann/json.hpp>

#include "depot_chain.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

nlohmann::json parsed_overview(const Instance& instance, const Solution& solution) {
  return nlohmann::json::parse(overview_json(instance, overview_of(instance, solution)));
}

TEST_CASE("an overview says who serves each customer") {
  const auto overview = parsed_overview(Instance(depot_chain()), depot_chain_design());
  CHECK(overview["costs"] ==
        R"({"links":0,"modules":0,"sites":90,"flow":43,"production":0,"handling":0,
    "transport":43,"penalties":0,"total":133})"_json);
  CHECK(overview["demand"] == 15);
  CHECK(overview["sources"] == R"([{"node":1,"amount":15}])"_json);
  CHECK(overview["customers"] == R"([
    {"node":5,"demand":8,"unserved":0,"served_by":[{"node":2,"amount":6},{"node":3,"amount":2}]},
    {"node":6,"demand":7,"unserved":0,"served_by":[{"node":3,"amount":7}]}])"_json);
  CHECK(overview["sites"] == R"([
    {"node":2,"name":"North","open":true,"load":6,"capacity":6,"utilisation":1,"cost":50,"customers":1},
    {"node":3,"name":"South","open":true,"load":9,"capacity":10,"utilisation":0.9,"cost":40,"customers":2},
    {"node":4,"name":"West","open":false,"load":0,"capacity":0,"utilisation":null,"cost":0,"customers":0}
    ])"_json);
}

TEST_CASE("an overview counts modules, the heavier direction, and a customer's own supply") {
  const Instance instance(
      {{{"A"}, {"B"}},
       {{.from = 0,
         .to = 1,
         .unit_cost = 2,
         .fixed_cost = 5,
         .direction = Direction::kEachWay,
         .modules = {{4, 9}}},
        {0, 1, 1, 10, 99}},
       {{.sources = {{0, 2}, {1, 3}}, .sinks = {{1, 6}}, .penalty = 10}, {1, 0, 6}}});
  const auto overview = parsed_overview(instance, {.design = {1, 0},
                                                   .flows = {{0, 0, 2}, {1, 0, 6, true}},
                                                   .modules = {{0, 0, 2}},
                                                   .unserved = {{0, 1, 1}}});
  CHECK(overview["links"] == R"([{"arc":1,"built":true,"load":8,"backward_load":6,"capacity":8,
    "utilisation":0.75,"building_cost":23,"flow_cost":16,"node_cost":0,"peak_load":6}])"_json);
  CHECK(overview["unserved"] == 1);
  CHECK(overview["sources"] == R"([{"node":1,"amount":2},{"node":2,"amount":9}])"_json);
  CHECK(overview["customers"][1]["served_by"] ==
        R"([{"node":2,"amount":3},{"node":1,"amount":2}])"_json);
}

TEST_CASE("GeoJSON keeps to 180 degrees, and names stay text") {
  const std::string name = "=\"Suva\"\n</script>";
  InstanceData data{{{name, {{170, -10}}}, {"Apia", {{190, -20}}}, {"Edge", {{-180, 0}}}},
                    {{0, 1, 1, 9, 1}, {2, 0, 1, 9, 1}},
                    {{0, 1, 3}}};
  const Solution solution{{1, 1}, {{0, 0, 3}}};
  const Overview overview = overview_of(Instance(data), solution);
  CHECK(!geojson_of(Instance(data), overview));
  data.geographic = true;
  const auto features =
      nlohmann::json::parse(geojson_of(Instance(data), overview).value())["features"];
  REQUIRE(features.size() == 5);
  CHECK(features[1]["geometry"] == R"({"type":"Point","coordinates":[-170,-20]})"_json);
  CHECK(features[1]["properties"]["kind"] == "customer");
  CHECK(features[1]["properties"]["served_by"] == name);
  CHECK(features[3]["geometry"] == R"({"type":"MultiLineString",
    "coordinates":[[[170,-10],[180,-15]],[[-180,-15],[-170,-20]]]})"_json);
  CHECK(features[4]["geometry"] ==
        R"({"type":"LineString","coordinates":[[180,0],[170,-10]]})"_json);
}

}  // namespace
}  // namespace capscale
