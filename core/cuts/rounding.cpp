#include "cuts/rounding.hpp"

#include <algorithm>
#include <cmath>
#include "cuts/mixed_rounding.hpp"

namespace capscale {
namespace {

/// A demand is taken as less by this share of the numbers that make it up, far more than their
/// rounding, or than a design may miss by.
constexpr double kCaution = 1e-10;
/// A smaller remainder or a larger quotient makes weights that the simplex method cannot handle.
constexpr double kLeastRemainder = 1e-4;
constexpr double kMostUnits = 1e6;
constexpr double kLeastWeight = 1e-5;
constexpr std::size_t kUnitsTried = 6;

}  // namespace

std::optional<PurchaseRow> unrounded_row(const Network& network, const Requirement& requirement,
                                         double weight_of_cost) {
  PurchaseRow row{.least = requirement.demand * (1 - kCaution)};
  for (const auto& [l, weight] : requirement.terms)
    row.least -= network.is_optional(l) ? 0 : weight * network.own_capacity(l);
  if (!(row.least > 0 && row.least < kInfinity)) return std::nullopt;
  for (const auto& [l, weight] : requirement.terms) {
    if (network.is_optional(l) && network.own_capacity(l) > 0)
      row.terms.push_back({l, weight * network.own_capacity(l)});
    for (const int p : network.module_purchases(l))
      row.terms.push_back({p, weight * network.purchase(p).capacity});
  }
  // No purchase can give more than all that is needed.
  for (auto& term : row.terms) term.weight = std::min(term.weight, row.least);
  if (weight_of_cost > 0) row.terms.push_back({network.purchase_count(), weight_of_cost});
  double heaviest = 0;
  for (const auto& term : row.terms) heaviest = std::max(heaviest, term.weight);
  if (heaviest == 0) return std::nullopt;
  const double scale = power_of_two_below(heaviest);
  for (auto& term : row.terms) term.weight /= scale;
  row.least /= scale;
  return row;
}

Rounder::Rounder(const Network& network, const std::vector<double>& counts)
    : network_(network),
      counts_(counts),
      capacities_(network.link_count()),
      free_(capacities_),
      chosen_(capacities_),
      all_(capacities_.size()),
      bought_(all_) {
  for (const int l : network.usable_links()) {
    all_[l] = network.module_purchases(l);
    if (!network.is_optional(l)) {
      free_[l] = network.own_capacity(l);
    } else if (network.own_capacity(l) > 0) {
      all_[l].push_back(l);
    }
    const bool one_size =
        !network.is_modular(l) || (network.link(l).max_modules == 1 && all_[l].back() != l);
    capacities_[l] = free_[l];
    for (const int p : all_[l]) {
      if (counts[p] <= 1e-9) continue;
      bought_[l].push_back(p);
      capacities_[l] += counts[p] * network.purchase(p).capacity;
      if (one_size && counts[p] > 0.5) chosen_[l] = network.purchase(p).capacity;
    }
  }
}

/// Calls `visit(purchase, weight)` for the listed purchases, and returns the right-hand side.
template <class Visit>
std::optional<double> Rounder::round(const Requirement& requirement, const Choice& choice,
                                     const std::vector<std::vector<int>>& purchases,
                                     Visit visit) const {
  double need = requirement.demand * (1 - kCaution);
  for (const auto& [l, weight] : requirement.terms) need -= weight * free_[l];
  if (need <= 0) return std::nullopt;
  // No purchase can give more than all that is needed.
  const auto worth = [&](double weight, double capacity) {
    return std::min(need, weight * capacity);
  };
  double rest = need;
  if (choice.from_chosen) {
    for (const auto& [l, weight] : requirement.terms) rest -= worth(weight, chosen_[l]);
  }
  const double unit = std::min(choice.unit, need);
  const double units = rest / unit - kCaution * (2 * need - rest) / unit;
  const double remainder = units - std::floor(units);
  if (remainder < kLeastRemainder || need > kMostUnits * unit) return std::nullopt;
  const auto in_units = [&](double capacity) { return rounded(capacity / unit, remainder); };
  double least = std::floor(units) + 1;
  for (const auto& [l, weight] : requirement.terms) {
    // A link of one size has either one of its purchases or none.
    const double base = choice.from_chosen ? worth(weight, chosen_[l]) : 0;
    const double none = base > 0 ? in_units(-base) : 0;
    least -= none;
    for (const int p : purchases[l])
      visit(p, in_units(worth(weight, network_.purchase(p).capacity) - base) - none);
  }
  return least;
}

Rounder::Choice Rounder::best_choice(const Requirement& requirement) {
  units_.clear();
  bool has_chosen = false;
  for (const auto& [l, weight] : requirement.terms) {
    has_chosen = has_chosen || chosen_[l] > 0;
    for (const int p : bought_[l]) {
      for (const int q : {p, all_[l].front()}) {
        const double unit = network_.purchase(q).capacity;
        if (units_.size() < kUnitsTried &&
            std::find(units_.begin(), units_.end(), unit) == units_.end())
          units_.push_back(unit);
      }
    }
  }
  if (units_.empty()) units_.push_back(kInfinity);
  Choice best;
  const double size = std::sqrt(static_cast<double>(requirement.terms.size()));
  for (const double unit : units_) {
    for (const bool from_chosen : {false, true}) {
      if (from_chosen && !has_chosen) continue;
      Choice choice{unit, from_chosen};
      double given = 0;
      double heaviest = 1;
      const auto least = round(requirement, choice, bought_, [&](int p, double weight) {
        given += weight * counts_[p];
        heaviest = std::max(heaviest, weight);
      });
      work_ += 30 + 15.0 * static_cast<double>(requirement.terms.size());
      if (!least) continue;
      choice.depth = (*least - given) / (size * heaviest);
      if (choice.depth > best.depth) best = choice;
    }
  }
  return best;
}

std::optional<PurchaseRow> Rounder::row(const Requirement& requirement,
                                        const Choice& choice) const {
  PurchaseRow row;
  const auto least = round(requirement, choice, all_, [&](int p, double weight) {
    // Counts are never negative, so a weight may always be raised.
    if (weight > 0) row.terms.push_back({p, std::max(weight, kLeastWeight)});
  });
  if (!least || *least <= 0) return std::nullopt;
  row.least = *least;
  for (auto& term : row.terms) term.weight = std::min(term.weight, row.least);
  return row;
}

std::optional<PurchaseRow> Rounder::deepest_row(const Requirement& metric) {
  std::vector<double> units;
  for (const auto& term : metric.terms) {
    const auto is_it = [&](double unit) { return std::abs(unit - term.weight) < 1e-6 * unit; };
    if (units.size() < 8 && std::none_of(units.begin(), units.end(), is_it))
      units.push_back(term.weight);
  }
  Requirement best;
  Choice deepest{.depth = 0};
  for (const double unit : units) {
    Requirement scaled = metric;
    for (auto& term : scaled.terms) term.weight /= unit;
    scaled.demand /= unit;
    if (const Choice choice = best_choice(scaled); choice.depth > deepest.depth) {
      best = std::move(scaled);
      deepest = choice;
    }
  }
  return best.terms.empty() ? std::nullopt : row(best, deepest);
}

}  // namespace capscale
