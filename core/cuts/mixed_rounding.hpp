// Mixed-integer rounding (Marchand and Wolsey, 2001). With y integral, and s and y at least 0,
//   Σ w y + s ≥ b   gives   Σ rounded(w, f) y + s / f ≥ ⌈b⌉,   where f is b's fractional part.
#pragma once

#include <algorithm>
#include <cmath>

namespace capscale {

/// Demand is understated by this, so that no design that routing would accept is cut off.
constexpr double kDemandMargin = 1e-7;
/// Weights are kept between this and its inverse, where rounding errors stay inside that margin.
constexpr double kLeastFraction = 1e-4;

inline double rounded(double weight, double fraction) {
  const double whole = std::floor(weight);
  return whole + std::min(weight - whole, fraction) / fraction;
}

}  // namespace capscale
