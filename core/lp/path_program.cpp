#include "lp/path_program.hpp"

#include "lp/refinement.hpp"
#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// A path's value below this is rounding noise, and must not open arcs.
constexpr double kNoPathFlow = 1e-11;
constexpr double kNoPrecisePathFlow = 0x1p-50;

/// A key with less than this of an even share of its demand is light.
constexpr double kLightKey = 1e-3;
constexpr double kLightPreciseKey = 0.25;

/// Breaking a row among purchases by 1 costs this many designs.
constexpr double kPurchasePenalty = 16;
/// No capacity row is scaled to less than the total demand over this, where modules can be added.
constexpr double kWidestEntry = 1024;
/// In place of a cost, for a row that cannot overflow.
constexpr double kNoOverflow = -1;

/// A link may be open with no room at all. Its numbers are then scaled as if it had its capacity.
double typical_load(const PathTerms& terms, int l) {
  return terms.max_load(l) > 0 ? terms.max_load(l) : terms.network.capacity(l);
}

/// The most that a path could carry alone.
double width(const PathTerms& terms, const Path& path, int k) {
  double least = terms.network.demand(k);
  for (const int a : path.arcs) {
    least = std::min(
        {least, typical_load(terms, terms.network.link_of(a)), terms.network.flow_limit(a, k)});
  }
  return least;
}

}  // namespace

PathProgram::PathProgram(const PathTerms& terms, PathPool& pool)
    : terms_(terms),
      pool_(pool),
      commodities_(pool.paths.size()),
      purchase_columns_(terms.purchase_count(), -1),
      slots_on_(terms.network.arc_count(), {-1, -1, -1, -1}),
      crossing_(terms.network.arc_count()) {
  for (PathRow& row : pool.capacity_rows) slots_on_[row.arc][0] = add_row(row, 0);
  for (PooledRow& pooled : pool.purchase_rows) add_purchase_row(pooled);
  for (int k = 0; k < std::ssize(pool.paths); ++k) {
    if (!pool.paths[k].empty()) add_commodity(k);
  }
  for (const RowSlot& slot : slots_)
    program_.rows[slot.index].upper = slot.room.value() / slot.scale;
}

int PathProgram::add_column(double cost, double upper, BasisStatus status) {
  basis_.columns.push_back(status);
  units_.push_back(1);
  return program_.add_column({cost, 0, upper});
}

void PathProgram::add_term(int row, int p, double weight) {
  int& column = purchase_columns_[p];
  if (column < 0) {
    if (terms_.is_sizing() && terms_.upper(p) == 0 && pool_.statuses[p] != BasisStatus::kBasic)
      return;
    const double unit =
        terms_.is_sizing() ? power_of_two_below(std::max(1.0, terms_.upper(p) / kWidestEntry)) : 1;
    column = add_column(terms_.cost(p) * unit, terms_.upper(p) / unit, pool_.statuses[p]);
    program_.columns[column].lower = terms_.lower(p) / unit;
    units_[column] = unit;
  }
  program_.entries.push_back({row, column, weight * units_[column]});
}

int PathProgram::add_slot(RowState& row, int index, double scale, double overflow_cost,
                          double room) {
  basis_.rows.push_back(row.binding ? BasisStatus::kAtUpper : BasisStatus::kBasic);
  int overflow_column = -1;
  if (terms_.stage != Stage::kStrict && overflow_cost != kNoOverflow) {
    overflow_column =
        add_column(terms_.stage == Stage::kFeasibility ? 1 : overflow_cost * scale, kInfinity,
                   row.overflows ? BasisStatus::kBasic : BasisStatus::kAtLower);
    program_.entries.push_back({index, overflow_column, -1});
  }
  slots_.push_back({&row, index, scale, overflow_column});
  slots_.back().room += room;
  return static_cast<int>(slots_.size()) - 1;
}

double PathProgram::scale_of(const PathRow& row, int k) const {
  const Network& network = terms_.network;
  const int l = network.link_of(row.arc);
  if (row.kind != PathRow::Kind::kCapacity) return power_of_two_below(network.flow_limit(l, k));
  double most = network.capacity(l);
  if (!terms_.is_free(l)) most = std::min(most, typical_load(terms_, l));
  if (terms_.is_sizing() && network.is_modular(l)) {
    const double largest = network.own_capacity(l) + network.link(l).modules.back().capacity;
    most = std::clamp(largest, most / kWidestEntry, most);
  }
  return power_of_two_below(std::min(most, network.total_demand()));
}

int PathProgram::add_row(PathRow& row, int k) {
  const double scale = scale_of(row, k);
  const int index = program_.add_row({-kInfinity, 0});
  // Overflow must cost more than the purchase it would replace.
  double dearest = 0;
  const double constant = terms_.each_term(row, k, [&](int p, double room) {
    add_term(index, p, -room / scale);
    dearest = std::max(dearest, terms_.cost(p) / room);
  });
  const bool may_overflow = row.kind == PathRow::Kind::kCapacity || terms_.is_sizing() ||
                            terms_.network.flow_limit(row.arc, k) < terms_.network.demand(k);
  return add_slot(row, index, scale, may_overflow ? terms_.penalty + dearest : kNoOverflow,
                  constant);
}

void PathProgram::add_purchase_row(PooledRow& pooled) {
  const int index = program_.add_row({-kInfinity, 0});
  for (const auto& [p, weight] : pooled.row->terms) add_term(index, p, -weight);
  add_slot(pooled, index, 1, kPurchasePenalty * terms_.problem.purchases->ceiling,
           pooled.retired ? kInfinity : -pooled.row->least);
}

