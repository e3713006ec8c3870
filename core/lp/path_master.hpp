// Solves a FlowProblem over paths, generating columns and rows as they are needed (Katayama, Chen
// and Kubo, 2009). Paths, rows and the basis carry over from one problem to the next.
#pragma once

#include "lp/flow_problem.hpp"
#include "model/stop.hpp"

namespace capscale {

class PathMaster {
 public:
  explicit PathMaster(const Instance& instance);

  /// Throws Stopped or SolverError.
  FlowSolution solve(const FlowProblem& problem, const StopCheck& should_stop);
};

}  // namespace capscale
