// A plain network without the nodes at which no path has a choice, as along a road or in a dead
// end. No cost is negative, so some optimum has only paths that never turn back: an arc that such a
// path cannot use goes, and arcs that it can only use together become one.
#pragma once

#include <optional>
#include <vector>

#include "network/designs.hpp"

namespace capscale {

class Contraction {
 public:
  /// The network must be plain, and outlive it. One with costs or limits by commodity stays whole.
  explicit Contraction(const Network& whole);

  /// It has the same optimum.
  const Network& network() const { return contracted_ ? *contracted_ : whole_; }

  /// Each is at most as dear as the solution that it is given.
  NetworkSolution contracted(const NetworkSolution& solution) const;
  NetworkSolution expanded(const NetworkSolution& solution) const;
  /// Gives each arc its chain's value, and 0 if it has none.
  std::vector<double> expanded(const std::vector<double>& by_chain) const;

 private:
  const Network& whole_;
  std::optional<Network> contracted_;
  std::vector<std::vector<int>> arcs_of_;  // by chain, which is an arc of `contracted_`
};

}  // namespace capscale
