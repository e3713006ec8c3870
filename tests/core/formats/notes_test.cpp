// What titles, notes, comments and lists of parameters do to the problem.
#include "own_tables.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

const std::string kRoads = "from,to,km,capacity\nElm,Oak,20,7\n\nfrom,to,demand\nElm,Oak,5\n";

const std::string kCustomers =
    "\ncustomer,demand\nElm,10\nOak,20\n\nfrom,to,unit_cost\nAsh,Elm,1\nAsh,Oak,6\nYew,Elm,5\n"
    "Yew,Oak,1\nFir,Elm,3\nFir,Oak,3\n";
const std::string kDepots =
    "depot,fixed_cost,capacity,supply\nAsh,10,40,40\nYew,10,40,40\nFir,10,40,40\n" + kCustomers;
const std::string kParameters = "Parameter,Value\n";

/// The least and the most open sites of the only limit, which must cover the three depots.
std::pair<int, int> open_sites(const InstanceData& data) {
  REQUIRE(data.design_limits.size() == 1);
  const DesignLimit& limit = data.design_limits[0];
  CHECK(limit.nodes.size() == 3);
  return {limit.min_open, limit.max_open.value_or(-1)};
}

std::string single_sourced(const InstanceData& data) {
  std::string names;
  for (const char* name : {"Ash", "Yew", "Fir", "Elm", "Oak"})
    names += node_named(data, name).single_source ? name : "";
  return names;
}

}  // namespace

TEST_CASE("a figure that the tables lack is read from a note") {
  for (const std::string& text :
       {"Build cost: 30 per km\nHaulage rate: 0.5 per unit per km\n\n" + kRoads,
        "# Construction costs 30 per km. Transport costs 0.5 per km.\n" + kRoads,
        "Setup cost 30 per km, freight 0.5 per unit-km\n" + kRoads,
        kRoads + "\nBuild cost per km,30\nFreight rate per unit-km,0.5\n",
        "Parameter,Value\nFibre build cost per km,30\nFreight rate per unit-km,0.5\n\n" + kRoads}) {
    CHECK(data_of(text).arcs == std::vector<Arc>{{0, 1, 0.5 * 20, 7, 30 * 20}});
    CHECK_THAT(joined(read_text(text).notices),
               Contains("took 30 from the note") && !Contains("ignored"));
  }
  const Reading apart =
      read_instance({{"a", kRoads}, {"b", "name,value\nSetup cost,\"1,200\"\nCost per unit,3\n"}});
  CHECK(apart.instance.data().arcs == std::vector<Arc>{{0, 1, 3, 7, 1200}});
  CHECK(data_of("Penalty per unit: 90\n" + kCsv).commodities[1].penalty == 90);
  CHECK(
      data_of(
          "Truck capacity,24\n\nfrom,to,cost per truck\nElm,Oak,300\n\nfrom,to,demand\nElm,Oak,5\n")
          .arcs[0]
          .modules == std::vector<Module>{{24, 300}});
  // The tables' own figures stand, and a figure with a condition is not one for every row.
  CHECK_THAT(check_sample("# Build cost: 30 per km\n" + kCsv), Contains("ignored the note"));
  check_sample("Penalty study 2\n" + kCsv);
  CHECK_THROWS_WITH(read_text("Freight cost last year: 900\n" + kRoads),
                    Contains("If it is in the note"));
  const std::string hedged = "# Only bridges cost 30 per km to build\n" + kRoads;
  CHECK_THAT(joined(read_instance(
                        {{"in", hedged}}, {},
                        answer_to(hedged, "no column", "none", {.columns = {{"km", "unit_cost"}}}))
                        .notices),
             Contains("Only bridges cost 30 per km"));
}

TEST_CASE("a largest utilisation scales the capacities") {
  for (const char* note : {"# max utilisation 50%\n", "Maximum link utilization,0.5\n\n"})
    CHECK(data_of(note + kCsv).arcs[0].capacity == 30);
  CHECK_THAT(check_sample("# max utilisation was 50% in May\n" + kCsv),
             Contains("ignored the note"));
  answer_to(with_column(kArcsCsv, "max utilisation", {"0.5", "1", "1"}), "may change", "ignore");
}

