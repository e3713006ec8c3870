// The one policy for what counts as equal, and care for the last digits.
//
// Our own claims rest on `kFit` and `kOptimalGap` alone. Any other small number in the solver only
// steers a search: what it finds is verified, and what it drops stays in the reported bound.
// Anyone else's result is held to `kVerifyTolerance`.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace capscale {

/// A design of ours meets each capacity, limit and demand to this share of it: 14 digits, so that
/// 0.1 + 0.2 fits 0.3 and one unit over 10¹³ does not. Infeasibility must be proven by more.
constexpr double kFit = 0x1p-45;

/// Bounds this close, relative to the upper, have met.
constexpr double kOptimalGap = 1e-6;

/// A tree closes a node this close to the best design, and keeps that node's bound in its own.
constexpr double kProofGap = kOptimalGap / 10;

/// The same design summed in another order is no improvement.
inline bool is_cheaper(double cost, double other) { return cost < other * (1 - 1e-12); }

/// Scaling by a power of two loses no digits.
inline double power_of_two_below(double value) {
  return value > 0 ? std::ldexp(1.0, std::ilogb(value)) : 1;
}

/// What the simplex method's own rounding can come to, as a share of a flow.
constexpr double kSimplexNoise = 1e-12;

/// Whole data should give whole flows, not 215.99999999999997.
inline double snapped(double flow, double noise = kSimplexNoise) {
  const double whole = std::rint(flow);
  return std::abs(flow - whole) <= noise * flow ? whole : flow;
}

/// What a sum can be off by, relative to its terms. Every bound gives up this much.
inline double rounding_allowance(std::ptrdiff_t terms) {
  return 0x1p-53 * static_cast<double>(100 + terms);
}

/// A sum of costs may pass a budget by its rounding. The verifier allows a little more.
constexpr double kBudgetRounding = 1e-12;

}  // namespace capscale
