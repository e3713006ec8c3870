// A mapping as JSON: docs/mapping.md.
#pragma once

#include <string>

#include "formats/tables/mapping/mapping.hpp"
#include "formats/text/source.hpp"

namespace capscale {

/// Refuses, at its line and column, whatever is wrong with the mapping regardless of the files.
Mapping mapping_in(const Source& json);

/// For a person to edit. It leaves out what is at its default.
std::string mapping_text(const Mapping& mapping);

/// As in "B3:F" and "C".
std::string range_text(const Range& range);
std::string column_letters(int column);

}  // namespace capscale
