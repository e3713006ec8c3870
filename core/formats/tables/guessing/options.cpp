#include "formats/tables/guessing/survey.hpp"

namespace capscale {
Rules option_rules() { return {}; }
}  // namespace capscale
