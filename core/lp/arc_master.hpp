// Solves a FlowProblem as the paper does: one LP with a variable for each arc and commodity, and
// every forcing row. Far slower than PathMaster, and a check on it. The basis carries over.
#pragma once

#include "lp/flow_problem.hpp"
#include "lp/linear_program.hpp"
#include "model/stop.hpp"

namespace capscale {

class ArcMaster {
 public:
  /// Throws InputError if the instance is too large for an arc model.
  explicit ArcMaster(const Network& network);

  /// Gives no `prices`. Throws Stopped or SolverError.
  FlowSolution solve(const FlowProblem& problem, const StopCheck& should_stop);

 private:
  const Network& network_;
  std::vector<LinkState> states_;  // of the problem that `basis_` belongs to
  Basis basis_;
};

}  // namespace capscale
