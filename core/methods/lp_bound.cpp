#include "methods/lp_bound.hpp"

#include <utility>

namespace capscale {
namespace {

/// Each step may make this many times the pivots of the last. Less gives more rows, and is slower.
constexpr double kPivotGrowth = 1.25;

}  // namespace

LpBound::LpBound(const MethodContext& context, Strength strength)
    : context_(context),
      strength_(strength),
      master_(context.network),
      problem_(scaled_relaxation(context.network, strength, true_capacities(context.network))) {
  problem_.pivot_limit = 1;
}

NetworkIteration LpBound::step() {
  FlowSolution relaxed = master_.solve(problem_, context_.should_stop);
  context_.bounds.prove(relaxed.bound);
  finished_ =
      relaxed.status != FlowStatus::kUnfinished || problem_.pivot_limit > FlowProblem{}.pivot_limit;
  if (finished_) check_solved(relaxed);
  problem_.pivot_limit =
      1 + static_cast<std::int64_t>(kPivotGrowth * static_cast<double>(problem_.pivot_limit));
  return lp_row(context_.network, strength_, problem_, std::move(relaxed));
}

void check_solved(const FlowSolution& relaxed) {
  if (relaxed.broke_down)
    throw SolverError("GLPK's simplex method broke down: the numbers may span too wide a range");
}

NetworkIteration lp_row(const Network& network, Strength strength, const FlowProblem& problem,
                        FlowSolution relaxed) {
  NetworkIteration record{.phase = "lp", .relaxation = relaxed.bound};
  record.detail.openness = openness_of(network, strength, problem.capacities, relaxed);
  // On the way, flows may still pass a capacity.
  for (double& openness : record.detail.openness) openness = std::min(openness, 1.0);
  record.detail.flows = std::move(relaxed.flows);
  return record;
}

}  // namespace capscale
