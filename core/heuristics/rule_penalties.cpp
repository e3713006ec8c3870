#include "heuristics/rule_penalties.hpp"

#include <algorithm>
#include <cstdlib>

namespace capscale {
namespace {

/// A weight's first step, and its greatest. Larger steps find a first design sooner, and then
/// swing further from the edge.
constexpr double kWeightStep = 0.02;
constexpr double kGreatestWeightStep = 0.5;
/// Weights are relative to the scale of the costs. Overflow must be able to outweigh any limit.
constexpr double kLeastWeight = 1e-3;
constexpr double kFirstLimitWeight = 0.1;
constexpr double kGreatestLimitWeight = 1e3;
constexpr double kGreatestWeight = 1e6;
/// A second source is never a useful step, so its weight starts high and does not fall.
constexpr double kChoiceWeight = 30;
/// A limit's price on all that it covers, over its charge for an excess. Only the price is
/// smoothed.
constexpr double kPriceRatio = 3;
/// A link's own factor rises so much while it overflows, and otherwise fades by this much.
constexpr double kOverflowRise = 1.2;
constexpr double kOverflowFade = 0.98;
constexpr double kGreatestOverflowFactor = 100;

}  // namespace

RulePenalties::RulePenalties(const Network& network)
    : network_(network), tallies_(network.rules().limits.size()) {
  for (int i = 0; i < std::ssize(tallies_); ++i) {
    has_choices_ = has_choices_ || is_choice(i);
    tallies_[i].weight.value = is_choice(i) ? kChoiceWeight : kFirstLimitWeight;
    const LinkLimit& limit = network.rules().limits[i];
    if (limit.min_open <= 0) continue;
    std::vector<int>& links = minima_.emplace_back(i, limit.links).second;
    std::stable_sort(links.begin(), links.end(), [&](int one, int other) {
      return network.link(one).fixed_cost < network.link(other).fixed_cost;
    });
  }
  if (!tallies_.empty()) is_open_.resize(network.link_count());
  if (allows_overflow()) overflow_factors_.assign(network.link_count(), 1);
}

bool RulePenalties::is_choice(int i) const {
  const std::vector<int>& links = network_.rules().limits[i].links;
  return !links.empty() && network_.link(links.front()).is_choice;
}

void RulePenalties::calibrate(const NetworkSolution& typical) {
  if (!(typical.cost > 0 && typical.cost < kInfinity)) return;
  const auto open = std::count(typical.design.begin(), typical.design.end(), 1);
  unit_ = typical.cost / static_cast<double>(std::max<std::ptrdiff_t>(1, open));
  const double building = building_cost(network_, typical.design, typical.modules);
  if (building > 0) cost_scale_ = typical.cost / building;
}

RulePenalties::Price RulePenalties::price(int l) const {
  Price price;
  for (const int i : network_.limits_on(l)) {
    if (network_.link(l).is_choice) break;
    const LinkLimit& limit = network_.rules().limits[i];
    const double weight = kPriceRatio * (tallies_[i].weight.value - kLeastWeight);
    if (limit.max_cost < kInfinity) price.factor += weight * cost_scale_;
    if (limit.max_open < kInfinity) price.opening += weight * unit_;
  }
  return price;
}

double RulePenalties::excess(int i, double open, double cost) const {
  const LinkLimit& limit = network_.rules().limits[i];
  return unit_ * std::max({0.0, open - limit.max_open, limit.min_open - open}) +
         cost_scale_ * std::max(0.0, cost - limit.max_cost);
}

void RulePenalties::clear() {
  std::fill(is_open_.begin(), is_open_.end(), 0);
  idle_.clear();
  energy_ = 0;
  broken_ = 0;
  for (int i = 0; i < std::ssize(tallies_); ++i) {
    tallies_[i].open = tallies_[i].cost = 0;
    energy_ += tallies_[i].weight.value * excess(i, 0, 0);
    broken_ += excess(i, 0, 0) > 0 ? 1 : 0;
  }
  choose_idle_links();
}

void RulePenalties::count(int l, int opened, double added_cost) {
  is_open_[l] = static_cast<std::uint8_t>(is_open_[l] + opened);
  for (const int i : network_.limits_on(l)) {
    Tally& tally = tallies_[i];
    const double before = excess(i, tally.open, tally.cost);
    tally.open += opened;
    tally.cost = tally.open > 0 ? tally.cost + added_cost : 0;
    const double after = excess(i, tally.open, tally.cost);
    energy_ += tally.weight.value * (after - before);
    broken_ += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
  }
  if (broken_ == 0) energy_ = 0;
}

void RulePenalties::note_change(int l, int opened, double added_cost) {
  if (network_.limits_on(l).empty()) return;
  if (opened == 0 || minima_.empty() || network_.link(l).is_choice)
    return count(l, opened, added_cost);
  for (const int idle : idle_) count(idle, -1, -network_.link(idle).fixed_cost);
  idle_.clear();
  count(l, opened, added_cost);
  choose_idle_links();
}

/// The same that `open_enough` will open.
void RulePenalties::choose_idle_links() {
  const std::vector<LinkLimit>& limits = network_.rules().limits;
  const auto is_full = [&](int i) { return tallies_[i].open >= limits[i].max_open; };
  idle_cost_ = 0;
  for (const auto& [i, links] : minima_) {
    Tally& tally = tallies_[i];
    tally.dearest_idle = -1;
    for (auto l = links.begin(); l != links.end() && tally.open < limits[i].min_open; ++l) {
      const std::vector<int>& others = network_.limits_on(*l);
      if (is_open_[*l] || std::any_of(others.begin(), others.end(), is_full)) continue;
      tally.dearest_idle = network_.link(*l).fixed_cost;
      count(*l, 1, tally.dearest_idle);
      idle_.push_back(*l);
      idle_cost_ += tally.dearest_idle;
    }
  }
}

double RulePenalties::added_energy(int l, bool opens, double added_cost, double idle_share) const {
  // The link would take the place of an idle one.
  double replaced = -1;
  if (opens && !idle_.empty()) {
    for (const int i : network_.limits_on(l))
      replaced = std::max(replaced, tallies_[i].dearest_idle);
  }
  const double saved = std::clamp(replaced, 0.0, network_.link(l).fixed_cost);
  const double opened = opens && replaced < 0 ? 1 : 0;
  double energy = -idle_share * saved;
  for (const int i : network_.limits_on(l)) {
    const Tally& tally = tallies_[i];
    energy +=
        tally.weight.value * (excess(i, tally.open + opened, tally.cost + added_cost - saved) -
                              excess(i, tally.open, tally.cost));
  }
  return energy;
}

void RulePenalties::Weight::adapt(bool rises, double most) {
  streak = rises ? std::max(streak, 0) + 1 : std::min(streak, 0) - 1;
  const double step = 1 + std::min(kGreatestWeightStep, kWeightStep * std::abs(streak));
  value = std::clamp(rises ? value * step : value / step, kLeastWeight, most);
}

void RulePenalties::adapt_to_limits() {
  for (int i = 0; i < std::ssize(tallies_); ++i) {
    Tally& tally = tallies_[i];
    const bool is_broken = excess(i, tally.open, tally.cost) > 0;
    if (!is_choice(i)) {
      tally.weight.adapt(is_broken, kGreatestLimitWeight);
    } else if (is_broken) {
      tally.weight.adapt(true, kGreatestWeight);
    }
  }
}

void RulePenalties::adapt_to_overflow(const std::vector<int>& overflowing, bool has_fitted) {
  overflow_.adapt(!has_fitted, kGreatestWeight);
  for (double& factor : overflow_factors_) factor = std::max(1.0, factor * kOverflowFade);
  for (const int l : overflowing)
    overflow_factors_[l] = std::min(kGreatestOverflowFactor, overflow_factors_[l] * kOverflowRise);
}

}  // namespace capscale
