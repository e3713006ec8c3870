// Capacity scaling on a link with modules. The LP sees such a link as its Network::charge, which it
// may pay many times over; these two bring in the true steps. Without modules they change nothing.
#pragma once

#include <vector>

#include "network/designs.hpp"

namespace capscale {

/// How many times its charge a link really costs under a load, and at least 1. Dividing ỹ by this
/// makes the scaled price settle at the true cost for each unit of that load.
double charges_paid(const Network& network, int l, double load);

/// Each open link at the size that holds its load, or at the one below if the load fills less than
/// `threshold` of the last step.
std::vector<double> rounded_sizes(const Network& network, const Design& design,
                                  const std::vector<double>& loads, double threshold);

}  // namespace capscale
