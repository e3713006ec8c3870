#include "study/outcome.hpp"

#include <cmath>

#include "study/comparison.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/rule_instances.hpp"

namespace capscale {
namespace {

TEST_CASE("variants that start from each other reach brute force's optima, and read back") {
  const Study study =
      read_study({"study", R"({"format": "capscale-study", "version": 1, "variants": [
    {"name": "Best"}, {"name": "Cut", "close": ["arc#1"]}, {"name": "Safe", "survive": ["arc#2"]},
    {"name": "Demand", "sweep": {"demand_factor": [0.5, 2]}}]})"});
  int designs = 0;
  for (std::uint32_t seed = 1; seed <= 12; ++seed) {
    const Reading reading{testing::rule_instance(seed, testing::kSiteStatus | testing::kSiteSizes)};
    if (reading.instance.arc_count() < 2) continue;
    std::vector<EarlierDesign> earlier;
    for (const StudyVariant& asked : study.variants) {
      CAPTURE(seed, asked.name);
      VariantRun run(reading, {}, asked, earlier, {}, {});
      while (run.step()) {
      }
      const VariantOutcome outcome = run.outcome();
      REQUIRE(!outcome.fault);
      const Instance& instance = outcome.variant->reading.instance;
      const std::optional<double> optimum = testing::brute_force_optimum(instance);
      const VariantOutcome again = outcome_from_json(reading, {}, {"json", outcome_json(outcome)});
      for (const VariantFigures& figures : {figures_of(outcome), figures_of(again)}) {
        REQUIRE(figures.state == (optimum ? VariantState::kOptimal : VariantState::kInfeasible));
        if (optimum) CHECK(std::abs(*figures.upper_bound - *optimum) <= 1e-6 * *optimum);
      }
      if (!optimum) continue;
      earlier.push_back(*earlier_design_of(outcome));
      ++designs;
    }
  }
  CHECK(designs >= 20);
}

}  // namespace
}  // namespace capscale
