#pragma once

#include <string>

namespace capscale {

/// The shortest text that reads back as the same number, in any locale.
std::string exact_text(double value);

/// Twelve significant digits: for tables, where a sum must hold but noise would show.
std::string spreadsheet_text(double value);

/// Ten significant digits: for messages, where rounding noise would distract.
std::string readable_text(double value);

}  // namespace capscale
