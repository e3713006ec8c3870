// Capacity scaling on the approximate LP. An arc's capacity and forcing constraints shrink
// together, by the paper's step 3, which comes to dividing its fixed cost by the share that is
// left. The flows at the end are then made feasible, improved, and routed.
#pragma once

#include <optional>
#include <vector>

#include "heuristics/rerouting.hpp"
#include "tree/design_router.hpp"
#include "tree/root.hpp"

namespace capscale {

struct ScalingTuning {
  /// Larger than the paper's λ, with fewer steps: the search makes up for the haste.
  double lambda = 0.15;
  int max_steps = 30;
  int iterations_in_step = 25;
  /// Shrinking further raises prices faster than the approximate LP can follow.
  double least_share = 0.2;
  /// An arc is closed for good once its users would pay less than this share of its fixed cost.
  double least_interest = 0.2;
  /// An arc whose y is this near its share has settled.
  double settled = 0.1;
  /// y swings a little from step to step, so rounding looks at a high mark that fades at this rate.
  double fading = 0.7;
  double threshold = 0.1;
  /// Paths with less of a demand than this are the LP's noise.
  double least_path = 0.05;
  /// Tidying goes on while a pass, of one move for each open arc, saves this share.
  double least_saving = 5e-4;
  /// The least that a repair expects an unused arc to be filled.
  double least_filling = 0.03;
  int repair_rounds = 4;
  /// Where one routing takes more than this, some tenths of a second, a second is not worth trying.
  double slow_routing = 1e8;
};

class ScalingDescent {
 public:
  ScalingDescent(const Root& root, PrimalDual& lp, Rerouting& rerouting, DesignRouter& router,
                 const ScalingTuning& tuning);

  /// Starts from the root LP. `noise` is how far each fixed cost may be disturbed, as a share.
  void start(double noise, Random& random);
  /// Until the last step, the LP is not to be used for anything else.
  void step();
  bool finished() const { return stage_ == Stage::kFinished; }
  const std::optional<NetworkSolution>& best() const { return best_; }

 private:
  enum class Stage { kScaling, kTidying, kRouting, kFinished };

  bool scale();
  bool fit_flows();
  bool tidy();
  void route();
  void repair(const Design& design);
  void try_design(const Design& design);

  const Network& network_;
  const Root& root_;
  PrimalDual& lp_;
  Rerouting& rerouting_;
  DesignRouter& router_;
  ScalingTuning tuning_;
  std::vector<double> fixed_costs_;
  std::vector<double> shares_;            // C(t) / C
  std::vector<double> recent_;            // the highest y of the last few steps
  std::optional<NetworkSolution> rough_;  // with feasible flows that no LP has optimised
  std::optional<NetworkSolution> best_;
  Stage stage_ = Stage::kScaling;
  int steps_ = 0;
};

}  // namespace capscale
