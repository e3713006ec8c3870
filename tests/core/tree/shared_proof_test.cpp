#include <deque>

#include "methods/run.hpp"
#include "model/generator.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "tree/subproblem.hpp"

using namespace capscale;

namespace {

Instance hard_instance(std::uint32_t seed) {
  return generate(
      {.nodes = 12, .arcs = 60, .commodities = 40, .tight_capacity = true, .seed = seed});
}

struct Teamwork {
  Result result;
  int answers = 0;  // to loans
};

/// Steps the runs in turn, until the first ends. A letter may be lost, held up or delivered twice.
Teamwork run_team(const std::vector<const Instance*>& instances, double mishap, double ceiling) {
  std::deque<Run> runs;
  for (const Instance* instance : instances)
    runs.emplace_back(*instance, Goal::kSolve,
                      Settings{.iterations = 5000, .worker = static_cast<int>(runs.size())});
  Random random(1);
  Teamwork work;
  while (runs[0].step()) {
    CHECK(runs[0].bounds().lower().value_or(0) <= ceiling * (1 + 1e-7));
    for (Run& run : runs) {
      if (&run != &runs[0]) run.step();
      for (Run& other : runs) {
        if (other.bounds().best()) run.adopt(*other.bounds().best());
      }
      for (WorkerMessage& letter : std::exchange(run.mail().outbox, {})) {
        if (random.chance(mishap)) continue;
        if (unpacked(letter.bytes, instances[0]->arc_count()).value().answers != 0) ++work.answers;
        runs[letter.to].mail().inbox.push_back(letter.bytes);
        if (random.chance(mishap)) run.mail().outbox.push_back(std::move(letter));
      }
    }
  }
  work.result = runs[0].result();
  return work;
}

}  // namespace

TEST_CASE("a helper shares a proof, and no mishap of the post changes what it proves") {
  const Instance instance = hard_instance(1);
  const Teamwork alone = run_team({&instance}, 0, kInfinity);
  REQUIRE(alone.result.status == Status::kOptimal);
  const double optimum = alone.result.best->cost;
  const Teamwork helped = run_team({&instance, &instance}, 0, optimum);
  const Teamwork hindered = run_team({&instance, &instance}, 0.2, optimum);
  for (const Teamwork* work : {&helped, &hindered}) {
    CHECK(work->answers > 0);
    CHECK(work->result.status == Status::kOptimal);
    CHECK(work->result.best->cost == Approx(optimum).epsilon(1e-6));
  }
}

TEST_CASE("a loan's seal differs with the network and with any state") {
  const Frontier loan{{{5, {LinkState::kFree, LinkState::kOpen}}}};
  const Frontier other{{{5, {LinkState::kOpen, LinkState::kFree}}}};
  const std::uint64_t network = seal_of(network_of(hard_instance(1)));
  CHECK(seal_of(loan, network) != seal_of(other, network));
  CHECK(seal_of(loan, network) != seal_of(loan, seal_of(network_of(hard_instance(2)))));
}

TEST_CASE("bytes that are no subproblem for this network are not read") {
  const std::string bytes = packed({2, 77, {{{5, {LinkState::kFree, LinkState::kOpen}}}, 9}});
  const Subproblem subproblem = unpacked(bytes, 2).value();
  CHECK(std::tuple(subproblem.from, subproblem.answers, subproblem.frontier.least_closed) ==
        std::tuple(2, 77, 9));
  CHECK(subproblem.frontier.nodes.at(0).states == std::vector{LinkState::kFree, LinkState::kOpen});
  CHECK_FALSE(unpacked(bytes, 3));
  CHECK_FALSE(unpacked(bytes.substr(0, bytes.size() - 1) + '\7', 2));
  for (std::size_t size = 0; size < bytes.size(); ++size)
    CHECK_FALSE(unpacked(bytes.substr(0, size), 2));
}
