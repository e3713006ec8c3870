#include "formats/tables/guessing/survey.hpp"

namespace capscale {
Rules reference_rules() { return {}; }
}  // namespace capscale
