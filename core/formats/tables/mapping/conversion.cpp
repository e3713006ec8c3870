#include "formats/tables/mapping/conversion.hpp"

namespace capscale {
Conversion conversion_of(const Mapping&) { return {}; }
double kilometres_in(const ColumnMeaning&) { return 1; }
std::string unit_text(const Unit&, Meaning) { return {}; }
std::optional<Unit> unit_in(std::string_view, Meaning) { return {}; }
}  // namespace capscale
