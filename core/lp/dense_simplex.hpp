// The dual simplex method for an LP with some hundreds of bounded columns and dense rows, such as
// cuts. It keeps only the inverse of the binding rows, so a row costs next to nothing to add, and a
// basis to copy. On such LPs GLPK spends most of its time setting up and factorising.
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "lp/dense_inverse.hpp"
#include "lp/linear_program.hpp"
#include "lp/purchases.hpp"

namespace capscale {

class DenseSimplex {
 public:
  struct HeldRow {
    SharedRow row;
    bool local = false;
  };
  struct StoredBasis {
    std::vector<HeldRow> binding;
    std::vector<int> basic;
    std::vector<int> at_upper;
  };
  enum class Step : std::uint8_t { kPivoted, kOptimal, kInfeasible, kStuck };

  /// Their bounds are finite, and no cost is negative.
  explicit DenseSimplex(std::vector<LinearProgram::Column> columns);

  /// These changes, and `restore`, must be followed by `start`.
  void bound_column(int column, double lower, double upper);
  /// Drops the local rows but for these, and all rows that have long been slack.
  void drop_rows(const std::vector<SharedRow>& local_rows);
  void start();
  /// False if it was there already.
  bool add_row(const HeldRow& held);
  /// Infeasibility is proven by a ray.
  Step pivot();

  const std::vector<double>& values() const { return values_; }
  /// The cost of the values. It rises with each pivot.
  double value() const;
  /// The Lagrangian value of the duals, which is proven whatever the rounding has done.
  double bound(std::vector<double>& reduced_costs) { return lagrangian(nullptr, reduced_costs); }

  bool holds(const PurchaseRow& row) const { return held_.contains(&row); }
  std::vector<HeldRow> binding() const;
  /// Quick to restore until the next one is stored.
  std::shared_ptr<const StoredBasis> store();
  void restore(const std::shared_ptr<const StoredBasis>& stored);

  double work() const { return work_; }

 private:
  struct Row : HeldRow {
    std::vector<double> weights;  // by column
    double length = 1;
    double slack = 0;
    bool binds = false;
    int idle = 0;
  };
  /// A row, or else the bound of the basic column in `place`.
  struct Broken {
    Row* row = nullptr;
    int place = -1;
    double sign = 1;  // −1 for an upper bound
    double shortfall = 0;
  };
  /// What stops binding: a row by its place, or a column's bound.
  struct Release {
    int place = -1;
    int column = -1;
  };

  Row& hold(const HeldRow& held);
  StoredBasis basis() const;
  void clear_basis();
  void invert(const StoredBasis& stored);
  Broken most_broken();
  void find_shares(const Broken& broken);
  void find_rates(const Broken& broken);
  Release ratio_test();
  int free_column(int column);
  void exchange(const Broken& broken, int place);
  double lagrangian(const Broken* ray, std::vector<double>& reduced);

  std::vector<LinearProgram::Column> columns_;
  std::vector<double> costs_;  // perturbed
  std::vector<std::unique_ptr<Row>> rows_;
  std::unordered_map<const PurchaseRow*, Row*> held_;

  // By place in the inverse.
  std::vector<Row*> binding_;
  std::vector<double> duals_;
  std::vector<int> basic_;
  DenseInverse inverse_;
  int updates_ = 0;  // since it was made afresh

  // By column.
  std::vector<double> values_;
  std::vector<double> reduced_;
  std::vector<double> sides_;  // 1 at the lower bound, −1 at the upper, 0 if basic
  double dual_tolerance_ = 0;

  std::shared_ptr<const StoredBasis> saved_;
  DenseInverse saved_inverse_;
  int saved_updates_ = 0;

  // The broken row is Σ shares × binding rows + Σ rates × nonbasic columns.
  std::vector<double> shares_;
  std::vector<double> rates_;
  std::vector<double> moves_;
  std::vector<std::pair<int, double>> sparse_;
  std::vector<std::pair<double, Broken>> candidates_;
  double work_ = 0;
};

}  // namespace capscale
