#include "lp/live_program.hpp"

#include <glpk.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

#include "lp/glpk_guard.hpp"
#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// A pooled row is broken by more than this, which is above GLPK's own tolerance.
constexpr double kRowViolation = 1e-6;
/// Rows that join at once, the most broken first.
constexpr std::size_t kMostJoining = 40;
/// A row that has been slack for so many solves leaves. Fewer makes each LP smaller, but more of
/// them return.
constexpr int kMostIdleSolves = 2;
/// Every solve checks the whole pool, so it is cut down past this many rows.
constexpr std::size_t kMostPooledCuts = 4000;
/// GLPK cannot be interrupted, so it runs in slices of about this much work. Each slice forgets the
/// steepest-edge weights, so shorter ones take more pivots.
constexpr double kLiveSliceWork = 1e8;
/// A call of GLPK copies and factorises the LP, which takes as long as this many pivots.
constexpr double kPivotsPerCall = 12;

}  // namespace

LiveProgram::LiveProgram(LinearProgram program)
    : program_(std::move(program)),
      cost_scale_(cost_scale_of(program_)),
      basis_{std::vector(program_.rows.size(), BasisStatus::kBasic),
             std::vector(program_.columns.size(), BasisStatus::kAtLower)},
      values_(program_.columns.size()),
      pivot_work_(2000 + 50.0 * static_cast<double>(program_.entries.size())) {}

void LiveProgram::bound_column(int column, double lower, double upper) {
  LinearProgram::Column& held = program_.columns[column];
  if (held.lower == lower && held.upper == upper) return;
  held.lower = lower;
  held.upper = upper;
  changed_columns_.push_back(column);
}

void LiveProgram::add_cut(SharedRow row) {
  if (cuts_.size() >= kMostPooledCuts) forget_cuts();
  // Any cut that is made for the last solution will be needed at once.
  if (solves_ > 0 && row->shortfall(values_) > kRowViolation) activate(row, false);
  cuts_.push_back({std::move(row), solves_});
}

void LiveProgram::forget_cuts() {
  for (Cut& cut : cuts_) {
    if (place_.contains(cut.row.get())) cut.needed_at = solves_;
  }
  std::stable_sort(cuts_.begin(), cuts_.end(), [](const Cut& one, const Cut& other) {
    return one.needed_at > other.needed_at;
  });
  cuts_.resize(cuts_.size() * 2 / 3);
}

void LiveProgram::set_local_rows(const std::vector<SharedRow>& rows, std::size_t likely) {
  local_rows_ = rows;
  for (std::size_t i = 0; i < likely; ++i) activate(rows[i], true);
  std::vector<std::uint8_t> wanted(active_.size());
  for (const SharedRow& row : rows) {
    if (const auto held = place_.find(row.get()); held != place_.end()) wanted[held->second] = 1;
  }
  for (std::size_t i = 0; i < active_.size(); ++i) {
    const bool enforced = !active_[i].local || wanted[i];
    rows_changed_ |= std::exchange(active_[i].enforced, enforced) != enforced;
  }
  work_ += 25.0 * static_cast<double>(rows.size());
}

void LiveProgram::activate(const SharedRow& row, bool local) {
  if (place_.emplace(row.get(), static_cast<int>(active_.size())).second)
    active_.push_back({row, local});
}

LiveProgram::StoredBasis LiveProgram::basis() const {
  StoredBasis stored{basis_};
  for (const ActiveRow& each : active_) {
    if (each.binding) stored.binding.push_back(each.row);
  }
  return stored;
}

void LiveProgram::restore(const StoredBasis& stored) {
  basis_ = stored.basis;
  for (ActiveRow& each : active_) each.binding = false;
  for (const SharedRow& row : stored.binding) {
    if (!place_.contains(row.get())) {
      const auto is_it = [&](const Cut& cut) { return cut.row == row; };
      // Whatever is not a known cut holds only if the next local rows include it.
      activate(row, std::none_of(cuts_.begin(), cuts_.end(), is_it));
      active_.back().enforced = !active_.back().local;
    }
    active_[place_[row.get()]].binding = true;
  }
  basis_changed_ = true;
}

