#include "formats/tables/guessing/survey.hpp"

namespace capscale {
Rules figure_rules() { return {}; }
std::string unread_price(const Survey&) { return {}; }
}  // namespace capscale
