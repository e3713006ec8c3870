// `branch` and `branch-and-cut`: our own tree alone, one LP for each iteration, so that it can be
// watched. It is also `exact` wherever GLPK's tree cannot be trusted or cannot state the problem.
#pragma once

#include <optional>

#include "methods/method.hpp"
#include "tree/branch_and_cut_tree.hpp"
#include "tree/path_relaxation.hpp"

namespace capscale {

class BranchAndBound : public Method {
 public:
  /// Watched, every LP is a row of the trace, and the best bound always comes next.
  enum class Kind : std::uint8_t { kFast, kWatched, kWatchedWithCuts };

  BranchAndBound(const MethodContext& context, Kind kind);

  NetworkIteration step() override;
  bool finished() const override;
  bool keeps_every_iteration() const override;

 private:
  MethodContext context_;
  Kind kind_;
  bool watched_ = kind_ != Kind::kFast;
  Random random_;
  CutPool cuts_;
  PathRelaxation relaxation_;
  Branching branching_;
  std::optional<BranchAndCutTree> tree_;
  int steps_ = 0;
};

/// The LP of a tree's step as a row of the trace.
NetworkIteration iteration_of(const Network& network, TreeStep step, std::string phase);

}  // namespace capscale
