#include "lp/path_program.hpp"

#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// A path's value below this is rounding noise, and must not open arcs.
constexpr double kNoFlow = 1e-11;

/// A key with less than this of an even share of its demand is light.
constexpr double kLightKey = 1e-3;

/// The most that a path could carry alone.
double width(const PathTerms& terms, const Path& path, int k) {
  double least = terms.network.demand(k);
  for (const int a : path.arcs) {
    least = std::min({least, terms.max_load(a), terms.network.flow_limit(a, k)});
  }
  return least;
}

}  // namespace

PathProgram::PathProgram(const PathTerms& terms, PathPool& pool)
    : terms_(terms),
      pool_(pool),
      commodities_(pool.paths.size()),
      openness_column_(terms.network.arc_count(), -1),
      capacity_slot_(openness_column_),
      forcing_slot_(openness_column_),
      limit_slot_(openness_column_),
      crossing_(terms.network.arc_count()) {
  for (PathRow& row : pool.capacity_rows) capacity_slot_[row.arc] = add_row(row, 0);
  for (int k = 0; k < std::ssize(pool.paths); ++k) {
    if (!pool.paths[k].empty()) add_commodity(k);
  }
}

int PathProgram::add_column(double cost, double upper, BasisStatus status) {
  basis_.columns.push_back(status);
  units_.push_back(1);
  return program_.add_column({cost, 0, upper});
}

int PathProgram::openness_column(int a) {
  if (openness_column_[a] < 0) {
    openness_column_[a] =
        add_column(terms_.fixed_cost(a), terms_.max_openness(a), pool_.openness_status[a]);
  }
  return openness_column_[a];
}

int PathProgram::add_row(PathRow& row, int k) {
  const bool shared = row.kind == PathRow::Kind::kCapacity;
  const bool has_openness = terms_.has_openness(row);
  const double room = terms_.room(row, k);
  const double most = shared ? terms_.network.capacity(row.arc) : room;
  const double scale = power_of_two_below(std::min(most, terms_.network.total_demand()));

  const int index = program_.add_row({-kInfinity, has_openness ? 0 : room / scale});
  basis_.rows.push_back(row.binding ? BasisStatus::kAtUpper : BasisStatus::kBasic);
  if (has_openness) program_.entries.push_back({index, openness_column(row.arc), -room / scale});

  int overflow_column = -1;
  if (terms_.stage != Stage::kStrict && (shared || room < terms_.network.demand(k))) {
    // Overflow must cost more than the y it would replace.
    const double penalty = terms_.penalty + (has_openness ? terms_.fixed_cost(row.arc) / room : 0);
    overflow_column =
        add_column(terms_.stage == Stage::kFeasibility ? 1 : penalty * scale, kInfinity,
                   row.overflows ? BasisStatus::kBasic : BasisStatus::kAtLower);
    program_.entries.push_back({index, overflow_column, -1});
  }
  slots_.push_back({&row, index, scale, overflow_column});
  return static_cast<int>(slots_.size()) - 1;
}

void PathProgram::add_commodity(int k) {
  std::vector<Path>& paths = pool_.paths[k];
  const auto lighter = [](const Path& one, const Path& other) {
    return std::pair(one.basic, one.flow) < std::pair(other.basic, other.flow);
  };
  std::iter_swap(paths.begin(), std::max_element(paths.begin(), paths.end(), lighter));

  for (PathRow& row : pool_.commodity_rows[k]) {
    (row.kind == PathRow::Kind::kForcing ? forcing_slot_ : limit_slot_)[row.arc] = add_row(row, k);
  }
  const double demand = terms_.network.demand(k);
  for (const int a : paths.front().arcs) {
    each_row_on(
        a, [&](const RowSlot& slot) { program_.rows[slot.index].upper -= demand / slot.scale; });
  }
  if (paths.size() > 2) {
    commodities_[k].demand_row =
        program_.add_row({-kInfinity, demand / power_of_two_below(demand)});
    basis_.rows.push_back(BasisStatus::kBasic);
  }
  commodities_[k].first_column = static_cast<int>(program_.columns.size());
  for (std::size_t p = 1; p < paths.size(); ++p) add_path_column(k, paths[p]);
  for (const PathRow& row : pool_.commodity_rows[k])
    forcing_slot_[row.arc] = limit_slot_[row.arc] = -1;
}

void PathProgram::add_path_column(int k, const Path& path) {
  const Path& key = pool_.paths[k].front();
  const double demand = terms_.network.demand(k);
  const double unit = power_of_two_below(width(terms_, path, k));
  const int demand_row = commodities_[k].demand_row;
  const int column = add_column(0, demand_row < 0 ? demand / unit : kInfinity,
                                path.basic ? BasisStatus::kBasic : BasisStatus::kAtLower);
  units_[column] = unit;
  if (demand_row >= 0) {
    program_.entries.push_back({demand_row, column, unit / power_of_two_below(demand)});
  }

  for (const int a : path.arcs) ++crossing_[a];
  for (const int a : key.arcs) --crossing_[a];
  for (const Path* side : {&path, &key}) {
    for (const int a : side->arcs) {
      if (crossing_[a] == 0) continue;
      const double flow = crossing_[a] * unit;
      crossing_[a] = 0;
      program_.columns[column].cost += flow * terms_.unit_cost(a, k);
      each_row_on(a, [&](const RowSlot& slot) {
        program_.entries.push_back({slot.index, column, flow / slot.scale});
      });
    }
  }
}

LpSolution PathProgram::solve(const SimplexOptions& options, const StopCheck& should_stop) {
  LpSolution solution = solve_lp(program_, basis_, options, should_stop);
  for (const RowSlot& slot : slots_) {
    PathRow& row = *slot.row;
    row.price = std::max(0.0, -solution.duals[slot.index]) / slot.scale;
    row.binding = basis_.rows[slot.index] != BasisStatus::kBasic;
    row.idle = row.binding ? 0 : row.idle + 1;
    row.overflows =
        slot.overflow_column >= 0 && basis_.columns[slot.overflow_column] == BasisStatus::kBasic;
    if (row.overflows) overflow_ = std::max(overflow_, solution.values[slot.overflow_column]);
  }
  for (int a = 0; a < std::ssize(openness_column_); ++a) {
    const int column = openness_column_[a];
    pool_.openness[a] = column < 0 ? 0 : solution.values[column];
    pool_.openness_status[a] = column < 0 ? BasisStatus::kAtLower : basis_.columns[column];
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
  Path& key = paths.front();
  key.basic = demand_row < 0 || basis_.rows[demand_row] == BasisStatus::kBasic;
  double diverted = 0;
  for (int p = 1; p < std::ssize(paths); ++p) {
    const int column = first_column + p - 1;
    const double value = solution.values[column];
    paths[p].flow = value > kNoFlow ? snapped(value * units_[column]) : 0;
    diverted += paths[p].flow;
    // A lone column at its upper bound has taken the key's place in the basis.
    paths[p].basic = basis_.columns[column] != BasisStatus::kAtLower;
    if (basis_.columns[column] == BasisStatus::kAtUpper) key.basic = false;
  }
  const double rest = demand - diverted;
  key.flow = key.basic && rest > kNoFlow * demand ? snapped(rest) : 0;
  if (key.basic && rest * static_cast<double>(paths.size()) < kLightKey * demand && rest != 0)
    has_light_key_ = true;
  for (Path& path : paths) path.idle = path.basic ? 0 : path.idle + 1;
}

}  // namespace capscale
