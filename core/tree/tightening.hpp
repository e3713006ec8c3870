// A second root, with flow-cutset inequalities. Its bound always counts. Its LP is much slower than
// the first's, so the proof starts from it only where it saves many levels of branching.
#pragma once

#include "tree/root.hpp"

namespace capscale {

struct TighteningTuning {
  /// With more commodities the cuts give little, and with fewer fractional arcs a tree is quicker.
  int most_commodities = 32;
  int least_fractional = 25;
  /// The proof takes it if it lifts the bound by so many mean fixed costs of those arcs.
  double least_lift = 5;
  int cuts_in_tree = 8;
  RootTuning root{.cutsets = {.flows = {.most_cuts = 24, .most_seeds = 100}}};
};

class Tightening {
 public:
  static bool is_worth_trying(const Network& network, const Root& first,
                              const TighteningTuning& tuning);

  /// Works on a copy of `estimator`.
  Tightening(const Root& first, const PrimalDual& estimator, Effort& effort,
             const TighteningTuning& tuning);

  /// Does a piece of work, and says whether there is more. Throws Stopped.
  bool advance();
  bool suits_the_proof() const { return solver_.root().bound >= wanted_bound_; }
  const Root& root() const { return solver_.root(); }
  const PrimalDual& lp() const { return lp_; }

 private:
  PrimalDual lp_;
  RootSolver solver_;
  double wanted_bound_;
};

}  // namespace capscale
