#include "lp/flow_problem.hpp"

namespace capscale {

std::vector<ArcState> states_of(const Instance& instance, const Design& design, ArcState state) {
  std::vector<ArcState> states(instance.arc_count(), ArcState::kClosed);
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (design[a] && instance.usable(a)) states[a] = state;
  }
  return states;
}

}  // namespace capscale
