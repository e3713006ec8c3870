// The weak or the strong LP relaxation as a lower bound, solved over paths. A step makes some
// pivots, and the duals that it reaches prove a bound before the LP is solved.
#pragma once

#include "lp/path_master.hpp"
#include "lp/scaled_relaxation.hpp"
#include "methods/method.hpp"

namespace capscale {

class LpBound : public Method {
 public:
  LpBound(const MethodContext& context, Strength strength);

  NetworkIteration step() override;
  bool finished() const override { return finished_; }

 private:
  MethodContext context_;
  Strength strength_;
  PathMaster master_;
  FlowProblem problem_;
  bool finished_ = false;
};

/// Where the LP is the whole job, a weaker bound must not pass for its value. Throws SolverError.
void check_solved(const FlowSolution& relaxed);

/// A relaxation as a row of the trace, solved to its end or not.
NetworkIteration lp_row(const Network& network, Strength strength, const FlowProblem& problem,
                        FlowSolution relaxed);

}  // namespace capscale
