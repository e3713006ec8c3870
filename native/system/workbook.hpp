// Sheets to the bytes of an .xlsx file. The only code that sees libxlsxwriter.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/handover.hpp"

namespace capscale {

/// A text is never a formula. Nothing if capscale was built without libxlsxwriter. Throws
/// OutputError.
std::optional<std::string> workbook_bytes(const std::vector<ReportSheet>& sheets);

}  // namespace capscale
