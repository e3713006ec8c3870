// The run's bounds as a method sees them: on the network, and without the sunk cost. A design
// counts only once it has been lifted to the user's instance and verified there.
#pragma once

#include <optional>

#include "methods/bounds.hpp"
#include "model/stop.hpp"
#include "network/lowering.hpp"

namespace capscale {

class NetworkBounds {
 public:
  NetworkBounds(const Lowering& lowering, Bounds& bounds) : lowering_(lowering), bounds_(bounds) {}

  /// Keeps a solution if it is the cheapest so far and the verifier accepts it.
  bool offer(const NetworkSolution& solution);
  /// The caller vouches that no design on the network costs less.
  void prove(double lower_bound) { bounds_.prove(lower_bound + lowering_.sunk_cost()); }

  /// Takes another worker's solution, which is in the user's terms.
  void adopt(const Solution& solution);
  /// Finds the adopted design's flows on the network. Throws Stopped or SolverError.
  void catch_up(const StopCheck& should_stop);
  /// Offers the best design with its cheapest flows. Throws likewise.
  void route_best(const StopCheck& should_stop);

  const std::optional<NetworkSolution>& best() const { return best_; }
  std::optional<double> upper() const;
  std::optional<double> lower() const;
  bool have_met() const { return bounds_.have_met(); }

 private:
  const Lowering& lowering_;
  Bounds& bounds_;
  std::optional<NetworkSolution> best_;
  bool behind_ = false;  // An adopted design is not yet in `best_`.
};

}  // namespace capscale
