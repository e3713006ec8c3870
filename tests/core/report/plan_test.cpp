#include "report/plan.hpp"

#include "depot_chain.hpp"
#include "model/verifier.hpp"
#include "report/report.hpp"
#include "report/routes.hpp"
#include "support/benchmark_files.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

// Nine units leave "=Port". Five go on by way of the yard, against the second link's direction, two
// go direct, and two are not served.
InstanceData network() {
  InstanceData data{
      {{"=Port"}, {.name = "Yard", .fixed_cost = 50, .capacity = 20}, {"Town"}},
      {{0, 1, 1, 10, 20},
       {.from = 2, .to = 1, .unit_cost = 2, .direction = Direction::kShared, .modules = {{4, 9}}},
       {.from = 0, .to = 2, .unit_cost = 4, .existing_capacity = 2}},
      {{.origin = 0, .destination = 2, .demand = 9, .penalty = 100}}};
  data.ids = {.arcs = {"L7", "L2", "@L9"}, .commodities = {"Order, big"}};
  return data;
}

TEST_CASE("the plan states a solution under the user's names") {
  const Instance instance(network());
  const Solution solution{{1, 1, 0},
                          {{0, 0, 5}, {0, 1, 5, true}, {0, 2, 2}},
                          20 + 18 + 50 + 23 + 200,
                          {{1, 0, 2}},
                          {1},
                          {{0, 2, 2}}};
  REQUIRE(faults_of(instance, solution).empty());
  std::string text;
  for (const PlanTable& table : plan_of(instance, solution))
    text += std::string(table.name) + '\n' + csv_of(table);
  CHECK(text == R"(design
arc,id,from,to,direction,build,modules,existing_capacity,capacity,load,load_backward,use,fixed_cost,module_cost,flow_cost
1,L7,'=Port,Yard,,yes,,,10,5,,0.5,20,,5
2,L2,Town,Yard,shared,yes,2 x 4,,8,5,5,0.625,0,18,10
3,'@L9,'=Port,Town,,no,,2,2,2,,1,0,,8
flows
commodity,commodity_id,origin,destination,arc,arc_id,from,to,amount,cost
1,"Order, big",'=Port,Town,1,L7,'=Port,Yard,5,5
1,"Order, big",'=Port,Town,2,L2,Yard,Town,5,10
1,"Order, big",'=Port,Town,3,'@L9,'=Port,Town,2,8
routes
commodity,commodity_id,origin,destination,route,arcs,amount,cost
1,"Order, big",'=Port,Town,'=Port > Yard > Town,L7 > L2,5,15
1,"Order, big",'=Port,Town,'=Port > Town,'@L9,2,8
demands
commodity,commodity_id,origin,destination,demand,served,unserved,flow_cost,penalty_cost
1,"Order, big",'=Port,Town,9,7,2,23,200
sites
node,open,capacity,load,use,fixed_cost,customers
Yard,yes,20,5,0.25,50,1
costs
kind,cost
links,20
modules,18
sites,50
flow,23
penalties,200
"total",311
customers
customer,commodity,commodity_id,depot,split,demand,served,unserved,delivery_cost,flow_cost,penalty_cost
Town,1,"Order, big",Yard + =Port,5 + 2,9,7,2,18,23,200
plants
plant,supplied,flow_cost
'=Port,7,23
)");
}

TEST_CASE("the plan states sizes, penalties by sink, limits and failures") {
  const std::filesystem::path folder = CAPSCALE_SOURCE_DIR "/tests/fixtures/version-3";
  const Instance instance = instance_in(folder / "instance.json");
  const Solution solution =
      solution_from_json(instance, file_bytes(folder / "result.json")).value();
  std::string text;
  for (const PlanTable& table : plan_of(instance, solution))
    text += std::string(table.name) + '\n' + csv_of(table);
  CHECK(text.substr(text.find("demands\n")) == R"(demands
commodity,origin,destination,demand,served,unserved,flow_cost,penalty_cost
1,Works,Shop,6,6,,12,
2,Works,"North, South",6,4,2,4,2
sites
node,open,capacity,load,use,fixed_cost,modules,module_cost,customers
North,yes,20,10,0.5,50,,,2
South,yes,12,0,0,0,1 x 12,15,0
costs
kind,cost
links,10
sites,65
flow,16
penalties,2
"total",93
sinks
commodity,node,demand,served,unserved,penalty,penalty_cost
2,North,4,4,0,25,0
2,South,2,0,2,1,2
limits
limit,name,open,min_open,max_open,cost,max_cost
1,Depots,2,1,2,65,
2,Budget,6,,,75,80
failures
failure,name,arcs,nodes,rerouted,unserved
1,Flood,"3, 4",,0,2
2,Fire,,North,6,6
customers
customer,commodity,depot,demand,served,unserved,delivery_cost,flow_cost,penalty_cost
North,2,North,4,4,0,0,4,0
South,2,,2,0,2,0,0,2
Shop,1,North,6,6,0,6,12,
plants
plant,commodity,supplied,flow_cost
Works,,6,12
Works,2,4,4
)");
}

TEST_CASE("the plan has a row for each customer and each plant, by product") {
  const Instance instance(depot_chain());
  const Solution solution = depot_chain_design();
  REQUIRE(faults_of(instance, solution).empty());
  std::map<std::string_view, std::string> texts;
  for (const PlanTable& table : plan_of(instance, solution)) texts[table.name] = csv_of(table);
  // Elm's tea comes 6 from 10 km and 2 from 30 km away, which is 15 km on average.
  CHECK(
      texts["customers"] ==
      R"(customer,commodity,commodity_id,depot,split,distance,demand,served,unserved,delivery_cost,flow_cost
Elm,1,Tea,North + South,6 + 2,15,8,8,0,12,22
Oak,1,Tea,South,,20,4,4,0,4,12
Oak,2,Rice,South,,20,3,3,0,3,9
)");
  CHECK(texts["plants"] == R"(plant,commodity,commodity_id,supply,supplied,use,flow_cost
Mill,1,Tea,16,12,0.75,34
Mill,2,Rice,,3,,9
)");
  CHECK(texts["sites"] ==
        R"(node,open,capacity,load,use,fixed_cost,fixed_cost_if_opened,customers,open_today
North,yes,6,6,1,50,,1,no
South,yes,10,9,0.9,40,,2,yes
West,no,,0,,0,70,0,yes
)");
  CHECK(texts["design"].starts_with(
      R"(arc,from,to,build,capacity,load,use,fixed_cost,flow_cost,distance
1,Mill,North,yes,,6,,0,6,100
)"));
}

TEST_CASE("routes leave out a circle, and end at each sink") {
  const Instance instance({std::vector<Node>(4),
                           {{0, 1, 0, 9, 0}, {1, 2, 0, 9, 0}, {2, 1, 0, 9, 0}, {1, 3, 0, 9, 0}},
                           {{.sources = {{0, 3}}, .sinks = {{1, 1}, {3, 2}}}}});
  const std::vector<Route> routes =
      routes_of(instance, {{0, 0, 3}, {0, 1, 5}, {0, 2, 5}, {0, 3, 2}});
  REQUIRE(routes.size() == 2);
  CHECK(routes[0].nodes == std::vector{0, 1});
  CHECK(routes[0].amount == 1);
  CHECK(routes[1].arcs == std::vector{0, 3});
  CHECK(routes[1].amount == 2);
}

}  // namespace
}  // namespace capscale
