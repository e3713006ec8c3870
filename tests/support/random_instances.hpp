// Tiny seeded instances, small enough for brute force, with the oddities that real files have.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace capscale::testing {

struct Oddities {
  bool fractions = false;
  bool unequal_magnitudes = false;  // Each number times its own power of ten, from 1e-3 to 1e6.
  bool commodity_costs = false;
  bool commodity_limits = false;  // Bans too.
  bool parallel_arcs = false;
  bool loops = false;  // Also a demand from a node to itself, and a node without arcs.
  bool zeros = false;  // Costs, capacities and demands; also arcs with no capacity limit.
  bool maybe_infeasible = false;
};

/// 3 to 5 nodes, at most 11 arcs, 1 to 4 commodities. Feasible unless `maybe_infeasible`.
Instance random_instance(std::uint32_t seed, const Oddities& oddities = {});

/// A mix of oddities chosen by the seed, but never `unequal_magnitudes` or `maybe_infeasible`.
Oddities random_oddities(std::uint32_t seed);

/// The same instance in other units: every design's cost is multiplied by `money`, and every flow
/// by `amount`.
Instance in_other_units(const Instance& instance, double money, double amount);

}  // namespace capscale::testing
