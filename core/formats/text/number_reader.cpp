#include "formats/text/number_reader.hpp"

#include <cmath>
#include <utility>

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

std::optional<double> NumberReader::settle(std::string_view word, double with_point,
                                           double with_comma) {
  if (decimal_mark_ != 0) return decimal_mark_ == '.' ? with_point : with_comma;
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
  if (point == comma) return std::nullopt;
  const double value = point ? with_point : with_comma;
  const bool as_usual = point && has_point && (saw_decimal_point_ || separator_ != '\t');
  if (!as_usual && !noted_ && !source_->text.empty()) {
    noted_ = true;
    source_->note(
        *notices_, word,
        {"number.read_as", "read {0} as {1}, and others likewise", cited(word), exact_text(value)});
  }
  return value;
}

std::optional<double> NumberReader::number(std::string_view word) {
  const auto [with_point, with_comma] = parse_numeral(word);
  if (with_point && with_comma && *with_point != *with_comma)
    return settle(word, *with_point, *with_comma);
  return with_point ? with_point : with_comma;
}

Message NumberReader::fault_in(std::string_view word, std::string_view what) {
  if (is_uncalculated(word)) return no_stored_value(word);
  const Numeral numeral = parse_numeral(word);
  if (!numeral.with_point || !numeral.with_comma) {
    return {"number.expected", "expected a number for {0}, found {1}", term(what),
            word.empty() ? term("an empty cell") : Message(cited(word))};
  }
  double whole = *numeral.with_point;
  double fraction = *numeral.with_comma;
  if (std::abs(whole) < std::abs(fraction)) std::swap(whole, fraction);
  return {"number.ambiguous",
          "{0} {1} is ambiguous: {2} or {3}? Write it without a thousands "
          "separator, or with a fourth decimal",
          term(what),
          cited(word),
          exact_text(whole),
          exact_text(fraction)};
}

Message NumberReader::negative(std::string_view word, std::string_view what) {
  return {"number.negative", "{0} {1} is negative; expected 0 or more", term(what), cited(word)};
}

void NumberReader::refuse(std::string_view word, const Message& cause) const {
  if (source_->text.empty()) source_->refuse(cause);
  source_->refuse(word, cause);
}

double NumberReader::signed_number(std::string_view word, std::string_view what) {
  if (const std::optional<double> value = number(word)) return *value;
  refuse(word, fault_in(word, what));
}

double NumberReader::checked_amount(double value, std::string_view word,
                                    std::string_view what) const {
  if (value == 0 || (value >= kMinMagnitude && value <= kMaxMagnitude)) return value;
  if (value < 0) refuse(word, negative(word, what));
  refuse(word, {"number.magnitude", "{0} {1} is past the limits of {2} and {3}", term(what),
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
    refuse(word, {"number.no_ceiling", "{0} is {1}; expected 0 or more, or \"inf\" for no limit",
                  term(what), word.empty() ? term("empty") : term("negative")});
  }
  return amount(word, what);
}

std::int64_t NumberReader::whole(std::string_view word, std::string_view what) {
  const double value = signed_number(word, what);
  if (value < 0 || value != std::floor(value)) {
    refuse(word, {"number.not_whole", "expected a whole number, not negative, for {0}, found {1}",
                  term(what), cited(word)});
  }
  if (value > 1e15) {
    refuse(word, {"number.too_many", "{0} {1} is past the limit of {2}", term(what), cited(word),
                  kMaxCount});
  }
  return static_cast<std::int64_t>(value);
}

int NumberReader::ordinal(std::string_view word, std::string_view thing, std::size_t count,
                          int first) {
  const std::int64_t index = whole(word, "the " + std::string(thing)) - first;
  if (index >= 0 && index < static_cast<std::int64_t>(count)) return static_cast<int>(index);
  if (first != 1) {
    refuse(word, {"number.unknown_from", "unknown {0} {1}: expected a number from {2} to {3}",
                  term(thing), cited(word), first, first + static_cast<std::int64_t>(count) - 1});
  }
  refuse(word, {"number.unknown_item", "unknown {0} {1}: expected a number from 1 to {2}",
                term(thing), cited(word), count});
}

}  // namespace capscale
