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
/// An average this near an integer counts as it.
constexpr double kNearlyWhole = 0.01;
constexpr double kLeastTierDepth = 1e-3;

}  // namespace

LagrangianRelaxation::LagrangianRelaxation(const Network& network, Modules modules,
                                           const StopCheck& should_stop)
    : network_(network),
      should_stop_(should_stop),
      knapsacks_(network, modules, should_stop),
      tiers_(tier_cutsets(network)),
      has_whole_costs_(sources().has_whole_costs()),
      prices_(knapsacks_.tables().start),
      costs_(network.purchase_count()),
      counts_(knapsacks_.varying().size()),
      reduced_costs_(counts_),
      choice_counts_(sources().empty() ? 0 : network.link_count()) {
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

/// Sets `costs_`, and returns what the rows add to the bound and the size of their terms.
std::pair<double, double> LagrangianRelaxation::charge_rows(const Purchases& purchases,
                                                            const std::vector<double>& prices) {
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
  return {value, magnitude};
}

double LagrangianRelaxation::evaluate(const Purchases& purchases, std::vector<double>& prices) {
  const std::size_t first = prices.size() - rows_.size();
  auto [value, magnitude] = charge_rows(purchases, prices);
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

/// Moves the averages towards the last evaluation. A weight of 1 starts them afresh.
void LagrangianRelaxation::average_counts(double weight) {
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    const double count = knapsacks_.counts()[knapsacks_.varying()[i]];
    counts_[i] = weight == 1 ? count : counts_[i] + weight * (count - counts_[i]);
  }
  if (weight == 1) std::fill(choice_counts_.begin(), choice_counts_.end(), 0);
  choice_scale_ = weight == 1 ? 1 : choice_scale_ * (1 - weight);
  for (const auto& [choice, share] : knapsacks_.chosen())
    choice_counts_[choice] += weight * share / choice_scale_;
}

/// Rounds a bound up where every design costs an integer.
double LagrangianRelaxation::proven(double value) const {
  return has_whole_costs_ ? std::max(value, std::ceil(value * (1 - 1e-9)) * (1 - 1e-11)) : value;
}

void LagrangianRelaxation::begin(const Purchases& purchases) {
  take_rows(purchases);
  keep_point(evaluate(purchases, prices_));
  direction_ = imbalance_;
  average_counts(1);
  is_solved_ = false;
  step_ = kFirstStep;
  age_ = failures_ = 0;
  checked_value_ = value_;
}

/// Whether the trial meets each relaxed constraint, and exactly so where it has a price.
bool LagrangianRelaxation::is_slack_free() const {
  const auto is_off = [](double imbalance) { return imbalance != 0; };
  const auto is_spare = [&](int place) { return trial_[place] == 0 && imbalance_[place] < 0; };
  return std::count_if(imbalance_.begin(), imbalance_.end(), is_off) ==
         std::count_if(signed_places_.begin(), signed_places_.end(), is_spare);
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
  is_solved_ = !sources().empty() && value >= value_ * (1 - kSimplexNoise) && is_slack_free();
  average_counts(is_solved_ ? 1 : weight);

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
  const bool resumes = std::exchange(paused_, false) && limits.at_root;
  const auto holds = [&](const Requirement& tier) { return can_hold(network_, tier, purchases); };
  if (!knapsacks_.narrow_to(purchases) ||
      (network_.has_rules() && !std::all_of(tiers_.begin(), tiers_.end(), holds)))
    return {.status = FlowStatus::kInfeasible, .bound = kInfinity};
  if (!resumes) begin(purchases);
  const Stopping& stopping = limits.at_root || limits.precise ? kAtRoot : kAtNode;
  const double pause_at = work() + kPauseWork * std::sqrt(static_cast<double>(limits.pivot_limit));
  while (proven(value_) < limits.cutoff && !is_solved_ &&
         age_ < (limits.probing ? kProbeIterations : kMostIterations)) {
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
  if (proven(value_) >= limits.cutoff)
    return {.status = FlowStatus::kCutOff, .bound = proven(value_)};
  if (limits.probing) return {.bound = value_};
  return solution(purchases, FlowStatus::kOptimal);
}

FlowSolution LagrangianRelaxation::solution(const Purchases& purchases, FlowStatus status) {
  FlowSolution found{
      .status = status, .value = value_, .bound = proven(value_), .counts = purchases.lower};
  found.reduced_costs.resize(found.counts.size());
  const auto report = [&](int p, double count, double reduced_cost) {
    const double whole = std::rint(count);
    found.counts[p] = std::clamp(std::abs(count - whole) < kNearlyWhole ? whole : count,
                                 purchases.lower[p], purchases.upper[p]);
    if (has_whole_costs_ && reduced_cost != 0) {
      reduced_cost =
          std::copysign(proven(value_ + std::abs(reduced_cost)) - found.bound, reduced_cost);
    }
    found.reduced_costs[p] = reduced_cost;
  };
  if (!sources().empty()) {
    charge_rows(purchases, prices_);
    knapsacks_.price_choices(purchases, costs_, prices_, imbalance_);
    keep_point(value_);
  }
  for (std::size_t i = 0; i < counts_.size(); ++i)
    report(knapsacks_.varying()[i], counts_[i], reduced_costs_[i]);
  for (const SingleSources::Customer& customer : sources().customers()) {
    for (const int choice : customer.choices) {
      if (purchases.lower[choice] < purchases.upper[choice])
        report(choice, choice_counts_[choice] * choice_scale_, knapsacks_.reduced_costs()[choice]);
    }
  }
  work_ += 3.0 * static_cast<double>(choice_counts_.size());
  return found;
}

double LagrangianRelaxation::upstream_cost(int choice) const {
  const KnapsackItems& tables = knapsacks_.tables();
  double cost = 0;
  for (int b = tables.bundles_of[choice].first; b < tables.bundles_of[choice].second; ++b) {
    for (int i = tables.bundles[b].first; i < tables.bundles[b].last; ++i)
      cost += tables.bundled_items[i].amount * prices_[tables.bundled_items[i].tail];
  }
  return cost;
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
