#include "methods/capacity_rule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/errors.hpp"

namespace capscale {

CapacityRule guarded(CapacityRule rule, int arcs) {
  return [rule = std::move(rule), arcs](const ScaledArc& arc) {
    if (arc.arc >= arcs) return papers_capacity(arc);
    const double next = rule(arc);
    if (!std::isfinite(next) || next < 0) {
      throw InputError({"rule.no_capacity",
                        "nextCapacity gave {0} for arc {1} in iteration {2}; a capacity must be a "
                        "finite number, 0 or more",
                        std::isnan(next) ? Message("NaN") : Message(next), arc.arc + 1,
                        arc.iteration});
    }
    // The paper's own value can be a rounding error above the true capacity.
    return std::min(next, std::max(arc.true_capacity, papers_capacity(arc)));
  };
}

}  // namespace capscale
