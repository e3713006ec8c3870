// Changes to a network, and designs as input, on a depot network that is solved by hand.
#include "capscale/capscale.hpp"
#include "native/shell.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

using Catch::Contains;

/// North (30, for up to 8) is near Ash, and South (20, and 10 for each 5 up to 15) near Birch. Each
/// town wants 6, at 1 a unit from the near depot and 4 from the far one.
/// - South alone: 20 + 30 + 6 + 24 = 80, which is the optimum.
/// - Both, with two modules: 30 + 40 + 12 = 82.
/// - Both, with one module: 30 + 30 + 6 + 5 + 4 = 75 would be cheaper, but for a fixed cost of 9 on
///   the arc from North to Birch: 84.
constexpr const char* kDepots = R"({"format": "capscale-instance", "version": 3,
  "coordinates": "geographic",
  "nodes": [{"name": "Works", "x": 0, "y": 0},
    {"name": "North", "x": 1, "y": 1, "fixed_cost": 30, "capacity": 8},
    {"name": "South", "x": 1, "y": -1, "fixed_cost": 20,
     "modules": [{"capacity": 5, "cost": 10}], "max_modules": 3},
    {"name": "Ash", "x": 1, "y": 2}, {"name": "Birch", "x": 1, "y": -2}],
  "arcs": [
    {"from": "Works", "to": "North", "unit_cost": 0, "capacity": null, "fixed_cost": 0},
    {"from": "Works", "to": "South", "unit_cost": 0, "capacity": null, "fixed_cost": 0},
    {"from": "North", "to": "Ash", "unit_cost": 1, "capacity": null, "fixed_cost": 0},
    {"id": "L4", "from": "North", "to": "Birch", "unit_cost": 4, "capacity": null, "fixed_cost": 9},
    {"from": "South", "to": "Ash", "unit_cost": 4, "capacity": null, "fixed_cost": 0},
    {"from": "South", "to": "Birch", "unit_cost": 1, "capacity": null, "fixed_cost": 0}],
  "commodities": [{"sources": [{"node": "Works", "amount": 20}],
    "sinks": [{"node": "Ash", "amount": 6}, {"node": "Birch", "amount": 6}]}]})";

/// The design that costs 84.
constexpr const char* kSplitDesign = R"({"open_arcs": [1, 2, 3, 4, 5, 6], "open_nodes": [2, 3],
  "site_modules": [{"node": 3, "module": 1, "count": 1}]})";

class Depots : public Shell {
 public:
  Depots() {
    write("depots.json", kDepots);
    write("split.json", kSplitDesign);
  }
};

TEST_CASE_METHOD(Depots, "each change gives its optimum, which verifies only with that change") {
  const auto [flags, optimum] = GENERATE(table<std::string, double>({
      {"--open North", 82},
      {"--close 'South -> Ash'", 82},
      {"--open L4 --min-sites 2", 84},
      {"--open L4 --min-sites 2 --single-source", 91},
      {"--max-sites 1 --budget 50", 80},
      {"--demand-factor 0.5", 30 + 9 + 3 + 12},
      // A degree of latitude is 111 km, so only the near depot is in reach.
      {"--max-distance 112", 82},
      // Either depot must serve 4 + 4 alone, and only North's fixed arc reaches Birch.
      {"--demand-factor 0.6666 --survive each-site", 30 + 40 + 9 + 12 * 0.6666},
      // North has room for 8 of the 9 of Ash, and South needs one more module for the other 10.
      {"--installed split.json --demand-factor 1.5", 10 + 8 + 4 + 9},
  }));
  CAPTURE(flags);
  const Ending ending = run("capscale solve depots.json --json " + flags + " | tee result.json");
  CHECK(ending.number("/upper_bound") == Approx(optimum));
  CHECK(run("capscale verify depots.json --result result.json " + flags).out == "valid\n");
  CHECK_THAT(run("capscale verify depots.json --result result.json").err, Contains("changes"));
  const Problem again = Problem::from_text(kDepots).changed_by_json(ending.json("/changes"));
  CHECK(again.verify(ending.out).empty());
}

