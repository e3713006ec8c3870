// The ordinary ways to write the wider problem in tables.
#include "own_tables.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;
using Cells = std::vector<std::string>;
using Modules = std::vector<Module>;
using Terminals = std::vector<Terminal>;

namespace {

std::vector<Direction> directions(const InstanceData& data) {
  std::vector<Direction> all;
  all.reserve(data.arcs.size());
  for (const Arc& arc : data.arcs) all.push_back(arc.direction);
  return all;
}

}  // namespace

TEST_CASE("two-way links") {
  using enum Direction;
  for (const auto& [heading, cells] :
       std::vector<std::pair<std::string, Cells>>{{"Two-way?", {"Y", "N", "x"}},
                                                  {"oneway", {"0", "1", "false"}},
                                                  {"direction", {"both", "one-way", "<->"}},
                                                  {"link type", {"duplex", "simplex", "duplex"}},
                                                  {"双方向", {"○", "×", "○"}}}) {
    const std::string text = with_column(kArcsCsv, heading, cells);
    CHECK(directions(answered(text, heading, "each-way")) ==
          std::vector{kEachWay, kOneWay, kEachWay});
  }
  const std::string mixed = with_column(kArcsCsv, "direction", {"each-way", "", "two-way"});
  CHECK(directions(data_of(mixed, {.two_way = kShared})) ==
        std::vector{kEachWay, kOneWay, kShared});
  for (const std::string& text : {kCsv, kDow, kJson}) {
    CHECK(directions(data_of(text, {.two_way = kShared})) == std::vector(3, kShared));
  }
  for (const std::string& text :
       {with(kCsv, "from,to", "Site A,Site B"), with(kCsv, "from,to", "A-end,Z-end"),
        with(kCsv, "capacity", "capacity per direction"),
        "# All roads run in both directions\n" + kCsv}) {
    CHECK(directions(answered(text, "suggests two-way", "shared")) == std::vector(3, kShared));
    CHECK(answered(text, "suggests two-way", "one-way").arcs == kSampleArcs);
  }
}

TEST_CASE("links that are built, required or forbidden") {
  const Arc built{.from = 0, .to = 1, .unit_cost = 2.5, .existing_capacity = 60};
  for (const auto& [heading, cells] :
       std::vector<std::pair<std::string, Cells>>{{"already built", {"yes", "", "no"}},
                                                  {"is_new", {"0", "1", "1"}},
                                                  {"Status", {"In service", "Proposed", ""}},
                                                  {"kind", {"existing", "new", "new"}},
                                                  {"Bestand", {"ja", "nein", "nein"}}}) {
    const std::string text = with_column(kArcsCsv, heading, cells);
    CHECK(data_of(text).arcs == std::vector{built, kSampleArcs[1], kSampleArcs[2]});
    CHECK(data_of(with(text, "1200", "-")).arcs[0] == built);
  }
  CHECK(data_of(with_column(kArcsCsv, "installed capacity", {"5", "", "0"}))
            .arcs[0]
            .existing_capacity == 5);
  CHECK(data_of(with_column(kArcsCsv, "must build", {"", "x", ""})).arcs[1].status ==
        ArcStatus::kRequired);
  CHECK(data_of(with_column(kArcsCsv, "available", {"1", "0", "1"})).arcs[1].status ==
        ArcStatus::kForbidden);
  const InstanceData joined_up =
      data_of("Existing links\nfrom,to,cost,capacity\nQuay,Forge,2.5,60\n\nCandidates\n" + kCsv);
  CHECK(joined_up.arcs == std::vector{built, kSampleArcs[0], kSampleArcs[1], kSampleArcs[2]});
}

TEST_CASE("vehicles and modules") {
  const InstanceData trucks = data_of(with_column(kArcsCsv, "max trucks", {"3", "", "inf"}));
  CHECK(trucks.arcs[0] ==
        Arc{.from = 0, .to = 1, .unit_cost = 2.5, .modules = {{60, 1200}}, .max_modules = 3});
  CHECK(trucks.arcs[1] == kSampleArcs[1]);
  CHECK(trucks.arcs[2] == Arc{.from = 0, .to = 2, .unit_cost = 9, .modules = {{25, 2100}}});
  CHECK(data_of(with(kCsv, "capacity,fixed_cost", "truck capacity,cost per truck")).arcs[2] ==
        trucks.arcs[2]);

  const std::string demands = "\nfrom,to,demand\nA,B,5\n";
  const InstanceData rows =
      data_of("from,to,module capacity,module cost\nA,B,10,4\nA,B,40,9\nB,A,10,5\n" + demands);
  REQUIRE(rows.arcs.size() == 2);
  CHECK(rows.arcs[0].modules == Modules{{10, 4}, {40, 9}});
  const std::string links =
      "link,from,to,unit_cost,fixed_cost,km\nL7,A,B,1,3,2\nL2,B,A,1,3,5\n" + demands;
  CHECK(data_of(links + "\nlink,capacity,cost\nL2,10,4\n").arcs[1].modules == Modules{{10, 4}});
  const InstanceData cards = data_of(links + "\ncard,capacity,cost per km\n10G,10,4\n100G,100,9\n");
  CHECK(cards.arcs[1] ==
        Arc{.from = 1, .to = 0, .unit_cost = 1, .fixed_cost = 3, .modules = {{10, 20}, {100, 45}}});
}

