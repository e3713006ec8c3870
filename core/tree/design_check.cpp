#include "tree/design_check.hpp"

#include <cmath>
#include <utility>

#include "network/link_limits.hpp"
#include "tree/ranges.hpp"

namespace capscale {

DesignCheck::Verdict DesignCheck::check(std::vector<double> counts) {
  for (double& count : counts) count = std::rint(count);
  NetworkSolution bought = design_bought(network_, counts);
  if (!meets_limits(network_, bought.design, bought.modules)) return {.bound = kInfinity};

  Routing routing = router_.route_within(capacities_bought(network_, counts), should_stop_);
  Verdict verdict{.bound = bought.cost + routing.bound};
  if (!routing.solution) return verdict;
  bought.flows = routing.solution->flows;
  verdict.solutions.push_back(std::move(*routing.solution));
  // Far up a staircase, the counts may be a better mix than it knows.
  if (!bought.modules.empty()) verdict.solutions.push_back(without_idle_links(network_, bought));
  // A rule may need what the flows do not.
  if (network_.has_rules()) {
    verdict.solutions.push_back(priced(network_, std::move(bought.design), std::move(bought.flows),
                                       std::move(bought.modules)));
  }
  return verdict;
}

}  // namespace capscale
