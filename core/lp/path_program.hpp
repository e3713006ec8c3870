// The LP over the pool's paths and rows.
//
// Each commodity's heaviest path is its key (Dantzig and Van Slyke, 1967): it carries whatever the
// others do not, and has no column. A commodity with one path then costs the simplex method
// nothing, and one with two needs no row. Rows and columns are scaled to be near 1.
#pragma once

#include <array>
#include <vector>

#include "lp/path_terms.hpp"
#include "lp/simplex.hpp"
#include "model/sum.hpp"

namespace capscale {

class PathProgram {
 public:
  /// Moves each key to the front of its commodity's paths.
  PathProgram(const PathTerms& terms, PathPool& pool);

  /// Solves from the pool's basis, and writes flows, prices and the new basis back to it.
  LpSolution solve(SimplexOptions options, const StopCheck& should_stop);

  /// The largest overflow of the solution, relative to its row.
  double overflow() const { return overflow_; }
  /// A key that ends with a sliver of its demand gets it by subtraction, and so with few digits.
  /// The next program, which picks another key, restores them.
  bool has_light_key() const { return has_light_key_; }

 private:
  struct RowSlot {
    RowState* row;
    int index;
    double scale;
    int overflow_column;
    int crossing = 0;  // The path at hand's use of the row, less the key's.
    Sum room;          // The constant, less the keys' flow.
  };
  struct CommoditySlot {
    int first_column = 0;
    int demand_row = -1;
  };

  int add_column(double cost, double upper, BasisStatus status);
  int add_row(PathRow& row, int k);
  void add_purchase_row(PooledRow& pooled);
  int add_slot(RowState& row, int index, double scale, double overflow_cost, double room);
  void add_term(int row, int p, double weight);
  double scale_of(const PathRow& row, int k) const;
  void add_commodity(int k);
  void add_path_column(int k, const Path& path);
  void read_commodity(int k, const LpSolution& solution);

  /// Calls `visit` with each slot whose row counts the current commodity's flow on an arc.
  template <class Visit>
  void each_row_on(int a, Visit visit) {
    const NetworkArc& arc = terms_.network.arc(a);
    if (const int slot = slots_on_[arc.channel][0]; slot >= 0) visit(slots_[slot]);
    for (int kind = 1; kind < PathRow::kKinds; ++kind) {
      if (const int slot = slots_on_[arc.link][kind]; slot >= 0) visit(slots_[slot]);
    }
  }

  const PathTerms& terms_;
  PathPool& pool_;
  LinearProgram program_;
  Basis basis_;
  std::vector<RowSlot> slots_;
  std::vector<CommoditySlot> commodities_;
  std::vector<double> units_;  // The flow that 1 in a column stands for.
  std::vector<int> purchase_columns_;
  std::vector<int> fresh_columns_;
  std::vector<std::array<int, PathRow::kKinds>> slots_on_;  // by arc and kind of row
  std::vector<signed char> crossing_;  // by arc: a path's use of it less the key's
  double overflow_ = 0;
  bool has_light_key_ = false;
};

}  // namespace capscale
