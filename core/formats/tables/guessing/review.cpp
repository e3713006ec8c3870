#include "formats/tables/guessing/survey.hpp"

namespace capscale {
Rules review_rules() { return {}; }
}  // namespace capscale
