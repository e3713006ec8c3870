#include "formats/tables/guessing/survey.hpp"

namespace capscale {
Rules column_rules() { return {}; }
}  // namespace capscale
