// Routing: the cheapest flows over a fixed design, within the true capacities.
#pragma once

#include <optional>

#include "lp/path_master.hpp"
#include "network/designs.hpp"

namespace capscale {

/// Neither a solution nor a reason means that the cutoff, or the precision, was reached first.
template <class AnySolution>
struct BasicRouting {
  std::optional<AnySolution> solution;  // Pays for every arc of the design, idle or not.
  std::optional<Infeasibility> infeasibility;
  double bound = 0;  // Proven: the design, fixed costs included, costs at least this.
};

using Routing = BasicRouting<NetworkSolution>;

class Router {
 public:
  explicit Router(const Network& network) : network_(network), master_(network) {}

  /// Any modules that the flows need are bought afterwards.
  /// Gives up once the design is proven to cost `cutoff` or more. Throws Stopped or SolverError.
  Routing route(const Design& design, const StopCheck& should_stop, double cutoff = kInfinity);

  /// Within a capacity for each link. The solution buys just what its flows need, and the bound is
  /// on the cost of the flows alone.
  Routing route_within(const std::vector<double>& capacities, const StopCheck& should_stop);

  void start_from(const std::vector<NetworkFlow>& flows) { master_.start_from(flows); }
  double work() const { return master_.work(); }

 private:
  const Network& network_;
  PathMaster master_;
};

}  // namespace capscale
