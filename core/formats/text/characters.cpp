#include "formats/text/characters.hpp"

#include <algorithm>
#include <array>

namespace capscale {
namespace {

bool continues(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// Like first_character, but always advances: a stray byte counts as U+FFFD.
Character next_character(std::string_view text) {
  const Character character = first_character(text);
  return character.size > 0 ? character : Character{0xFFFD, 1};
}

char32_t ascii_twin(char32_t code) {
  if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFF01 + '!';
  if (code == 0x2212 || code == 0x2013) return '-';
  if (code == 0x2019) return '\'';
  return is_blank(code) ? ' ' : code;
}

}  // namespace

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return {};
  const std::size_t size = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (text.size() < size) return {};
  char32_t code = lead & (0x7FU >> size);
  for (std::size_t i = 1; i < size; ++i) {
    if (!continues(text[i])) return {};
    code = (code << 6U) | (static_cast<unsigned char>(text[i]) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kSmallest{0, 0, 0x80, 0x800, 0x10000};
  if (code < kSmallest[size] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return {};
  return {code, size};
}

std::string utf8_of(char32_t code) {
  const auto byte = [code](unsigned lead, unsigned shift) {
    return static_cast<char>(lead | ((code >> shift) & 0x3FU));
  };
  if (code < 0x80) return {static_cast<char>(code)};
  if (code < 0x800) return {byte(0xC0, 6), byte(0x80, 0)};
  if (code < 0x10000) return {byte(0xE0, 12), byte(0x80, 6), byte(0x80, 0)};
  return {byte(0xF0, 18), byte(0x80, 12), byte(0x80, 6), byte(0x80, 0)};
}

std::size_t first_invalid_byte(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const bool ascii = static_cast<unsigned char>(text[at]) < 0x80;
    const std::size_t size = ascii ? 1 : first_character(text.substr(at)).size;
    if (size == 0) return at;
    at += size;
  }
  return std::string_view::npos;
}

bool is_blank(char32_t code) {
  if (code < 0x80) return code == ' ' || code == '\t' || code == '\f' || code == '\v';
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x200E || code == 0x200F ||
         code == 0x202F || code == 0x2060 || code == 0x3000 || code == 0xFEFF;
}

std::string_view trimmed_left(std::string_view text) {
  for (Character next = first_character(text); is_blank(next.code); next = first_character(text)) {
    text.remove_prefix(next.size);
  }
  return text;
}

std::string_view trimmed(std::string_view text) {
  const auto plain = [](char byte) { return byte > ' ' && byte < 0x7F; };
  if (text.empty() || (plain(text.front()) && plain(text.back()))) return text;
  text = trimmed_left(text);
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && continues(text[last])) --last;
    if (!is_blank(first_character(text.substr(last)).code)) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string folded(std::string_view text) {
  const auto plain = [](char byte) { return byte >= ' ' && byte < 0x7F; };
  std::string result(text.begin(), std::find_if_not(text.begin(), text.end(), plain));
  for (char& byte : result) byte = static_cast<char>(is_letter(byte) ? byte | 0x20 : byte);
  text.remove_prefix(result.size());
  while (!text.empty()) {
    const Character next = next_character(text);
    const char32_t twin = ascii_twin(next.code);
    if (twin < 0x80) {
      result += static_cast<char>(is_letter(twin) ? twin | 0x20U : twin);
    } else {
      result += text.substr(0, next.size);
    }
    text.remove_prefix(next.size);
  }
  return result;
}

std::string_view take_line(std::string_view& rest) {
  const auto ends = [](char byte) { return byte <= '\r' && is_line_end(byte); };
  const std::string_view line =
      rest.substr(0, std::find_if(rest.begin(), rest.end(), ends) - rest.begin());
  rest.remove_prefix(line.size());
  if (rest.empty() || rest[0] == '\n') {
    rest.remove_prefix(rest.empty() ? 0 : 1);
    return line;
  }
  // CR CR LF is a Windows line end that was converted twice.
  for (const std::string_view ending : {"\r\n", "\r\r\n", "\r"}) {
    if (!rest.starts_with(ending)) continue;
    rest.remove_prefix(ending.size());
    break;
  }
  return line;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Character next = next_character(text);
    if (next.code == '\t' || is_line_end(next.code)) {
      result += ' ';
    } else if (is_control(next.code) || next.code == 0xFFFD) {
      result += '?';
    } else {
      result += text.substr(0, next.size);
    }
    text.remove_prefix(next.size);
  }
  return result;
}

std::string cited(std::string_view text) {
  constexpr int kLongest = 50;
  std::size_t end = 0;
  for (int i = 0; i < kLongest && end < text.size(); ++i) {
    end += next_character(text.substr(end)).size;
  }
  return '"' + printable(text.substr(0, end)) + (end < text.size() ? "…\"" : "\"");
}

}  // namespace capscale
