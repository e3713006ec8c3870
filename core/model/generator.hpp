// Seeded random instances of the four benchmark classes: always feasible, with node positions.
#pragma once

#include "model/recipe.hpp"

namespace capscale {

/// Throws InputError for a recipe out of range.
Instance generate(const Recipe& recipe);

}  // namespace capscale
