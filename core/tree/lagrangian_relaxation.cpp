#include "tree/lagrangian_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cuts/tier_cutsets.hpp"

namespace capscale {
namespace {

/// A step is this share of what would reach the target if the bound were linear (Polyak's rule). It
/// grows after a gain along the direction, and shrinks after `kAscentPatience` failures.
constexpr double kFirstStep = 0.1;
constexpr double kLongestStep = 2;
constexpr double kStepGrowth = 1.2;
constexpr double kStepShrink = 0.66;
constexpr int kAscentPatience = 6;
/// The target is the cutoff, but no further above the bound than this share of it.
constexpr double kFarthestTarget = 0.1;
/// A new subgradient's greatest weight in the average. More climbs sooner, less ends higher, so the
/// weight has halved after `kSettling` iterations.
constexpr double kNewWeight = 0.2;
constexpr double kSettling = 100;
/// A row's price moves by this share of its purchases' mean cost for each step.
constexpr double kRowWeight = 0.05;

/// The climb ends once so many iterations have closed less than a share of what the bound lacks.
struct Stopping {
  int iterations;
  double share;
};
constexpr Stopping kAtRoot{60, 0.01};
constexpr Stopping kAtNode{20, 0.1};
constexpr int kMostIterations = 5000;
constexpr int kProbeIterations = 10;
/// The root pauses after this much work for each pivot that it is allowed, to the power of a half.
constexpr double kPauseWork = 1e6;
/// An average this near a whole number counts as it.
constexpr double kNearlyWhole = 0.01;
constexpr double kLeastTierDepth = 1e-3;

}  // namespace

LagrangianRelaxation::LagrangianRelaxation(const Network& network, Modules modules,
                                           const StopCheck& should_stop)
    : network_(network),
      should_stop_(should_stop),
      knapsacks_(network, modules, should_stop),
      tiers_(tier_cutsets(network)),
      prices_(knapsacks_.tables().start),
      costs_(network.purchase_count()),
      counts_(knapsacks_.varying().size()),
      reduced_costs_(counts_) {
  for (int k = 0; k < network.commodity_count(); ++k)
    typical_price_ += prices_[k] * network.demand(k) / network.total_demand();
  if (!(typical_price_ > 0)) typical_price_ = 1;
  for (const double amount : knapsacks_.tables().amounts)
    weights_.push_back(amount > 0 ? typical_price_ / amount : 0);
}

/// Prices the cuts and the rows that tie links together. A row keeps the price that it had.
void LagrangianRelaxation::take_rows(const Purchases& purchases) {
  const std::size_t first = knapsacks_.tables().start.size();
  const std::vector<double> old_prices(prices_.begin() + std::ssize(knapsacks_.tables().start),
                                       prices_.end());
  const std::vector<SharedRow> old_rows = std::exchange(rows_, cuts_);
  rows_.insert(rows_.end(), purchases.rows.begin(), purchases.rows.end());
  std::erase_if(rows_, [&](const SharedRow& row) {
    bool ties_links = row->terms.size() == 1;
    for (const auto& [p, weight] : row->terms) {
      const int l = network_.purchase(p).link;
      if (!knapsacks_.weighs_every_mix(l)) return true;
      ties_links = ties_links || l != network_.purchase(row->terms.front().purchase).link;
    }
    return !ties_links;
  });
  prices_.resize(first);
  weights_.resize(first);
  signed_places_.clear();
  for (const auto& [place, capacity] : knapsacks_.tables().tolls) signed_places_.push_back(place);
  for (const SharedRow& row : rows_) {
    const auto old = std::find(old_rows.begin(), old_rows.end(), row);
    double cost = 0;
    double squares = 0;
    for (const auto& [p, weight] : row->terms) {
      cost += network_.purchase(p).cost;
      squares += weight * weight;
    }
    signed_places_.push_back(static_cast<int>(prices_.size()));
    prices_.push_back(old == old_rows.end() ? 0 : old_prices[old - old_rows.begin()]);
    weights_.push_back(kRowWeight * std::max(cost, typical_price_) / squares);
  }
  trial_.resize(prices_.size());
  imbalance_.resize(prices_.size());
}

double LagrangianRelaxation::evaluate(const Purchases& purchases, std::vector<double>& prices) {
  const std::size_t first = prices.size() - rows_.size();
  for (const int p : knapsacks_.varying()) costs_[p] = network_.purchase(p).cost;
  double value = 0;
  double magnitude = 0;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const double price = prices[first + i];
    value += price * rows_[i]->least;
    magnitude += price * std::abs(rows_[i]->least);
    for (const auto& [p, weight] : rows_[i]->terms) {
      costs_[p] -= price * weight;
      magnitude += price * std::abs(weight) * purchases.upper[p];
    }
    work_ += 4.0 * static_cast<double>(rows_[i]->terms.size());
  }
  value += knapsacks_.evaluate(purchases, costs_, prices, imbalance_);
  for (std::size_t i = 0; i < rows_.size(); ++i)
    imbalance_[first + i] = rows_[i]->shortfall(knapsacks_.counts());
  work_ += 300 + 5.0 * static_cast<double>(prices.size() + counts_.size());
  return value - network_.rounding_allowance() * magnitude;
}