void LiveProgram::drop_idle_rows() {
  const auto is_spare = [](const ActiveRow& each) {
    return !each.binding && (!each.enforced || each.idle > kMostIdleSolves);
  };
  // Each deletion costs a factorisation, so it waits until it is worth one.
  const auto spare = std::count_if(active_.begin(), active_.end(), is_spare);
  if (spare * 10 < row_count()) return;
  std::vector<int> numbers{0};
  for (std::size_t i = 0; i < loaded_rows_; ++i) {
    if (is_spare(active_[i])) numbers.push_back(static_cast<int>(program_.rows.size() + i) + 1);
  }
  if (numbers.size() > 1) {
    problem_->with([&](glp_prob* lp) {
      glp_del_rows(lp, static_cast<int>(numbers.size()) - 1, numbers.data());
    });
  }
  loaded_rows_ -= numbers.size() - 1;
  std::erase_if(active_, is_spare);
  place_.clear();
  for (int i = 0; i < std::ssize(active_); ++i) place_.emplace(active_[i].row.get(), i);
}

void LiveProgram::synchronise() {
  if (!problem_ || !problem_->is_alive()) {
    problem_.emplace(program_, cost_scale_);
    loaded_rows_ = 0;
    basis_changed_ = true;
  }
  drop_idle_rows();
  std::vector<int> columns(program_.columns.size() + 1);
  std::vector<double> weights(columns.size());
  const int first = static_cast<int>(program_.rows.size()) + 1;
  problem_->with([&](glp_prob* lp) {
    for (const int j : changed_columns_)
      capscale::bound_column(lp, j, program_.columns[j].lower, program_.columns[j].upper);
    if (active_.size() > loaded_rows_)
      glp_add_rows(lp, static_cast<int>(active_.size() - loaded_rows_));
    for (std::size_t i = rows_changed_ ? 0 : loaded_rows_; i < active_.size(); ++i) {
      const PurchaseRow& row = *active_[i].row;
      const int number = first + static_cast<int>(i);
      glp_set_row_bnds(lp, number, active_[i].enforced ? GLP_LO : GLP_FR, row.least, 0);
      if (i < loaded_rows_) continue;
      int count = 0;
      for (const auto& [column, weight] : row.terms) {
        columns[++count] = column + 1;
        weights[count] = weight;
      }
      glp_set_mat_row(lp, number, count, columns.data(), weights.data());
    }
    if (!basis_changed_) return;
    load_basis(lp, basis_);
    for (int i = 0; i < std::ssize(active_); ++i)
      glp_set_row_stat(lp, first + i, active_[i].binding ? GLP_NL : GLP_BS);
  });
  changed_columns_.clear();
  loaded_rows_ = active_.size();
  rows_changed_ = basis_changed_ = false;
}

