// What a table is taken for, and what a table of sites says.
#include "own_tables.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

const std::string kRatesAndDemand =
    "from,to,unit_cost\nAsh,Elm,1\nBeech,Elm,2\n\ncustomer,demand\nElm,10\n\n";

/// Two plants with fixed costs of 7 and 9, and one more column.
std::string plants_with(const std::string& cost, const std::string& heading,
                        const std::string& first, const std::string& second) {
  return kRatesAndDemand + "plant,capacity," + cost + ',' + heading + "\nAsh,20,7," + first +
         "\nBeech,20,9," + second + '\n';
}

}  // namespace

TEST_CASE("a site that is open today has sunk only a cost that is paid once") {
  for (const char* heading : {"Open today", "Existing", "Current", "currently open"}) {
    for (const char* cost : {"Fixed cost per year", "Rent", "Fixed operating cost"}) {
      const InstanceData data = data_of(plants_with(cost, heading, "yes", "no"));
      CHECK(node_named(data, "Ash").fixed_cost == 7);
      REQUIRE(data.open_today.size() == 1);
      CHECK(data.nodes[data.open_today[0]].name == "Ash");
    }
    for (const char* cost : {"Construction cost", "CAPEX", "Opening cost"})
      CHECK_FALSE(node_named(data_of(plants_with(cost, heading, "yes", "no")), "Ash").fixed_cost);
  }
  for (const std::string& text : {plants_with("Fixed cost", "Existing", "1", "0"),
                                  plants_with("Fixed cost", "Status", "existing", "candidate"),
                                  plants_with("Rent", "Status", "open", "closed")}) {
    CHECK_FALSE(node_named(answered(text, "open today", "built"), "Ash").fixed_cost);
    CHECK(node_named(answered(text, "open today", "open_today"), "Ash").fixed_cost == 7);
    const InstanceData kept = answered(text, "open today", "required");
    CHECK(node_named(kept, "Ash").status == ArcStatus::kRequired);
    CHECK(node_named(kept, "Beech").status == ArcStatus::kCandidate);
  }
  CHECK_FALSE(node_named(data_of(plants_with("Rent", "built", "yes", "no")), "Ash").fixed_cost);
  CHECK(data_of(plants_with("CAPEX", "open_today", "yes", "no")).open_today.size() == 1);
}

TEST_CASE("a site's status and single sourcing are read in people's words") {
  const auto status = [](const char* heading, const char* cell, const char* other) {
    return node_named(data_of(plants_with("Rent", heading, cell, other)), "Ash").status;
  };
  CHECK(status("Status", "Must open", "Optional") == ArcStatus::kRequired);
  CHECK(status("Decision", "ruled out", "") == ArcStatus::kForbidden);
  CHECK(status("Status", "closed", "existing") == ArcStatus::kForbidden);
  CHECK(status("Keep open", "x", "") == ArcStatus::kRequired);
  for (const char* heading : {"Closed", "Must close", "Must be closed", "Must not open"})
    CHECK(status(heading, "yes", "no") == ArcStatus::kForbidden);
  const std::string text = with(plants_with("Rent", "notes", "", ""), "demand\nElm,10",
                                "demand,Single sourcing\nElm,10,yes");
  CHECK(node_named(data_of(text), "Elm").single_source);
}

TEST_CASE("a site's sizes stand in pairs of columns, or in rows") {
  const auto sized = [](const std::string& header) {
    return kRatesAndDemand + "plant," + header + "\nAsh,5,30,20,70\nBeech,6,40,25,90\n";
  };
  const std::string unknown =
      sized("capacity brick,fixed cost brick,capacity tent,fixed cost tent");
  for (const InstanceData& data :
       {data_of(sized("Capacity 1,Fixed cost 1,Capacity 2,Fixed cost 2")),
        data_of(sized("Capacity (small),Cost (small),Capacity (large),Cost (large)")),
        data_of(sized("Kapazität klein,Fixkosten klein,Kapazität groß,Fixkosten groß")),
        answered(unknown, "sizes", "sizes"),
        data_of(kRatesAndDemand + "plant,option,capacity,fixed cost\nAsh,1,5,30\nAsh,2,20,70\n"
                                  "Beech,1,6,40\n")}) {
    const Node ash = node_named(data, "Ash");
    CHECK(ash.modules == std::vector<Module>{{5, 30}, {20, 70}});
    CHECK(ash.max_modules == 1);
    CHECK(ash.capacity == 0);
  }
  CHECK_THROWS_WITH(data_of(sized("capacity 2030,fixed cost 2030,capacity 2035,fixed cost 2035")),
                    Contains("both mean"));
}

TEST_CASE("a table of nodes may have nothing but their sizes or their status") {
  CHECK(node_named(data_of(kCsv + "\nnode,modules\nForge,10 for 30\n"), "Forge").modules ==
        std::vector<Module>{{10, 30}});
  CHECK(node_named(data_of(kCsv + "\nnode,status\nForge,forbidden\n"), "Forge").status ==
        ArcStatus::kForbidden);
}

TEST_CASE("headings on both sides are products, unless they are periods or forecasts") {
  const auto sides = [](const std::string& names) {
    return kArcsCsv + "\nSupply\nPlant," + names + "\nQuay,20,8\n\nDemand\nCustomer," + names +
           "\nBazaar,10,5\n";
  };
  for (const char* names : {"Oats,Rye", "Product A,Product B", "Oats (t),Rye (t)", "常温,冷蔵"})
    CHECK(data_of(sides(names)).commodities.size() == 2);
  for (const char* names : {"Q1,Q2", "May,June", "Low,High"}) CHECK_THROWS(data_of(sides(names)));
  const std::string one_side = with(plants_with("Rent", "notes", "", ""), "demand\nElm,10",
                                    "oats demand,rye demand\nElm,10,4");
  CHECK(answered(one_side, "both mean demand", "products").commodities.size() == 2);
}

TEST_CASE("tables of arcs between different tiers are all arcs") {
  const std::string text =
      "from,to,product,unit cost\nAsh,Beech,Oats,1\nAsh,Beech,Rye,2\n\n"
      "from,to,product,cost per unit\nBeech,Elm,Oats,3\nBeech,Elm,Rye,4\n\n"
      "commodity,node,supply,demand\nOats,Ash,9,\nRye,Ash,9,\nOats,Elm,,5\nRye,Elm,,6\n";
  const Instance instance(data_of(text));
  REQUIRE(instance.data().arcs.size() == 2);
  CHECK(instance.unit_cost(1, 1) == 4);
}

TEST_CASE("an answer gives a table its kind") {
  const std::string text = kCsv + "\nfrom,to,quantity\nQuay,Forge,3\n";
  CHECK(answered(text, "a second time", "both").commodities.size() == 3);
  CHECK(data_of(text, {.answers = {{"table 3", "nothing"}}}).commodities == kSampleCommodities);
  CHECK_THROWS_WITH(data_of(text, {.answers = {{"table 3", "ships"}}}), Contains("demands"));
  const std::string limits = kCsv + "\nlimit,max_cost,approved by\nAll,4000,Bo\n";
  const ReadOptions as_limits = answer_to(limits, "limits or failures", "limits");
  CHECK(data_of(limits, answer_to(limits, "approved by", "ignore", as_limits))
            .design_limits.at(0)
            .max_cost == 4000);
}
