// GLPK's branch and cut on the strong arc model. Few of the forcing rows ever bind, so each joins
// the LP only once it is broken. Time is exponential at worst.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "model/stop.hpp"
#include "network/designs.hpp"

namespace capscale {

struct TreeProgress {
  double bound = 0;              // No design costs less.
  double relaxation = 0;         // The value of the last LP.
  std::vector<double> openness;  // Its y, by arc.
};

/// Both may be called from inside GLPK, and so must not use it. They may throw.
struct TreeListener {
  /// Flows that fit the true capacities as far as GLPK can tell. They still need verifying.
  std::function<void(std::vector<NetworkFlow>)> on_flows;
  /// After every LP. Returns whether to go on.
  std::function<bool(const TreeProgress&)> on_progress;
};

struct TreeEnd {
  TreeProgress progress;
  std::optional<Design> optimum;  // GLPK's, if the search was completed.
};

/// `ceiling` is the cost of a known design. GLPK's tolerances become shares of it, and are taken
/// off every bound; so a ceiling far above the optimum leaves a gap. Throws Stopped or SolverError.
TreeEnd branch_and_cut(const Network& network, double ceiling, const TreeListener& listener,
                       const StopCheck& should_stop);

}  // namespace capscale
