// An apostrophe in front keeps a spreadsheet from running a formula. One that is set to another
// separator starts a new cell after ";", a tab or a line break, so those places get one too.
// web/src/storage/csv.js has the same rule, and a test holds the two equal.
#pragma once

#include <string>
#include <string_view>

namespace capscale {

/// Apostrophes that are already there get another, so that reading can always take one away.
std::string with_formula_guard(std::string_view text);
std::string without_formula_guard(std::string_view text);

}  // namespace capscale
