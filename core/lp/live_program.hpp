// A linear program that stays loaded in GLPK while its bounds and rows change, as in a tree.
//
// Rows wait in a pool, join the LP once they are broken, and leave it when they have long been
// slack. Nothing is taken on trust: the bound is the Lagrangian value of the duals, and
// infeasibility needs a ray, both checked outside GLPK.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "lp/flow_problem.hpp"
#include "lp/glpk_problem.hpp"
#include "model/stop.hpp"

namespace capscale {

/// Its pooled rows are PurchaseRows whose terms name columns. So a relaxation whose first columns
/// are the purchases can take the tree's rows as they are.
class LiveProgram {
 public:
  /// A basis, with the pooled rows that bind in it.
  struct StoredBasis {
    Basis basis;  // Its rows are the permanent ones.
    std::vector<SharedRow> binding;
  };

  /// The rows of `program` are permanent. Every column needs finite bounds, and the caller scales
  /// the rows and columns to be near 1.
  explicit LiveProgram(LinearProgram program);

  void bound_column(int column, double lower, double upper);
  /// A row that holds in every node. The pool forgets those that it has long not needed.
  void add_cut(SharedRow row);
  /// Rows that hold until the next call, such as a node's own. The first `likely` of them join the
  /// LP at once, which saves a call of GLPK if they bind.
  void set_local_rows(const std::vector<SharedRow>& rows, std::size_t likely = 0);

  /// By the dual simplex method, from the last basis. `counts` and `reduced_costs` are by column,
  /// and there are no flows. A failure of GLPK leaves it unfinished. Throws Stopped, or SolverError
  /// if memory runs out. A waiting cut joins only if it is broken by more than `cut_tolerance`.
  FlowSolution solve(double cutoff, std::int64_t pivot_limit, const StopCheck& should_stop,
                     double cut_tolerance = 0);

  StoredBasis basis() const;
  void restore(const StoredBasis& stored);

  /// The effort so far, in steps of roughly a nanosecond.
  double work() const { return work_; }

 private:
  struct Cut {
    SharedRow row;
    std::int64_t needed_at = 0;
  };
  /// A pooled row that is in the LP.
  struct ActiveRow {
    SharedRow row;
    bool local = false;
    bool enforced = true;  // Else it has no bound, and goes as soon as it is basic.
    bool binding = false;
    int idle = 0;  // solves since it was last binding
  };
  enum class End : std::uint8_t { kOptimal, kInfeasible, kCutOff, kPivotLimit, kTrouble };

  void activate(const SharedRow& row, bool local);
  void drop_idle_rows();
  void synchronise();
  End pivot(double cutoff, std::int64_t most_pivots, std::int64_t& pivots);
  bool activate_broken_rows();
  void forget_cuts();
  double lagrangian(const std::vector<double>& duals, bool with_costs,
                    std::vector<double>& reduced);
  bool ray_proves_infeasibility();
  void generate(double cutoff, std::int64_t pivot_limit, const StopCheck& should_stop,
                FlowSolution& found);
  int row_count() const { return static_cast<int>(program_.rows.size() + active_.size()); }

  LinearProgram program_;
  double cost_scale_;
  Basis basis_;  // of the permanent rows and the columns
  std::vector<Cut> cuts_;
  std::vector<SharedRow> local_rows_;
  std::vector<ActiveRow> active_;
  std::unordered_map<const PurchaseRow*, int> place_;  // in `active_`
  std::int64_t solves_ = 0;
  double cut_tolerance_ = 0;

  // GLPK's copy, and how it lags behind.
  std::optional<GlpkProblem> problem_;
  std::size_t loaded_rows_ = 0;  // of `active_`
  std::vector<int> changed_columns_;
  bool rows_changed_ = false;
  bool basis_changed_ = false;

  std::vector<double> values_;
  std::vector<double> duals_;  // by row, or the ray if the LP is infeasible
  double pivot_work_;          // of one pivot, as last estimated
  double work_ = 0;
};

}  // namespace capscale