TEST_CASE_METHOD(Depots, "changes that leave no design end with 3, and name the cause") {
  const auto [flags, cause] = GENERATE(table<std::string, std::string>({
      {"--close Ash", "Ash"},
      {"--close Works", "Works is closed"},
      {"--max-distance 111",
       "to Ash. The smallest limit that leaves every customer a link is 111.2 km"},
      {"--budget 49", "50"},
      {"--max-sites 0 --budget 99", "The least that would do is 1"},
      {"--min-sites 3", "only 2"},
      {"--demand-factor 1.7", "supply"},
      {"--survive each-site", "South"},
      // One module is installed and two remain, which with North's 8 makes 23.
      {"--installed split.json --close North --demand-factor 1.3", "15"},
  }));
  CAPTURE(flags);
  const Ending ending = run("capscale solve depots.json " + flags);
  CHECK(ending.status == 3);
  CHECK_THAT(ending.out + ending.err, Contains("infeasible") && Contains(cause));
}

TEST_CASE_METHOD(Depots, "a change that cannot be made ends with 2, and says why") {
  write("twins.dow", "2 2 1\n1 2 1 10 10\n1 2 2 10 5\n1 2 4\n");
  const auto [arguments, cause] = GENERATE(table<std::string, std::string>({
      {"depots.json --open Norht", "nearest names are \"North\""},
      {"depots.json --close 'Ash->North'", "nearest"},
      {"depots.json --open L4 --close 'North->Birch'", "both opened and closed"},
      {"depots.json --min-sites 2 --max-sites 1", "above max-sites"},
      {"depots.json --single-path", "single-source"},
      {"depots.json --demand-factor 0", "demand-factor"},
      {"depots.json --survive floods", "each-arc, each-site"},
      {"twins.dow --close '1->2'", "\"arc#1\" (1 → 2), \"arc#2\""},
      {"twins.dow --max-sites 1", "has none"},
      {"twins.dow --max-distance 5", "length of arc 1"},
      {"twins.dow --installed split.json", "an arc from 1 to 2"},
  }));
  CAPTURE(arguments);
  const Ending ending = run("capscale convert --to json " + arguments);
  CHECK(ending.status == 2);
  CHECK_THAT(ending.err, Contains(cause));
}

TEST_CASE_METHOD(Shell, "a table's distances are converted to km, and tell parallel arcs apart") {
  write("lanes.csv",
        "from,to,unit_cost,capacity,fixed_cost,distance (miles)\nA,B,1,9,0,100\nA,B,2,9,0,60\n\n"
        "origin,destination,demand\nA,B,3\n");
  CHECK(run("capscale solve lanes.csv --json --max-distance 161").number("/upper_bound") == 3);
  const Ending near = run("capscale solve lanes.csv --json --max-distance 160");
  CHECK(near.number("/upper_bound") == 6);
  CHECK_THAT(near.err, Contains("rules out 1 of the 2 links") && !Contains("ignored"));
  CHECK(run("capscale solve lanes.csv --json --close arc#1").number("/upper_bound") == 6);
}

TEST_CASE_METHOD(Shell, "max-distance takes the distances that JSON, TNTP and SNDlib give") {
  // In each, the cheap one of two ways is 100 to 200 km long, and the dear one is shorter.
  write("net.json", R"({"format": "capscale-instance", "version": 1,
    "nodes": [{"name": "A"}, {"name": "B"}], "arcs": [
      {"from": "A", "to": "B", "unit_cost": 1, "capacity": 9, "fixed_cost": 0, "distance": 150},
      {"from": "A", "to": "B", "unit_cost": 2, "capacity": 9, "fixed_cost": 0, "distance": 50}],
    "commodities": [{"origin": "A", "destination": "B", "demand": 3}]})");
  const std::string counts = "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n";
  write("plain.tntp", counts + "1 2 9 150 1 ;\n1 2 9 50 2 ;\n");
  write("miles.tntp", counts +
                          "~\tInit\tTerm\tLength (miles)\tCapacity\tFree Flow Time\t;\n"
                          "1 2 70 9 1 ;\n1 2 60 9 2 ;\n");
  write("trips.tntp", "<TOTAL OD FLOW> 3\nOrigin 1\n2 : 3;\n");
  write("native.txt",
        "?SNDlib native format; type: network; version: 1.0\n"
        "NODES (\n A ( 0 0 )\n M ( 0 0.5 )\n B ( 0 1 )\n)\nLINKS (\n"
        " L1 ( A B ) 0 0 1 0 ( 9 0 )\n L2 ( A M ) 0 0 1 0 ( 9 0 )\n L3 ( M B ) 0 0 1 0 ( 9 0 )\n)\n"
        "DEMANDS (\n D1 ( A B ) 1 3 UNLIMITED\n)\n");
  for (const std::string files : {"net.json", "trips.tntp plain.tntp --fixed-cost-factor 0",
                                  "miles.tntp trips.tntp --fixed-cost-factor 0",
                                  "native.txt --sndlib-model U-U-M-N-C-A-N-N"}) {
    CAPTURE(files);
    const std::string solve = "capscale solve --json " + files + " --max-distance ";
    CHECK(run(solve + "200").number("/upper_bound") == Approx(3));
    const Ending near = run(solve + "100");
    CHECK(near.number("/upper_bound") == Approx(6));
    CHECK_THAT(near.err, !Contains("ignored the key"));
  }
  const Ending bad = run("sed s/150/-1/ net.json | capscale solve - --max-distance 9");
  CHECK(bad.status == 2);
  CHECK_THAT(bad.err, Contains("distance"));
}

