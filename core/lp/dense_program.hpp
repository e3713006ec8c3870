// LiveProgram's counterpart for an LP that has few columns and no rows but cuts and branches. They
// wait in a pool, and join the DenseSimplex once they are broken.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/dense_simplex.hpp"
#include "lp/flow_problem.hpp"
#include "model/stop.hpp"

namespace capscale {

class DenseProgram {
 public:
  /// Their bounds are finite, and no bound or cost is negative.
  explicit DenseProgram(const std::vector<LinearProgram::Column>& columns);

  /// For its bounds and bases.
  DenseSimplex& simplex() { return simplex_; }
  /// A row that holds in every node. The pool forgets those that it has long not needed.
  void add_cut(SharedRow row);
  /// Those that the last solution meets with less than this to spare.
  std::vector<SharedRow> cuts_within(double slack);

  /// From the last basis, with `local_rows` for this once. `counts` and `reduced_costs` are by
  /// column, and there are no flows. Throws Stopped.
  FlowSolution solve(const std::vector<SharedRow>& local_rows, double cutoff,
                     std::int64_t pivot_limit, const StopCheck& should_stop);

  double work() const { return work_ + simplex_.work(); }

 private:
  struct Cut {
    SharedRow row;
    std::int64_t needed_at = 0;
    float length = 1;
  };

  void write_down(std::size_t place);
  void forget_cuts();
  void measure_cuts();
  bool add_broken_rows(const std::vector<SharedRow>& local_rows);

  DenseSimplex simplex_;
  std::vector<Cut> cuts_;
  /// The cuts by column, so that a look at them all reads only the columns in use.
  std::vector<std::vector<float>> table_;
  std::vector<float> leasts_;
  std::vector<float> shortfalls_;
  std::int64_t solves_ = 0;
  double work_ = 0;
};

}  // namespace capscale
