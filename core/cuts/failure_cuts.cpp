#include "cuts/failure_cuts.hpp"

#include <algorithm>
#include <utility>

namespace capscale {
namespace {

constexpr int kFailuresInRound = 10;
/// A row must be broken by more than this, which is above the LP's own tolerance.
constexpr double kLeastFailureShortfall = 1e-5;
/// A smaller capacity is the LP's noise, as a share of the link's greatest.
constexpr double kLeastCapacityShare = 1e-9;

}  // namespace

std::vector<PurchaseRow> FailureCuts::rows_against(const std::vector<double>& counts, int most,
                                                   double effort) {
  Rounder rounder(network_, counts);
  std::vector<double> capacities = rounder.capacities();
  for (const int l : network_.usable_links()) {
    capacities[l] = std::min(capacities[l], network_.capacity(l));
    if (capacities[l] < kLeastCapacityShare * network_.capacity(l)) capacities[l] = 0;
  }
  std::vector<PurchaseRow> rows;
  const auto add = [&](std::optional<PurchaseRow> row) {
    if (row && row->shortfall(counts) > kLeastFailureShortfall) rows.push_back(std::move(*row));
  };
  for (const Requirement& metric : failures_.broken_by(capacities, most, effort, should_stop_)) {
    add(rounder.deepest_row(metric));
    add(unrounded_row(network_, metric));
  }
  work_ += rounder.work() + 100.0 * network_.link_count();
  return rows;
}

std::vector<PartitionCut> FailureCuts::separate(const std::vector<double>& counts, double effort) {
  credit_ = std::min(credit_, 0.0) + effort;
  if (credit_ <= 0) return {};
  const double work_before = work();
  std::vector<PartitionCut> cuts;
  for (PurchaseRow& row : rows_against(counts, kFailuresInRound, credit_))
    cuts.push_back({std::move(row)});
  credit_ -= work() - work_before;
  return cuts;
}

}  // namespace capscale
