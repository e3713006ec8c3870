// Tiny seeded instances of the wider problem, small enough for brute force.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace capscale::testing {

enum Feature : std::uint16_t {
  kShared = 1U << 0U,
  kEachWay = 1U << 1U,
  kExisting = 1U << 2U,
  kStatus = 1U << 3U,
  kModules = 1U << 4U,
  kFewModules = 1U << 5U,
  kSites = 1U << 6U,
  kNodeCapacities = 1U << 7U,
  kTerminals = 1U << 8U,
  kPenalties = 1U << 9U,
};
constexpr int kFeatureCount = 10;

/// With `features` on a random instance that has the seed's oddities. It may be infeasible. With
/// `unequal_magnitudes`, numbers run from 1e-3 to 1e9.
Instance wide_instance(std::uint32_t seed, unsigned features, bool unequal_magnitudes = false);

/// A feasible backbone of 4 to 8 nodes with modules, on which flow is mostly free and some links
/// and modules cost nothing. It is too large for brute force.
Instance modular_instance(std::uint32_t seed);

/// Two or more, as a rule.
unsigned random_features(std::uint32_t seed);

}  // namespace capscale::testing
