// Other ways to lay out and to head the same tables.
#include "own_tables.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;
using Terminals = std::vector<Terminal>;

TEST_CASE("a textbook's symbols, and everyday words") {
  for (const auto& [arcs, demands] : std::vector<std::pair<std::string, std::string>>{
           {"i,j,c_ij,u_ij,f_ij", "O(k),D(k),d_k"},
           {"i,j,c,u,f", "s_k,t_k,d_k"},
           {"from,to,c_a,u_a,f_a", "o_k,d_k,q_k"},
           {"from,to,rate per unit,Limit,Lane set-up (€)", "Pick-up,Drop-off,Tonnes"},
           {"from,to,unit cost,capacity,Monthly contract fee",
            "Loading port,Unloading port,Tonnes"},
           {"Da;A;Costo unitario;Capacità;Costo di installazione",
            "Sorgente;Destinazione;Traffico"},
           {"Van,Naar,Variabele kosten,Capaciteit,Vaste kosten",
            "Herkomst,Bestemming,Hoeveelheid"}}) {
    const std::string text =
        with(with(kCsv, kArcsHeader, arcs), "origin,destination,demand", demands);
    check_sample(arcs.find(';') == std::string::npos ? text : with(text, ",", ";"));
  }
  CHECK_THAT(check_sample(with(kCsv, kArcsHeader, "i,j,cij,uij,fij")),
             Contains("took the column \"cij\" for unit_cost"));
  CHECK(data_of(with_column(kDemandsCsv, "Order", {"X1", "X2"})).ids.commodities.at(1) == "X2");
  CHECK(data_of(with_column(kArcsCsv, "Statut", {"à créer", "existante", "à créer"}))
            .arcs[1]
            .existing_capacity == 40);
  CHECK(data_of(with_column(kArcsCsv, "Not allowed", {"no", "yes", "no"})).arcs[1].status ==
        ArcStatus::kForbidden);
  CHECK(data_of(kCsv + "\nhub,max transit (t)\nForge,30\n").nodes[0].capacity == 30);
}

TEST_CASE("a title may stand for the header") {
  check_sample("From_To_Cost_Capacity_Fixed:\n" + kArcsCsv.substr(kArcsCsv.find('\n') + 1) +
               "\nOrigin_Destination_Demand:\n" + kDemandsCsv.substr(kDemandsCsv.find('\n') + 1));
}

TEST_CASE("a matrix without a title is asked about") {
  const std::string tableau = "Mill,Elm,Oak,Capacity\nAsh,1,6,30\nYew,5,2,30\nRequirement,10,20,\n";
  CHECK(answered(tableau, "no title", "unit_cost").arcs.at(1).unit_cost == 6);
}

TEST_CASE("aligned columns, and both ends in one cell") {
  check_sample(
      "From    To       Unit cost   Capacity   Build cost\n"
      "Quay    Forge    2.5         60         1200\n"
      "Forge   Bazaar   4           40         800\n"
      "Quay    Bazaar   9           25         2100\n\n"
      "From    To       Demand\nQuay    Bazaar   35\nForge   Bazaar   22.5\n");
  const std::string arrows =
      "Lane,unit_cost,capacity,fixed_cost\nQuay->Forge,2.5,60,1200\n"
      "Forge->Bazaar,4,40,800\nQuay->Bazaar,9,25,2100\n\n";
  check_sample(arrows + "OD pair,demand\n\"(Quay, Bazaar)\",35\n\"(Forge, Bazaar)\",22.5\n");
  CHECK(answered(with(arrows, "->", "-") + kDemandsCsv, "two-way", "one-way").arcs == kSampleArcs);
}

TEST_CASE("stacked tables with one header and their own titles") {
  const std::string demands = "\nfrom,to,demand\nP,Q,1\n";
  CHECK(data_of("Unit cost\n,P,Q\nP,-,3\nQ,4,-\n\nFixed cost\n,P,Q\nP,-,50\nQ,60,-\n" + demands)
            .arcs == std::vector<Arc>{{0, 1, 3, kInfinity, 50}, {1, 0, 4, kInfinity, 60}});
  const InstanceData data =
      data_of("Existing links\n" + kArcsHeader + "\nP,Q,1,8,50\n\nNew links\n" + kArcsHeader +
              "\nQ,P,1,9,60\n" + demands);
  CHECK(data.arcs == std::vector<Arc>{{.from = 0, .to = 1, .unit_cost = 1, .existing_capacity = 8},
                                      {1, 0, 1, 9, 60}});
}

