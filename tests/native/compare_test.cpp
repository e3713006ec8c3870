// Studies, from the command line and from the library, and summaries in people's names.
#include <capscale/capscale.hpp>
#include <thread>

#include "native/shell.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

using Catch::Contains;

/// Shop wants 10. By North that costs 50 + 10 × 2 = 70, and by South 20 + 10 × 6 = 80. Each depot
/// handles 15, so a demand of 20 costs 70 + 15 × 2 + 5 × 6 = 130, and one of 40 cannot be met.
constexpr const char* kTwoDepots = R"({"format":"capscale-instance","version":2,
  "coordinates":"geographic",
  "nodes":[{"name":"Works","x":8,"y":50},
    {"name":"North","x":9,"y":52,"fixed_cost":50,"capacity":15},
    {"name":"South","x":9,"y":48,"fixed_cost":20,"capacity":15},{"name":"Shop","x":11,"y":50}],
  "arcs":[{"from":"Works","to":"North","unit_cost":1,"capacity":99,"fixed_cost":0},
    {"from":"Works","to":"South","unit_cost":3,"capacity":99,"fixed_cost":0},
    {"from":"North","to":"Shop","unit_cost":1,"capacity":99,"fixed_cost":0},
    {"from":"South","to":"Shop","unit_cost":3,"capacity":99,"fixed_cost":0}],
  "commodities":[{"origin":"Works","destination":"Shop","demand":10}]})";

std::string study_with(const std::string& variants) {
  return R"({"format":"capscale-study","version":1,"variants":[)" + variants + "]}";
}

/// The upgrade has North for nothing: 20 + 15 × 2 + 5 × 6 = 80. North alone at 12 costs 50 + 24.
constexpr const char* kVariedStudy = R"({"name":"Best","failures":true},
  {"name":"Kept","design_from":"Best","demand_factor":1.2},
  {"name":"Upgrade","installed_from":"Best","demand_factor":2},
  {"name":"Fire","close":["North"]},
  {"name":"Typo","close":["Nort"]},
  {"name":"Growth","sweep":{"demand_factor":[2,4]}})";

struct StudyShell : Shell {
  StudyShell() {
    write("depots.json", kTwoDepots);
    write("study.json", study_with(kVariedStudy));
  }
  Ending compare(const std::string& flags) const {
    return run("capscale compare depots.json --study study.json " + flags);
  }
};

TEST_CASE_METHOD(StudyShell, "compare gives a row for each variant, whatever becomes of it") {
  const Ending ending = compare(std::string("--json --threads ") + GENERATE("1", "4"));
  REQUIRE(ending.status == 0);
  for (const auto& [row, cost] : {std::pair(0, 70), {1, 74}, {2, 80}, {3, 80}, {5, 130}})
    CHECK(ending.number("/variants/" + std::to_string(row) + "/upper_bound") == Approx(cost));
  CHECK(ending.json("/variants/4/state") == R"("failed")");
  CHECK_THAT(ending.err, Contains("Typo") && Contains("North"));
  CHECK(ending.json("/variants/6/state") == R"("infeasible")");
  CHECK(ending.number("/variants/0/failure_table/failures/0/unserved") == Approx(10));
  CHECK(ending.number("/comparison/3/difference") == Approx(10));
  CHECK(ending.json("/comparison/3/ranking") == R"("dearer")");
}

TEST_CASE_METHOD(StudyShell, "compare shows people a table in their own names") {
  const std::string text = compare("| tr -s ' '").out;
  CHECK_THAT(text, Contains("\nFire optimal 80.00 +10.00 +14.3 % 0.000 % 1\n"));
  CHECK_THAT(text, Contains(" opens South\n closes North\n") && Contains("\nTypo failed -"));
  CHECK_THAT(text, Contains(" worst failure Works → North: 10.00 unserved\n"));
  CHECK_THAT(run("sed -i 's/:50,\"capacity/:1234567,\"capacity/' depots.json; capscale compare "
                 "depots.json --study study.json")
                 .out,
             Contains(" 1,234,647.00 "));  // A demand of 20 needs both depots.
}

TEST_CASE_METHOD(StudyShell, "compare refuses a bad study or flag before it solves") {
  CHECK(compare("--close North").status == 2);
  CHECK(compare("--threads 0").status == 2);
  write("study.json", study_with(R"({"name":"A","clsoe":["North"]})"));
  const Ending ending = compare("");
  CHECK(ending.status == 2);
  CHECK_THAT(ending.err, Contains("study.json") && Contains("clsoe"));
}

