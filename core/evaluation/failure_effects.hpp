// What each single failure would do to a design. All flow may be rerouted, and may split.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/solution.hpp"
#include "model/stop.hpp"

namespace capscale {

struct FailureEffect {
  Failure failure;
  double unserved = 0;  // The least total demand that cannot be served.
  /// With the cheapest rerouting. None if demand without a penalty cannot be met.
  std::optional<double> cost{};
};

struct FailureReport {
  FailureEffect intact;  // With no failure.
  /// For each arc that has capacity, and then each open site.
  std::vector<FailureEffect> effects{};
};

/// What `design` builds must exist in the instance. Throws Stopped or SolverError.
FailureReport failure_effects(const Instance& instance, const Solution& design,
                              const StopCheck& should_stop = {});

/// One line. `changes_json` is empty, or the changes that were made to the network.
std::string failures_json(const Instance& instance, const FailureReport& report,
                          const std::string& changes_json);

}  // namespace capscale
