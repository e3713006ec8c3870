#include "tree/design_check.hpp"

#include <cmath>
#include <utility>

#include "network/link_limits.hpp"
#include "tree/ranges.hpp"

namespace capscale {

DesignCheck::Verdict DesignCheck::check(std::vector<double> counts,
                                        const std::vector<NetworkFlow>* flows) {
  for (double& count : counts) count = std::rint(count);
  NetworkSolution bought = design_bought(network_, counts);
  if (!meets_limits(network_, bought.design, bought.modules)) return {.bound = kInfinity};
  const std::vector<double> capacities = capacities_bought(network_, counts);
  Verdict verdict;
  if (flows != nullptr) {
    bought.flows = *flows;
  } else {
    Routing routing = router_.route_within(capacities, should_stop_);
    verdict.bound = bought.cost + routing.bound;
    if (!routing.solution) return verdict;
    bought.flows = std::move(routing.solution->flows);
  }
  if (network_.has_failures()) {
    if (!failures_) failures_.emplace(network_);
    FailureCheck::Outcome outcome = failures_->check(capacities, bought.flows, should_stop_);
    if (outcome.reason) return {.bound = kInfinity};
    if (outcome.failure >= 0) return verdict;
    bought.reroutes = std::move(outcome.reroutes);
  }
  verdict.solutions.push_back(without_idle_links(network_, bought));
  // A limit may need what the flows do not.
  if (!network_.rules().limits.empty()) {
    bought.cost = priced(network_, bought.design, bought.flows, bought.modules).cost;
    verdict.solutions.push_back(std::move(bought));
  }
  return verdict;
}

}  // namespace capscale
