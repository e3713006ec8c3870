#include "model/number_text.hpp"

#include <fmt/format.h>

namespace capscale {

std::string exact_text(double value) { return fmt::format("{}", value); }

std::string spreadsheet_text(double value) { return fmt::format("{:.12g}", value); }

std::string readable_text(double value) { return fmt::format("{:.10g}", value); }

}  // namespace capscale
