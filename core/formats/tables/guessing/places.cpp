#include "formats/tables/guessing/survey.hpp"

namespace capscale {
Rules place_rules() { return {}; }
}  // namespace capscale
