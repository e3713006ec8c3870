// A unit as a mapping writes it: "thousand EUR per t per km".
#include <algorithm>
#include <utility>

#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/words/lexicon.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using UnitPart = Measure Unit::*;

/// Clearer than the lexicon's first word for them.
constexpr std::string_view kUnitNames[] = {
    "thousand", "million", "billion", "USD", "EUR", "GBP",  "JPY", "INR",     "CHF",   "CNY",
    "CAD",      "AUD",     "SEK",     "PLN", "BRL", "hour", "day", "week",    "month", "year",
    "Mbps",     "Gbps",    "Tbps",    "kB",  "MB",  "GB",   "TB",  "KiB",     "MiB",   "GiB",
    "TiB",      "kW",      "MW",      "GW",  "kWh", "MWh",  "GWh", "vehicle", "TEU"};

std::string measure_text(const Measure& measure) {
  for (const std::string_view name : kUnitNames) {
    if (words_in(name)[0].measure == measure) return std::string(name);
  }
  if (measure.dimension == Dimension::kScale) return exact_text(measure.size);
  const std::string_view word = word_for(measure);
  if (!word.empty() || measure.dimension != Dimension::kDataRate) return std::string(word);
  return measure_text({Dimension::kData, measure.size}) + "/s";
}

/// What the numbers count. Any other part, but for a currency, follows a "per".
UnitPart leading_part(Meaning meaning) {
  if (is_cost(meaning)) return &Unit::currency;
  return is_quantity(meaning) ? &Unit::flow : &Unit::length;
}

class UnitParser {
 public:
  explicit UnitParser(Meaning meaning) : leading_(leading_part(meaning)) {}

  const Unit& unit() const { return unit_; }

  /// A piece of the text, without a blank.
  bool take(std::string_view piece) {
    const bool per_second = piece.ends_with("/s");
    if (per_second) piece.remove_suffix(2);
    const std::optional<double> count = parse_numeral(piece).with_point;
    if (count && currency_sign_in(piece).empty()) {
      return !per_second && *count >= kMinMagnitude && *count <= kMaxMagnitude &&
             take({Dimension::kScale, *count});
    }
    std::vector<Word> words = words_in(piece);
    if (words.empty() || (per_second && !make_rate(words.back(), piece))) return false;
    return std::all_of(words.begin(), words.end(), [this](const Word& word) { return take(word); });
  }

 private:
  /// "mb/s" may be in bits or in bytes.
  static bool make_rate(Word& word, std::string_view written) {
    Dimension& dimension = word.measure.dimension;
    const bool tells = written.ends_with('B') || word.text.ends_with("byte");
    if (dimension == Dimension::kData && tells) dimension = Dimension::kDataRate;
    return dimension == Dimension::kDataRate;
  }

  bool take(const Word& word) {
    if ((word.senses & sense::kPer) != 0) return after_per_ = true;
    if (word.text == "mm" && (after_per_ || leading_ == &Unit::length))
      return take({Dimension::kLength, 1e-3});
    if (const std::optional<double> count = parse_numeral(word.text).with_point; count > 0.0)
      return take({Dimension::kScale, *count});
    return word.measure ? take(word.measure) : (word.senses & sense::kUnit) != 0;
  }

  bool take(const Measure& measure) {
    switch (measure.dimension) {
      case Dimension::kScale:
        (after_per_ ? unit_.per_count : unit_.scale) *= measure.size;
        return std::max(unit_.per_count, unit_.scale) <= kMaxMagnitude &&
               std::min(unit_.per_count, unit_.scale) >= kMinMagnitude;
      case Dimension::kCurrency:
        return !after_per_ && !std::exchange(unit_.currency, measure);
      case Dimension::kHaul:
        return set(&Unit::flow, {Dimension::kMass, 1}) &&
               set(&Unit::length, {Dimension::kLength, measure.size});
      case Dimension::kLength:
        return set(&Unit::length, measure);
      case Dimension::kDuration:
        return set(&Unit::duration, measure);
      default:
        return set(&Unit::flow, measure);
    }
  }

  /// So the "M" of "M€" is refused, and not taken for metres.
  bool set(UnitPart part, const Measure& measure) {
    return after_per_ != (part == leading_) && !std::exchange(unit_.*part, measure);
  }

  UnitPart leading_;
  Unit unit_;
  bool after_per_ = false;
};

}  // namespace

std::string unit_text(const Unit& unit, Meaning meaning) {
  const UnitPart leading = leading_part(meaning);
  std::string text;
  if (unit.scale != 1) text += ' ' + measure_text({Dimension::kScale, unit.scale});
  if (unit.currency) text += ' ' + measure_text(unit.currency);
  if (leading != &Unit::currency && unit.*leading) text += ' ' + measure_text(unit.*leading);
  std::string count = unit.per_count == 1 ? "" : ' ' + exact_text(unit.per_count);
  for (const UnitPart part : {&Unit::flow, &Unit::length, &Unit::duration}) {
    if (part != leading && unit.*part)
      text += " per" + std::exchange(count, "") + ' ' + measure_text(unit.*part);
  }
  if (!count.empty()) text += " per" + count;
  return std::string(trimmed(text));
}

std::optional<Unit> unit_in(std::string_view text, Meaning meaning) {
  UnitParser parser(meaning);
  for (text = trimmed(text); !text.empty(); text = trimmed(text)) {
    const std::string_view piece = text.substr(0, text.find(' '));
    if (!parser.take(piece)) return std::nullopt;
    text.remove_prefix(piece.size());
  }
  return parser.unit();
}

}  // namespace capscale
