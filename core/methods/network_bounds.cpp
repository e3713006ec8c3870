#include "methods/network_bounds.hpp"

#include <utility>

#include "lp/failure_check.hpp"
#include "lp/router.hpp"
#include "model/errors.hpp"
#include "model/verifier.hpp"
#include "tree/ranges.hpp"

namespace capscale {

bool NetworkBounds::offer(const NetworkSolution& solution) {
  if (best_ && !is_cheaper(solution.cost, best_->cost)) return false;
  const Solution lifted = lowering_.lifted(solution);
  // Lifting can make a solution cheaper, so the user's best may be ahead of ours.
  if (!bounds_.offer(lifted) && !faults_of(lowering_.instance(), lifted, kFit).empty())
    return false;
  best_ = solution;
  return true;
}

double NetworkBounds::ceiling() {
  // An adopted design that meets the rules may have no counterpart in `best_`.
  if (bounds_.best() && lowering_.network().has_rules())
    return std::max(0.0, bounds_.best()->cost - lowering_.sunk_cost());
  if (best_) return best_->cost;
  if (!dearest_) dearest_ = dearest_design(lowering_.network());
  // Far enough beyond it that no tolerance matters.
  return *dearest_ > 0 ? 3 * *dearest_ : 1;
}

void NetworkBounds::prove_below_ceiling(double lower_bound) {
  if (bounds_.best() || lower_bound < ceiling() / 2) {
    prove(std::min(lower_bound, ceiling()));
  } else {
    is_ruled_out_ = true;
  }
}

void NetworkBounds::adopt(const Solution& solution) {
  if (!bounds_.offer(solution)) return;
  behind_ = lowering_.instance().is_wide();
  if (!behind_) best_ = Lowering::lowered(solution);
}

void NetworkBounds::catch_up(const StopCheck& should_stop) {
  if (std::exchange(behind_, false)) route_best(should_stop);
}

void NetworkBounds::route_best(const StopCheck& should_stop) {
  if (!bounds_.best()) return;
  const Network& network = lowering_.network();
  const std::vector<double> capacities = lowering_.capacities(*bounds_.best());
  std::optional<NetworkSolution> routed =
      Router(network).route_within(capacities, should_stop).solution;
  if (!routed) return;
  if (network.has_failures()) {
    FailureCheck::Outcome outcome =
        FailureCheck(network).check(capacities, routed->flows, should_stop);
    if (outcome.failure >= 0) return;
    routed->reroutes = std::move(outcome.reroutes);
    routed = without_idle_links(network, std::move(*routed));
  }
  offer(*routed);
}

std::optional<double> NetworkBounds::upper() const {
  return best_ ? std::optional(best_->cost) : std::nullopt;
}

std::optional<double> NetworkBounds::lower() const {
  const std::optional<double> lower = bounds_.lower();
  if (!lower) return std::nullopt;
  return std::max(0.0, *lower - lowering_.sunk_cost());
}

}  // namespace capscale
