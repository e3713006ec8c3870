#include "lp/refinement.hpp"

#include <algorithm>
#include <cmath>

#include "model/sum.hpp"

namespace capscale {
namespace {

constexpr double kZoom = 0x1p23;
/// A price of this share of the largest cost is far above the simplex method's doubt.
constexpr double kSurePrice = 0x1p-24;

double zoomed(double bound, const Sum& at) {
  if (std::isinf(bound)) return bound;
  Sum distance;
  distance += bound;
  distance.add(at, -1);
  return distance.value() * kZoom;
}

/// The program in the differences from a point, magnified.
LinearProgram around(LinearProgram program, const std::vector<double>& values) {
  std::vector<Sum> activities(program.rows.size());
  for (const auto& [i, j, value] : program.entries) activities[i].add(value, values[j]);
  for (std::size_t i = 0; i < activities.size(); ++i) {
    auto& [lower, upper] = program.rows[i];
    lower = zoomed(lower, activities[i]);
    upper = zoomed(upper, activities[i]);
  }
  for (std::size_t j = 0; j < values.size(); ++j) {
    LinearProgram::Column& column = program.columns[j];
    column.lower = (column.lower - values[j]) * kZoom;
    column.upper = (column.upper - values[j]) * kZoom;
  }
  return program;
}

template <class Item>
void pin(Item& item, BasisStatus status) {
  const bool at_upper = status == BasisStatus::kAtUpper || std::isinf(item.lower);
  item.lower = item.upper = at_upper ? item.upper : item.lower;
}

/// Pins what is surely at its bound and takes its prices out of the costs, which leaves the small
/// costs that the large ones hid. Returns those prices.
std::vector<double> take_out_sure_prices(LinearProgram& program, const Basis& basis,
                                         std::vector<double> duals) {
  double sure = 0;
  for (const auto& column : program.columns)
    sure = std::max(sure, std::abs(column.cost) * kSurePrice);
  for (std::size_t i = 0; i < duals.size(); ++i) {
    if (basis.rows[i] == BasisStatus::kBasic || std::abs(duals[i]) <= sure) duals[i] = 0;
    if (duals[i] != 0) pin(program.rows[i], basis.rows[i]);
  }
  std::vector<Sum> costs(program.columns.size());
  for (std::size_t j = 0; j < costs.size(); ++j) costs[j] += program.columns[j].cost;
  for (const auto& [i, j, value] : program.entries) costs[j].add(-duals[i], value);
  for (std::size_t j = 0; j < costs.size(); ++j) {
    LinearProgram::Column& column = program.columns[j];
    column.cost = costs[j].value();
    if (basis.columns[j] == BasisStatus::kBasic || std::abs(column.cost) <= 16 * sure) continue;
    pin(column, basis.columns[j]);
    column.cost = 0;
  }
  return duals;
}

/// A pinned item has no side of its own.
template <class Item>
void restore_sides(const std::vector<Item>& items, const std::vector<BasisStatus>& before,
                   std::vector<BasisStatus>& after) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].lower == items[i].upper && after[i] != BasisStatus::kBasic &&
        before[i] != BasisStatus::kBasic)
      after[i] = before[i];
  }
}

}  // namespace

LpSolution solve_lp_precisely(const LinearProgram& program, Basis& basis,
                              const SimplexOptions& options, const StopCheck& should_stop) {
  LpSolution solution = solve_lp(program, basis, options, should_stop);
  if (solution.status != LpStatus::kOptimal) return solution;

  LinearProgram near = around(program, solution.values);
  LpSolution step = solve_lp(near, basis, {.dual = true}, should_stop);
  solution.status = step.status;
  solution.pivots += step.pivots;
  if (step.status != LpStatus::kOptimal) return solution;
  solution.duals = step.duals;

  const std::vector<double> sure = take_out_sure_prices(near, basis, step.duals);
  Basis finer_basis = basis;
  const LpSolution finer = solve_lp(near, finer_basis, {}, should_stop);
  if (finer.status == LpStatus::kOptimal) {
    restore_sides(near.rows, basis.rows, finer_basis.rows);
    restore_sides(near.columns, basis.columns, finer_basis.columns);
    basis = finer_basis;
    step.values = finer.values;
    for (std::size_t i = 0; i < sure.size(); ++i) solution.duals[i] = sure[i] + finer.duals[i];
  }

  Sum objective;
  double largest_step = 0;
  for (std::size_t j = 0; j < step.values.size(); ++j) {
    solution.values[j] += step.values[j] / kZoom;
    largest_step = std::max(largest_step, std::abs(step.values[j]));
    objective.add(program.columns[j].cost, solution.values[j]);
  }
  solution.objective = objective.value();
  if (largest_step <= 1) return solution;

  // It has moved to another corner, whose digits need the glass in their turn.
  Basis same = basis;
  LinearProgram corner = around(program, solution.values);
  for (auto& column : corner.columns) column.cost = 0;
  step = solve_lp(corner, same, {.dual = true}, should_stop);
  for (std::size_t j = 0; j < step.values.size() && step.status == LpStatus::kOptimal; ++j)
    solution.values[j] += step.values[j] / kZoom;
  return solution;
}

}  // namespace capscale
