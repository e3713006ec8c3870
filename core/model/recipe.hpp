// What the generator is asked for.
#pragma once

#include <cstdint>

#include "model/instance.hpp"
#include "model/option.hpp"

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

  // The wider problem.
  Direction direction = Direction::kOneWay;
  int modules = 0;      // sizes
  double existing = 0;  // the share of arcs
  int required = 0;
  int forbidden = 0;
  int sites = 0;
  int sources = 1;  // of each commodity
  bool penalty = false;

  // The rules.
  int site_sizes = 0;
  int required_sites = 0;
  bool sink_penalties = false;
  bool limits = false;
  int single_sources = 0;  // nodes
  int single_paths = 0;    // commodities
  int failures = 0;        // of one arc each
};

const Options<Recipe>& recipe_options();

/// Refuses a recipe out of range, by name. Throws InputError.
void check(const Recipe& recipe);

}  // namespace capscale
