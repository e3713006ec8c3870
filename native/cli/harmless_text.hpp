#pragma once

#include <string>
#include <string_view>

namespace capscale {

/// The text with everything that a terminal would obey, rather than show, spelt out as `\u001b`:
/// control characters other than tabs and line ends, and overrides of the writing direction. Bytes
/// that are not UTF-8 become `\xff`.
std::string harmless_text(std::string_view text);

}  // namespace capscale
