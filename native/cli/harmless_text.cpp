#include "cli/harmless_text.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

namespace capscale {
namespace {

struct Character {
  std::uint32_t code;
  std::size_t bytes;
};

std::optional<Character> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
  if (bytes == 0) return Character{lead, 1};
  if (bytes == 1 || bytes > 4 || bytes > text.size()) return std::nullopt;

  std::uint32_t code = lead & (0x7FU >> bytes);
  for (const char byte : text.substr(1, bytes - 1)) {
    const auto bits = static_cast<unsigned char>(byte);
    if (std::countl_one(bits) != 1) return std::nullopt;
    code = (code << 6U) | (bits & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 5> kLeastCodeByLength{0, 0, 0x80, 0x800, 0x10000};
  if (code < kLeastCodeByLength.at(bytes) || code > 0x10FFFF) return std::nullopt;
  return Character{code, bytes};
}

bool is_command(std::uint32_t code) {
  const bool control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
  const bool direction = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return (control && code != '\n' && code != '\t') || direction;
}

std::string hexadecimal(std::uint32_t value, std::size_t digits) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text(digits, '0');
  for (; digits > 0; value /= 16) text[--digits] = kDigits[value % 16];
  return text;
}

}  // namespace

std::string harmless_text(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::optional<Character> next = first_character(text);
    if (!next) {
      shown += "\\x" + hexadecimal(static_cast<unsigned char>(text.front()), 2);
    } else if (is_command(next->code) && !text.starts_with("\r\n")) {
      shown += "\\u" + hexadecimal(next->code, 4);
    } else {
      shown += text.substr(0, next->bytes);
    }
    text.remove_prefix(next ? next->bytes : 1);
  }
  return shown;
}

}  // namespace capscale