TEST_CASE("a row for each arc and commodity") {
  const std::string text =
      "product,from,to,unit_cost,capacity,fixed_cost\nCoal,A,B,1,9,5\nore,A,B,2,,\nOre,B,C,3,8,"
      "6\nall,A,C,4,7,7\n\n"
      "product,from,to,demand\nOre,A,C,1\nCoal,A,B,2\nOre,B,C,3\n";
  const Instance instance(data_of(text));
  REQUIRE(instance.arc_count() == 3);
  CHECK(instance.data().unit_costs == std::vector<double>{2, 1, 2, 3, 3, 3, 4, 4, 4});
  CHECK(instance.flow_limit(1, 1) == 0);
  CHECK(instance.flow_limit(2, 1) == 2);
  check_refusal(with(text, "2,,", "2,4,5"), 3, "this arc has \"9\" in line 2");
  const std::string lettered =
      "k,from,to,cost,capacity,fixed\n1,A,B,1,9,5\n2,A,B,2,9,5\n1,B,C,3,8,6\n2,B,C,4,8,6\n\nfrom,"
      "to,demand\nA,C,1\nA,B,2\n";
  CHECK(answered(lettered, "rows repeat", "commodity").unit_costs ==
        std::vector<double>{1, 2, 3, 4});
  CHECK(data_of(with(with(lettered, "2,9,5", "2,7,5"), "4,8,6", "4,7,6")).arcs.size() == 4);
  check_refusal(with(text, "Coal,A,B,1", "Cole,A,B,1"), 2, "unknown commodity \"Cole\"");
}

TEST_CASE("the file's own ids") {
  const std::string arcs = with_column(kArcsCsv, "arc", {"3", "1", "2"});
  const std::string terms = "\narc,commodity,unit_cost,limit\n1,2,4,0\n";
  CHECK(Instance(data_of(arcs + terms)).flow_limit(1, 1) == 0);
  CHECK(data_of(arcs).ids.arcs == Cells{"3", "1", "2"});
  CHECK(data_of(with_column(kArcsCsv, "id", {"1", "2", "3"})).ids.arcs.empty());
  // Where no id is meant, a number is the row's.
  CHECK(
      Instance(data_of(with_column(kArcsCsv, "id", {"71", "72", "73"}) + terms)).flow_limit(0, 1) ==
      0);
  CHECK(Instance(data_of(kCsv + "\nfrom,to,commodity,unit_cost\nForge,Bazaar,1,7\n"))
            .unit_cost(1, 0) == 7);
  check_refusal(arcs + terms + "4,1,1,1\n", 12, "unknown arc \"4\"");
}

TEST_CASE("tables of nodes") {
  const std::string nodes =
      "\nid,name,lon,lat,opening "
      "cost,throughput\nq,Quay,4,52,,\nf,Forge,5,51,70,30\nb,Bazaar,6,50,-,\n";
  const InstanceData by_name = data_of(kCsv + nodes);
  CHECK(by_name.nodes[1] == Node{"Forge", Position{5, 51}, 70, 30});
  CHECK(by_name.nodes[2] == Node{"Bazaar", Position{6, 50}});
  CHECK(by_name.ids.nodes == Cells{"q", "f", "b"});
  CHECK(by_name.geographic);
  CHECK(data_of(with(with(with(kCsv, "Quay", "q"), "Forge", "f"), "Bazaar", "b") + nodes) ==
        by_name);
  CHECK(data_of(kCsv + "\ndepot,capacity\nForge,30\n").nodes[0] ==
        Node{.name = "Forge", .capacity = 30});
  check_refusal(kCsv + "\ndepot,capacity\nForge,30\nQuey,9\n", 12, "Did you mean \"Quay\"?");
  const std::string handled = kCsv + "\ncross-dock,handling cost\nForge,2\n";
  CHECK(data_of(handled).arcs[1].unit_cost == 4 + 2);
  CHECK_THROWS_WITH(data_of(handled, {.two_way = Direction::kShared}),
                    Contains("one direction only"));
  CHECK(
      answered(kCsv + "\ndepot,cost\nForge,30\n", "may change", "fixed_cost").nodes[0].fixed_cost ==
      30);
}

