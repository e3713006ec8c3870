#include "formats/tables/guessing/survey.hpp"

namespace capscale {
Rules kind_rules() { return {}; }
}  // namespace capscale
