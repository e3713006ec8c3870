// A study, for people: its variants side by side, and then what each one does.
#pragma once

#include <string>
#include <vector>

#include "study/outcome.hpp"

namespace capscale {

/// `reading` is the network before any change.
std::string study_text(const std::string& title, const Reading& reading,
                       const std::vector<VariantOutcome>& outcomes);

}  // namespace capscale
