#include "search/scaling_descent.hpp"

namespace capscale {
namespace {

constexpr double kLambda = 0.15;
constexpr double kScalingIterations = 15;
constexpr double kMaxSteps = 40;
constexpr double kRoundEvery = 8;
/// An unused arc is closed for good once this little of it is left.
constexpr double kGone = 0.8;
constexpr double kLeastShare = 0.1;

}  // namespace

ScalingDescent::ScalingDescent(Workbench& bench, double noise)
    : bench_(bench), shares_(bench.instance.arc_count(), 1) {
  bench.lp.restore(bench.root);
  for (int a = 0; a < bench.instance.arc_count(); ++a) {
    fixed_costs_.push_back(bench.instance.arc(a).fixed_cost *
                           (1 + noise * bench.random.between(-1, 1)));
  }
}

void ScalingDescent::step() {
  PrimalDual& lp = bench_.lp;
  int undecided = 0;
  for (int a = 0; a < bench_.instance.arc_count(); ++a) {
    if (lp.state(a) == ArcState::kClosed) continue;
    shares_[a] = std::max(kLeastShare, shares_[a] + kLambda * (lp.openness(a) - shares_[a]));
    lp.set_fixed_cost(a, fixed_costs_[a] / shares_[a]);
    if (lp.openness(a) == 0 && lp.arc_value(a) > kGone * fixed_costs_[a] / shares_[a])
      lp.set_state(a, ArcState::kClosed);
    if (lp.openness(a) > 0 && std::abs(lp.openness(a) - shares_[a]) > 0.1) ++undecided;
  }
  lp.iterate(kScalingIterations, bench_.should_stop);

  finished_ = ++steps_ >= kMaxSteps || undecided == 0;
  if (finished_ || steps_ % int(kRoundEvery) == 0) try_rounding(0);
  if (!finished_) return;
  if (!best_) {
    // The flows of an approximate LP need not quite fit: add the arcs that it left last.
    Design design = bench_.rounded(0);
    for (double share = 0.5; !best_ && share > 1e-3; share /= 2) {
      for (int a = 0; a < bench_.instance.arc_count(); ++a) {
        if (lp.state(a) != ArcState::kClosed &&
            (shares_[a] > share || lp.arc_value(a) * share < fixed_costs_[a] * 0.1))
          design[a] = 1;
      }
      best_ = bench_.route(design);
    }
  }
  for (int a = 0; a < bench_.instance.arc_count(); ++a)
    lp.set_fixed_cost(a, bench_.instance.arc(a).fixed_cost);
}

void ScalingDescent::try_rounding(double threshold) {
  if (auto solution = bench_.route(bench_.rounded(threshold), best_ ? best_->cost : kInfinity))
    best_ = std::move(solution);
}

}  // namespace capscale