TEST_CASE("a rule that is not plain stops the run, even in a note") {
  for (const auto& [note, rule] : std::vector<std::pair<std::string, std::string>>{
           {"Budget: 2500", "a budget"},
           {"# Spending must not exceed the budget", "a budget"},
           {"# Each chilled order takes a single path", "single-path"},
           {"Order A can't be split", "single-path"},
           {"# at most 2 hops", "hop limits"},
           {"# Every service needs a disjoint backup", "survivability"}}) {
    CHECK(answered(note + '\n' + kCsv, rule, "ignore").arcs == kSampleArcs);
    CHECK(answered(kCsv + '\n' + note + '\n', rule, "ignore").arcs == kSampleArcs);
  }
  answer_to(with_column(kDemandsCsv, "remarks", {"", "do not split"}), "single-path", "ignore");
  for (const char* note : {"Budget 2031", "# There is no budget", "# Flows are splittable",
                           "# Orders need not take a single path", "# Forge closes above 40",
                           "# The single path solution costs 51"}) {
    CHECK_THAT(check_sample(note + ('\n' + kCsv)), Contains("ignored the note"));
  }
  CHECK_THAT(check_sample("# budget 2500\n" + kDow), Contains("ignored the note"));
  CHECK(check_sample("# status: new / existing / forbidden\n" + kCsv).empty());
  CHECK(check_sample("# written by Bo on 2031-05-04\n" + kCsv).empty());
}

TEST_CASE("a note sets the number of sites") {
  for (const auto& [note, bounds] : std::vector<std::pair<std::string, std::pair<int, int>>>{
           {kParameters + "Number of depots,1\n", {1, 1}},
           {kParameters + "max_facilities,2\n", {0, 2}},
           {"Depots to open: 3", {3, 3}},
           {"# p = 2", {2, 2}},
           {"At most two depots", {0, 2}},
           {"# No more than 2 depots may be opened", {0, 2}},
           {"# Open at least 2 sites", {2, -1}}}) {
    CHECK(open_sites(data_of(note + '\n' + kDepots)) == bounds);
    CHECK_THAT(joined(read_text(note + '\n' + kDepots).notices), !Contains("ignored"));
    CHECK(
        data_of(note + '\n' + kDepots, {.columns = {{"note 1", "ignore"}}}).design_limits.empty());
  }
  for (const char* note : {"# At most two depots in the north\n", "# Max warehouses: 2\n",
                           "# Open depots: 2\n", "# Fewer than 3 depots\n"})
    CHECK(open_sites(answered(note + kDepots, "number of open sites", "at-most")).second == 2);
  // These describe the tables.
  for (const char* note : {"# Number of depots: 3\n", "# Number of customers: 1\n",
                           "A network with 2 depots\n", "# Number of candidate depots: 2\n"})
    CHECK(data_of(note + kDepots).design_limits.empty());
  CHECK(data_of("# Between 1 and 2 depots\n" + kDepots).design_limits.size() == 2);
  // The list keeps its number.
  CHECK(data_of(kParameters + "Number of depots,1\n\n" + kDepots,
                {.columns = {{"1:*", "ignore"}}}) == data_of(kDepots));
}

TEST_CASE("a budget in a note is asked about, and then applied") {
  for (const std::string& note : {std::string("# Budget: 2040\n"), kParameters + "Budget,2040\n\n",
                                  std::string("Budget (thousand): 2.04\n")}) {
    ReadOptions options = answer_to(note + kCsv, "a budget", "budget");
    if (note.find("thousand") != std::string::npos)
      options = answer_to(note + kCsv, "By what factor", "1000", options);
    const std::vector<DesignLimit> limits = data_of(note + kCsv, options).design_limits;
    REQUIRE(limits.size() == 1);
    CHECK(limits[0].covers_all);
    CHECK(limits[0].max_cost.value_or(0) == Approx(2040));
  }
  // The notes that were always numbered come first.
  CHECK(data_of("# Budget: 2040\n# at most 2 hops\n" + kCsv,
                {.columns = {{"note 1", "ignore"}}, .answers = {{"note 2", "budget"}}})
            .design_limits.size() == 1);
}

TEST_CASE("a note asks for single sources or single paths") {
  for (const std::string& note :
       {std::string("# Each customer is served by one depot\n"),
        std::string("Single sourcing: yes\n"), kParameters + "single source,yes\n\n"})
    CHECK(single_sourced(data_of(note + kDepots)) == "ElmOak");
  CHECK(single_sourced(data_of(kParameters + "single source,no\n\n" + kDepots)).empty());
  CHECK(single_sourced(answered("# Orders must not be split\n" + kDepots, "single-path",
                                "single-source")) == "ElmOak");
  const std::string mixed =
      "# Single sourcing\nnode,supply,demand\nAsh,40,\nYew,40,\nFir,40,0\nElm,,10\nOak,,20\n\n" +
      kArcsHeader + "\nAsh,Elm,1,50,1\nYew,Fir,1,50,1\nFir,Oak,1,50,1\n";
  CHECK(single_sourced(data_of(mixed)) == "ElmOak");
  for (const char* note : {"# Each order takes a single path\n", "Loads can't be split\n"})
    CHECK(data_of(note + kCsv).commodities[1].single_path);
}

