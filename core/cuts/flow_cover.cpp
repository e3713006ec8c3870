#include "cuts/flow_cover.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "model/instance.hpp"

namespace capscale {
namespace {

/// A remainder must be this many margins, or the cut would be mostly rounding.
constexpr double kLeastMargins = 1e5;
/// More divisors find deeper cuts, and leave time for fewer sets.
constexpr std::size_t kMostDivisors = 6;
/// An unused outward arc is lifted into a cut only if its opening weighs less than this share of
/// its capacity. With more, the LP meets the cut by opening that arc a little.
constexpr double kMostOutflowWeight = 0.3;
constexpr double kAlmostOne = 1 - 1e-6;

/// The rounding function of Σ w y + s ≥ demand, scaled so that s keeps its weight of 1.
struct RoundingFunction {
  RoundingFunction(double demand, double by) : divisor(by), inverse(1 / by) {
    const double whole = std::floor(demand * inverse);
    remainder = demand - whole * divisor;
    least = remainder * (whole + 1);
  }

  /// What a weight of `capacity` becomes, or of its negative.
  double weight(double capacity, bool negative) const {
    const auto whole = static_cast<double>(static_cast<std::int64_t>(capacity * inverse));
    const double part = capacity - whole * divisor;
    return whole * remainder * (negative ? -1 : 1) +
           (negative ? std::min(divisor - part - remainder, 0.0) : std::min(part, remainder));
  }

  double divisor;
  double inverse;
  double remainder;
  double least;
};

bool is_full(const BorderArc& each) { return each.value.flow > kAlmostOne * each.capacity; }

}  // namespace

/// The demand that is left with the complemented arcs full.
double FlowCover::rest_of(const std::vector<BorderArc>& border, double demand) const {
  for (const BorderArc& each : border) {
    if (each.complemented) demand += each.enters ? -each.capacity : each.capacity;
  }
  return demand - margin_;
}

double FlowCover::depth(const std::vector<BorderArc>& border, double rest, double divisor) {
  work_ += 25 + 8.0 * static_cast<double>(border.size());
  const RoundingFunction rounder(rest, divisor);
  if (rounder.remainder < kLeastMargins * margin_ || rounder.remainder > kAlmostOne * divisor)
    return -kInfinity;
  double shortfall = rounder.least;
  double largest = rounder.remainder;
  for (const auto& [arc, enters, capacity, value, complemented] : border) {
    const double weight = rounder.weight(capacity, enters == complemented);
    const double spare = enters ? 0 : capacity * value.opening - value.flow;
    const double rounded_term = weight * (complemented ? 1 - value.opening : value.opening) + spare;
    const double term =
        complemented ? rounded_term : std::min(rounded_term, enters ? value.flow : 0);
    shortfall -= term;
    if (term == rounded_term) largest = std::max(largest, std::abs(weight));
  }
  return shortfall / (shortfall > 0 ? largest : rounder.remainder);
}

bool FlowCover::try_divisors(const std::vector<BorderArc>& border, double demand, double& best) {
  const double rest = rest_of(border, demand);
  bool better = false;
  for (const double divisor : divisors_) {
    if (const double found = depth(border, rest, divisor); found > best + 1e-9) {
      best = found;
      divisor_ = divisor;
      better = true;
    }
  }
  return better;
}

double FlowCover::choose(std::vector<BorderArc>& border, double demand, bool thorough) {
  work_ += 30 + 12.0 * static_cast<double>(border.size());
  divisors_.clear();
  double largest = 0;
  bool half_full = false;
  const auto consider = [&](double divisor) {
    if (divisor > kLeastMargins * margin_ &&
        std::find(divisors_.begin(), divisors_.end(), divisor) == divisors_.end())
      divisors_.push_back(divisor);
  };
  for (BorderArc& each : border) {
    each.complemented = is_full(each);
    largest = std::max(largest, each.capacity);
    half_full |= !each.complemented && 2 * each.value.flow > each.capacity;
    if (each.value.opening < kAlmostOne && (thorough || divisors_.size() < kMostDivisors))
      consider(each.capacity);
  }
  double best = -kInfinity;
  if (divisors_.empty()) return best;
  consider(largest);
  try_divisors(border, demand, best);
  if (half_full) {
    for (BorderArc& each : border) each.complemented = 2 * each.value.flow > each.capacity;
    if (!try_divisors(border, demand, best)) {
      for (BorderArc& each : border) each.complemented = is_full(each);
    }
  }
  if (!thorough) return best;
  for (const BorderArc& each : border) consider(each.capacity);
  for (const double part : {0.5, 0.25}) consider(part * divisor_);
  try_divisors(border, demand, best);
  for (BorderArc& each : border) {
    if (each.value.flow == 0) continue;
    each.complemented = !each.complemented;
    if (!try_divisors(border, demand, best)) each.complemented = !each.complemented;
  }
  return best;
}

std::optional<ProductCut> FlowCover::cut(const std::vector<BorderArc>& border,
                                         double demand) const {
  const RoundingFunction rounder(rest_of(border, demand), divisor_);
  if (!(rounder.remainder >= kLeastMargins * margin_)) return std::nullopt;
  const double unit = 1 / rounder.remainder;
  ProductCut cut{.least = (rounder.least - margin_) * unit};
  for (const auto& [arc, enters, capacity, value, complemented] : border) {
    const double weight = rounder.weight(capacity, enters == complemented);
    const double flow_weight = enters ? 0 : -1;
    const double opening_weight = (complemented ? -weight : weight) + (enters ? 0 : capacity);
    const double gain =
        (enters ? value.flow : 0) - (flow_weight * value.flow + opening_weight * value.opening);
    // An arc that the LP does not use takes the form that would be the harder to exploit.
    const bool rounds =
        value.opening > 0 ? gain > 0
                          : opening_weight < (enters ? kAlmostOne : kMostOutflowWeight) * capacity;
    if (complemented) cut.least -= weight * unit;
    if (complemented || rounds) {
      cut.terms.push_back({arc, flow_weight * unit, opening_weight * unit});
    } else if (enters) {
      cut.terms.push_back({arc, unit, 0});
    }
  }
  return cut;
}

}  // namespace capscale
