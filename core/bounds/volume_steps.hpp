// How far the volume algorithm (Barahona and Anbil, 2000) steps, and how it averages its
// subgradients, whatever it climbs on.
#pragma once

#include <algorithm>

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

class VolumeSteps {
 public:
  /// The inner products of the new subgradient and the old direction.
  struct Products {
    double squares = 0;  // of both, added
    double new_old = 0;
    double old_old = 0;
  };

  explicit VolumeSteps(const AscentTuning& tuning) : tuning_(tuning), step_(tuning.first_step) {}

  double step() const { return step_; }
  /// Iterations so far.
  int age() const { return age_; }

  /// Ends an iteration, and returns the new subgradient's weight: that of the mix with the old
  /// direction that is shortest, within limits.
  double advance(const Products& products, bool gained) {
    const auto [squares, new_old, old_old] = products;
    const double settled = 1 + ++age_ / tuning_.settling;
    if (gained) {
      failures_ = 0;
      if (new_old >= 0) step_ *= tuning_.grow;
    } else if (++failures_ >= tuning_.patience * settled) {
      failures_ = 0;
      step_ *= tuning_.shrink;
      if (step_ < tuning_.least_step) step_ = tuning_.first_step;
    }
    const double spread = squares - 2 * new_old;
    const double most = tuning_.average / settled;
    return std::clamp(spread > 0 ? (old_old - new_old) / spread : most, most / 10, most);
  }

 private:
  AscentTuning tuning_;
  double step_;
  int age_ = 0;
  int failures_ = 0;
};

}  // namespace capscale