LiveProgram::End LiveProgram::pivot(double cutoff, std::int64_t most_pivots, std::int64_t& pivots) {
  synchronise();
  glp_smcp parameters;
  glp_init_smcp(&parameters);
  parameters.msg_lev = GLP_MSG_OFF;
  parameters.meth = GLP_DUALP;
  parameters.r_test = GLP_RT_FLIP;
  // A little beyond the cutoff, so that the bound still passes it after its rounding.
  parameters.obj_ul = std::min(DBL_MAX, cutoff * (1 + 1e-9) * cost_scale_);
  parameters.it_lim = static_cast<int>(most_pivots);
  const int rows = row_count();
  const int permanent = static_cast<int>(program_.rows.size());
  duals_.assign(rows + 1, 0);
  End end = End::kTrouble;
  int done = 0;
  int entries = 0;
  problem_->with([&](glp_prob* lp) {
    glp_set_it_cnt(lp, 0);
    const int code = glp_simplex(lp, &parameters);
    done = glp_get_it_cnt(lp);
    entries = glp_get_num_nz(lp);
    if (code == GLP_EOBJUL) end = End::kCutOff;
    if (code == GLP_EITLIM) end = End::kPivotLimit;
    if (code == 0 && glp_get_status(lp) == GLP_OPT) end = End::kOptimal;
    if (code == 0 && glp_get_status(lp) == GLP_NOFEAS) end = End::kInfeasible;
    if (end == End::kTrouble) return;
    for (int i = 0; i < rows; ++i) {
      const BasisStatus status = status_from_glpk(glp_get_row_stat(lp, i + 1));
      if (i < permanent) basis_.rows[i] = status;
      if (i >= permanent) active_[i - permanent].binding = status != BasisStatus::kBasic;
      if (end != End::kInfeasible) duals_[i + 1] = glp_get_row_dual(lp, i + 1) / cost_scale_;
    }
    for (int j = 0; j < std::ssize(values_); ++j) {
      basis_.columns[j] = status_from_glpk(glp_get_col_stat(lp, j + 1));
      values_[j] = glp_get_col_prim(lp, j + 1);
    }
    // The ray is the row of the basis's inverse that the dual simplex method could not mend.
    const int stuck = end == End::kInfeasible ? glp_get_unbnd_ray(lp) : 0;
    if (stuck == 0 || rows == 0 || glp_bf_exists(lp) == 0) return;
    const int place =
        stuck <= rows ? glp_get_row_bind(lp, stuck) : glp_get_col_bind(lp, stuck - rows);
    duals_[place] = 1;
    glp_btran(lp, duals_.data());
  });
  duals_.erase(duals_.begin());
  pivots += done;
  pivot_work_ = 2000 + 70.0 * rows + 5.0 * static_cast<double>(values_.size()) + 2.0 * entries;
  work_ += (kPivotsPerCall + done) * pivot_work_;
  return end;
}

/// The least that the columns can cost with the rows priced into them. It is a bound for any duals.
double LiveProgram::lagrangian(const std::vector<double>& duals, bool with_costs,
                               std::vector<double>& reduced) {
  reduced.assign(program_.columns.size(), 0);
  double bound = 0;
  double magnitude = 0;
  const auto add = [&](double term) {
    bound += term;
    magnitude += std::abs(term);
  };
  const auto charge = [&](int column, double price) {
    const LinearProgram::Column& range = program_.columns[column];
    reduced[column] -= price;
    magnitude += std::abs(price) * std::max(std::abs(range.lower), std::abs(range.upper));
  };
  std::vector<double> prices(program_.rows.size());
  for (std::size_t i = 0; i < prices.size(); ++i) {
    const double side = duals[i] > 0 ? program_.rows[i].lower : program_.rows[i].upper;
    if (std::isinf(side)) continue;
    prices[i] = duals[i];
    add(prices[i] * side);
  }
  for (const auto& [row, column, value] : program_.entries) charge(column, prices[row] * value);
  for (std::size_t i = 0; i < active_.size(); ++i) {
    const double price = duals[prices.size() + i];
    if (price <= 0 || !active_[i].enforced) continue;
    add(price * active_[i].row->least);
    for (const auto& [column, weight] : active_[i].row->terms) charge(column, price * weight);
  }
  for (std::size_t j = 0; j < reduced.size(); ++j) {
    const LinearProgram::Column& column = program_.columns[j];
    if (with_costs) reduced[j] += column.cost;
    add(reduced[j] * (reduced[j] < 0 ? column.upper : column.lower));
  }
  return bound - rounding_allowance(row_count() + std::ssize(reduced)) * magnitude;
}

