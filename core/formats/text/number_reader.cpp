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
    source_->note(*notices_, word, "the file has both decimal points and decimal commas");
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
    source_->refuse(word, std::string(what) + " " + cited(word) + " is ambiguous: " +
                              exact_text(whole) + " or " + exact_text(fraction) +
                              "? Write it without a thousands separator, or with a fourth decimal");
  }
  const double value = point ? with_point : with_comma;
  const bool as_usual = point && has_point && (saw_decimal_point_ || separator_ != '\t');
  if (!as_usual && !noted_) {
    noted_ = true;
    source_->note(*notices_, word,
                  "read " + cited(word) + " as " + exact_text(value) + ", and others likewise");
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
  source_->refuse(word, "expected a number for " + std::string(what) + ", found " +
                            (word.empty() ? "an empty cell" : cited(word)));
}

double NumberReader::checked_amount(double value, std::string_view word,
                                    std::string_view what) const {
  if (value == 0 || (value >= kMinMagnitude && value <= kMaxMagnitude)) return value;
  source_->refuse(word, std::string(what) + " " + cited(word) +
                            (value < 0 ? " is negative; expected 0 or more"
                                       : " is past the limits of " + exact_text(kMinMagnitude) +
                                             " and " + exact_text(kMaxMagnitude)));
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
    source_->refuse(word, std::string(what) + (word.empty() ? " is empty" : " is negative") +
                              "; expected 0 or more, or \"inf\" for no limit");
  }
  return amount(word, what);
}

std::int64_t NumberReader::whole(std::string_view word, std::string_view what) {
  const double value = signed_number(word, what);
  if (value < 0 || value != std::floor(value)) {
    source_->refuse(word, "expected a whole number, not negative, for " + std::string(what) +
                              ", found " + cited(word));
  }
  if (value > 1e15) {
    source_->refuse(word, std::string(what) + " " + cited(word) + " is past the limit of " +
                              std::to_string(kMaxCount));
  }
  return static_cast<std::int64_t>(value);
}

int NumberReader::ordinal(std::string_view word, std::string_view thing, std::size_t count) {
  const std::int64_t number = whole(word, "the " + std::string(thing));
  if (number >= 1 && number <= static_cast<std::int64_t>(count))
    return static_cast<int>(number) - 1;
  source_->refuse(word, "unknown " + std::string(thing) + " " + cited(word) +
                            ": expected a number from 1 to " + std::to_string(count));
}

}  // namespace capscale
