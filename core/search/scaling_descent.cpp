#include "search/scaling_descent.hpp"

namespace capscale {
namespace {

constexpr double kLambda = 0.15;
constexpr double kScalingIterations = 25;
constexpr double kMaxSteps = 30;
constexpr double kThreshold = 0.1;
constexpr double kLeastExpected = 0.03;
constexpr int kRepairRounds = 4;
constexpr double kFading = 0.7;
/// An unused arc is closed for good once this little of it is left.
constexpr double kGone = 0.8;
constexpr double kLeastShare = 0.25;

}  // namespace

ScalingDescent::ScalingDescent(Workbench& bench, double noise)
    : bench_(bench), shares_(bench.instance.arc_count(), 1), recent_(shares_.size()) {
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
    recent_[a] = std::max(lp.openness(a), kFading * recent_[a]);
    if (lp.state(a) == ArcState::kClosed) continue;
    shares_[a] = std::max(kLeastShare, shares_[a] + kLambda * (lp.openness(a) - shares_[a]));
    lp.set_fixed_cost(a, fixed_costs_[a] / shares_[a]);
    if (lp.openness(a) == 0 && lp.arc_value(a) > kGone * fixed_costs_[a] / shares_[a])
      lp.set_state(a, ArcState::kClosed);
    if (lp.openness(a) > 0 && std::abs(lp.openness(a) - shares_[a]) > 0.1) ++undecided;
  }
  lp.iterate(kScalingIterations, bench_.should_stop);

  finished_ = ++steps_ >= kMaxSteps || undecided == 0;
  if (!finished_) return;
  for (int a = 0; a < bench_.instance.arc_count(); ++a)
    lp.set_fixed_cost(a, bench_.instance.arc(a).fixed_cost);
  round();
}

void ScalingDescent::round() {
  Design design(shares_.size());
  for (std::size_t a = 0; a < design.size(); ++a) design[a] = recent_[a] > kThreshold ? 1 : 0;
  best_ = bench_.route(design);
  if (!best_) repair(design);
}

/// An approximate LP's flows need not quite fit. Slope scaling on the exact LP finds the arcs to
/// add.
void ScalingDescent::repair(const Design& design) {
  const Instance& instance = bench_.instance;
  std::vector<double> slopes(design.size());
  for (const int a : open_arcs(every_usable_arc(instance))) {
    const double expected_load = std::min(instance.capacity(a), instance.total_demand()) *
                                 std::max(recent_[a], kLeastExpected);
    slopes[a] = design[a] ? 0 : fixed_costs_[a] / expected_load;
  }
  for (int round = 0; round < kRepairRounds; ++round) {
    const std::vector<double> loads = bench_.router.loads_at(slopes);
    Design used(design.size());
    for (std::size_t a = 0; a < used.size(); ++a) {
      if (loads[a] == 0) continue;
      used[a] = 1;
      if (!design[a]) slopes[a] = fixed_costs_[a] / loads[a];
    }
    if (auto better = bench_.route(used, best_ ? best_->cost : kInfinity))
      best_ = std::move(better);
  }
}

}  // namespace capscale
