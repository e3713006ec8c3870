#include "tree/relaxations.hpp"

#include "tree/arc_relaxation.hpp"
#include "tree/path_relaxation.hpp"

namespace capscale {

std::vector<TreePlan> tree_plans(const Network& network, Random& random,
                                 const StopCheck& should_stop) {
  std::vector<TreePlan> plans;

  if (ArcRelaxation::suits(network)) {
    plans.push_back(
        {std::make_unique<ArcRelaxation>(network, random, should_stop), {.shares_cuts = false}});
  }

  if (plans.empty()) plans.push_back({std::make_unique<PathRelaxation>(network, should_stop)});

  return plans;
}

}  // namespace capscale
