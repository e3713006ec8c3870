#include "methods/design_routing.hpp"

#include <algorithm>
#include <utility>

#include "lp/failure_check.hpp"
#include "methods/broken_rules.hpp"
#include "methods/shortage.hpp"
#include "network/lowering.hpp"

namespace capscale {
namespace {

/// A design that has all there is to build gets the reason that solving gives.
Infeasibility why_design_fails(const Lowering& lowering, const std::vector<double>& capacities,
                               const Infeasibility& reason, const StopCheck& should_stop) {
  const Network& network = lowering.network();
  const auto is_full = [&](int l) { return capacities[l] >= network.capacity(l) * (1 - kFit); };
  if (std::all_of(network.usable_links().begin(), network.usable_links().end(), is_full)) {
    const Routing whole = Router(network).route(every_usable_link(network), should_stop);
    if (whole.infeasibility) return why_infeasible(lowering, *whole.infeasibility, should_stop);
  }
  return with_short_sinks(lowering, capacities, reason, should_stop);
}

/// Adds the reroutes that show each failure to be survived. Otherwise it drops the solution, and
/// gives the reason in the user's terms if there is a proof.
std::optional<Infeasibility> add_reroutes(const Lowering& lowering,
                                          const std::vector<double>& capacities,
                                          std::optional<NetworkSolution>& solution,
                                          const StopCheck& should_stop) {
  FailureCheck failures(lowering.network());
  FailureCheck::Outcome outcome = failures.check(capacities, solution->flows, should_stop);
  solution->reroutes = std::move(outcome.reroutes);
  if (outcome.failure >= 0) solution.reset();
  if (!outcome.reason) return std::nullopt;
  Infeasibility reason =
      unsurvivable(lowering, outcome.failure, failures.left_in(outcome.failure, capacities),
                   *outcome.reason, should_stop);
  // That sentence is about every design, and its parts are the failure and the cause.
  const std::vector<Message> parts = reason.rule.parameters();
  reason.rule = {"design.not_survived", "the design does not survive {0}: {1}", parts.at(0),
                 parts.at(1)};
  return reason;
}

}  // namespace

BasicRouting<Solution> route_design(const Instance& instance, Solution built,
                                    const StopCheck& should_stop) {
  const Lowering lowering(instance, PairCount::kUsable);
  built.design = lowering.lifted(std::move(built.design));
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (instance.arc(a).status == ArcStatus::kForbidden) built.design[a] = 0;
  }
  std::erase_if(built.modules,
                [&](const ModuleCount& bought) { return !built.design[bought.arc]; });
  built.flows.clear();
  built.unserved.clear();
  built.reroutes.clear();

  const std::vector<double> capacities = lowering.capacities(built);
  Router router(lowering.network());
  Routing inner = instance.is_wide() ? router.route_within(capacities, should_stop)
                                     : router.route(built.design, should_stop);
  BasicRouting<Solution> routing{.bound = inner.bound};
  if (inner.infeasibility) {
    routing.infeasibility =
        why_design_fails(lowering, capacities, *inner.infeasibility, should_stop);
  } else if (inner.solution && lowering.network().has_failures()) {
    routing.infeasibility = add_reroutes(lowering, capacities, inner.solution, should_stop);
  }
  if (inner.solution) routing.solution = lowering.lifted(*inner.solution);
  if (!instance.is_wide()) return routing;

  routing.bound += cost_of(instance, built);
  if (!routing.solution) return routing;
  built.flows = std::move(routing.solution->flows);
  built.unserved = std::move(routing.solution->unserved);
  built.reroutes = std::move(routing.solution->reroutes);
  built.cost = cost_of(instance, built);
  routing.solution = std::move(built);
  return routing;
}

}  // namespace capscale
