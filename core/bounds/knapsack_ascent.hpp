// Maximises CK(π) with the volume algorithm (Barahona and Anbil, 2000): steps from the best point
// so far along a running average of subgradients. The same average of the relaxed designs, ȳ,
// approaches the strong LP's. An iteration is O(arcs × commodities) and allocates nothing.
#pragma once

#include <vector>

#include "bounds/effort.hpp"
#include "bounds/knapsack_relaxation.hpp"

namespace capscale {

struct AscentTuning {
  /// Steps are in typical prices for an imbalance of a whole demand.
  double first_step = 0.1;
  /// A step this short has stalled, and starts afresh.
  double least_step = 1e-4;
  /// The step grows after a gain along the direction, and shrinks after `patience` failures.
  double grow = 1.25;
  double shrink = 0.66;
  double patience = 10;
  /// A new subgradient's greatest weight in the average. More climbs sooner, less ends higher, so
  /// the weight has halved, and the patience doubled, after `settling` iterations.
  double average = 0.2;
  double settling = 200;
};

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

  AscentTuning tuning_;
  KnapsackRelaxation relaxation_;
  std::vector<Lanes> step_weights_;  // by commodity
  NodeTable prices_;                 // the best π
  NodeTable direction_;              // the averaged subgradient
  NodeTable trial_;
  NodeTable imbalance_;
  std::vector<double> openness_;
  double step_;
  double value_ = 0;
  int age_ = 0;  // iterations so far
  int failures_ = 0;
};

}  // namespace capscale
