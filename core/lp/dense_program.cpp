#include "lp/dense_program.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace capscale {
namespace {

/// Every solve looks at the whole pool, so it is cut down past this many rows.
constexpr std::size_t kMostDenseCuts = 600;
/// Rows that join at once, the most broken first.
constexpr std::size_t kMostJoiningAtOnce = 20;
/// A row is broken by more than this, which is above the simplex method's tolerance.
constexpr double kDenseViolation = 5e-7;
/// The table's single precision may be off by this share of a right-hand side.
constexpr float kTableError = 1e-5F;

}  // namespace

DenseProgram::DenseProgram(const std::vector<LinearProgram::Column>& columns)
    : simplex_(columns), table_(columns.size()) {}

void DenseProgram::add_cut(SharedRow row) {
  if (cuts_.size() >= kMostDenseCuts + table_.size() / 2) forget_cuts();
  cuts_.push_back({std::move(row), solves_});
  write_down(cuts_.size() - 1);
}

void DenseProgram::write_down(std::size_t place) {
  Cut& cut = cuts_[place];
  leasts_.push_back(static_cast<float>(cut.row->least));
  double squares = 1e-9;
  for (const auto& [column, weight] : cut.row->terms) {
    table_[column].resize(place + 1);
    table_[column][place] += static_cast<float>(weight);
    squares += weight * weight;
  }
  cut.length = static_cast<float>(std::sqrt(squares));
  work_ += 15.0 * static_cast<double>(cut.row->terms.size());
}

void DenseProgram::forget_cuts() {
  for (Cut& cut : cuts_) {
    if (simplex_.holds(*cut.row)) cut.needed_at = solves_;
  }
  std::stable_sort(cuts_.begin(), cuts_.end(), [](const Cut& one, const Cut& other) {
    return one.needed_at > other.needed_at;
  });
  cuts_.resize(cuts_.size() * 2 / 3);
  for (std::vector<float>& column : table_) column.clear();
  leasts_.clear();
  for (std::size_t place = 0; place < cuts_.size(); ++place) write_down(place);
}

void DenseProgram::measure_cuts() {
  shortfalls_ = leasts_;
  float* const __restrict shortfalls = shortfalls_.data();
  for (std::size_t j = 0; j < table_.size(); ++j) {
    const auto value = static_cast<float>(simplex_.values()[j]);
    if (std::abs(value) < 1e-9F) continue;
    const float* const __restrict weights = table_[j].data();
    const std::size_t count = table_[j].size();
    for (std::size_t i = 0; i < count; ++i) shortfalls[i] -= value * weights[i];
    work_ += 0.15 * static_cast<double>(count);
  }
  work_ += 1.5 * static_cast<double>(cuts_.size() + table_.size());
}

std::vector<SharedRow> DenseProgram::cuts_within(double slack) {
  measure_cuts();
  std::vector<SharedRow> rows;
  for (std::size_t i = 0; i < cuts_.size(); ++i) {
    if (-shortfalls_[i] < slack) rows.push_back(cuts_[i].row);
  }
  return rows;
}

bool DenseProgram::add_broken_rows(const std::vector<SharedRow>& local_rows) {
  bool added = false;
  for (const SharedRow& row : local_rows) {
    work_ += 5 + static_cast<double>(row->terms.size());
    if (row->shortfall(simplex_.values()) > kDenseViolation) added |= simplex_.add_row({row, true});
  }
  if (added) return true;
  measure_cuts();
  std::vector<std::pair<float, std::size_t>> broken;
  for (std::size_t i = 0; i < cuts_.size(); ++i) {
    const float error = kTableError * std::abs(leasts_[i]);
    if (shortfalls_[i] < -error) continue;
    // A fresh cut may be broken by less than the table can show.
    if (shortfalls_[i] > error || (cuts_[i].needed_at + 1 >= solves_ &&
                                   cuts_[i].row->shortfall(simplex_.values()) > kDenseViolation))
      broken.emplace_back(-shortfalls_[i] / cuts_[i].length, i);
  }
  std::sort(broken.begin(), broken.end());
  std::size_t joined = 0;
  for (const auto& [depth, i] : broken) {
    if (!simplex_.add_row({cuts_[i].row})) continue;
    cuts_[i].needed_at = solves_;
    if (++joined == kMostJoiningAtOnce) break;
  }
  return joined > 0;
}

FlowSolution DenseProgram::solve(const std::vector<SharedRow>& local_rows, double cutoff,
                                 std::int64_t pivot_limit, const StopCheck& should_stop) {
  using Step = DenseSimplex::Step;
  ++solves_;
  simplex_.drop_rows(local_rows);
  simplex_.start();
  FlowSolution found;
  const auto reaches_cutoff = [&] {
    found.bound = std::max(0.0, simplex_.bound(found.reduced_costs));
    if (found.bound == 0) found.reduced_costs.clear();
    if (found.bound >= cutoff) found.status = FlowStatus::kCutOff;
    return found.bound >= cutoff;
  };
  while (found.pivots < pivot_limit) {
    const Step step = simplex_.pivot();
    if (step == Step::kInfeasible)
      return {.status = FlowStatus::kInfeasible, .bound = kInfinity, .pivots = found.pivots};
    if (step == Step::kStuck) break;
    if (step == Step::kPivoted) {
      if (++found.pivots % 64 == 0) poll(should_stop);
      if (simplex_.value() > cutoff && reaches_cutoff()) return found;
    } else if (!add_broken_rows(local_rows)) {
      found.status = FlowStatus::kOptimal;
      break;
    }
  }
  if (reaches_cutoff() || found.status != FlowStatus::kOptimal) return found;
  found.counts = simplex_.values();
  found.value = simplex_.value();
  return found;
}

}  // namespace capscale
