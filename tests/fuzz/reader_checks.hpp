#pragma once

#include <string>

#include "formats/format.hpp"

namespace capscale::testing {

/// Aborts unless the bytes are either refused with a printable InputError, or read as an instance
/// that comes back unchanged through this format. A byte 0x1C separates several files.
void check_reader(const Format& format, const std::string& bytes);

/// The same for a mapping, which is the first file, and the tables that follow it. A mapping that
/// is accepted must also come back unchanged through its own text.
void check_mapping(const std::string& bytes);

/// The same for a workbook, by way of the preview.
void check_workbook(const std::string& bytes);

}  // namespace capscale::testing
