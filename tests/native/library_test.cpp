// The public C++ interface, and the threads behind it.
#include <glpk.h>

#include <functional>
#include <limits>
#include <thread>

#include "capscale/capscale.hpp"
#include "native/shell.hpp"
#include "support/catch.hpp"
#include "system/exchange.hpp"
#include "system/iconv_decoder.hpp"
#include "system/team.hpp"

namespace capscale {
namespace {

using Catch::Contains;

TEST_CASE("a problem built in memory is solved, numbered from 1") {
  const double none = std::numeric_limits<double>::infinity();
  const Problem problem(3, {{1, 2, 1, 10, 10}, {2, 3, 1, 10, 10}, {1, 3, 5, none, 4}},
                        {{1, 3, 12}});
  const Answer answer = problem.solve();
  CHECK(answer.status == Answer::Status::kOptimal);
  CHECK(answer.upper_bound.value_or(0) == Approx(kTriangleOptimum));
  CHECK(answer.open_arcs == std::vector{1, 2, 3});
  REQUIRE(answer.flows.size() == 3);
  for (const auto& [commodity, arc, amount] : answer.flows) {
    CHECK(commodity == 1);
    CHECK(amount == Approx(arc == 3 ? 2 : 10));
  }
  CHECK(problem.verify(answer.json).empty());
  CHECK_FALSE(Problem::from_text(kOverloaded).verify(answer.json).empty());
}

TEST_CASE_METHOD(Shell, "files are inspected, and read again through their mapping") {
  const std::string table = "from,to,unit_cost,Qx,fixed_cost\nA,B,2,9,5\n\nfrom,to,demand\nA,B,3\n";
  write("odd.csv", table);
  const std::string path = run("printf %s \"$PWD/odd.csv\"").out;
  CHECK_FALSE(inspect_files({path}).readable);
  CHECK_THROWS_WITH(Problem::from_text(table), Contains("inspect_files"));
  const Inspection found = inspect_files({path}, {.columns = {{"Qx", "capacity"}}});
  CHECK(found.readable);
  CHECK_THAT(found.text, Contains("carry 1 demand"));
  CHECK(Problem::read_files({path}, {.mapping = found.mapping}).solve().upper_bound == 5 + 3 * 2);
  CHECK_THROWS_WITH(Problem::read_text(kTriangle, {.answers = {{"a", "b"}}}),
                    Contains("no tables"));
}

TEST_CASE("a wide problem is described in memory, and its answer has every part") {
  // 2 modules of 4 for 9 each and the site for 5 serve 8 units at 1; the ninth is cheaper unserved.
  Description network;
  network.nodes = {{"Port"}, {"Town", 5}};
  network.arcs = {{2, 1, 1, 0, 0, Description::Direction::kShared}};
  network.arcs[0].modules = {{4, 9}};
  network.commodities = {{{{1, 20}}, {{2, 9}}, 7}};
  const Problem problem = Problem::from_description(network);
  const Answer answer = problem.solve();
  CHECK(answer.upper_bound.value_or(0) == Approx(18 + 5 + 8 + 7));
  CHECK(answer.flows.empty());
  CHECK(answer.backward_flows.at(0).amount == Approx(8));
  CHECK(answer.modules.at(0).count == 2);
  CHECK(answer.open_nodes == std::vector{2});
  CHECK(answer.unserved.at(0).node == 2);
  CHECK(problem.verify(answer.json).empty());

  network.commodities = {{}};
  CHECK_THROWS_WITH(Problem::from_description(network), Contains("no source"));
  const std::string sndlib = CAPSCALE_SOURCE_DIR "/tests/fuzz/seeds/sndlib/network";
  CHECK_THROWS_AS(Problem::from_files({sndlib}), Error);
  CHECK_NOTHROW(Problem::read_files({sndlib}, {"U-U-M-N-C-A-N-N"}));
}

TEST_CASE("the library gives bounds, reasons and errors") {
  const Problem triangle = Problem::from_text(kTriangle);
  CHECK(triangle.bound("weak").lower_bound.value_or(0) == Approx(kTriangleWeakLp));
  const Answer overloaded = Problem::from_text(kOverloaded).solve();
  CHECK(overloaded.status == Answer::Status::kInfeasible);
  CHECK_THAT(overloaded.infeasibility, Contains("31"));
  REQUIRE(overloaded.short_sinks.size() == 1);
  CHECK(overloaded.short_sinks[0].node == 3);
  CHECK(overloaded.short_sinks[0].amount == Approx(1));

  CHECK_THROWS_AS(Problem::from_files({"no such file"}), Error);
  CHECK_THROWS_AS(Problem::from_text("3 3 1\n"), Error);
  CHECK_THROWS_AS(triangle.solve({.lambda = -1}), Error);
  CHECK_THROWS_AS(triangle.verify("3"), Error);
  CHECK_THROWS_WITH(Problem(2, {{0, 1, 1, 1, 1}}, {{1, 2, 1}}), Contains("node 0"));
}

TEST_CASE("should_stop ends a run with the best so far") {
  int rows = 0;
  const Answer answer = Problem::from_text(kTriangle).solve(
      {.method = "weak",
       .threshold = 0,
       .on_iteration = [&rows](const Progress& row) { rows = row.iteration; },
       .should_stop = [&rows] { return rows == 3; }});
  CHECK(rows == 3);
  CHECK(answer.upper_bound.value_or(0) == Approx(kTriangleOptimum));
}

TEST_CASE("a callback runs on the caller's thread, and its exception reaches the caller",
          "[threads]") {
  const Problem triangle = Problem::from_text(kTriangle);
  const std::string method = GENERATE("exact", "strong");
  std::thread::id called_on;
  const auto give_up = [&called_on](const Progress&) {
    called_on = std::this_thread::get_id();
    throw std::domain_error("mine");
  };
  CHECK_THROWS_AS(triangle.solve({.method = method, .threads = 2, .on_iteration = give_up}),
                  std::domain_error);
  CHECK(called_on == std::this_thread::get_id());
  CHECK(triangle.solve({.method = "exact"}).status == Answer::Status::kOptimal);
}

/// Solves on a new thread, and calls `last` there once capscale's thread-local objects are gone.
void solve_on_a_thread(const std::function<void()>& first, const std::function<void()>& last) {
  struct AtExit {
    std::function<void()> call;
    ~AtExit() { call(); }
  };
  std::thread([&] {
    thread_local const AtExit at_exit{last};
    first();
    Problem::from_text(kTriangle).solve({.method = "exact"});
  }).join();
}

TEST_CASE("a user's thread frees GLPK's environment as it ends, unless it is in use", "[threads]") {
  constexpr int kWasAbsent = 0;  // As glp_init_env answers.
  int answer = -1;
  const auto look = [&] {
    answer = glp_init_env();
    glp_free_env();
  };
  solve_on_a_thread([] {}, look);
  CHECK(answer == kWasAbsent);
  solve_on_a_thread([] { glp_create_prob(); }, look);
  CHECK(answer != kWasAbsent);
}

TEST_CASE("an exchange joins one run's design to another's proof") {
  const Instance instance = read_instance({{.bytes = kTriangle}}).instance;
  Run finder(instance, Goal::kSolve, {.method = "weak"});
  Run prover(instance, Goal::kSolve, {.method = "weak"});
  finder.adopt(priced(instance, {1, 1, 1}, {{0, 0, 10}, {0, 1, 10}, {0, 2, 2}}));
  prover.adopt(priced(instance, {0, 0, 1}, {{0, 2, 12}}));
  prover.adopt_lower_bound(kTriangleOptimum);

  Exchange exchange(instance);
  exchange.trade(prover);
  CHECK_FALSE(exchange.bounds_have_met());
  exchange.trade(finder);
  exchange.trade(prover);
  CHECK(exchange.bounds_have_met());
  CHECK(finder.result().status == Status::kOptimal);
  CHECK(prover.bounds().upper() == kTriangleOptimum);
}

TEST_CASE("only auto keeps more than one thread", "[threads]") {
  const Instance instance = read_instance({{.bytes = kTriangle}}).instance;
  const Settings paper{.method = "weak", .iterations = 1, .threads = 4};
  CHECK_THAT(reason_for_one_thread(paper).value_or(""), Contains("weak runs on one thread"));
  CHECK(run_team(instance, Goal::kSolve, paper, {}).result.settings.threads == 1);

  const auto [result, failure, notices] = run_team(instance, Goal::kSolve, {.threads = 4}, {});
  CHECK_FALSE(failure);
  CHECK(result.status == Status::kOptimal);
  CHECK_FALSE(result.interrupted);
}

TEST_CASE("iconv decodes what Windows writes, and refuses the rest") {
  using namespace std::string_view_literals;
  CHECK(decode_with_iconv("\x80\x80\xf6", Encoding::kWindows1252) == "€€ö");
  CHECK(decode_with_iconv("\x93\x8c\x8b\x9e\x87\x40\\", Encoding::kShiftJis) == "東京①\\");
  CHECK(decode_with_iconv("A\0\x3d\xd8\x9a\xde"sv, Encoding::kUtf16Le) == "A🚚");
  CHECK(decode_with_iconv("\0A"sv, Encoding::kUtf16Be) == "A");
  CHECK_FALSE(decode_with_iconv("A\x93", Encoding::kShiftJis));
  CHECK_FALSE(decode_with_iconv("A\0B"sv, Encoding::kUtf16Le));
}

}  // namespace
}  // namespace capscale