void PathProgram::add_commodity(int k) {
  std::vector<Path>& paths = pool_.paths[k];
  const auto lighter = [](const Path& one, const Path& other) {
    return std::pair(one.basic, one.flow) < std::pair(other.basic, other.flow);
  };
  std::iter_swap(paths.begin(), std::max_element(paths.begin(), paths.end(), lighter));

  for (PathRow& row : pool_.commodity_rows[k])
    slots_on_[row.arc][static_cast<int>(row.kind)] = add_row(row, k);
  const double demand = terms_.network.demand(k);
  for (const int a : paths.front().arcs)
    each_row_on(a, [&](RowSlot& slot) { slot.room -= demand; });
  if (paths.size() > 2) {
    commodities_[k].demand_row =
        program_.add_row({-kInfinity, demand / power_of_two_below(demand)});
    basis_.rows.push_back(BasisStatus::kBasic);
  }
  commodities_[k].first_column = static_cast<int>(program_.columns.size());
  for (std::size_t p = 1; p < paths.size(); ++p) add_path_column(k, paths[p]);
  for (const PathRow& row : pool_.commodity_rows[k])
    slots_on_[row.arc][static_cast<int>(row.kind)] = -1;
}

void PathProgram::add_path_column(int k, const Path& path) {
  const Path& key = pool_.paths[k].front();
  const double demand = terms_.network.demand(k);
  const double unit = power_of_two_below(width(terms_, path, k));
  const int demand_row = commodities_[k].demand_row;
  const int column = add_column(0, demand_row < 0 ? demand / unit : kInfinity,
                                path.basic ? BasisStatus::kBasic : BasisStatus::kAtLower);
  units_[column] = unit;
  if (path.fresh) fresh_columns_.push_back(column);
  if (demand_row >= 0) {
    program_.entries.push_back({demand_row, column, unit / power_of_two_below(demand)});
  }

  double& cost = program_.columns[column].cost;
  for (const auto& [side, sign] : {std::pair(&path, 1), std::pair(&key, -1)}) {
    if (side->arcs.empty()) cost += sign * unit * terms_.unserved_cost(k);
    for (const int a : side->arcs) {
      crossing_[a] = static_cast<signed char>(crossing_[a] + sign);
      each_row_on(a, [by = sign](RowSlot& slot) { slot.crossing += by; });
    }
  }
  for (const Path* side : {&path, &key}) {
    for (const int a : side->arcs) {
      if (crossing_[a] == 0) continue;
      cost += std::exchange(crossing_[a], 0) * unit * terms_.unit_cost(a, k);
      each_row_on(a, [&](RowSlot& slot) {
        if (const int crossing = std::exchange(slot.crossing, 0); crossing != 0)
          program_.entries.push_back({slot.index, column, crossing * unit / slot.scale});
      });
    }
  }
}

LpSolution PathProgram::solve(SimplexOptions options, const StopCheck& should_stop) {
  options.new_columns = fresh_columns_;
  LpSolution solution =
      (terms_.precise ? solve_lp_precisely : solve_lp)(program_, basis_, options, should_stop);
  for (const RowSlot& slot : slots_) {
    RowState& row = *slot.row;
    const bool bounded = program_.rows[slot.index].upper < kInfinity;
    row.price = bounded ? std::max(0.0, -solution.duals[slot.index]) / slot.scale : 0;
    row.binding = basis_.rows[slot.index] != BasisStatus::kBasic;
    row.idle = row.binding ? 0 : row.idle + 1;
    row.overflows =
        slot.overflow_column >= 0 && basis_.columns[slot.overflow_column] == BasisStatus::kBasic;
    if (row.overflows) overflow_ = std::max(overflow_, solution.values[slot.overflow_column]);
  }
  for (int p = 0; p < std::ssize(purchase_columns_); ++p) {
    const int column = purchase_columns_[p];
    pool_.counts[p] = column < 0 ? terms_.lower(p) : solution.values[column] * units_[column];
    pool_.statuses[p] = column < 0 ? BasisStatus::kAtLower : basis_.columns[column];
  }
  for (int k = 0; k < std::ssize(pool_.paths); ++k) {
    if (!pool_.paths[k].empty()) read_commodity(k, solution);
  }
  return solution;
}

void PathProgram::read_commodity(int k, const LpSolution& solution) {
  std::vector<Path>& paths = pool_.paths[k];
  const auto [first_column, demand_row] = commodities_[k];
  const double demand = terms_.network.demand(k);
  const double no_flow = terms_.precise ? kNoPrecisePathFlow : kNoPathFlow;
  const auto tidy = [&](double flow) {
    return snapped(flow, terms_.precise ? 0x1p-51 : kSimplexNoise);
  };
  Path& key = paths.front();
  key.basic = demand_row < 0 || basis_.rows[demand_row] == BasisStatus::kBasic;
  double diverted = 0;
  for (int p = 1; p < std::ssize(paths); ++p) {
    const int column = first_column + p - 1;
    const double value = solution.values[column];
    paths[p].flow = value > no_flow ? tidy(value * units_[column]) : 0;
    diverted += paths[p].flow;
    // A lone column at its upper bound has taken the key's place in the basis.
    paths[p].basic = basis_.columns[column] != BasisStatus::kAtLower;
    if (basis_.columns[column] == BasisStatus::kAtUpper) key.basic = false;
  }
  const double rest = demand - diverted;
  key.flow = key.basic && rest > no_flow * demand ? tidy(rest) : 0;
  const double light = terms_.precise ? kLightPreciseKey : kLightKey;
  if (key.basic && rest * static_cast<double>(paths.size()) < light * demand && rest != 0)
    has_light_key_ = true;
  for (Path& path : paths) {
    path.idle = path.basic ? 0 : path.idle + 1;
    path.fresh = false;
  }
}

}  // namespace capscale
