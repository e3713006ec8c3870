#include "lp/scaled_relaxation.hpp"

namespace capscale {

FlowProblem scaled_relaxation(const Network& network, Strength strength,
                              const std::vector<double>& capacities, bool unlimited_openness) {
  const LinkState state = strength == Strength::kStrong ? LinkState::kFree : LinkState::kOpen;
  FlowProblem problem{.states = states_of(network, every_usable_link(network), state)};
  if (unlimited_openness) problem.max_loads.assign(network.link_count(), kInfinity);
  problem.capacities = capacities;
  if (strength == Strength::kStrong) return problem;

  problem.forcing = false;
  problem.slopes.resize(network.link_count());
  for (const int l : network.usable_links()) {
    // Here y is no multiple of the flow.
    if (network.charge(l).free > 0 || network.link(l).direction == Direction::kEachWay) {
      problem.states[l] = LinkState::kFree;
    } else {
      problem.slopes[l] = network.charge(l).cost / capacities[l];
    }
  }
  return problem;
}

std::vector<double> openness_of(const Network& network, Strength strength,
                                const std::vector<double>& capacities,
                                const FlowSolution& solution) {
  if (strength == Strength::kStrong) return solution.openness;
  std::vector<double> openness = link_loads(network, solution.flows);
  for (const int l : network.usable_links())
    openness[l] = std::max(0.0, openness[l] - network.charge(l).free) / capacities[l];
  return openness;
}

std::vector<double> true_capacities(const Network& network) {
  std::vector<double> capacities(network.link_count());
  for (const int l : network.usable_links()) capacities[l] = network.charge(l).capacity;
  return capacities;
}

}  // namespace capscale