TEST_CASE_METHOD(StudyShell, "with an iteration limit, compare gives the same results again") {
  write("study.json", study_with(R"({"name":"A"},{"name":"B","demand_factor":0.8})"));
  CHECK(run(R"(capscale generate --nodes 15 --arcs 80 --commodities 20 --capacity tight > n.json
    once() { capscale compare n.json --study study.json --iterations 8 --seed 7 --json |
      sed -E 's/"seconds":[^,}]*//g'; }
    once > a && once > b && grep -q '"seed":7' a && cmp a b)")
            .status == 0);
}

TEST_CASE_METHOD(StudyShell, "an interrupt keeps the variants that compare has solved") {
  // The message about the second variant shows that the first has ended.
  write("study.json", study_with(R"({"name":"Easy","demand_factor":0.001,"design":"all.json"},
    {"name":"Typo","close":["nowhere"]},{"name":"Hard"},{"name":"Late"})"));
  const Ending ending = run(R"(
    capscale generate --nodes 30 --arcs 600 --commodities 200 --capacity tight > hard.json
    echo "{\"open_arcs\":[$(seq -s, 600)]}" > all.json
    mkfifo messages
    capscale compare hard.json --study study.json --iterations 1000000 --json --out out 2> messages &
    read -r < messages; kill -INT $!; wait $!)");
  REQUIRE(ending.status == 0);
  CHECK(ending.json("/variants/0/state") == R"("optimal")");
  CHECK(ending.json("/variants/2/state") == R"("stopped")");
  CHECK(ending.json("/variants/3/state") == R"("stopped")");
  CHECK(run("test -s out/report.html && test -s out/Easy/flows.csv").status == 0);
}

TEST_CASE_METHOD(StudyShell, "compare --out gives each variant a safe folder of its own") {
  write("study.json", study_with(R"({"name":"../up","close":["North"]},{"name":"a/b"},
    {"name":"A:B"},{"name":"report.html"},{"name":".."},{"name":"nul"},{"name":"x: 2"},{"name":"東京"})"));
  REQUIRE(compare("--out out").status == 0);
  CHECK(run("LC_ALL=C ls -A out | grep -v xlsx | paste -sd,").out ==
        "A_B (2),_nul,_up,a_b,report.html,report.html (2),variant,x 2,東京\n");
  CHECK(run("capscale verify depots.json --close North --result out/_up/result.json").out ==
        "valid\n");
  CHECK_THAT(run("cat out/a_b/plan.geojson").out, Contains("[9,52]"));
  const Ending again = compare("--out out");
  CHECK(again.status == 0);
  CHECK_THAT(again.err, !Contains("your own"));
}

TEST_CASE_METHOD(StudyShell, "compare --out replaces no input, and no file of someone else's") {
  const std::string file = GENERATE("out/report.html", "out/study.xlsx", "out/Best/demands.csv");
  CAPTURE(file);
  run("mkdir -p out/Best && echo mine > " + file);
  const Ending ending = compare("--out out");
  CHECK(ending.status == 2);
  CHECK(ending.out.empty());
  CHECK(run("cat " + file).out == "mine\n");

  REQUIRE(compare("--out plans").status == 0);
  write("plans/edited.json", study_with(R"({"name":"Fire","design":"Fire"})"));
  const std::string edited = "capscale compare depots.json --study plans/edited.json ";
  CHECK(run(edited + "--json").number("/variants/0/upper_bound") == Approx(80));
  CHECK_THAT(run(edited + "--out plans").err, Contains("would replace plans/Fire/"));
}

TEST_CASE_METHOD(StudyShell, "a variant that fails keeps no plan from an earlier study") {
  REQUIRE(compare("--out out").status == 0);
  write("study.json", study_with(R"({"name":"Best"},{"name":"Fire","close":["Nort"]})"));
  REQUIRE(compare("--out out").status == 0);
  CHECK(run("grep -c . out/Fire/flows.csv").out == "1\n");
  CHECK(run("test -e out/Fire/plan.geojson").status == 1);
}

TEST_CASE_METHOD(StudyShell, "solve --out writes GeoJSON, and removes only its own") {
  REQUIRE(run("capscale solve depots.json --out plan").status == 0);
  CHECK(run("python3 -m json.tool plan/plan.geojson | grep -c LineString").out == "2\n");
  CHECK(run("capscale solve triangle.dow --out plan; test -e plan/plan.geojson").status == 1);
  write("plan/plan.geojson", "mine");
  CHECK(run("capscale solve depots.json --out plan > /dev/null; cat plan/plan.geojson").out ==
        "mine");
}

TEST_CASE_METHOD(StudyShell, "summaries name arcs by their ends") {
  const Ending ending = run(R"(capscale solve depots.json --out plan
    capscale evaluate depots.json --design plan
    capscale failures depots.json --design plan)");
  CHECK_THAT(ending.out, Contains("2 of 4: Works → North, North → Shop\n"));
  CHECK_THAT(ending.out, Contains("-  North → Shop\n") && !Contains("arc 3"));
  const Ending narrow = run(R"(sed 's/:99,/:4,/' depots.json | capscale solve -)");
  CHECK_THAT(narrow.out, Contains("bottleneck arcs Works → North, Works → South;"));
  CHECK_THAT(run("capscale solve triangle.dow").out, Contains("3 of 3: 1 2 3\n"));
}

TEST_CASE_METHOD(Shell, "the summary repeats the notices that change the answer") {
  write("tables.csv",
        "from,to,unit_cost,capacity,fixed_cost\nA,B,1,9,5\n\nnode,handling cost\nA,2\nB,0\n\n"
        "origin,destination,demand\nA,B,3\n");
  CHECK_THAT(run("capscale solve tables.csv").out,
             Contains("upper bound  14\n") && Contains("to the unit cost of each arc"));
}

TEST_CASE_METHOD(Shell, "on a terminal, auto shows one line of progress and then erases it") {
  write("terminal.py", "import pty, sys\npty.spawn(sys.argv[1:])\n");
  const std::string shown = run("python3 terminal.py capscale solve triangle.dow").out;
  CHECK_THAT(shown, Contains(" s: ") && Contains("  \r\r\nstatus") && !Contains("relaxation"));
  CHECK_THAT(run("capscale solve triangle.dow").out, Contains("relaxation") && !Contains("\r"));
  CHECK_THAT(run("python3 terminal.py capscale solve triangle.dow --method strong").out,
             Contains("relaxation"));
}

TEST_CASE("the library compares variants, and calls back on the caller's thread", "[threads]") {
  CompareOptions options;
  options.threads = 3;
  int heard = 0;
  options.on_variant = [&, caller = std::this_thread::get_id()](const VariantAnswer&) {
    heard += std::this_thread::get_id() == caller ? 1 : 0;
  };
  const Comparison study =
      Problem::from_text(kTwoDepots).compare(study_with(kVariedStudy), options);
  const std::vector<VariantAnswer>& variants = study.variants();
  REQUIRE(variants.size() == 7);
  CHECK(heard == 7);
  CHECK(variants[0].failures.has_value());
  CHECK(variants[2].answer.upper_bound.value_or(0) == Approx(80));
  CHECK(variants[3].answer.open_nodes == std::vector{3});
  CHECK(variants[3].difference.value_or(0) == Approx(10));
  CHECK(variants[3].ranking == VariantAnswer::Ranking::kDearer);
  CHECK(variants[4].state == VariantAnswer::State::kFailed);
  CHECK_THAT(variants[4].error, Contains("Nort"));
  CHECK(variants[6].state == VariantAnswer::State::kInfeasible);
  CHECK_THAT(study.report_html(), Contains("Upgrade"));
}

TEST_CASE("the library stops a study, passes on exceptions, and refuses bad input", "[threads]") {
  const Problem problem = Problem::from_text(kTwoDepots);
  const std::string study = study_with(kVariedStudy);
  CompareOptions options;
  options.should_stop = [] { return true; };
  const Comparison stopped = problem.compare(study, options);
  for (const VariantAnswer& variant : stopped.variants())
    CHECK(variant.state == VariantAnswer::State::kStopped);
  CHECK_THROWS_AS(stopped.write("/dev/null/study"), Error);

  options.should_stop = {};
  options.on_variant = [](const VariantAnswer&) { throw std::domain_error("mine"); };
  CHECK_THROWS_AS(problem.compare(study, options), std::domain_error);
  CHECK_THROWS_AS(problem.compare("{}"), Error);
  CHECK_THROWS_AS(problem.changed_by_json(R"({"budget":99})").compare(study), Error);
}

}  // namespace
}  // namespace capscale
