// Excel workbooks (.xlsx, .xlsm). Each sheet becomes CSV text with a line for each of its rows, so
// that one reader serves all tables.
#pragma once

#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "formats/text/source.hpp"

namespace capscale {

/// Other Office documents pass too, and `sheets_of` names them.
bool is_workbook(std::string_view bytes);

/// The visible sheets that hold something. Throws InputError.
std::vector<Source> sheets_of(const InputFile& workbook, const Decoder& decoder, Notices& notices);

}  // namespace capscale
