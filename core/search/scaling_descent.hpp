// Capacity scaling on the approximate LP. An arc's capacity and forcing rows shrink together, by
// the paper's step 3, which comes to dividing its fixed cost by the share that is left. The flows
// at the end are then made to fit, tidied, and routed.
#pragma once

#include <optional>
#include <vector>

#include "search/workbench.hpp"

namespace capscale {

class ScalingDescent {
 public:
  /// Starts from the root LP. `noise` is how far each fixed cost may be disturbed, as a share.
  ScalingDescent(Workbench& bench, double noise);

  /// Until the last step, the workbench's LP is not to be used for anything else.
  void step();
  bool finished() const { return stage_ == Stage::kFinished; }
  const std::optional<Solution>& best() const { return best_; }

 private:
  enum class Stage { kScaling, kTidying, kRouting, kFinished };

  bool scale();
  bool fit_flows();
  bool tidy();
  void route();
  void repair(const Design& design);
  void try_design(const Design& design);

  Workbench& bench_;
  std::vector<double> fixed_costs_;
  std::vector<double> shares_;     // C(t) / C
  std::vector<double> recent_;     // the highest y of the last few steps
  std::optional<Solution> rough_;  // with flows that fit, but that no LP has chosen
  std::optional<Solution> best_;
  Stage stage_ = Stage::kScaling;
  int steps_ = 0;
};

}  // namespace capscale