void LagrangianRelaxation::keep_point(double value) {
  value_ = value;
  for (std::size_t i = 0; i < counts_.size(); ++i)
    reduced_costs_[i] = knapsacks_.reduced_costs()[knapsacks_.varying()[i]];
}

void LagrangianRelaxation::begin(const Purchases& purchases) {
  take_rows(purchases);
  keep_point(evaluate(purchases, prices_));
  direction_ = imbalance_;
  for (std::size_t i = 0; i < counts_.size(); ++i)
    counts_[i] = knapsacks_.counts()[knapsacks_.varying()[i]];
  step_ = kFirstStep;
  age_ = failures_ = 0;
  checked_value_ = value_;
}

void LagrangianRelaxation::iterate(const Purchases& purchases, double cutoff) {
  // A price at 0 that wants to fall must not shorten the others' step.
  std::vector<std::pair<int, double>> held;
  for (const int place : signed_places_) {
    if (prices_[place] == 0 && direction_[place] < 0)
      held.emplace_back(place, std::exchange(weights_[place], 0));
  }
  double old_old = 0;
  for (std::size_t i = 0; i < prices_.size(); ++i)
    old_old += weights_[i] * direction_[i] * direction_[i];
  const double scale = std::max(value_, typical_price_ * network_.total_demand());
  const double lack = std::min(cutoff - value_ + 1e-3 * scale, kFarthestTarget * scale);
  const double length = old_old > 0 ? step_ * lack / old_old : 0;
  for (std::size_t i = 0; i < prices_.size(); ++i)
    trial_[i] = prices_[i] + length * weights_[i] * direction_[i];
  for (const int place : signed_places_) trial_[place] = std::max(0.0, trial_[place]);

  const double value = evaluate(purchases, trial_);
  double new_new = 0;
  double new_old = 0;
  for (std::size_t i = 0; i < prices_.size(); ++i) {
    new_new += weights_[i] * imbalance_[i] * imbalance_[i];
    new_old += weights_[i] * imbalance_[i] * direction_[i];
  }
  for (const auto& [place, weight] : held) weights_[place] = weight;

  // The mix of the old direction and the new subgradient that is shortest, within limits.
  const double most = kNewWeight / (1 + ++age_ / kSettling);
  const double spread = new_new + old_old - 2 * new_old;
  const double weight =
      std::clamp(spread > 0 ? (old_old - new_old) / spread : most, most / 10, most);
  for (std::size_t i = 0; i < prices_.size(); ++i)
    direction_[i] += weight * (imbalance_[i] - direction_[i]);
  for (std::size_t i = 0; i < counts_.size(); ++i)
    counts_[i] += weight * (knapsacks_.counts()[knapsacks_.varying()[i]] - counts_[i]);

  if (value > value_) {
    prices_.swap(trial_);
    keep_point(value);
    failures_ = 0;
    if (new_old >= 0) step_ = std::min(kLongestStep, step_ * kStepGrowth);
  } else if (++failures_ >= kAscentPatience) {
    failures_ = 0;
    step_ *= kStepShrink;
  }
}

