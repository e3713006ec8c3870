#include "lp/scaled_relaxation.hpp"

namespace capscale {

FlowProblem scaled_relaxation(const Instance& instance, Strength strength,
                              const std::vector<double>& capacities, bool unlimited_openness) {
  const ArcState state = strength == Strength::kStrong ? ArcState::kFree : ArcState::kOpen;
  FlowProblem problem{.states = states_of(instance, every_usable_arc(instance), state)};
  if (unlimited_openness) problem.max_loads.assign(instance.arc_count(), kInfinity);
  if (strength == Strength::kStrong) {
    problem.capacities = capacities;
    return problem;
  }
  problem.slopes.resize(instance.arc_count());
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (instance.usable(a)) problem.slopes[a] = instance.arc(a).fixed_cost / capacities[a];
  }
  return problem;
}

std::vector<double> openness_of(const Instance& instance, Strength strength,
                                const std::vector<double>& capacities,
                                const FlowSolution& solution) {
  if (strength == Strength::kStrong) return solution.openness;
  std::vector<double> openness = arc_loads(instance, solution.flows);
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (instance.usable(a)) openness[a] /= capacities[a];
  }
  return openness;
}

std::vector<double> true_capacities(const Instance& instance) {
  std::vector<double> capacities(instance.arc_count());
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (instance.usable(a)) capacities[a] = instance.capacity(a);
  }
  return capacities;
}

}  // namespace capscale
