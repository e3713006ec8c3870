#include "report/report.hpp"

#include "model/errors.hpp"
#include "model/random.hpp"
#include "support/benchmark_files.hpp"
#include "support/catch.hpp"

namespace capscale {
namespace {

using Catch::Contains;

/// Five units from A to B: directly for 100 + 5 × 1, or through C for 2 × 10 + 5 × 2 × 2 = 40.
Instance detour(double demand = 5) {
  return Instance({.nodes = {{"A"}, {"B"}, {"C"}},
                   .arcs = {{0, 1, 1, 10, 100}, {0, 2, 2, 10, 10}, {2, 1, 2, 10, 10}},
                   .commodities = {{0, 1, demand}}});
}

const std::string kFlows =
    R"("flows":[{"commodity":1,"arc":2,"amount":5},{"commodity":1,"arc":3,"amount":5}])";

std::string claim(const std::string& more) {
  return R"({"open_arcs":[2,3],)" + kFlows + R"(,"upper_bound":40)" + more + "}";
}

std::string faults(const std::string& json) {
  std::string all;
  for (const std::string& fault : verify_result(detour(), json)) all += fault + "\n";
  return all;
}

std::string solved(const Instance& instance) {
  return result_json(instance, run_to_end(instance, Goal::kSolve, {.method = "strong"}));
}

TEST_CASE("a result counts from 1, has null for what is absent, and verifies") {
  const std::string json = solved(detour());
  CHECK_THAT(json, Catch::StartsWith(R"({"format":"capscale-result","version":1,)"));
  CHECK_THAT(json, Contains(R"("status":"optimal","upper_bound":40,)"));
  CHECK_THAT(json, Contains(R"("open_arcs":[2,3],)" + kFlows));
  CHECK_THAT(json, Contains(R"("time_limit":null,"iterations":100,)"));
  CHECK(faults(json).empty());
  CHECK_THAT(verify_result(detour(6), json).at(0), Contains("another instance"));
}

TEST_CASE("a result holds the notices of reading") {
  CHECK_THAT(result_json(detour(), {}, {"ignored this"}),
             Contains(R"("notices":["ignored this",)"));
  CHECK_THAT(solved(detour()), Contains(R"("notices":[],)") && !Contains("modules"));
}

TEST_CASE("a stored result of version 2 verifies, and each of its fields counts") {
  const std::filesystem::path folder = CAPSCALE_SOURCE_DIR "/tests/fixtures/version-2";
  const Instance instance = instance_in(folder / "instance.json");
  const std::string stored = file_bytes(folder / "result.json");
  CHECK(verify_result(instance, stored).empty());

  const auto [old, fresh, fault] = GENERATE(table<std::string, std::string, std::string>({
      {R"("count":2)", R"("count":1)", "over its capacity of 4"},
      {R"("count":2)", R"("count":2.5)", "not a whole number"},
      {R"("module":1)", R"("module":3)", "module 3, which does not exist"},
      {R"("open_nodes":[2])", R"("open_nodes":[])", "Yard is closed"},
      {R"("node":3,"amount":1)", R"("node":3,"amount":0)", "out of balance"},
      {R"(5,"backward":true)", R"(5,"backward":false)", "out of balance"},
  }));
  const std::string changed = std::string(stored).replace(stored.find(old), old.size(), fresh);
  CHECK_THAT(verify_result(instance, changed).at(0), Contains(fault));

  const Result result{.status = Status::kFeasible, .best = solution_from_json(instance, stored)};
  const std::size_t design = stored.find("\"open_arcs\"");
  CHECK_THAT(result_json(instance, result),
             Contains(R"("version":2,)") && Contains(R"("upper_bound":109,)") &&
                 Contains(stored.substr(design, stored.find("\"iterations\"") - design)));
}

TEST_CASE("an infeasible result says why, and has nothing to verify") {
  const std::string json = solved(detour(21));
  CHECK_THAT(json, Contains(R"("status":"infeasible","upper_bound":null,)"));
  CHECK_THAT(json, Contains(R"("demand":21,"capacity":20,)"));
  CHECK_THAT(verify_result(detour(21), json).at(0), Contains("no design"));
}

TEST_CASE("another tool's result needs only a design and its cost") {
  CHECK(faults(claim("")).empty());
  CHECK(faults("\xEF\xBB\xBF" + claim(R"(,"iterations":17,"version":"9.1")")).empty());
  CHECK(faults(claim(R"(,"lower_bound":30,"gap":0.25,"status":"feasible")")).empty());
  CHECK(faults(R"({"open_arcs":[1.0,2,3,3],)" + kFlows + R"(,"upper_bound":1.4e2})").empty());
}

TEST_CASE("each false claim is a fault") {
  const auto [json, fault] = GENERATE(table<std::string, std::string>({
      {R"({"open_arcs":[2,3],)" + kFlows + R"(,"upper_bound":39})", "costs 40, not 39"},
      {R"({"open_arcs":[2],)" + kFlows + R"(,"upper_bound":30})", "arc 3 is closed"},
      {R"({"open_arcs":[0],)" + kFlows + R"(,"upper_bound":40})", "arc 0 is open"},
      {R"({"open_arcs":[1e99],)" + kFlows + R"(,"upper_bound":40})", "from 1 to 3"},
      {R"({"open_arcs":[],"flows":[],"upper_bound":0})", "out of balance"},
      {R"({"open_arcs":[],"flows":[{"commodity":2,"arc":1,"amount":1}],"upper_bound":0})",
       "commodity 2"},
      {claim(R"(,"lower_bound":41)"), "exceeds the upper bound"},
      {claim(R"(,"lower_bound":30,"gap":0.2)"), "the gap is 0.25, not 0.2"},
      {claim(R"(,"lower_bound":30,"gap":null)"), "not null"},
      {claim(R"(,"gap":0)"), "no lower bound"},
      {claim(R"(,"lower_bound":39.99,"status":"optimal")"), "status is optimal"},
      {claim(R"(,"status":"optimal")"), "status is optimal"},
      {claim(R"(,"status":"infeasible")"), "there is a design"},
      {claim(R"(,"iterations":[{"upper_bound":39}])"), "after iteration 1"},
      {claim(R"(,"iterations":[{"lower_bound":9}])"), "after iteration 1"},
      {claim(R"(,"lower_bound":30,"iterations":[{},{"lower_bound":9},{"lower_bound":8}])"),
       "after iteration 2"},
  }));
  CHECK_THAT(faults(json), Contains(fault));
}

TEST_CASE("what is no result is refused with the cause") {
  const auto [json, cause] = GENERATE(table<std::string, std::string>({
      {"", "empty"},
      {"[]", "expected an object"},
      {"{}", "lacks \"open_arcs\""},
      {claim("").substr(0, 40), "cut off"},
      {std::string(100'000, '['), "nested"},
      {claim(R"(,"format":"capscale-instance")"), "no result"},
      {claim(R"(,"format":"capscale-result","version":4)"), "newer"},
      {claim(R"(,"upper_bound":1)"), "twice"},
      {claim(R"(,"lower_bound":"30")"), "expected a number"},
      {R"({"open_arcs":[1.5],"flows":[],"upper_bound":1})", "whole number"},
      {R"({"open_arcs":[],"flows":[[1,2,5]],"upper_bound":1})", "expected an object"},
  }));
  CHECK_THROWS_AS(faults(json), InputError);
  CHECK_THROWS_WITH(faults(json), Contains(cause));
}

TEST_CASE("a damaged result gets a verdict or a refusal, and nothing worse") {
  const std::string whole = claim(R"(,"lower_bound":30,"gap":0.25,"iterations":[{"gap":[]}])");
  const std::vector<std::string> pieces = {"", "-", "0", "e308", "null", "[", "}", "\"", "\xFF"};
  Random random(1);
  int refused = 0;
  int faulty = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    std::string json = whole;
    const int at = random.below(static_cast<int>(json.size()));
    const int length = random.below(3);
    json.replace(at, length, random.pick(pieces));
    try {
      faulty += faults(json).empty() ? 0 : 1;
    } catch (const InputError&) {
      ++refused;
    }
  }
  CHECK(refused > 0);
  CHECK(faulty > 0);
}

}  // namespace
}  // namespace capscale
