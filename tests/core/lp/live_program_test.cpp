#include "lp/live_program.hpp"

#include "lp/glpk_guard.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"

using namespace capscale;

namespace {

constexpr int kLiveColumns = 6;

SharedRow random_live_row(Random& random) {
  PurchaseRow row{.least = random.below(7) - 3.0};
  for (int j = 0; j < kLiveColumns; ++j) {
    if (random.chance(0.6))
      row.terms.push_back({j, random.chance(0.3) ? -1.0 : 1 + random.below(3)});
  }
  return std::make_shared<PurchaseRow>(std::move(row));
}

void append(LinearProgram& program, const PurchaseRow& row, double width = kInfinity) {
  const int number = program.add_row({row.least, row.least + width});
  for (const auto& [column, weight] : row.terms)
    program.entries.push_back({number, column, weight});
}

/// From scratch, with every row present, in rational arithmetic. kInfinity if it is infeasible.
double exact_value(LinearProgram program, const std::vector<SharedRow>& rows) {
  for (const SharedRow& row : rows) append(program, *row);
  double value = kInfinity;
  GlpkProblem(program).with([&](glp_prob* lp) {
    glp_exact(lp, nullptr);
    if (glp_get_status(lp) == GLP_OPT) value = glp_get_obj_val(lp);
  });
  return value;
}

struct LiveTally {
  int optimal = 0;
  int infeasible = 0;
  int cut_off = 0;
  int broken = 0;
};

/// Changes one program again and again, as a tree would, and checks each answer.
void walk_live_program(std::uint32_t seed, double failure_chance, LiveTally& tally) {
  Random random(seed);
  LinearProgram program;
  for (int j = 0; j < kLiveColumns; ++j) program.add_column({1.0 * random.below(20), 0, 3});
  append(program, *random_live_row(random), random.below(3));
  append(program, *random_live_row(random));
  LiveProgram live(program);
  std::vector<SharedRow> local_rows(6);
  for (SharedRow& row : local_rows) row = random_live_row(random);
  std::vector<LiveProgram::StoredBasis> bases;
  for (int step = 0; step < 40; ++step) {
    CAPTURE(seed, step);
    if (!bases.empty() && random.chance(0.4)) live.restore(random.pick(bases));
    const int j = random.below(kLiveColumns);
    LinearProgram::Column& column = program.columns[j];
    column.lower = random.chance(0.2) ? 1 : 0;
    column.upper = column.lower + random.below(4);
    live.bound_column(j, column.lower, column.upper);
    if (random.chance(0.08)) {
      const SharedRow cut = random_live_row(random);
      append(program, *cut);
      live.add_cut(cut);
    }
    random.shuffle(local_rows);
    const std::vector rows(local_rows.begin(), local_rows.begin() + random.below(4));
    live.set_local_rows(rows, random.chance(0.5) ? rows.size() : 0);

    const double expected = exact_value(program, rows);
    const double cutoff = random.chance(0.3) ? 0.5 + random.below(40) : kInfinity;
    inject_glpk_failures([&] { return random.chance(failure_chance); });
    const FlowSolution found = live.solve(cutoff, 1000, {});
    inject_glpk_failures({});
    bases.push_back(live.basis());

    REQUIRE(found.bound <= expected + 1e-12);
    if (found.status == FlowStatus::kOptimal) {
      ++tally.optimal;
      REQUIRE(found.value == Approx(expected).margin(1e-7));
      REQUIRE(found.bound == Approx(expected).margin(1e-7));
      for (const SharedRow& row : rows) REQUIRE(row->shortfall(found.counts) < 1e-6);
    } else if (found.status == FlowStatus::kInfeasible) {
      ++tally.infeasible;
      REQUIRE(expected == kInfinity);
    } else if (found.status == FlowStatus::kCutOff) {
      ++tally.cut_off;
      REQUIRE(found.bound >= cutoff);
    } else {
      ++tally.broken;
      REQUIRE(found.broke_down);
    }
  }
}

}  // namespace

TEST_CASE("a live program agrees with an exact solve from scratch after every change") {
  LiveTally tally;
  for (std::uint32_t seed = 0; seed < 150; ++seed) walk_live_program(seed, 0, tally);
  CHECK(tally.optimal > 500);
  CHECK(tally.infeasible > 100);
  CHECK(tally.cut_off > 100);
  CHECK(tally.broken == 0);
}

TEST_CASE("a live program outlives failures of GLPK, and claims nothing false") {
  LiveTally tally;
  for (std::uint32_t seed = 0; seed < 100; ++seed) walk_live_program(seed, 0.1, tally);
  CHECK(tally.optimal > 300);
  CHECK(tally.broken > 20);
}

TEST_CASE("a live program hears a stop, and can go on afterwards") {
  LinearProgram program;
  program.add_column({3, 0, 5});
  append(program, {{{0, 1}}, 2});
  LiveProgram live(program);
  CHECK_THROWS_AS(live.solve(kInfinity, 100, [] { return true; }), Stopped);
  CHECK(live.solve(kInfinity, 100, {}).value == Approx(6));
}
