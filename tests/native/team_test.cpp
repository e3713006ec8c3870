#include "system/team.hpp"

#include "capscale/capscale.hpp"
#include "formats/formats.hpp"
#include "model/generator.hpp"
#include "support/catch.hpp"
#include "support/wide_instances.hpp"
#include "system/exchange.hpp"
#include "tree/subproblem.hpp"

#include <glpk.h>

#include <atomic>
#include <thread>

namespace capscale {
namespace {

void check_two_threads_agree_with_exact(const Instance& instance) {
  const Result exact = run_to_end(instance, Goal::kSolve, {.method = "exact"});
  REQUIRE(exact.status == Status::kOptimal);
  const auto [result, failure, notices] =
      run_team(instance, Goal::kSolve, {.iterations = 100'000, .threads = 2}, {});
  CHECK_FALSE(failure);
  REQUIRE(result.status == Status::kOptimal);
  CHECK(result.best->cost == Approx(exact.best->cost).epsilon(1e-6));
}

TEST_CASE("two threads size links as one does", "[threads]") {
  check_two_threads_agree_with_exact(testing::modular_instance(GENERATE(1, 2, 3, 4)));
}

TEST_CASE("a second thread borrows nodes of the proof", "[threads]") {
  const Instance instance =
      generate({.nodes = 12, .arcs = 60, .commodities = 40, .tight_capacity = true, .seed = 1});
  Exchange exchange(instance);
  std::atomic<int> returned = 0;
  const auto work = [&](int worker) {
    Run run(instance, Goal::kSolve, {.iterations = 100'000, .worker = worker});
    for (bool more = true; more && returned == 0;) {
      more = run.step();
      for (const WorkerMessage& letter : run.mail().outbox)
        returned += unpacked(letter.bytes, instance.arc_count()).value().answers != 0 ? 1 : 0;
      exchange.trade(run);
    }
  };
  std::thread helper(work, 1);
  work(0);
  helper.join();
  CHECK(returned > 0);
}

TEST_CASE("after a failure, the library's error holds the verified design") {
  const Problem problem =
      Problem::from_text(write_instance(generate({20, 200, 20, true, true, 1}), "json").text);
  glp_mem_limit(2);
  try {
    problem.solve({.method = "exact", .iterations = 60});
    FAIL("GLPK did not run out of memory");
  } catch (const Error& error) {
    CHECK(error.kind() == Error::Kind::kSolver);
    REQUIRE(error.answer() != nullptr);
    CHECK(error.answer()->status == Answer::Status::kFeasible);
    CHECK(problem.verify(error.answer()->json).empty());
  }
}

}  // namespace
}  // namespace capscale
