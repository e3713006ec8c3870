// Files as plain grids of cells, for a person who writes a mapping.
#pragma once

#include <vector>

#include "formats/preview.hpp"

namespace capscale {

/// Each is cut at the separator that the mapping gives it, or else at the likeliest.
std::vector<PreviewSheet> sheets_shown(const std::vector<Source>& sources, const Mapping& mapping);

/// Each source as one table that describes nothing, with its columns listed.
Mapping blank_mapping(const std::vector<Source>& sources);

}  // namespace capscale
