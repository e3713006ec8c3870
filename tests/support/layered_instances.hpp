// Seeded supply chains: a few products, each with several sources and sinks.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace capscale::testing {

enum class Shape : std::uint8_t {
  kTwoTiers,        // Sites serve customers.
  kThreeTiers,      // Plants serve sites, which serve customers.
  kTransportation,  // Sources serve sinks over lanes with fixed costs.
  kTransshipment,   // Sources and sinks lie anywhere on a sparse network with fixed costs.
};
constexpr int kShapeCount = 4;

/// A tiny one has at most ten things to open, which suits brute force. A medium one has 20 to 200
/// arcs. A few are infeasible. Some have fractions, penalties, bans, costs by product or trucks.
Instance layered_instance(std::uint32_t seed, Shape shape, bool medium = false);

}  // namespace capscale::testing
