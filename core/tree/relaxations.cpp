#include "tree/relaxations.hpp"

#include "tree/arc_relaxation.hpp"
#include "tree/design_relaxation.hpp"
#include "tree/path_relaxation.hpp"

namespace capscale {

std::vector<TreePlan> tree_plans(const Network& network, Random& random,
                                 const StopCheck& should_stop) {
  std::vector<TreePlan> plans;

  if (ArcRelaxation::suits(network)) {
    plans.push_back(
        {std::make_unique<ArcRelaxation>(network, random, should_stop), {.shares_cuts = false}});
  }

  if (DesignRelaxation::suits(network)) {
    if (plans.empty() && !DesignRelaxation::suffices(network))
      plans.push_back({std::make_unique<PathRelaxation>(network, should_stop)});
    plans.push_back({std::make_unique<DesignRelaxation>(network, random, should_stop),
                     DesignRelaxation::tree_options()});
  }

  if (plans.empty()) plans.push_back({std::make_unique<PathRelaxation>(network, should_stop)});

  return plans;
}

}  // namespace capscale
