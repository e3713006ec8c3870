#include "cuts/combined_cuts.hpp"

#include <cmath>

#include "lp/dense_program.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"

using namespace capscale;

TEST_CASE("no rounded sum of rows removes a whole point that meets them") {
  constexpr int kColumns = 5;
  constexpr int kValues = 4;
  const bool badly_scaled = GENERATE(false, true);
  int gomory_cuts = 0;
  int zero_half_cuts = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed, badly_scaled);
    Random random(seed);
    std::vector<LinearProgram::Column> columns;
    for (int j = 0; j < kColumns; ++j) columns.push_back({random.between(1, 2), 0, kValues - 1});
    DenseProgram program(columns);
    // With an odd seed the last column is continuous, and is tried at thirds.
    const bool mixed = seed % 2 == 1;
    CombinedCuts combined(std::vector<double>(kColumns, kValues - 1), kColumns - (mixed ? 1 : 0));
    std::vector<SharedRow> rows;
    for (int i = 0; i < 6; ++i) {
      const double scale = badly_scaled && i % 2 == 0 ? std::pow(10, random.between(-3, 5)) : 1;
      PurchaseRow row{.least = (1 + random.below(7)) * scale};
      for (int j = 0; j < kColumns; ++j) {
        const double noise = scale == 1 ? 0 : std::pow(10, random.between(-12, -2));
        if (random.chance(0.7)) row.terms.push_back({j, (random.below(5) - 1 + noise) * scale});
      }
      program.add_cut(rows.emplace_back(std::make_shared<PurchaseRow>(row)));
    }
    std::vector<std::vector<double>> points;
    for (int code = 0; code < 256 * 10; ++code) {
      if (!mixed && code / 256 % 3 != 0) continue;
      const int thirds = code / 256;
      std::vector<double> point(kColumns, thirds / 3.0);
      for (int j = 0; j + 1 < kColumns; ++j) point[j] = (code >> (2 * j)) % kValues;
      const auto is_met = [&](const SharedRow& row) { return row->shortfall(point) <= 0; };
      if (std::all_of(rows.begin(), rows.end(), is_met)) points.push_back(point);
    }
    double optimum = kInfinity;
    for (const std::vector<double>& point : points) {
      double cost = 0;
      for (int j = 0; j < kColumns; ++j) cost += columns[j].cost * point[j];
      optimum = std::min(optimum, cost);
    }

    for (int round = 0; round < 5; ++round) {
      const FlowSolution lp = program.solve({}, kInfinity, 1000, {});
      REQUIRE(lp.bound <= optimum);
      if (lp.status != FlowStatus::kOptimal) break;
      CHECK(lp.bound >= lp.value * (1 - 1e-6));
      std::vector<SharedRow> tight;
      for (const auto& held : program.simplex().binding()) tight.push_back(held.row);
      std::vector<PurchaseRow> cuts = combined.zero_half(program.cuts_within(1), lp.counts, 5);
      zero_half_cuts += static_cast<int>(cuts.size());
      for (PurchaseRow& cut : combined.gomory(tight, lp.counts, 5)) {
        cuts.push_back(std::move(cut));
        ++gomory_cuts;
      }
      for (const PurchaseRow& cut : cuts) {
        double worst = 0;
        for (const auto& point : points) worst = std::max(worst, cut.shortfall(point));
        REQUIRE(worst <= 1e-12);
        program.add_cut(std::make_shared<PurchaseRow>(cut));
      }
    }
  }
  CHECK(gomory_cuts > 100);
  // Only whole rows have halves, and scaling leaves few of them.
  CHECK(zero_half_cuts > (badly_scaled ? 0 : 10));
}