TEST_CASE_METHOD(Depots, "an opened site brings its free arcs, and others left out get a notice") {
  const std::string south = R"("site_modules": [{"node": 3, "module": 1, "count": 3}]})";
  write("south.json", R"({"open_arcs": [2, 5, 6], "open_nodes": [3], )" + south);
  const std::string evaluate = "capscale evaluate depots.json --json --design ";
  const Ending both = run(evaluate + "south.json --open North");
  CHECK(both.number("/upper_bound") == Approx(30 + 50 + 12));
  CHECK(both.json("/open_arcs") == "[1,2,3,5,6]");
  CHECK(run(evaluate + "south.json").err.empty());

  write("idle.json", R"({"open_arcs": [2, 5, 6], "open_nodes": [2, 3], )" + south);
  const Ending idle = run(evaluate + "idle.json");
  CHECK(idle.number("/upper_bound") == Approx(30 + 80));
  CHECK_THAT(idle.err, Contains("leaves out 2 of the arcs that cost nothing"));
  write("near.json", R"({"open_arcs": [1, 2, 3, 6], "open_nodes": [2, 3], )" + south);
  CHECK_THAT(run(evaluate + "near.json --close North").err, Contains("South → Ash"));
  CHECK_THAT(run("capscale failures depots.json --design near.json").err, Contains("South → Ash"));
}

TEST_CASE_METHOD(Depots, "an upgrade gets a notice unless its base is installed") {
  const std::string base = " depots.json --installed split.json";
  REQUIRE(run("capscale solve --demand-factor 1.5 --json" + base + " > upgrade.json").status == 0);
  CHECK_THAT(run("capscale solve depots.json --installed upgrade.json").err,
             Contains("is an upgrade"));
  const Ending ending = run("capscale evaluate --design upgrade.json --json" + base);
  CHECK(ending.number("/upper_bound") == Approx(10 + 12));
  CHECK(ending.err.empty());
}

TEST_CASE("a described supply holds back a demand factor") {
  Description network;
  network.nodes = {{"A"}, {"B"}};
  network.arcs = {{1, 2, 1, 100, 0}};
  network.commodities = {{.sources = {{1, 10}}, .sinks = {{2, 8}}, .penalty = 5}};
  const auto cost_at = [&](double factor) {
    return Problem::from_description(network)
        .changed({.demand_factor = factor})
        .solve()
        .upper_bound.value_or(0);
  };
  CHECK(cost_at(2) == Approx(10 + 6 * 5));
  network.commodities[0].single_path = true;
  CHECK(cost_at(1.25) == Approx(10));
  CHECK_THROWS_WITH(cost_at(2), Contains("larger than the supply"));
}

