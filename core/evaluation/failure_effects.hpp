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

  /// Beyond the cost with no failure. None where either cost is.
  std::optional<double> extra_cost(const FailureEffect& effect) const;
  /// Places in `effects`, the worst first: by unserved demand, then by cost, then in their order.
  std::vector<int> ranking() const;
};

/// What `design` builds must exist in the instance. Flow may use the `spare_arcs` too, which cost
/// nothing to build and have no effects of their own. Throws Stopped or SolverError.
FailureReport failure_effects(const Instance& instance, const Solution& design,
                              const StopCheck& should_stop = {},
                              const std::vector<int>& spare_arcs = {});

/// What `design` builds, with its flows in one failure, which may be empty. They are the cheapest
/// that meet all demand without a penalty. If none do, they are the cheapest of those that serve
/// the most demand, and a shortfall without a penalty adds nothing to the cost.
/// It builds those of the `spare_arcs` that it uses.
/// Throws InputError if the failure names what does not exist, and Stopped or SolverError.
Solution rerouting_in(const Instance& instance, const Solution& design, const Failure& failure,
                      const StopCheck& should_stop = {}, const std::vector<int>& spare_arcs = {});

/// One line. `changes_json` is empty, or the changes that were made to the network.
std::string failures_json(const Instance& instance, const FailureReport& report,
                          const std::string& changes_json);

}  // namespace capscale
