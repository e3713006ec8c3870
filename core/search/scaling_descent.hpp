// Capacity scaling on the approximate LP. An arc's capacity and forcing rows shrink together, by
// the paper's step 3, which comes to dividing its fixed cost by the share that is left.
#pragma once

#include <optional>
#include <vector>

#include "search/workbench.hpp"

namespace capscale {

class ScalingDescent {
 public:
  /// Starts from the strong LP. `noise` is how far each fixed cost may be disturbed, as a share.
  ScalingDescent(Workbench& bench, double noise);

  /// One scaling step. The workbench's LP is not to be used for anything else until the last.
  void step();
  bool finished() const { return finished_; }
  const std::optional<Solution>& best() const { return best_; }

 private:
  void round();
  void repair(const Design& design);

  Workbench& bench_;
  std::vector<double> fixed_costs_;
  std::vector<double> shares_;  // C(t) / C
  std::vector<double> recent_;  // the highest y of the last few steps
  std::optional<Solution> best_;
  int steps_ = 0;
  bool finished_ = false;
};

}  // namespace capscale