TEST_CASE_METHOD(Depots, "evaluate pays for exactly the design, and names a rule that it breaks") {
  const std::string evaluate = "capscale evaluate depots.json --design split.json ";
  const Ending plain = run(evaluate + "--json | tee result.json");
  CHECK(plain.number("/upper_bound") == Approx(84));
  CHECK(plain.number("/lower_bound") == Approx(84));
  CHECK(run("capscale verify depots.json --result result.json").out == "valid\n");
  CHECK(run(evaluate + "--json --demand-factor 0.5 --close South").number("/upper_bound") ==
        Approx(30 + 9 + 3 + 12));
  // Each town's 4.5 fits either depot, and both together fit neither.
  CHECK(run(evaluate + "--json --demand-factor 0.75 --single-source").number("/upper_bound") ==
        Approx(69 + 9));
  for (const auto& [flags, cause] :
       {std::pair("--max-sites 1", "at most 1"), std::pair("--single-source", "split"),
        std::pair("--survive each-site", "not survive the loss of"),
        std::pair("--demand-factor 1.25", "capacity of")}) {
    const Ending ending = run(evaluate + flags);
    CHECK(ending.status == 3);
    CHECK_THAT(ending.out, Contains(cause));
  }
  const std::string safe = " --demand-factor 0.25 --survive each-site";
  CHECK(run(evaluate + "--json" + safe + " | capscale verify depots.json --result -" + safe).out ==
        "valid\n");
}

TEST_CASE_METHOD(Shell, "evaluate searches where demands must not split") {
  // The LP sends 10 by the cheap way. One path must take the direct arc, and pays for all three.
  write("all.json", R"({"open_arcs": [1, 2, 3]})");
  const Ending ending =
      run("capscale evaluate triangle.dow --design all.json --single-path --json");
  CHECK(ending.number("/upper_bound") == Approx(24 + 12 * 5));
  CHECK(ending.number("/lower_bound") == Approx(24 + 12 * 5));
}

TEST_CASE_METHOD(Depots, "an edited plan is a design, and a fault in it is refused by its place") {
  REQUIRE(run("capscale evaluate depots.json --design split.json --out plan").status == 0);
  const std::string evaluate = "capscale evaluate depots.json --json --design plan";
  CHECK(run(evaluate).number("/upper_bound") == Approx(84));
  write("plan/design.csv",
        "Our plan\n\nBuild;From;To;Arc\nyes;South;Birch;6\nYES;North;Ash;\n"
        "yes;;;1\nyes;works;south;2\nno;North;Birch;4\n");
  write("plan/sites.csv", "node,open,modules\nNorth,yes,\nSouth,yes,2 × 5\n");
  CHECK(run(evaluate).number("/upper_bound") == Approx(82));

  const auto [file, text, cause] = GENERATE(table<std::string, std::string, std::string>({
      {"design.csv", "arc,build\n7,yes\n", "from 1 to 6"},
      {"design.csv", "arc,build\n1,perhaps\n", "yes or no"},
      {"design.csv", "arc,from,to,build\n1,North,Ash,yes\n", "Works → North"},
      {"sites.csv", "node,open\nWest,yes\n", "no node \"West\""},
      {"sites.csv", "node,open,modules\nSouth,yes,1 x 7\n", "sizes for South are 5"},
      {"sites.csv", "node,open,modules\nSouth,yes,4 x 5\n", "allows 3"},
  }));
  write("plan/" + file, text);
  const Ending ending = run(evaluate);
  CHECK(ending.status == 2);
  CHECK_THAT(ending.err, Contains(file) && Contains("2") && Contains(cause));
}

TEST_CASE_METHOD(Depots, "a design in JSON that does not fit is refused") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {R"({"open_nodes": [4]})", "(Ash) is not a site"},
      {R"({"open_arcs": [], "site_modules": [{"node": 3, "module": 1, "count": 1}]})", "not open"},
      {R"({"open_arcs": [1], "modules": [{"arc": 1, "module": 1, "count": 1}]})", "no module 1"},
      {R"({"status": "unknown", "upper_bound": null, "open_arcs": []})", "has no design"},
      {"{}", "no design"},
  }));
  write("bad.json", text);
  const Ending ending = run("capscale solve depots.json --start bad.json");
  CHECK(ending.status == 2);
  CHECK_THAT(ending.err, Contains("bad.json") && Contains(cause));
}

