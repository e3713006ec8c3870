// Arcs as textbooks give them: a matrix for each of their figures, perhaps with supplies and
// demands in its margins.
#pragma once

#include "formats/tables/scanner.hpp"

namespace capscale {

/// Where no table lists arcs, writes such matrices out as lists, which then take their place.
void unfold_cost_matrices(Findings& found, Notices& notices);

}  // namespace capscale
