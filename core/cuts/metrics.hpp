// Metric inequalities (Iri, 1971; Onaga and Kakusho, 1971). Give each link a length: the capacities
// times the lengths must hold every demand along its shortest path. Capacities can be routed
// exactly if they meet all of these, and the prices of a routing LP that fails give one that they
// break.
#pragma once

#include <vector>

#include "cuts/rounding.hpp"
#include "lp/path_master.hpp"

namespace capscale {

/// It serves networks without costs or limits by commodity.
class Metrics {
 public:
  Metrics(const Network& network, const StopCheck& should_stop);

  /// Whether no routing costs anything.
  static bool is_flow_free(const Network& network);

  void start_from(const std::vector<NetworkFlow>& flows) { master_.start_from(flows); }
  /// The routing LP within `capacities`, by link; a failed link has 0. It gives up once it has
  /// proven `cutoff`, where overflow counts too: as 1 for a unit, if flow is free. Throws Stopped.
  FlowSolution route(std::vector<double> capacities, double cutoff,
                     Precision precision = Precision::kPlain);

  /// Of the last LP's prices. Every design meets it.
  Requirement inequality();
  /// Likewise, once the cost of its flow and its penalties is added to the left side: an optimality
  /// cut (Benders, 1962).
  Requirement cost_inequality();

  double work() const { return work_ + master_.work(); }

 private:
  Requirement of_prices(bool with_costs);

  const Network& network_;
  const StopCheck& should_stop_;
  PathMaster master_;
  std::vector<std::vector<int>> commodities_from_;  // by node
  double work_ = 0;
};

}  // namespace capscale
