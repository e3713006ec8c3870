#include "formats/tables/mapping/mapping_json.hpp"

namespace capscale {
Mapping mapping_in(const Source&) { return {}; }
std::string mapping_text(const Mapping&) { return {}; }
std::string range_text(const Range&) { return {}; }
std::string column_letters(int) { return {}; }
}  // namespace capscale
