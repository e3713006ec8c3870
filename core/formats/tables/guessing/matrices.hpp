// Arcs as textbooks give them: a matrix for each of their figures, perhaps with supplies and
// demands in its margins.
#pragma once

#include "formats/tables/guessing/survey.hpp"

namespace capscale {

/// Puts lists of arcs and of nodes, at the end of the tables, in the place of such matrices.
void list_matrices(Survey& survey);

}  // namespace capscale
