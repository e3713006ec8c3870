// The little Unicode that the readers need. Text is UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace capscale {

struct Character {
  char32_t code = 0;
  std::size_t size = 0;  // In bytes; 0 where the text is empty or not UTF-8.
};

Character first_character(std::string_view text);
std::string utf8_of(char32_t code);

/// The offset of the first byte that is not UTF-8, or npos.
std::size_t first_invalid_byte(std::string_view text);

constexpr bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }
constexpr bool is_letter(char32_t code) { return (code | 0x20U) >= 'a' && (code | 0x20U) <= 'z'; }
constexpr bool is_line_end(char32_t code) { return code == '\n' || code == '\r'; }
constexpr bool is_control(char32_t code) { return code < 0x20 || (code >= 0x7F && code < 0xA0); }

/// Spaces of every width, tabs, and invisible marks such as a stray byte-order mark.
bool is_blank(char32_t code);

/// Trimming keeps a view inside its text, even when nothing is left.
std::string_view trimmed_left(std::string_view text);
std::string_view trimmed(std::string_view text);

/// Full-width forms, minus signs and blanks as their ASCII twins, and letters in lower case.
std::string folded(std::string_view text);

/// Takes the next line off `rest`, whichever way it ends.
std::string_view take_line(std::string_view& rest);

/// Safe for a terminal: tabs and line ends become spaces, other control characters question marks.
std::string printable(std::string_view text);

/// The user's text for a message: printable, shortened and in quotation marks.
std::string cited(std::string_view text);

}  // namespace capscale
