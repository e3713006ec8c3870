#include "lp/router.hpp"

#include <utility>

namespace capscale {

Routing Router::route(const Design& design, const StopCheck& should_stop, double cutoff) {
  const double fixed_cost = priced(instance_, design, {}).cost;
  FlowSolution flow = master_.solve(
      {.states = states_of(instance_, design, ArcState::kOpen), .cutoff = cutoff - fixed_cost},
      should_stop);

  Routing routing{.infeasibility = std::move(flow.infeasibility), .bound = fixed_cost + flow.bound};
  if (flow.status == FlowStatus::kOptimal) {
    routing.solution = priced(instance_, design, std::move(flow.flows));
  }
  return routing;
}

}  // namespace capscale
