#include "cuts/failure_cutsets.hpp"

#include <algorithm>
#include <cmath>

#include "graph/path_flows.hpp"

namespace capscale {
namespace {

/// A demand is taken as less by this share, far more than its rounding or than a design may miss
/// by.
constexpr double kSummedCaution = 1e-9;
constexpr double kMostSummedUnits = 1e4;
constexpr std::size_t kSumUnitsTried = 4;
constexpr double kLeastBought = 1e-6;

}  // namespace

FailureCutsets::FailureCutsets(const Network& network)
    : network_(network),
      failures_of_(failures_by_link(network)),
      purchases_(network.link_count()),
      losses_(network.rules().failures.size()) {
  for (const int l : network.usable_links()) {
    purchases_[l] = network.module_purchases(l);
    if (network.is_optional(l) && network.own_capacity(l) > 0) purchases_[l].push_back(l);
  }
}

int FailureCutsets::worst_failure(const Requirement& cutset,
                                  const std::vector<double>& capacities) {
  int worst = -1;
  double most = 0;
  for (const auto& [l, weight] : cutset.terms) {
    for (const int f : failures_of_[l]) {
      losses_[f] += weight * capacities[l];
      if (losses_[f] <= most) continue;
      most = losses_[f];
      worst = f;
    }
  }
  for (const auto& term : cutset.terms) {
    for (const int f : failures_of_[term.link]) losses_[f] = 0;
  }
  work_ += 20.0 * static_cast<double>(cutset.terms.size());
  return worst;
}

void FailureCutsets::in_failure(const Requirement& cutset, int failure, Requirement& rest) const {
  rest.terms.clear();
  rest.demand = cutset.demand;
  for (const auto& [l, weight] : cutset.terms) {
    if (std::binary_search(failures_of_[l].begin(), failures_of_[l].end(), failure)) continue;
    if (network_.link(l).is_choice) {
      rest.demand -= weight * network_.capacity(l) * (1 + kSummedCaution);
    } else {
      rest.terms.push_back({l, weight});
    }
  }
}

/// With z in whole units, the links other than any one that can fail have z ≥ r. The sum of these
/// rows over q links Q is (q − 1) z(Q) + q z(others) ≥ q r, which is divided by q − 1 and rounded.
/// Calls `visit(purchase, weight)`, and returns the right-hand side.
template <class Visit>
std::optional<double> FailureCutsets::round(const Requirement& cutset,
                                            const std::vector<double>& counts, const Sum& sum,
                                            Visit visit) const {
  const auto is_summed = [&](int l) {
    const auto is_bought = [&](int p) { return counts[p] > kLeastBought; };
    return !failures_of_[l].empty() && !purchases_[l].empty() &&
           (!sum.only_bought || std::any_of(purchases_[l].begin(), purchases_[l].end(), is_bought));
  };
  double need = cutset.demand * (1 - kSummedCaution);
  int summed = 0;
  for (const auto& [l, weight] : cutset.terms) {
    if (!network_.is_optional(l)) need -= weight * network_.own_capacity(l);
    summed += is_summed(l) ? 1 : 0;
  }
  const double unit = std::min(sum.unit, need);
  if (need <= 0 || summed < 2 || need > kMostSummedUnits * unit) return std::nullopt;
  const double units = std::ceil(need / unit);
  const double more = std::ceil(units / (summed - 1));
  const double remainder = units - (more - 1) * (summed - 1);
  const double least = units + more;
  for (const auto& [l, weight] : cutset.terms) {
    const double factor = is_summed(l) ? 1 : 1 + 1 / remainder;
    // If a link can fail, the others have r without it, so it need not count for more than half.
    const double most = failures_of_[l].empty() ? least : least / 2;
    for (const int p : purchases_[l]) {
      const double size = std::min(units, std::ceil(weight * network_.purchase(p).capacity / unit));
      visit(p, std::min(most, factor * size));
    }
  }
  return least;
}

FailureCutsets::Sum FailureCutsets::best_sum(const Requirement& cutset,
                                             const std::vector<double>& counts) {
  units_.assign(1, kInfinity);
  double purchases = 0;
  for (const auto& term : cutset.terms) {
    for (const int p : purchases_[term.link]) {
      ++purchases;
      const double unit = network_.purchase(p).capacity;
      if (counts[p] > kLeastBought && unit < cutset.demand && units_.size() < kSumUnitsTried &&
          std::find(units_.begin(), units_.end(), unit) == units_.end())
        units_.push_back(unit);
    }
  }
  Sum best;
  const double size = std::sqrt(static_cast<double>(cutset.terms.size()));
  for (const double unit : units_) {
    for (const bool only_bought : {false, true}) {
      Sum sum{unit, only_bought};
      double given = 0;
      double heaviest = 1;
      const auto least = round(cutset, counts, sum, [&](int p, double weight) {
        given += weight * counts[p];
        if (counts[p] > kLeastBought) heaviest = std::max(heaviest, weight);
      });
      work_ += 30 + 10 * purchases;
      if (!least) continue;
      sum.depth = (*least - given) / (size * heaviest);
      if (sum.depth > best.depth) best = sum;
    }
  }
  return best;
}

std::optional<PurchaseRow> FailureCutsets::row(const Requirement& cutset,
                                               const std::vector<double>& counts,
                                               const Sum& sum) const {
  PurchaseRow row;
  const auto least = round(cutset, counts, sum, [&](int p, double weight) {
    row.terms.push_back({p, weight});
  });
  if (!least) return std::nullopt;
  row.least = *least;
  return row;
}

}  // namespace capscale
