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

  /// The caller vouches that no design costs less than both this and `ceiling()`. With no design,
  /// that may prove that there is none.
  void prove_below_ceiling(double lower_bound);

  /// Takes another worker's solution, which is in the user's terms.
  void adopt(const Solution& solution);
  /// Finds the adopted design's flows on the network. Throws Stopped or SolverError.
  void catch_up(const StopCheck& should_stop);
  /// Offers the best design with its cheapest flows. Throws likewise.
  void route_best(const StopCheck& should_stop);

  const std::optional<NetworkSolution>& best() const { return best_; }
  std::optional<double> upper() const;
  std::optional<double> lower() const;
  /// The cost of the best design, or else more than an optimal one could cost.
  double ceiling();
  /// Whether it is proven that the rules leave no design.
  bool is_ruled_out() const { return is_ruled_out_; }
  bool have_met() const { return bounds_.have_met(); }

 private:
  const Lowering& lowering_;
  Bounds& bounds_;
  std::optional<NetworkSolution> best_;
  std::optional<double> dearest_;
  bool is_ruled_out_ = false;
  bool behind_ = false;  // An adopted design is not yet in `best_`.
};

}  // namespace capscale