TEST_CASE("a column for each product") {
  const std::string arcs =
      "from,to,capacity,fixed cost,unit cost oil,unit cost gas\nP,Q,9,5,1,2\nQ,R,9,5,3,not "
      "allowed\n\n";
  for (const char* amounts :
       {"plant,product,supply\nP,Oil,6\nP,Gas,4\n\nDemand\nnode,Oil,Gas\nQ,,4\nR,6,\n",
        "plant,product,max quantity\nP,Oil,6\nP,Gas,4\n\nnode,Oil demand,Gas "
        "demand\nQ,0,4\nR,6,0\n",
        "Net supply (negative = demand)\nnode,oil,gas\nP,6,4\nQ,0,-4\nR,-6,0\n"}) {
    const Instance instance(data_of(arcs + amounts));
    CHECK(instance.unit_cost(0, 1) == 2);
    CHECK(instance.unit_cost(1, 0) == 3);
    CHECK(instance.flow_limit(1, 1) == 0);
    CHECK(instance.data().commodities.at(0).sources == Terminals{{0, 6}});
    CHECK(instance.data().commodities.at(1).sinks == Terminals{{1, 4}});
  }
  const std::string seasons = arcs + "Net supply\nnode,oil,gas\nP,6,4\nR,-6,-4\n";
  CHECK_THROWS_AS(read_text(with(with(seasons, "oil", "summer"), "gas", "winter")), InputError);
}

TEST_CASE("a list of the products that may use an arc, or may not") {
  const auto listing = [](const std::string& heading, const std::vector<std::string>& cells) {
    return with(with_column(kArcsCsv, heading, cells), kDemandsCsv,
                "product,from,to,demand\nOil,Quay,Bazaar,3\nGas,Forge,Bazaar,2\n");
  };
  for (const std::string& text : {listing("Banned products", {"", "", "gas"}),
                                  listing("Products allowed", {"all", "Oil; Gas", "Oil"})}) {
    const Instance instance(data_of(text));
    CHECK(instance.flow_limit(1, 1) == 2);
    CHECK(instance.flow_limit(2, 0) == 3);
    CHECK(instance.flow_limit(2, 1) == 0);
  }
  answer_to(listing("Restriction", {"", "", "no gas"}), "may change", "ignore");
}

TEST_CASE("a column for each size of module") {
  const InstanceData data = data_of(
      "from,to,installed Gbps,10G wave cost,40G wave "
      "cost\nP,Q,1,5,12\nQ,R,0,6,\n\nfrom,to,Mbps\nP,R,700\n");
  CHECK(data.arcs.at(0).existing_capacity == 1000);
  CHECK(data.arcs[0].modules == std::vector<Module>{{10'000, 5}, {40'000, 12}});
  CHECK(data.arcs.at(1).modules == std::vector<Module>{{10'000, 6}});
}

TEST_CASE("JSON that holds lists of records is read as tables") {
  const std::string text =
      R"({"sites": [{"name": "P", "kind": "port"}, {"name": "Q", "kind": "hub", "openingCost": 8}],
    "links": [{"source": "P", "target": "Q", "costPerUnit": 2, "capacity": 9, "buildCost": 30}],
    "traffic": [{"src": "P", "dst": "Q", "volume": 4}]})";
  CHECK(data_of(text).arcs == std::vector<Arc>{{0, 1, 2, 9, 30}});
  CHECK(data_of(text).nodes.at(1).fixed_cost == 8);
  CHECK(data_of(text).commodities == std::vector<Commodity>{{0, 1, 4}});
  const auto led_by = [&](const std::string& key) { return '{' + key + ',' + text.substr(1); };
  answer_to(led_by(R"("directed": false)"), "two-way", "shared");
  answer_to(led_by(R"("rules": {"budget": 20})"), "a budget", "ignore");
  CHECK(data_of(led_by(R"("splittable": false)")).commodities.at(0).single_path);
  check_refusal(with(text, "30}", "[30, 40]}"), 1, "no instance of ours");
}

TEST_CASE("a table of links beside TNTP files is named") {
  CHECK_THROWS_WITH(
      read_instance(
          {{"net", "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n1 2 5 1 1 ;\n"}, {"new", kArcsCsv}}),
      Contains("does not go with TNTP"));
}
