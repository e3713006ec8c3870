#include "formats/workbook/elements.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
/// So that a row of a few bytes cannot become a tree of a gigabyte.
constexpr std::size_t kLongestElement = std::size_t{2} << 20U;

[[noreturn]] void refuse_element(const Source& part, std::string_view name) {
  part.refuse({"sheet.long_element", "an element {0} is cut off, or past the limit of {1} MB",
               cited(name), kLongestElement >> 20U});
}

/// The ">" that ends a tag. An attribute's value may hold others.
std::size_t end_of_tag(std::string_view text, std::size_t at) {
  for (; at < text.size(); ++at) {
    if (text[at] == '>') return at;
    if (text[at] == '"' || text[at] == '\'')
      at = std::min(text.find(text[at], at + 1), text.size());
  }
  return kNowhere;
}

/// Most sheets have no formula and no merged cell, which this shows without a visit to each tag.
bool may_have_element(std::string_view text, std::string_view name) {
  std::size_t at = text.find(name, 1);
  while (at != kNowhere && text[at - 1] != '<' && text[at - 1] != ':') at = text.find(name, at + 1);
  return at != kNowhere;
}

/// The "<" of the first start tag of this name, outside comments and CDATA.
std::size_t start_of_element(std::string_view text, std::string_view name) {
  if (!may_have_element(text, name)) return kNowhere;
  for (std::size_t at = text.find('<'); at != kNowhere; at = text.find('<', at + 1)) {
    const std::string_view tag = text.substr(at + 1);
    if (tag.starts_with('!')) {
      at = text.find(tag.starts_with("!--") ? "-->" : "]]>", at);
      if (at == kNowhere) break;
      continue;
    }
    const auto ends_name = [](char byte) {
      return byte == '>' || byte == '/' || static_cast<unsigned char>(byte) <= ' ';
    };
    const std::string_view found =
        tag.substr(0, std::find_if(tag.begin(), tag.end(), ends_name) - tag.begin());
    if (found.ends_with(name) && found.substr(found.find(':') + 1) == name) return at;
  }
  return kNowhere;
}

/// Takes an escape such as "_x000D_" off `text`, and gives its unit of UTF-16.
std::optional<char32_t> take_escape(std::string_view& text) {
  if (!text.starts_with("_x") || text.size() < 7 || text[6] != '_') return std::nullopt;
  std::uint32_t unit = 0;
  if (std::from_chars(&text[2], &text[6], unit, 16).ptr != &text[6]) return std::nullopt;
  text.remove_prefix(7);
  return unit;
}

/// The character that starts with this unit. Takes the second half of a surrogate pair.
char32_t take_character(char32_t unit, std::string_view& text) {
  if (unit < 0xD800 || unit > 0xDFFF) return unit;
  std::string_view ahead = text;
  const char32_t low = take_escape(ahead).value_or(0);
  if (unit > 0xDBFF || low < 0xDC00 || low > 0xDFFF) return U'\uFFFD';
  text = ahead;
  return 0x10000 + ((unit - 0xD800) << 10U) + (low - 0xDC00);
}

}  // namespace

std::string_view first_element(const Source& part, std::string_view within, std::string_view name) {
  const std::size_t start = start_of_element(within, name);
  if (start == kNowhere) return {};
  const std::string_view text = within.substr(start);
  std::size_t end = end_of_tag(text, 0);
  if (end != kNowhere && text[end - 1] != '/') {
    const std::string_view prefixed = text.substr(1, text.find_first_of(" \t\r\n>") - 1);
    end = text.find('>', text.find("</" + std::string(prefixed), end));
  }
  if (end == kNowhere) refuse_element(part, name);
  return text.substr(0, end + 1);
}

void for_each_element(const Source& part, std::string_view within, std::string_view name,
                      const ElementVisitor& visit) {
  for (std::string_view text; !(text = first_element(part, within, name)).empty();) {
    if (text.size() > kLongestElement) refuse_element(part, name);
    visit(XmlTree(part, text).root());
    within.remove_prefix(static_cast<std::size_t>(text.data() - within.data()) + text.size());
  }
}

std::string attribute_of(const XmlElement& element, std::string_view name) {
  return std::string(element.attribute(name).value_or(""));
}

bool is_set(const XmlElement& element, std::string_view flag) {
  return element.attribute(flag) == "1" || element.attribute(flag) == "true";
}

std::string text_of(const XmlElement& element) {
  std::string_view text = element.text();
  const auto plain = [](char byte) { return byte >= ' ' && byte < 0x7F && byte != '_'; };
  if (std::all_of(text.begin(), text.end(), plain)) return std::string(text);
  std::string out;
  while (!text.empty()) {
    if (const std::optional<char32_t> unit = take_escape(text)) {
      out += is_control(*unit) ? " " : utf8_of(take_character(*unit, text));
    } else {
      out += static_cast<unsigned char>(text[0]) < ' ' ? ' ' : text[0];
      text.remove_prefix(1);
    }
  }
  // A character reference may stand for what is no character.
  return first_invalid_byte(out) == kNowhere ? out : printable(out);
}

std::string string_in(const XmlElement& element) {
  std::string text;
  for (const XmlElement& child : element.children()) {
    const std::optional<XmlElement> run = child.name() == "r" ? child.child("t") : child;
    if (run && run->name() == "t") text += text_of(*run);
  }
  return text;
}

}  // namespace capscale
