// The volume algorithm (Barahona and Anbil, 2000) on LinkKnapsacks. It nears the strong LP's bound
// where the simplex method would take minutes.
#pragma once

#include <vector>

#include "bounds/link_knapsacks.hpp"
#include "bounds/volume_steps.hpp"

namespace capscale {

class LinkAscent {
 public:
  /// Whether its four tables of nodes × commodities are small enough.
  static bool suits(const Network& network);

  explicit LinkAscent(const Network& network);

  /// Climbs for about `effort` of work, and returns the best bound so far.
  double climb(double effort);
  /// At its recent pace, could it soon pass a bound that is known, or matter within a gap?
  bool is_promising(double known_bound, double upper_bound) const;

  /// By link, averaged: an estimate of the LP's.
  const std::vector<double>& openness() const { return openness_; }
  double work() const { return work_ + knapsacks_.work(); }

 private:
  void iterate();

  const Network& network_;
  LinkKnapsacks knapsacks_;
  std::vector<double> prices_;
  std::vector<double> direction_;
  std::vector<double> trial_;
  std::vector<double> imbalance_;
  std::vector<double> weights_;  // by commodity: a typical price over its demand
  std::vector<double> openness_;
  double value_ = 0;
  VolumeSteps steps_;
  double value_before_ = 0;         // a while ago
  double recent_gain_ = kInfinity;  // in the while before that
  double work_ = 0;
};

}  // namespace capscale
