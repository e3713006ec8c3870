#include "formats/text/numeral.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <string>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

bool take(std::string_view& rest, std::string_view any_of) {
  if (rest.empty() || any_of.find(rest[0]) == std::string_view::npos) return false;
  rest.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& rest) {
  std::size_t count = 0;
  while (count < rest.size() && is_digit(rest[count])) ++count;
  const std::string_view digits = rest.substr(0, count);
  rest.remove_prefix(count);
  return digits;
}

std::string_view without_currency(std::string_view text) {
  const std::string_view sign = currency_sign_in(text);
  if (sign.empty()) return text;
  return trimmed(text.starts_with(sign) ? text.substr(sign.size())
                                        : text.substr(0, text.size() - sign.size()));
}

/// Appends the groups of thousands to the leading `digits`. India's groups of two count too.
bool take_groups(std::string_view& rest, std::string& digits) {
  if (digits.empty() || digits.size() > 3 || digits[0] == '0') return false;
  const std::string_view separator = rest.substr(0, 1);
  std::size_t size = 0;
  while (take(rest, separator)) {
    const std::string_view group = take_digits(rest);
    size = group.size();
    if (size != 3 && (size != 2 || separator != ",")) return false;
    digits += group;
  }
  return size == 3;
}

/// Of digits with an optional point and exponent.
double magnitude(const std::string& plain) {
  double value = 0;
  fast_float::from_chars(plain.data(), plain.data() + plain.size(), value);
  const bool vanished = value == 0 && plain.find_first_of("123456789") < plain.find('e');
  if (vanished) return std::numeric_limits<double>::min();
  return std::min(value, std::numeric_limits<double>::max());
}

std::optional<double> value_with(std::string_view rest, char mark) {
  const bool negative = rest.starts_with('-');
  take(rest, "+-");
  if (!rest.empty() && !(is_digit(rest.front()) && is_digit(rest.back()))) {
    rest = without_currency(rest);
  }
  std::string plain(take_digits(rest));
  const bool grouped = rest.find_first_of(mark == '.' ? ", '" : ". '") == 0;
  if (grouped && !take_groups(rest, plain)) return std::nullopt;
  if (take(rest, {&mark, 1})) {
    const std::string_view fraction = take_digits(rest);
    if (!fraction.empty()) plain.append(".").append(fraction);
  }
  if (plain.empty()) return std::nullopt;
  if (!grouped && take(rest, "ed")) {  // Fortran writes a D.
    plain += rest.starts_with('-') ? "e-" : "e";
    take(rest, "+-");
    const std::string_view exponent = take_digits(rest);
    if (exponent.empty()) return std::nullopt;
    plain += exponent;
  }
  if (!rest.empty()) return std::nullopt;
  const double value = magnitude(plain);
  return negative && value != 0 ? -value : value;
}

/// Most numbers in most files are short and whole.
std::optional<double> small_integer(std::string_view word) {
  if (word.empty() || word.size() > std::numeric_limits<double>::digits10) return std::nullopt;
  double value = 0;
  for (const char digit : word) {
    if (!is_digit(digit)) return std::nullopt;
    value = 10 * value + (digit - '0');
  }
  return value;
}

/// Such as 12.5, whose point cannot separate thousands.
std::optional<double> small_decimal(std::string_view word) {
  std::string_view rest = word;
  if (word.size() > 30 || take_digits(rest).empty() || !rest.starts_with('.')) return std::nullopt;
  rest.remove_prefix(1);
  const std::size_t decimals = take_digits(rest).size();
  if (!rest.empty() || decimals == 0 || decimals == 3) return std::nullopt;
  double value = 0;
  fast_float::from_chars(word.data(), word.data() + word.size(), value);
  return value;
}

}  // namespace

Numeral parse_numeral(std::string_view word) {
  if (const std::optional<double> value = small_integer(word)) return {value, value};
  if (word.empty() || is_letter(word[0])) return {};  // Most other cells are names.
  if (const std::optional<double> value = small_decimal(word)) return {value, std::nullopt};
  const std::string text = folded(trimmed(word));
  return {value_with(text, '.'), value_with(text, ',')};
}

std::string_view currency_sign_in(std::string_view word) {
  if (word.empty() || (is_digit(word.front()) && is_digit(word.back()))) return {};
  for (const std::string_view sign : {"$", "€", "£", "¥", "￥", "₹", "円"}) {
    if (word.starts_with(sign) || word.ends_with(sign)) return sign;
  }
  return {};
}

std::string uncalculated(std::string_view formula) { return "{=" + std::string(formula) + '}'; }

bool is_uncalculated(std::string_view word) {
  return word.starts_with("{=") && word.ends_with('}');
}

Message no_stored_value(std::string_view word) {
  return {"sheet.no_value",
          "the formula {0} has no stored value, as it was never calculated. Open the workbook in a "
          "spreadsheet program, recalculate it (Ctrl+Shift+F9 in LibreOffice), and save it again",
          cited(word.substr(1, word.size() - 2))};
}

bool is_numeral(std::string_view word) {
  const Numeral numeral = parse_numeral(word);
  return numeral.with_point || numeral.with_comma;
}

}  // namespace capscale
