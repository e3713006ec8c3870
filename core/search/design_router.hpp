// Routing for a search, which meets the same designs again and again and wants only cheap ones.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>

#include "lp/router.hpp"

namespace capscale {

class DesignRouter {
 public:
  DesignRouter(const Network& network, const StopCheck& should_stop)
      : network_(network), should_stop_(should_stop), router_(network), master_(network) {}

  /// The design without its idle arcs, or nothing if it is infeasible or costs `cutoff` or more.
  std::optional<Solution> route(const Design& design, double cutoff = kInfinity);

  /// The cheapest flows over all arcs, with `slopes` added to the unit costs.
  std::vector<Flow> flows_at(const std::vector<double>& slopes);

  void start_from(const std::vector<Flow>& flows) { router_.start_from(flows); }
  double work() const { return router_.work() + master_.work(); }

 private:
  const Network& network_;
  const StopCheck& should_stop_;
  Router router_;
  PathMaster master_;
  /// By the design's hash. A collision can only cost the search a design, never a proof.
  std::unordered_map<std::uint64_t, double> least_costs_;
};

}  // namespace capscale
