#include "tree/design_check.hpp"

#include <cmath>
#include <utility>

#include "network/link_limits.hpp"
#include "tree/ranges.hpp"

namespace capscale {
namespace {

/// Failures that may each give rows against one design.
constexpr int kFailuresForDesign = 3;

}  // namespace

DesignCheck::Verdict DesignCheck::check(std::vector<double> counts,
                                        const std::vector<NetworkFlow>* flows) {
  for (double& count : counts) count = std::rint(count);
  NetworkSolution bought = design_bought(network_, counts);
  if (!meets_limits(network_, bought.design, bought.modules)) return {.bound = kInfinity};
  const std::vector<double> capacities = capacities_bought(network_, counts);
  Verdict verdict;
  if (network_.has_failures()) {
    // A relaxation that gives them again has not heeded the rows.
    if (counts == refused_) return {.bound = kInfinity};
    if (!failures_) failures_.emplace(network_, should_stop_);
    for (PurchaseRow& row : failures_->rows_against(counts, kFailuresForDesign, kInfinity))
      verdict.rows.push_back(std::make_shared<PurchaseRow>(std::move(row)));
    if (!verdict.rows.empty()) {
      refused_ = std::move(counts);
      verdict.bound = kInfinity;
      return verdict;
    }
  }
  if (flows != nullptr) {
    bought.flows = *flows;
  } else {
    Routing routing = router_.route_within(capacities, should_stop_);
    verdict.bound = bought.cost + routing.bound;
    if (!routing.solution) return verdict;
    bought.flows = std::move(routing.solution->flows);
  }
  if (network_.has_failures()) {
    FailureCheck::Outcome outcome =
        failures_->failures().check(capacities, bought.flows, should_stop_);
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
