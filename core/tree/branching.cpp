#include "tree/branching.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace capscale {
namespace {

/// Above what the LP may break a branch's row by.
constexpr double kWhole = 1e-6;
/// What the price of a purchase predicts weighs as much as this many observed gains.
constexpr double kPriorWeight = 0.3;
/// Observed gains on each side that end strong branching on a purchase.
constexpr double kReliableCount = 4;

Sides sides_at(int p, bool with_larger, double below, double value) {
  const Branch down{p, with_larger, false, below, value - below};
  const Branch up{p, with_larger, true, below + 1, below + 1 - value};
  return up.distance < 0.7 ? std::array{up, down} : std::array{down, up};
}

}  // namespace

void impose(const Network& network, const Branch& branch, Purchases& purchases) {
  const int p = branch.purchase;
  const int l = network.purchase(p).link;
  const std::vector<int>& modules = network.module_purchases(l);
  const int last = branch.with_larger ? modules.back() : p;
  if (!branch.up) {
    for (int q = p; q <= last; ++q) purchases.upper[q] = std::min(purchases.upper[q], branch.limit);
    // A closed link has no modules.
    for (const int q : modules)
      purchases.upper[q] = purchases.upper[l] > 0 ? purchases.upper[q] : 0;
  } else if (p != l) {
    purchases.lower[l] = 1;
    for (int q = modules.front(); q < p; ++q)
      purchases.upper[q] = std::min(purchases.upper[q], network.link(l).max_modules - branch.limit);
  }
  if (last == p) {
    if (branch.up) purchases.lower[p] = std::max(purchases.lower[p], branch.limit);
  } else if (branch.up || branch.limit > 0) {
    const double sign = branch.up ? 1 : -1;
    PurchaseRow row{.least = sign * branch.limit};
    for (int q = p; q <= last; ++q) row.terms.push_back({q, sign});
    purchases.rows.push_back(std::make_shared<PurchaseRow>(std::move(row)));
  }
}

Branching::Branching(const Network& network) : network_(network), gains_(network.purchase_count()) {
  Mean unit_cost;
  for (const int l : network.design_links()) {
    if (is_choice(l)) unit_cost = {unit_cost.sum + network.link(l).unit_cost, unit_cost.count + 1};
  }
  if (unit_cost.count == 0) return;
  const double rate = unit_cost.sum > 0 ? unit_cost.sum / unit_cost.count : 1;
  choice_prices_.resize(network.node_count());
  for (int k = 0; k < network.commodity_count(); ++k)
    choice_prices_[network.commodity(k).destination] += rate * network.demand(k);
}

/// What the purchase costs beyond the next smaller. A choice counts its customer's demand.
double Branching::price(int p) const {
  if (is_choice(p)) return choice_prices_[network_.link(p).to];
  const auto [l, capacity, cost] = network_.purchase(p);
  return p == l || p == network_.module_purchases(l).front() ? cost
                                                             : cost - network_.purchase(p - 1).cost;
}

double Branching::expected(const Branch& branch) const {
  const Mean& own = gains_[branch.purchase][branch.up ? 1 : 0];
  const Mean& all = ratios_[is_choice(branch.purchase) ? 1 : 0][branch.up ? 1 : 0];
  const double prior = price(branch.purchase) * (all.sum + 0.5) / (all.count + 1);
  return branch.distance * (own.sum + kPriorWeight * prior) / (own.count + kPriorWeight);
}

void Branching::learn(const Branch& branch, double gain) {
  if (branch.distance < 100 * kWhole) return;
  const double rate = std::max(0.0, gain) / branch.distance;
  Mean& own = gains_[branch.purchase][branch.up ? 1 : 0];
  own = {own.sum + rate, own.count + 1};
  if (const double full = price(branch.purchase); full > 0) {
    Mean& all = ratios_[is_choice(branch.purchase) ? 1 : 0][branch.up ? 1 : 0];
    all = {all.sum + std::min(2.0, rate / full), all.count + 1};
  }
}

double branch_score(double one_gain, double other_gain) {
  const auto [less, more] = std::minmax(one_gain, other_gain);
  return (less + 0.02 * more) * more;
}

bool Branching::is_reliable(const Sides& sides) const {
  const auto& [down, up] = gains_[sides.front().purchase];
  return std::min(down.count, up.count) >= kReliableCount;
}

std::vector<Sides> Branching::candidates(const std::vector<double>& counts,
                                         std::size_t most) const {
  std::vector<std::pair<double, Sides>> scored;
  const auto consider = [&](int p, bool with_larger, double value) {
    if (std::abs(value - std::rint(value)) <= kWhole) return;
    const Sides both = sides_at(p, with_larger, std::floor(value), value);
    scored.emplace_back(branch_score(expected(both[0]), expected(both[1])), both);
  };
  for (const int l : network_.design_links()) {
    if (is_choice(l)) continue;
    consider(l, false, counts[l]);
    const std::vector<int>& modules = network_.module_purchases(l);
    double sum = 0;
    for (auto p = modules.rbegin(); p != modules.rend(); ++p) {
      sum += counts[*p];
      consider(*p, true, sum);
    }
  }
  if (scored.empty() && !choice_prices_.empty()) {
    for (const int l : network_.design_links()) {
      if (counts[l] != 0 && is_choice(l)) consider(l, false, counts[l]);
    }
  }
  std::stable_sort(scored.begin(), scored.end(),
                   [](const auto& one, const auto& other) { return one.first > other.first; });
  std::vector<Sides> best;
  for (std::size_t i = 0; i < std::min(most, scored.size()); ++i) best.push_back(scored[i].second);
  return best;
}

std::optional<Sides> Branching::choose_blindly(const std::vector<double>& counts,
                                               const Purchases& purchases) const {
  int best = -1;
  const auto doubt = [&](int p) {
    return std::tuple(std::abs(counts[p] - std::rint(counts[p])), network_.purchase(p).cost,
                      is_choice(p) ? counts[p] : 0);
  };
  for (int p = 0; p < network_.purchase_count(); ++p) {
    if (purchases.lower[p] < purchases.upper[p] && (best < 0 || doubt(p) > doubt(best))) best = p;
  }
  if (best < 0) return std::nullopt;
  const double below =
      std::clamp(std::floor(counts[best]), purchases.lower[best], purchases.upper[best] - 1);
  return sides_at(best, false, below, counts[best]);
}

}  // namespace capscale
