// Seeded random instances of the four benchmark classes: always feasible, with node positions.
#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace capscale {

/// Share links name an instance by its recipe, so a version's output never changes.
constexpr int kGeneratorVersion = 1;

struct Recipe {
  int nodes = 0;
  int arcs = 0;
  int commodities = 0;
  bool fixed_costs_dominate = true;
  bool tight_capacity = false;
  std::uint32_t seed = 1;
  int version = kGeneratorVersion;
};

/// Throws InputError for a recipe out of range.
Instance generate(const Recipe& recipe);

}  // namespace capscale
