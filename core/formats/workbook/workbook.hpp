// Excel workbooks (.xlsx, .xlsm). Each sheet becomes CSV text with a line for each of its rows, so
// that one reader serves all tables.
#pragma once

#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "formats/text/source.hpp"

namespace capscale {

bool is_workbook(std::string_view bytes);

/// The visible sheets that hold something. Throws InputError.
std::vector<Source> sheets_of(const InputFile& workbook, Notices& notices);

}  // namespace capscale
