// The one family of LPs behind every method: relaxations, slope scaling's LP, and routing.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/infeasibility.hpp"
#include "network/designs.hpp"
#include "network/link_state.hpp"

namespace capscale {

struct FlowProblem {
  std::vector<LinkState> states;
  /// The most that each arc may carry; kInfinity for no limit. Empty means the true capacities.
  std::vector<double> max_loads;
  /// What y = 1 buys on a free arc, C_a(t); so y ≤ max load / this, which must be 1
  /// or more. Empty means the true ones.
  std::vector<double> capacities;
  /// Added to the unit costs (ρ): empty, one for each arc, or one for each Network::pair.
  /// No sum may be negative.
  std::vector<double> slopes;
  /// Give up as soon as the value is proven to be at least this.
  double cutoff = kInfinity;
  std::int64_t pivot_limit = 10'000'000;
};

enum class FlowStatus {
  kOptimal,
  kInfeasible,  // Proven by a certificate that was checked outside the simplex method.
  kCutOff,
  kUnfinished,  // Out of pivots or of precision: the flows may break a capacity.
};

struct FlowSolution {
  FlowStatus status = FlowStatus::kUnfinished;
  double value = 0;
  /// The Lagrangian bound of the duals: proven whatever the status and the simplex's tolerances.
  double bound = 0;
  std::vector<Flow> flows;       // by commodity, then arc
  std::vector<double> openness;  // ỹ on free arcs, 1 on open ones
  std::optional<Infeasibility> infeasibility;
};

}  // namespace capscale
