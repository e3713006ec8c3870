// Maximises CK(π) with the volume algorithm (Barahona and Anbil, 2000): steps from the best point
// so far along a running average of subgradients. The same average of the relaxed designs, ȳ,
// approaches the strong LP's. An iteration is O(arcs × commodities) and allocates nothing.
#pragma once

#include <vector>

#include "bounds/effort.hpp"
#include "bounds/knapsack_relaxation.hpp"
#include "bounds/volume_steps.hpp"

namespace capscale {

class KnapsackAscent {
 public:
  /// Starts from shortest-path potentials.
  explicit KnapsackAscent(const Network& network, const AscentTuning& tuning = {});

  /// Returns the value. Throws Stopped.
  double climb(int iterations, const StopCheck& should_stop);

  /// CK at the best point, in float: `knapsack_bound(network, multipliers())` proves it.
  double value() const { return value_; }
  Multipliers multipliers() const { return tables().multipliers_of(prices_, tables().price_unit); }
  const std::vector<double>& openness() const { return openness_; }  // ȳ

 private:
  const LaneTables& tables() const { return relaxation_.tables(); }
  void iterate(Effort& effort) noexcept;
  void average_in(float weight) noexcept;

  VolumeSteps steps_;
  KnapsackRelaxation relaxation_;
  std::vector<Lanes> step_weights_;  // by commodity
  NodeTable prices_;                 // the best π
  NodeTable direction_;              // the averaged subgradient
  NodeTable trial_;
  NodeTable imbalance_;
  std::vector<double> openness_;
  double value_ = 0;
};

}  // namespace capscale
