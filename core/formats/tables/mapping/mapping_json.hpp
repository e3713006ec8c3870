// A mapping as JSON: docs/mapping.md.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "formats/tables/csv_rows.hpp"
#include "formats/tables/mapping/mapping.hpp"
#include "formats/text/source.hpp"

namespace capscale {

constexpr std::string_view kMappingFormat = "capscale-mapping";
constexpr int kMappingVersion = 1;
/// In the order of Layout.
constexpr std::array<std::string_view, 3> kLayoutNames{"list", "transposed", "matrix"};
constexpr std::pair<std::string_view, char> kSeparatorNames[] = {
    {"tab", '\t'}, {"spaces", ' '}, {"aligned", kWideGap}};
/// What a table of the kind kUnknown describes.
constexpr std::string_view kNothingDescribed = "nothing";

/// Refuses, at its line and column, whatever is wrong with the mapping regardless of the files.
/// That includes an open question. If it is well formed all the same, `so_far` gets it first.
Mapping mapping_in(const Source& json, Mapping* so_far = nullptr);

/// For a person to edit. It leaves out what is at its default.
std::string mapping_text(const Mapping& mapping);

/// As in "B3:F" and "C".
std::string range_text(const Range& range);
std::string column_letters(int column);

}  // namespace capscale