TEST_CASE("supply and demand by node") {
  for (const char* table :
       {"node,supply\nQuay,50\nForge,0\nBazaar,-35\nTotal,15\n",
        "site,demand\nQuay,-50\nBazaar,35\n", "node,supply,demand\nQuay,50,0\nBazaar,,35\n",
        "plant,production\nQuay,50\n\ncustomer,demand\nBazaar,35\n",
        "node,type,amount\nQuay,source,50\nBazaar,sink,35\n"}) {
    INFO(table);
    const InstanceData data = data_of(kArcsCsv + "\n" + table);
    REQUIRE(data.commodities.size() == 1);
    CHECK(data.commodities[0].sources == Terminals{{0, 50}});
    CHECK(data.commodities[0].sinks == Terminals{{2, 35}});
  }
  const InstanceData plants =
      data_of(kArcsCsv + "\nplant,capacity,fixed cost\nQuay,50,9\n\nstore,demand\nBazaar,35\n");
  CHECK(plants.nodes[0] == Node{.name = "Quay", .fixed_cost = 9, .capacity = 50});
  CHECK(plants.commodities[0].sources == Terminals{{0, kInfinity}});
  const std::string unsure = kArcsCsv + "\nnode,capacity,demand\nQuay,50,\nBazaar,,35\n";
  CHECK(answered(unsure, "none has a supply", "supply").commodities[0].sources ==
        Terminals{{0, 50}});
  CHECK(
      answered(kCsv + "\nnode,demand\nBazaar,57.5\n", "further commodity", "ignore").commodities ==
      kSampleCommodities);
  const Commodity priced =
      data_of(kArcsCsv + "\nnode,supply,penalty\nQuay,9,\nForge,-1,\nBazaar,-2,6\n").commodities[0];
  CHECK_FALSE(priced.penalty_at(1));
  CHECK(priced.penalty_at(2) == 6);
}

TEST_CASE("a matrix of demands") {
  for (const char* matrix :
       {",Quay,Forge,Bazaar\nQuay,0,0,35\nForge,0,0,22.5\nBazaar,0,0,0\n",
        "Trips\nfrom\\to,Forge,Bazaar,Total\nQuay,,35,35\nForge,-,22.5,22.5\nTotal,0,57.5,57.5\n",
        "to\\from,Quay,Forge\nBazaar,35,22.5\n",
        ",Forge,Bazaar,notes\nQuay,0,35,firm\nForge,0,22.5,\n"}) {
    const std::string text = kArcsCsv + "\n" + matrix;
    CHECK_THAT(check_sample(text), Contains("took this matrix for demands"));
    const auto numbered = [](const std::string& named) {
      return with(with(with(named, "Quay", "1"), "Forge", "2"), "Bazaar", "3");
    };
    check_sample(numbered(text));
    CHECK(is_sample(read_instance({{"a", numbered(matrix)}, {"b", numbered(kArcsCsv)}}).instance));
  }
  check_refusal(kArcsCsv + "\n,Quay,Forge\nQuay,0,0\nForge,0,0\n", 6, "is empty");
  const std::string square = ",Quay,Forge\nQuay,0,4\nForge,4,0\n";
  CHECK_THAT(check_sample(kCsv + "\nDistances\n" + square), Contains("ignored the table"));
  answer_to(kCsv + "\n" + square, "may change", "ignore");
  CHECK_THROWS_AS(read_text(kArcsCsv + "\nCosts\n" + square), InputError);
}

TEST_CASE("matrices of costs, with supplies and demands in their margins") {
  const std::string costs = "Unit cost\n,D1,D2,Supply\nS1,8,0,35\nS2,9,-,50\nDemand,45,20,\n";
  const InstanceData data = data_of(costs + "\nFixed charge\n,D1,D2\nS1,120,90\nS2,80,\n");
  REQUIRE(data.nodes == std::vector<Node>{{"S1"}, {"D1"}, {"D2"}, {"S2"}});
  CHECK(data.arcs == std::vector<Arc>{{0, 1, 8, kInfinity, 120},
                                      {0, 2, 0, kInfinity, 90},
                                      {3, 1, 9, kInfinity, 80}});
  CHECK(data.commodities.at(0).sources == Terminals{{0, 35}, {3, 50}});
  CHECK(data.commodities.at(0).sinks == Terminals{{1, 45}, {2, 20}});
  CHECK(data_of(with(costs, "Supply", "Fixed cost")).nodes[1] ==
        Node{.name = "S2", .fixed_cost = 50});

  const std::string network =
      "Variable cost\n,1,2,3\n1,0,4,0\n2,4,0,5\n3,0,5,0\n\nfrom,to,demand\n1,3,2\n";
  CHECK(data_of(network).arcs.size() == 4);
  answer_to(with(with(network, "2,4,0,5", "2,,0,5"), "3,0,5,0", "3,,,0"), "two-way", "shared");
}
