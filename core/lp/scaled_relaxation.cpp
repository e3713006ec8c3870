#include "lp/scaled_relaxation.hpp"

namespace capscale {

FlowProblem scaled_relaxation(const Network& network, Strength strength,
                              const std::vector<double>& capacities, bool unlimited_openness) {
  const LinkState state = strength == Strength::kStrong ? LinkState::kFree : LinkState::kOpen;
  FlowProblem problem{.states = states_of(network, every_usable_link(network), state)};
  if (unlimited_openness) problem.max_loads.assign(network.arc_count(), kInfinity);
  if (strength == Strength::kStrong) {
    problem.capacities = capacities;
    return problem;
  }
  problem.slopes.resize(network.arc_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.usable(a)) problem.slopes[a] = network.arc(a).fixed_cost / capacities[a];
  }
  return problem;
}

std::vector<double> openness_of(const Network& network, Strength strength,
                                const std::vector<double>& capacities,
                                const FlowSolution& solution) {
  if (strength == Strength::kStrong) return solution.openness;
  std::vector<double> openness = link_loads(network, solution.flows);
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.usable(a)) openness[a] /= capacities[a];
  }
  return openness;
}

std::vector<double> true_capacities(const Network& network) {
  std::vector<double> capacities(network.arc_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.usable(a)) capacities[a] = network.capacity(a);
  }
  return capacities;
}

}  // namespace capscale
