// What titles, notes, comments and lists of parameters do to the problem.
#include "own_tables.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

const std::string kRoads = "from,to,km,capacity\nElm,Oak,20,7\n\nfrom,to,demand\nElm,Oak,5\n";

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

TEST_CASE("a rule outside the problem stops the run, even in a note") {
  for (const auto& [note, rule] : std::vector<std::pair<std::string, std::string>>{
           {"Budget: 2500", "a budget"},
           {"# Spending must not exceed the budget", "a budget"},
           {"# Each order takes a single path", "single-path"},
           {"Loads can't be split", "single-path"},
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