TEST_CASE_METHOD(Shell, "no method ends dearer than its start, even with no time") {
  write("all.json", R"({"open_arcs": [1, 2, 3]})");
  for (const char* method : {"auto --threads 2", "strong", "weak", "slope", "slope-lagrangian",
                             "exact", "branch", "branch-and-cut"}) {
    for (const char* limit : {" --time-limit 1e-9", " --iterations 1"}) {
      CAPTURE(method, limit);
      CHECK(run(std::string("capscale solve triangle.dow --json --start all.json --method ") +
                method + limit)
                .number("/upper_bound") == Approx(kTriangleOptimum));
    }
  }
  write("short.json", R"({"open_arcs": [1, 2]})");
  const Ending ending = run("capscale solve triangle.dow --json --start short.json");
  CHECK(ending.number("/upper_bound") == Approx(kTriangleOptimum));
  CHECK_THAT(ending.json("/notices"), Contains("starting design, which is not feasible"));
}

TEST_CASE_METHOD(Depots, "the summary shows the rules, or that nothing is settled") {
  CHECK_THAT(run("capscale solve depots.json --max-sites 1 --budget 60").out,
             Contains("3 × 5 at South") && Contains("1 open (at most 1)") &&
                 Contains("cost 50 (at most 60)"));
  const Ending ending = run("capscale solve depots.json --max-sites 1 --time-limit 1e-9 --json");
  CHECK(ending.status == 4);
  CHECK_THAT(ending.json("/notices"), Contains("none was ruled out"));
}

TEST_CASE_METHOD(Depots, "failures gives the shortfall or the cost of each loss") {
  const Ending ending = run("capscale failures depots.json --design split.json --json");
  CHECK(ending.number("/intact/cost") == Approx(84));
  // Without North → Ash, South's 5 go to Ash, and North serves Birch.
  CHECK(ending.number("/failures/2/unserved") == Approx(1));
  CHECK(ending.json("/failures/2/cost") == "null");
  CHECK(ending.number("/failures/4/cost") == Approx(84));
  CHECK(ending.json("/failures/6/nodes") == R"(["North"])");
  CHECK(ending.number("/failures/6/unserved") == Approx(7));
  CHECK(ending.number("/failures/7/unserved") == Approx(4));
  const std::string half = "capscale failures depots.json --design split.json --demand-factor 0.5";
  CHECK(run(half + " --json").number("/failures/7/cost") == Approx(69 + 3 + 12));
  CHECK_THAT(run(half).out, Contains("site North") && Contains("survives 6 of these 8"));
}

TEST_CASE("the library describes rules, makes changes and takes designs") {
  // A is needed for 4 at 1; B's arc backs it up for 7. The second sink pays 2 × 0.5 instead.
  Description network;
  network.nodes = {{"A"}, {.name = "B", .modules = {{5, 3}}}, {"C"}};
  network.arcs = {{1, 2, 1, 10, 2}, {1, 2, 3, 10, 7}, {1, 3, 1, 10, 1}};
  network.commodities = {{{{1, 9}}, {{2, 4}, {3, 2, 0.5}}}};
  network.limits = {{.name = "Arcs", .arcs = {1, 2, 3}, .max_open = 2}};
  network.failures = {{.arcs = {1}}};
  const Problem problem = Problem::from_description(network);
  const Answer answer = problem.solve();
  CHECK(answer.upper_bound.value_or(0) == Approx(2 + 7 + 3 + 4 + 1));
  REQUIRE(answer.site_modules.size() == 1);
  CHECK(answer.site_modules[0].node == 2);
  REQUIRE(answer.reroutes.size() == 1);
  CHECK(answer.reroutes[0].flows.at(0).arc == 2);

  const DesignInput design = DesignInput::from_text(answer.json);
  const FailureTable table = problem.failures(design);
  REQUIRE(table.rows.size() == 3);
  CHECK(table.rows[0].cost.value_or(0) == Approx(12 + 12 + 1));
  CHECK(table.rows[0].unserved == Approx(2));
  CHECK(table.rows[2].node == 2);
  CHECK(problem.changed({.installed = design}).solve().upper_bound.value_or(0) == Approx(5));
  const Problem grown = problem.changed({.demand_factor = 1.5});
  CHECK(grown.evaluate(design).status == Answer::Status::kInfeasible);
  CHECK(grown.solve({.start = design}).notices.size() == 1);
  CHECK_THROWS_AS(grown.changed({.budget = 1}), Error);
  CHECK_THROWS_WITH(problem.changed_by_json(R"({"budjet": 1})"), Contains("demand_factor"));
}

}  // namespace
}  // namespace capscale
