#include "formats/text/number_reader.hpp"

#include <cmath>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/instance.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"

namespace capscale {

void NumberReader::observe(std::string_view word) {
  const Numeral numeral = parse_numeral(word);
  if (numeral.with_point.has_value() == numeral.with_comma.has_value()) return;
  const std::size_t point = word.rfind('.');
  saw_three_decimals_ =
      saw_three_decimals_ ||
      (numeral.with_point && point != std::string_view::npos && point + 4 == word.size());
  bool& seen = numeral.with_point ? saw_decimal_point_ : saw_decimal_comma_;
  if (seen) return;
  seen = true;
  if (saw_decimal_point_ && saw_decimal_comma_) {
    source_->note(*notices_, word,
                  {"number.both_marks", "the file has both decimal points and decimal commas"});
  }
}

double NumberReader::settle(std::string_view word, std::string_view what, double with_point,
                            double with_comma) {
  const bool has_point = std::abs(with_point) < std::abs(with_comma);
  bool point = saw_decimal_point_;
  bool comma = saw_decimal_comma_;
  if (!point && !comma) {
    // Semicolons and pasted cells come from spreadsheets in any language. But one that writes
    // "1.200" beside numbers with no decimals is as likely to mean thousands.
    const bool pasted_thousands = separator_ == '\t' && word.ends_with('0');
    point = separator_ == ',' || (has_point && separator_ != ';' && !pasted_thousands);
  }
  // Nor does "2.5" settle "1.200" between semicolons: one program would not write both.
  if (has_point && separator_ == ';' && word.ends_with('0') && !saw_three_decimals_ && !comma)
    point = false;
  if (point == comma) {
    const double whole = has_point ? with_comma : with_point;
    const double fraction = has_point ? with_point : with_comma;
    source_->refuse(word, {"number.ambiguous",
                           "{0} {1} is ambiguous: {2} or {3}? Write it without a thousands "
                           "separator, or with a fourth decimal",
                           term(what), cited(word), exact_text(whole), exact_text(fraction)});
  }
  const double value = point ? with_point : with_comma;
  const bool as_usual = point && has_point && (saw_decimal_point_ || separator_ != '\t');
  if (!as_usual && !noted_) {
    noted_ = true;
    source_->note(
        *notices_, word,
        {"number.read_as", "read {0} as {1}, and others likewise", cited(word), exact_text(value)});
  }
  return value;
}

double NumberReader::signed_number(std::string_view word, std::string_view what) {
  const auto [with_point, with_comma] = parse_numeral(word);
  if (with_point && with_comma && *with_point != *with_comma) {
    return settle(word, what, *with_point, *with_comma);
  }
  if (with_point) return *with_point;
  if (with_comma) return *with_comma;
  if (is_uncalculated(word)) source_->refuse(word, no_stored_value(word));
  source_->refuse(word, {"number.expected", "expected a number for {0}, found {1}", term(what),
                         word.empty() ? term("an empty cell") : Message(cited(word))});
}

double NumberReader::checked_amount(double value, std::string_view word,
                                    std::string_view what) const {
  if (value == 0 || (value >= kMinMagnitude && value <= kMaxMagnitude)) return value;
  if (value < 0)
    source_->refuse(word, {"number.negative", "{0} {1} is negative; expected 0 or more", term(what),
                           cited(word)});
  source_->refuse(word,
                  {"number.magnitude", "{0} {1} is past the limits of {2} and {3}", term(what),
                   cited(word), exact_text(kMinMagnitude), exact_text(kMaxMagnitude)});
}

double NumberReader::amount(std::string_view word, std::string_view what) {
  return checked_amount(signed_number(word, what), word, what);
}

bool NumberReader::means_no_limit(std::string_view word) {
  if (word.empty() || is_digit(word[0])) return false;
  const std::string text = folded(trimmed(word));
  return text == "inf" || text == "+inf" || text == "infinity" || text == "∞" ||
         text == "unlimited";
}

double NumberReader::ceiling(std::string_view word, std::string_view what) {
  if (means_no_limit(word)) return kInfinity;
  if (word.empty() || word == "-1") {
    source_->refuse(word,
                    {"number.no_ceiling", "{0} is {1}; expected 0 or more, or \"inf\" for no limit",
                     term(what), word.empty() ? term("empty") : term("negative")});
  }
  return amount(word, what);
}

std::int64_t NumberReader::whole(std::string_view word, std::string_view what) {
  const double value = signed_number(word, what);
  if (value < 0 || value != std::floor(value)) {
    source_->refuse(
        word, {"number.not_whole", "expected a whole number, not negative, for {0}, found {1}",
               term(what), cited(word)});
  }
  if (value > 1e15) {
    source_->refuse(word, {"number.too_many", "{0} {1} is past the limit of {2}", term(what),
                           cited(word), kMaxCount});
  }
  return static_cast<std::int64_t>(value);
}

int NumberReader::ordinal(std::string_view word, std::string_view thing, std::size_t count) {
  const std::int64_t number = whole(word, "the " + std::string(thing));
  if (number >= 1 && number <= static_cast<std::int64_t>(count))
    return static_cast<int>(number) - 1;
  source_->refuse(word, {"number.unknown_item", "unknown {0} {1}: expected a number from 1 to {2}",
                         term(thing), cited(word), count});
}

}  // namespace capscale
