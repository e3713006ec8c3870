#include "lp/router.hpp"

#include <utility>

namespace capscale {

Routing Router::route(const Design& design, const StopCheck& should_stop, double cutoff) {
  const double fixed_cost = building_cost(network_, design);
  FlowSolution flow = master_.solve({.states = states_of(network_, design, LinkState::kOpen),
                                     .cutoff = cutoff - fixed_cost,
                                     .precision = Precision::kToFit},
                                    should_stop);

  Routing routing{.infeasibility = std::move(flow.infeasibility), .bound = fixed_cost + flow.bound};
  if (flow.status == FlowStatus::kOptimal) {
    routing.solution = network_.has_modules() ? built_for(network_, std::move(flow.flows))
                                              : priced(network_, design, std::move(flow.flows));
  }
  return routing;
}

Routing Router::route_within(const std::vector<double>& capacities, const StopCheck& should_stop) {
  FlowProblem problem{.max_loads = capacities, .precision = Precision::kToFit};
  for (const double capacity : capacities)
    problem.states.push_back(capacity > 0 ? LinkState::kOpen : LinkState::kClosed);
  FlowSolution flow = master_.solve(problem, should_stop);
  Routing routing{.infeasibility = std::move(flow.infeasibility), .bound = flow.bound};
  if (flow.status == FlowStatus::kOptimal)
    routing.solution = built_for(network_, std::move(flow.flows));
  return routing;
}

}  // namespace capscale