TEST_CASE("a note gives all sites a capacity or a fixed cost") {
  const std::string text = kParameters + "Depot capacity,25\nFixed cost per depot,70\n\n" +
                           "depot,supply\nAsh,40\nYew,40\nFir,40\n" + kCustomers;
  const InstanceData data = data_of(text);
  CHECK(node_named(data, "Yew").capacity == 25);
  CHECK(node_named(data, "Yew").fixed_cost == 70);
  CHECK_FALSE(node_named(data, "Elm").fixed_cost);
  answer_to(with(text, "Depot capacity", "Capacity of depot Ash"), "is not read", "ignore");
}

TEST_CASE("a cost that is paid once is not added to a recurring one") {
  const auto plants = [](const std::string& headings) {
    return "plant,supply," + headings + "\nAsh,40,1000000,80\nYew,40,5,5\nFir,40,5,5\n" +
           kCustomers;
  };
  const std::string daily = plants("construction_cost,running_cost_per_day");
  CHECK(node_named(answered(daily, "paid once", "fixed_cost*0.000274"), "Ash").fixed_cost ==
        Approx(274 + 80));
  CHECK(node_named(answered(daily, "paid once", "running_cost_per_day"), "Ash").fixed_cost == 80);
  answer_to(
      daily, "paid once", "fixed_cost*0.000548",
      {.columns = {{"construction_cost", "fixed_cost"}, {"running_cost_per_day", "fixed_cost"}}});
  CHECK(node_named(answered(plants("capex,annual rent"), "paid once", "fixed_cost*0.1"), "Ash")
            .fixed_cost == Approx(100000 + 80));
  const std::string alone = with(plants("capex,staff"), "customer,demand", "customer,daily demand");
  CHECK(node_named(data_of(alone), "Ash").fixed_cost == 1000000);
  CHECK_THAT(joined(read_text(alone).notices), Contains("paid once"));
}

TEST_CASE("a question on what is not read has answers that read it") {
  const std::string arcs = kArcsHeader + "\nElm,Oak,2,10,5\n\n";
  const InstanceData wanted = data_of(arcs + "node,demand\nElm,-4\nOak,4\n");
  for (const char* heading : {"Imbalance", "SupplyDemand"}) {
    CHECK(answered(arcs + "node," + heading + "\nElm,-4\nOak,4\n", "", "demand") == wanted);
    CHECK(answered(arcs + "node," + heading + "\nElm,4\nOak,-4\n", "", "supply") == wanted);
  }
  answer_to(arcs + "node,x,y,b\nElm,0,0,-4\nOak,1,1,4\n", "demands or their supplies", "supply");
  const std::string pairs = arcs + "origin,destination,demand";
  CHECK(answered(pairs + ",year\nElm,Oak,4,2030\nElm,Oak,7,2031\n", "periods", "2031") ==
        data_of(pairs + "\nElm,Oak,7\n"));
}

TEST_CASE("links are two-way without a question where the file says how") {
  const std::string sites = with(kCsv, "from,to", "Site A,Site B");
  for (const std::string& text :
       {"# Links are full duplex\n" + kCsv, with(sites, "capacity", "capacity per direction"),
        "Roads are two-way. Capacity is for each direction.\n" + kCsv})
    CHECK(data_of(text).arcs[2].direction == Direction::kEachWay);
  CHECK(data_of("# capacity is for both directions together\n" + sites).arcs[2].direction ==
        Direction::kShared);
  for (const char* note : {"# Some links are full duplex\n", "# Traffic is full duplex\n"})
    answer_to(note + kCsv, "suggests two-way", "one-way");
}

TEST_CASE("links may have no unit cost, where no figure can be one") {
  const std::string leased =
      "from,to,capacity,monthly fee\nElm,Oak,7,40\n\nfrom,to,demand\nElm,Oak,5\n";
  CHECK(data_of(leased).arcs == std::vector<Arc>{{0, 1, 0, 7, 40}});
  CHECK_THAT(joined(read_text(leased).notices), Contains("no unit cost"));
  answer_to("# usage costs 2 by day and 1 by night\n" + leased, "no column \"unit_cost\"", "none");
  CHECK(answered(with(leased, "monthly fee", "cost"), "no column \"fixed_cost\"", "cost").arcs ==
        data_of(leased).arcs);
}
