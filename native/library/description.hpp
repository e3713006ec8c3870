// An instance as a C++ caller states it, counting from 1, in the core's terms.
#pragma once

#include <vector>

#include "capscale/capscale.hpp"
#include "model/instance.hpp"

namespace capscale {

Direction direction_from(Description::Direction direction);

/// Both throw InputError.
Instance instance_from(const Description& description);
Instance instance_from(int node_count, const std::vector<Problem::Arc>& arcs,
                       const std::vector<Problem::Commodity>& commodities);

/// By commodity. One source that can serve its one sink becomes an origin, which has no supply.
std::vector<double> first_supplies(const Description& description);
/// Gives an origin its supply back if the factor will make the demand larger. Throws InputError.
Instance with_supplies(const Instance& instance, const std::vector<double>& supplies,
                       double demand_factor);

}  // namespace capscale
