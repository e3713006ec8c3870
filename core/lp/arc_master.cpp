#include "lp/arc_master.hpp"

#include "lp/arc_program.hpp"
#include "lp/path_master.hpp"
#include "lp/simplex.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

/// The least y that the flows need. The LP's own is arbitrary on an arc that costs nothing.
std::vector<double> openness_for(const Network& network, const FlowProblem& problem,
                                 const std::vector<NetworkFlow>& flows) {
  std::vector<double> openness = link_loads(network, flows);
  for (int a = 0; a < network.arc_count(); ++a) {
    if (openness[a] == 0) continue;
    openness[a] /= problem.capacities.empty() ? network.capacity(a) : problem.capacities[a];
  }
  for (const auto& [k, a, amount] : flows) {
    openness[a] = std::max(openness[a], amount / network.flow_limit(a, k));
  }
  for (int a = 0; a < network.arc_count(); ++a) {
    if (problem.states[a] == LinkState::kOpen) openness[a] = 1;
  }
  return openness;
}

}  // namespace

ArcMaster::ArcMaster(const Network& network) : network_(network) {
  if (!network.is_plain()) {
    throw InputError(Message{"method.arc_formulation",
                             "the arc formulation does not take {0}; the path formulation does",
                             network.wider_feature()});
  }
  check_arc_model_size(network, "the arc formulation");
}

FlowSolution ArcMaster::solve(const FlowProblem& problem, const StopCheck& should_stop) {
  const ArcProgram arcs(flow_model(network_, problem));
  const bool cold = states_ != problem.states;
  if (cold) basis_ = arcs.shortest_path_basis(network_);
  states_ = problem.states;
  LpSolution lp;
  try {
    lp = solve_lp(arcs.program(), basis_, {.dual = cold, .pivot_limit = problem.pivot_limit},
                  should_stop);
  } catch (const Breakdown&) {
    states_.clear();
    return PathMaster(network_).solve(problem, should_stop);
  }
  if (lp.status == LpStatus::kInfeasible) {
    // The simplex method's word is no proof. The path master finds one, and the reason with it.
    return PathMaster(network_).solve(problem, should_stop);
  }

  FlowSolution solution{
      .status = lp.status == LpStatus::kOptimal ? FlowStatus::kOptimal : FlowStatus::kUnfinished,
      .value = lp.objective,
      .bound = arcs.dual_bound(lp.duals)};
  if (solution.bound >= problem.cutoff)
    return {.status = FlowStatus::kCutOff, .bound = solution.bound};
  solution.flows = arcs.flows(lp.values);
  solution.openness = openness_for(network_, problem, solution.flows);
  return solution;
}

}  // namespace capscale
