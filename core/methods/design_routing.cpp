#include "methods/design_routing.hpp"

#include <algorithm>
#include <utility>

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

}  // namespace

BasicRouting<Solution> route_design(const Instance& instance, Solution built,
                                    const StopCheck& should_stop) {
  const Lowering lowering(instance, PairCount::kUsable);
  Router router(lowering.network());
  const auto explained = [&](const Routing& inner) {
    BasicRouting<Solution> routing{.bound = inner.bound};
    if (inner.solution) routing.solution = lowering.lifted(*inner.solution);
    if (inner.infeasibility) {
      routing.infeasibility =
          why_design_fails(lowering, lowering.capacities(built), *inner.infeasibility, should_stop);
    }
    return routing;
  };
  if (!instance.is_wide()) return explained(router.route(built.design, should_stop));

  built.design = lowering.lifted(std::move(built.design));
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (instance.arc(a).status == ArcStatus::kForbidden) built.design[a] = 0;
  }
  std::erase_if(built.modules,
                [&](const ModuleCount& bought) { return !built.design[bought.arc]; });
  built.flows.clear();
  built.unserved.clear();

  BasicRouting<Solution> routing =
      explained(router.route_within(lowering.capacities(built), should_stop));
  routing.bound += cost_of(instance, built);
  if (!routing.solution) return routing;
  built.flows = std::move(routing.solution->flows);
  built.unserved = std::move(routing.solution->unserved);
  built.cost = cost_of(instance, built);
  routing.solution = std::move(built);
  return routing;
}

}  // namespace capscale
