// Care for the last digits, which both formulations take alike.
#pragma once

#include <algorithm>
#include <cmath>

#include "model/instance.hpp"

namespace capscale {

/// Scaling by a power of two loses no digits.
inline double power_of_two_below(double value) {
  return value > 0 ? std::ldexp(1.0, std::ilogb(value)) : 1;
}

/// Whole data should give whole flows, not 215.99999999999997.
inline double snapped(double flow) {
  const double whole = std::rint(flow);
  return std::abs(flow - whole) <= 1e-12 * flow ? whole : flow;
}

/// What a sum can be off by, relative to its terms.
inline double rounding_allowance(std::ptrdiff_t terms) {
  return 0x1p-53 * static_cast<double>(100 + terms);
}

/// The same for a Lagrangian bound, whose sums run over nodes, arcs and commodities.
inline double rounding_allowance(const Instance& instance) {
  return rounding_allowance(instance.node_count() + instance.arc_count() +
                            instance.commodity_count());
}

}  // namespace capscale
