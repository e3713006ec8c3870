#include "tree/relaxations.hpp"

#include "tree/path_relaxation.hpp"

namespace capscale {

std::vector<TreePlan> tree_plans(const Network& network, Random& /*random*/,
                                 const StopCheck& should_stop) {
  std::vector<TreePlan> plans;

  if (plans.empty()) plans.push_back({std::make_unique<PathRelaxation>(network, should_stop)});

  return plans;
}

}  // namespace capscale
