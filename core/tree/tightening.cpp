#include "tree/tightening.hpp"

#include "tree/design_router.hpp"

namespace capscale {
namespace {

Design fractional_arcs(const Root& root) {
  Design arcs;
  for (const ArcPoint& point : root.point.arcs)
    arcs.push_back(point.openness > 0.02F && point.openness < 0.98F ? 1 : 0);
  return arcs;
}

PrimalDual copy_at(const Root& root, const PrimalDual& estimator, Effort& effort) {
  PrimalDual lp(estimator, effort);
  lp.restore(root.point);
  return lp;
}

}  // namespace

bool Tightening::is_worth_trying(const Network& network, const Root& first,
                                 const TighteningTuning& tuning) {
  return network.commodity_count() <= tuning.most_commodities &&
         std::ssize(open_arcs(fractional_arcs(first))) >= tuning.least_fractional;
}

Tightening::Tightening(const Root& first, const PrimalDual& estimator, Effort& effort,
                       const TighteningTuning& tuning)
    : lp_(copy_at(first, estimator, effort)),
      solver_(lp_, effort, first.bound, tuning.root),
      wanted_bound_(first.bound +
                    tuning.least_lift * mean_fixed_cost(lp_.network(), fractional_arcs(first))) {}

bool Tightening::advance() {
  solver_.advance();
  return solver_.stage() != RootSolver::Stage::kFinished;
}

}  // namespace capscale
