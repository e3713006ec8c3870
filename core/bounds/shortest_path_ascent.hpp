// Maximises SP(α, β) with the volume algorithm (Barahona and Anbil, 2000): steps start from the
// best multipliers so far, and follow the rows that an average of the recent paths breaks.
//
// Raising an arc's prices is free until they add up to its fixed cost, so they never add up to
// less: a step takes from some of them what it gives to others. The share that it takes is ȳ, which
// therefore does not jump between 0 and 1 as the relaxation's own y does.
#pragma once

#include <vector>

#include "bounds/shortest_path_bound.hpp"

namespace capscale {

class ShortestPathAscent {
 public:
  /// The instance must be feasible.
  explicit ShortestPathAscent(const Network& network);

  /// Tries so many sets of multipliers. Throws Stopped.
  void climb(int steps, const StopCheck& should_stop);

  /// SP at the best multipliers so far: a proven bound.
  double value() const { return best_; }
  /// ȳ, by arc.
  const std::vector<double>& openness() const { return openness_; }

 private:
  /// A priced row of one arc: flow ≤ room × y.
  struct Row {
    int commodity;  // −1 for the capacity constraint
    double room;
    double price = 0;    // α or β, at the best point
    double trial = 0;    // the same, at the point being tried
    double use = 0;      // flow / room, averaged
    double new_use = 0;  // the same, in the last evaluation
  };

  void step(const StopCheck& should_stop);
  void move_prices(int a);
  void read_paths();
  void adapt_step(bool improved);

  const Network& network_;
  ShortestPathBound relaxation_;
  /// By arc: the capacity constraint, then the forcing constraints of the commodities that have
  /// used the arc.
  std::vector<std::vector<Row>> rows_;
  std::vector<int> places_;  // by pair, in rows_[arc]; 0 for none
  std::vector<double> alpha_;
  std::vector<double> beta_;
  std::vector<double> openness_;
  double best_ = 0;
  double step_size_ = 0;
  int steps_ = 0;
  int failures_ = 0;
};

}  // namespace capscale