FlowSolution LagrangianRelaxation::solve(const Purchases& purchases, const NodeLimits& limits) {
  if (!std::exchange(paused_, false) || !limits.at_root) begin(purchases);
  const Stopping& stopping = limits.at_root || limits.precise ? kAtRoot : kAtNode;
  const double pause_at = work() + kPauseWork * std::sqrt(static_cast<double>(limits.pivot_limit));
  while (value_ < limits.cutoff && age_ < (limits.probing ? kProbeIterations : kMostIterations)) {
    paced_poll_(work(), should_stop_);
    iterate(purchases, limits.cutoff);
    if (age_ % stopping.iterations == 0) {
      const double lack = std::min(limits.cutoff - value_, kFarthestTarget * std::abs(value_));
      if (value_ - std::exchange(checked_value_, value_) <= stopping.share * lack) break;
    }
    if (limits.at_root && work() > pause_at) {
      paused_ = true;
      FlowSolution unfinished = solution(purchases, FlowStatus::kUnfinished);
      unfinished.pivots = limits.pivot_limit;
      return unfinished;
    }
  }
  if (value_ >= limits.cutoff) return {.status = FlowStatus::kCutOff, .bound = value_};
  if (limits.probing) return {.bound = value_};
  return solution(purchases, FlowStatus::kOptimal);
}

FlowSolution LagrangianRelaxation::solution(const Purchases& purchases, FlowStatus status) {
  FlowSolution found{.status = status, .value = value_, .bound = value_, .counts = purchases.lower};
  found.reduced_costs.resize(found.counts.size());
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    const int p = knapsacks_.varying()[i];
    const double whole = std::rint(counts_[i]);
    found.counts[p] = std::clamp(std::abs(counts_[i] - whole) < kNearlyWhole ? whole : counts_[i],
                                 purchases.lower[p], purchases.upper[p]);
    found.reduced_costs[p] = reduced_costs_[i];
  }
  return found;
}

bool LagrangianRelaxation::add_cuts(double /*effort*/, bool at_root) {
  if (!at_root || tiers_.empty()) return false;
  std::vector<double> counts(network_.purchase_count());
  for (std::size_t i = 0; i < counts_.size(); ++i) counts[knapsacks_.varying()[i]] = counts_[i];
  Rounder rounder(network_, counts);
  const std::size_t before = cuts_.size();
  for (const Requirement& tier : tiers_) {
    const Rounder::Choice choice = rounder.best_choice(tier);
    if (choice.depth < kLeastTierDepth) continue;
    std::optional<PurchaseRow> row = rounder.row(tier, choice);
    const auto is_same = [&](const SharedRow& cut) {
      return cut->least == row->least && cut->shortfall(counts) == row->shortfall(counts);
    };
    if (row && std::none_of(cuts_.begin(), cuts_.end(), is_same))
      cuts_.push_back(std::make_shared<PurchaseRow>(std::move(*row)));
  }
  work_ += 30.0 * network_.link_count() + rounder.work();
  return cuts_.size() > before;
}

std::shared_ptr<const WarmStart> LagrangianRelaxation::warm_start() {
  auto start = std::make_shared<Multipliers>();
  const auto first = std::ssize(knapsacks_.tables().start);
  start->prices.assign(prices_.begin(), prices_.begin() + first);
  for (int i = 0; i < std::ssize(rows_); ++i)
    start->rows.emplace_back(rows_[i], prices_[first + i]);
  if (paused_) paused_start_ = start.get();
  return start;
}

void LagrangianRelaxation::restore(const WarmStart& start) {
  // The root goes on where it paused, unless another tree has been here.
  if (paused_ && &start == paused_start_) return;
  paused_ = false;
  const auto& stored = static_cast<const Multipliers&>(start);
  prices_.assign(stored.prices.begin(), stored.prices.end());
  rows_.clear();
  for (const auto& [row, price] : stored.rows) {
    rows_.push_back(row);
    prices_.push_back(price);
  }
}

}  // namespace capscale