bool LiveProgram::ray_proves_infeasibility() {
  std::vector<double> reduced;
  if (lagrangian(duals_, false, reduced) > 0) return true;
  for (double& entry : duals_) entry = -entry;
  return lagrangian(duals_, false, reduced) > 0;
}

bool LiveProgram::activate_broken_rows() {
  struct Broken {
    double shortfall;
    const SharedRow* row;
    bool local;
  };
  std::vector<Broken> broken;
  const auto check = [&](const SharedRow& row, bool local) {
    work_ += 10 + 1.5 * static_cast<double>(row->terms.size());
    const double shortfall = row->shortfall(values_);
    if (shortfall <= kRowViolation + (local ? 0 : cut_tolerance_) || place_.contains(row.get()))
      return false;
    broken.push_back({shortfall, &row, local});
    return true;
  };
  for (const SharedRow& row : local_rows_) check(row, true);
  for (Cut& cut : cuts_) {
    if (cut_tolerance_ < kInfinity && check(cut.row, false)) cut.needed_at = solves_;
  }
  std::stable_sort(broken.begin(), broken.end(), [](const Broken& one, const Broken& other) {
    return one.shortfall > other.shortfall;
  });
  broken.resize(std::min(broken.size(), kMostJoining));
  for (const Broken& each : broken) activate(*each.row, each.local);
  return !broken.empty();
}

void LiveProgram::generate(double cutoff, std::int64_t pivot_limit, const StopCheck& should_stop,
                           FlowSolution& found) {
  std::vector<double> reduced;
  for (double give_up_at = cutoff; found.pivots < pivot_limit;) {
    poll(should_stop);
    const auto slice = static_cast<std::int64_t>(20 + kLiveSliceWork / pivot_work_);
    const End end = pivot(give_up_at, std::min(slice, pivot_limit - found.pivots), found.pivots);
    if (end == End::kTrouble) throw Breakdown("GLPK's dual simplex method broke down");
    if (end == End::kInfeasible) {
      if (ray_proves_infeasibility())
        found = {.status = FlowStatus::kInfeasible, .bound = kInfinity, .pivots = found.pivots};
      return;
    }
    if (const double bound = lagrangian(duals_, true, reduced); bound >= found.bound) {
      found.bound = bound;
      found.reduced_costs = reduced;
    }
    if (found.bound >= cutoff) {
      found.status = FlowStatus::kCutOff;
      return;
    }
    if (end == End::kCutOff) give_up_at = kInfinity;
    if (end == End::kOptimal && !activate_broken_rows()) {
      found.status = FlowStatus::kOptimal;
      return;
    }
  }
}

FlowSolution LiveProgram::solve(double cutoff, std::int64_t pivot_limit,
                                const StopCheck& should_stop, double cut_tolerance) {
  ++solves_;
  cut_tolerance_ = cut_tolerance;
  FlowSolution found;
  // After a failure, it tries once more from the basis of slacks alone.
  for (const bool is_last_attempt : {false, true}) {
    try {
      generate(cutoff, pivot_limit, should_stop, found);
      break;
    } catch (const Breakdown&) {
      found.broke_down = is_last_attempt;
      std::fill(basis_.rows.begin(), basis_.rows.end(), BasisStatus::kBasic);
      std::fill(basis_.columns.begin(), basis_.columns.end(), BasisStatus::kAtLower);
      active_.clear();
      place_.clear();
      problem_.reset();
    }
  }
  for (ActiveRow& each : active_) {
    each.idle = each.binding ? 0 : each.idle + 1;
    if (each.binding && each.local) found.priced_rows.push_back(each.row.get());
  }
  if (found.status != FlowStatus::kOptimal) return found;
  for (std::size_t j = 0; j < values_.size(); ++j) {
    const LinearProgram::Column& column = program_.columns[j];
    found.counts.push_back(std::clamp(values_[j], column.lower, column.upper));
    found.value += column.cost * found.counts[j];
  }
  return found;
}

}  // namespace capscale
