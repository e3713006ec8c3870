// The syntax of format codes is that of ECMA-376, part 1, sections 18.8.30 and 18.8.31.
#include "formats/workbook/number_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/lexicon.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// A code's first section, which is that of positive numbers.
struct Section {
  std::string before;  // Literal text.
  std::string number;  // Placeholders for digits, and the marks among them.
  std::string after;
  bool is_date = false;
  bool is_percentage = false;
};

std::string_view take_until(std::string_view& code, char close) {
  const std::string_view inside = code.substr(0, code.find(close));
  code.remove_prefix(std::min(inside.size() + 1, code.size()));
  return inside;
}

std::string_view take_one(std::string_view& code) {
  const std::string_view one = code.substr(0, std::max<std::size_t>(first_character(code).size, 1));
  code.remove_prefix(one.size());
  return one;
}

Section first_section(std::string_view code) {
  Section section;
  while (!code.empty() && code[0] != ';') {
    std::string& literal = section.number.empty() ? section.before : section.after;
    if (folded(code.substr(0, 7)) == "general") {
      section.number += '#';
      code.remove_prefix(7);
      continue;
    }
    const std::string_view next = take_one(code);
    const auto is_among = [&](std::string_view marks) { return next.find_first_of(marks) == 0; };
    if (next == "\"") {
      literal += take_until(code, '"');
    } else if (next == "\\") {
      literal += take_one(code);
    } else if (is_among("_*")) {  // Padding.
      take_one(code);
    } else if (next == "[") {  // A currency, elapsed time, a colour or a condition.
      const std::string_view inside = take_until(code, ']');
      if (inside.starts_with('$')) literal += inside.substr(1, inside.find('-') - 1);
      if (inside.find_first_not_of("hmsHMS") == std::string_view::npos) section.is_date = true;
    } else if (is_among("0#?") || (is_among(".,") && section.after.empty())) {
      section.number += next;
    } else if (is_among("eE") && code.find_first_of("+-") == 0) {
      section.number.append(next).append(take_one(code));
    } else if (next == "%") {
      section.is_percentage = true;
    } else if (is_among("dmyhsDMYHS") && section.number.empty()) {
      section.is_date = true;
    } else {
      literal += next;
    }
  }
  return section;
}

/// Whether a text may mean thousands, where some cells have decimal commas.
bool has_two_readings(const std::string& text) {
  const Numeral numeral = parse_numeral(text);
  return numeral.with_point && numeral.with_comma && numeral.with_point != numeral.with_comma;
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
  constexpr std::size_t kLongestCode = 255;  // Excel's own limit.
  const Section section = first_section(code.substr(0, kLongestCode));
  is_date_ = section.is_date;
  is_percentage_ = section.is_percentage;
  if (section.number.find_first_not_of('0') == std::string::npos) digits_ = section.number.size();
  // Each comma after the last digit shows the number a thousand times smaller.
  double divisor = 1;
  for (std::string_view rest = section.number; rest.ends_with(','); rest.remove_suffix(1))
    divisor *= 1000;
  take_unit(trimmed(section.before), trimmed(section.after), divisor);
}

void NumberFormat::take_unit(std::string_view before, std::string_view after, double divisor) {
  const auto has = [](std::string_view text, auto test) {
    const std::vector<Word> words = words_in(text);
    return std::any_of(words.begin(), words.end(),
                       [&](const Word& word) { return test(word.measure.dimension); });
  };
  const auto is_money = [](Dimension each) { return each == Dimension::kCurrency; };
  const auto is_flow = [](Dimension each) { return each >= Dimension::kMass; };
  // The "k" of `0,"k"` only undoes the comma, while the "t" of `0,"t"` is the unit of what is
  // shown.
  if (divisor > 1 && (!has(after, is_flow) || has(before, is_money) || has(after, is_money)))
    return;
  const std::string unit(trimmed(fmt::format("{} {}", has(before, is_money) ? before : "", after)));
  if (unit.empty() || is_digit(unit[0]) || !is_figure("1 " + unit)) return;
  unit_ = unit;
  divisor_ = divisor;
}

NumberFormat NumberFormat::built_in(std::string_view id) {
  constexpr std::string_view kDates =
      " 14 15 16 17 18 19 20 21 22 27 28 29 30 31 32 33 34 35 36 45 46 47 50 51 52 53 54 55 56 57 "
      "58 71 72 73 74 75 76 77 78 79 80 81 ";
  NumberFormat format;
  format.is_date_ = lists(kDates, id);
  format.is_percentage_ = lists(" 9 10 ", id);
  return format;
}

std::string NumberFormat::text_of(double value) const {
  // A spreadsheet turns a typed "1.5" into 1 May in some languages, and stores a count of days.
  if (is_date_) return "date or time " + exact_text(value);
  if (is_percentage_ && value != 0) {
    const std::string percent = spreadsheet_text(100 * value);
    return percent + (has_two_readings(percent) ? "0%" : "%");
  }
  std::string text = exact_text(value / divisor_);
  if (!unit_.empty()) {
    // A figure with a unit has no exponent.
    if (text.find('e') != std::string::npos)
      text = fmt::format("{:.{}f}", value / divisor_, std::abs(value / divisor_) < 1 ? 30 : 0);
    return text + (has_two_readings(text) ? "0 " : " ") + unit_;
  }
  if (has_two_readings(text)) return text.append(kNoThousands);
  if (text.size() < digits_ && std::all_of(text.begin(), text.end(), is_digit))
    text.insert(0, digits_ - text.size(), '0');
  return text;
}

std::string NumberFormat::with_unit(std::string text) const {
  if (unit_.empty() || !is_numeral(text) || !currency_sign_in(text).empty()) return text;
  const std::optional<double> number = parse_numeral(text).with_point;
  return divisor_ != 1 && number ? text_of(*number) : text + " " + unit_;
}

}  // namespace capscale
