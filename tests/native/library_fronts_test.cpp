// What the C++ interface offers to fronts in other languages.
#include <algorithm>

#include "capscale/capscale.hpp"
#include "native/shell.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

using Catch::Contains;

Problem named_triangle() {
  return Problem::read_named_files({{"triangle.dow", std::string(kTriangle)}});
}

SolveOptions by_name(NamedOptions named) {
  SolveOptions options;
  options.method = "weak";
  options.named = std::move(named);
  return options;
}

TEST_CASE("each option in the table can be set by its name, to its default") {
  NamedOptions all{{"iterations", 2.0}};
  for (const OptionInfo& option : run_option_table()) {
    if (option.by_default) all.emplace_back(option.name, *option.by_default);
  }
  all.emplace_back("round_every", 2.0);
  const Answer answer = named_triangle().solve(by_name(all));
  CHECK_THAT(answer.json,
             Contains(R"("iterations":2,"seed":1,)") && Contains(R"("round_every":2)"));
  CHECK(std::count(answer.notices.begin(), answer.notices.end(), "weak does not use memory") == 1);
  CHECK(method_table().front().name == "auto");
  for (const MethodInfo& relaxation : relaxation_table())
    CHECK(named_triangle().bound(relaxation.name).lower_bound);
  CHECK(relaxation_table().size() >= 4);
  CHECK(change_option_table().front().kind == "names");
}

TEST_CASE("an option by name is refused as the caller spells it") {
  const Problem problem = named_triangle();
  CHECK_THROWS_WITH(problem.solve(by_name({{"time_limit", 0.0}})), Contains("time_limit must be"));
  CHECK_THROWS_WITH(problem.solve(by_name({{"seed", 1.5}})), Contains("a whole number"));
  CHECK_THROWS_WITH(problem.solve(by_name({{"seed", -1.0}})), Contains("from 0"));
  CHECK_THROWS_WITH(problem.solve(by_name({{"memory", 1.0}})), Contains("true or false"));
  CHECK_THROWS_AS(problem.solve(by_name({{"worker", 1.0}})), Error);
  CHECK_THROWS_WITH(Problem::generate({{"nodes", 5.0}}), Contains("arcs must be given"));
}

TEST_CASE("a result says that a custom rule was used, and only then") {
  const Problem problem = named_triangle();
  SolveOptions options = by_name({{"iterations", 3.0}});
  CHECK_THAT(problem.solve(options).json, !Contains("custom_rule"));
  std::vector<int> arcs;
  options.next_capacity = [&arcs](const ArcState& arc) {
    if (arc.iteration == 1) arcs.push_back(arc.arc);
    return arc.capacity;
  };
  CHECK_THAT(problem.solve(options).json, Contains(R"("custom_rule":true)"));
  CHECK(arcs == std::vector{1, 2, 3});
  options.next_capacity = [](const ArcState&) { return -1; };
  CHECK_THROWS_WITH(problem.solve(options), Contains("next_capacity gave -1 for arc 1"));
}

TEST_CASE_METHOD(Shell, "the library generates and converts as the command line does") {
  const Problem problem = Problem::generate(
      {{"nodes", 6.0}, {"arcs", 14.0}, {"commodities", 3.0}, {"capacity", std::string("tight")}});
  const Problem printed = Problem::from_text(
      run("capscale generate --nodes 6 --arcs 14 --commodities 3 --capacity tight").out);
  CHECK(problem.hash() == printed.hash());
  CHECK(Problem::from_text(problem.convert("dow").text).hash() == problem.hash());
  CHECK(Problem::restored(problem.saved()).json() == problem.json());
}

TEST_CASE("a plan is made only of a result that verifies") {
  const Problem problem = named_triangle();
  const std::string json = problem.solve().json;
  const ResultTable design = problem.plan(json).front();
  CHECK(design.name == "design");
  CHECK(design.rows.size() == 3);
  CHECK(problem.overview_json(json));
  CHECK_FALSE(problem.geojson(json));
  CHECK(problem.plan(problem.bound("weak").json).front().rows.empty());
  CHECK_THROWS_WITH(Problem::from_text(kOverloaded).plan(json), Contains("does not verify"));
}

TEST_CASE("a saved problem keeps its changes and its supplies, and damage is refused") {
  // The source has 5 for a demand of 4, so twice the demand cannot be met.
  const Problem problem = Problem::from_description(
      {{{}, {}}, {{1, 2, 1, 100, 1}}, {{.sources = {{1, 5}}, .sinks = {{2, 4}}}}});
  const std::string saved = problem.changed({.demand_factor = 2}).saved();
  const Problem again = Problem::restored(saved);
  CHECK(again.changes_json() == R"({"demand_factor":2})");
  CHECK(again.solve().status == Answer::Status::kInfeasible);
  CHECK(again.unchanged().solve().upper_bound == 1 + 4);
  for (std::size_t size = 0; size < saved.size(); ++size)
    CHECK_THROWS_AS(Problem::restored(saved.substr(0, size)), Error);
}

TEST_CASE("a saved comparison is the same again, and a false result becomes a failure") {
  const Problem problem = named_triangle();
  const Comparison study = problem.compare(
      R"({"format": "capscale-study", "version": 1, "title": "T", "variants": [
          {"name": "A \"}", "failures": true}, {"name": "B", "demand_factor": 100},
          {"name": "C", "close": ["nowhere"]}]})",
      {.named = {{"iterations", 5.0}}});
  const Comparison again = Comparison::restored(study.saved());
  CHECK(again.json() == study.json());
  CHECK(again.report_html() == study.report_html());
  const Answer& infeasible = study.variants()[1].answer;
  CHECK(again.variants()[1].answer.infeasibility == infeasible.infeasibility);
  CHECK(again.variants()[1].answer.short_sinks.size() == 1);
  CHECK(problem.comparison_from(study.json(), "T").json() == study.json());
  const Comparison foreign = Problem::from_text(kOverloaded).comparison_from(study.json());
  CHECK(foreign.variants()[0].state == VariantAnswer::State::kFailed);
  CHECK_THAT(foreign.variants()[0].answer.json, Contains(R"("upper_bound":null)"));
}

}  // namespace
}  // namespace capscale
