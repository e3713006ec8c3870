#include "formats/tables/formula_guard.hpp"

#include <algorithm>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

/// Whether a sign follows, past all that a spreadsheet might skip.
bool leads_to_formula(std::string_view rest) {
  for (rest = trimmed_left(rest); !rest.empty(); rest = trimmed_left(rest.substr(1))) {
    if (rest[0] == '"' || rest[0] == '\'' || is_line_end(rest[0])) continue;
    return folded(rest.substr(0, first_character(rest).size)).find_first_of("=+-@") == 0;
  }
  return false;
}

/// Adding or removing apostrophes never changes the answer, which makes the guard reversible.
bool needs_guard(std::string_view text, std::size_t at) {
  if (at > 0) {
    const char before = text[at - 1];
    return (before == ';' || before == '\t' || is_line_end(before)) &&
           leads_to_formula(text.substr(at));
  }
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  return text.find_first_of("\t\r\n") == 0 || leads_to_formula(text);
}

}  // namespace

std::string with_formula_guard(std::string_view text) {
  std::string guarded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (needs_guard(text, at)) guarded += '\'';
    guarded += text[at];
  }
  return guarded;
}

std::string without_formula_guard(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\'' || !needs_guard(text, at)) plain += text[at];
  }
  return plain;
}

}  // namespace capscale
