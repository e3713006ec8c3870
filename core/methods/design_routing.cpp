#include "methods/design_routing.hpp"

#include <utility>

#include "network/lowering.hpp"

namespace capscale {

Routing route_design(const Instance& instance, Solution built, const StopCheck& should_stop) {
  const Lowering lowering(instance);
  Router router(lowering.network());
  if (!instance.is_wide()) return router.route(built.design, should_stop);

  built.design = lowering.lifted(std::move(built.design));
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (instance.arc(a).status == ArcStatus::kForbidden) built.design[a] = 0;
  }
  std::erase_if(built.modules,
                [&](const ModuleCount& bought) { return !built.design[bought.arc]; });
  built.flows.clear();
  built.unserved.clear();

  Routing routing = router.route_within(lowering.capacities(built), should_stop);
  routing.bound += cost_of(instance, built);
  if (routing.infeasibility) routing.infeasibility = lowering.lifted(*routing.infeasibility);
  if (!routing.solution) return routing;
  Solution routed = lowering.lifted(*routing.solution);
  built.flows = std::move(routed.flows);
  built.unserved = std::move(routed.unserved);
  built.cost = cost_of(instance, built);
  routing.solution = std::move(built);
  return routing;
}

}  // namespace capscale
