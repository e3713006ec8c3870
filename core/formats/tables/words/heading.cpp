#include "formats/tables/words/heading.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using namespace sense;

/// In brackets stands a unit or a comment. Only these words there bear on the meaning.
constexpr Senses kQualifiers = kFixed | kVariable | kExisting | kPenalty | kOther | kTwoWay;
constexpr Senses kMoney = kCost | kCharge | kPenalty;

/// Gathers the senses and the unit of a heading's words.
class Parser {
 public:
  explicit Parser(std::string_view text) : words_(words_in(text)) {
    for (const Word& word : words_) {
      is_money_ = is_money_ || (word.senses & kMoney) != 0 ||
                  word.measure.dimension == Dimension::kCurrency || is_scaled_money(word);
    }
    // "Fixed charge if the route is used" ends with a condition, not with its meaning.
    const auto ends = [&](std::size_t i) {
      return i > 0 && is_money_ && lists(kConditionWords, words_[i].text);
    };
    for (std::size_t i = 0; i < words_.size() && !ends(i); ++i) take(i);
    // "Transit" in tonnes is what passes through, and no time.
    if (heading_.unit.flow && heading_.has(kMax | kLimit | kCapacity)) heading_.senses &= ~kTime;
  }

  const Heading& heading() const { return heading_; }
  /// Its "size" is a count.
  bool is_fleet() const { return words_[0].text == "fleet"; }
  bool has_per() const { return after_per_; }
  bool has_unknown_words() const { return unknown_; }
  /// As in "truck capacity", and not in "capacity in trucks".
  bool is_of_module() const { return of_module_ || (heading_.per & kModule) != 0; }

 private:
  static bool is_scaled_money(const Word& word) { return lists(kScaledMoneyWords, word.text); }

  void take(std::size_t i) {
    const Word& word = words_[i];
    if ((word.senses & kPer) != 0) {
      // Japanese puts it after the unit.
      const bool follows = i > 0 && static_cast<unsigned char>(word.text[0]) >= 0x80;
      if (follows) heading_.per |= words_[i - 1].senses;
      after_per_ = !follows;
      return;
    }
    constexpr Senses kNeverUnits = kFrom | kTo | kSupply | kDemand | kFixed | kCapacity | kMoney;
    if (after_per_ && (word.senses & kNeverUnits) == 0) {
      heading_.per |= word.text == "way" ? kDirection : word.senses;
      const std::optional<double> count = parse_numeral(word.text).with_point;
      if (count.value_or(0) > 0) {
        heading_.unit.per_count = *count;
      } else if (is_money_ || (word.senses & kModule) == 0) {
        take_measure(i);
      }
      return;
    }
    const bool leads = (word.senses & kModule) != 0 && !heading_.has(kCapacity | kMoney);
    of_module_ = of_module_ || (leads && !word.bracketed);
    const bool measured = (!leads || word.bracketed || !names_a_size()) && take_measure(i);
    heading_.senses |= word.bracketed ? word.senses & kQualifiers : word.senses;
    unknown_ = unknown_ || (word.senses == 0 && !measured && !word.bracketed);
  }

  bool says(Senses senses) const {
    return std::any_of(words_.begin(), words_.end(),
                       [senses](const Word& word) { return (word.senses & senses) != 0; });
  }

  bool names_a_size() const { return is_money_ || says(kCapacity); }

  bool is_per_second(std::size_t unit) const {
    std::size_t next = unit + 1;
    if (next < words_.size() && (words_[next].senses & kPer) != 0) ++next;
    return next < words_.size() && names_second(words_[next]);
  }

  bool take_measure(std::size_t i) {
    const Word& word = words_[i];
    Measure measure = word.measure;
    Unit& unit = heading_.unit;
    if (words_.size() == 1 && word.text.size() == 1) return false;
    // "10G" is a module's name, and "1,000" is a scale.
    const bool numbered = i > 0 && is_digit(words_[i - 1].text[0]) && !after_per_;
    if (numbered && measure.dimension == Dimension::kDataRate) return false;
    const bool beside_flow =
        i + 1 < words_.size() && words_[i + 1].measure.dimension >= Dimension::kMass;
    if (word.text == "m" && !after_per_ && (is_money_ || beside_flow)) {
      measure = {Dimension::kScale, 1e6};
    }
    // Elsewhere it is the accountants' million.
    if (word.text == "mm" && !beside_flow && (after_per_ || (!is_money_ && says(kDistance))))
      measure = {Dimension::kLength, 1e-3};
    if (measure.dimension == Dimension::kData && is_per_second(i)) {
      // Where the case does not tell, as in "mb/s", a rate is in bits.
      measure = {Dimension::kDataRate, measure.size / (word.text.size() == 2 ? 8 : 1)};
    }
    if (is_scaled_money(word) && measure.size > 1) {
      unit.currency = {Dimension::kCurrency, word.text.ends_with("usd") ? 1.0 : 2.0};
    }
    switch (measure.dimension) {
      case Dimension::kNone:
        return false;
      case Dimension::kScale:
        (after_per_ ? unit.per_count : unit.scale) *= measure.size;
        break;
      case Dimension::kCurrency:
        // "$" is any dollar, and yields to the name of one.
        if (!unit.currency || word.text != "$") unit.currency = measure;
        break;
      case Dimension::kHaul:
        unit.flow = {Dimension::kMass, 1};
        [[fallthrough]];
      case Dimension::kLength:
        unit.length = {Dimension::kLength, measure.size};
        break;
      case Dimension::kDuration:
        unit.duration = measure;
        break;
      default:
        unit.flow = measure;
    }
    return true;
  }

  std::vector<Word> words_;
  Heading heading_;
  bool is_money_ = false;
  bool after_per_ = false;
  bool of_module_ = false;
  bool unknown_ = false;
};

Meaning cost_meaning(const Parser& parsed) {
  const Heading& h = parsed.heading();
  if (h.has(kOther | kExisting | kMin | kMax | kFactor | kCapacity)) return Meaning::kNone;
  if (h.has(kPenalty)) return Meaning::kPenalty;
  if (parsed.is_of_module()) {
    const bool by_flow = h.unit.flow && (h.per & kModule) == 0;  // "truck cost per tonne"
    return by_flow ? Meaning::kUnitCost : Meaning::kModuleCost;
  }
  const bool by_flow = h.unit.flow || (h.per & (kUnit | kAmount | kCommodity)) != 0;
  if (h.has(kFixed)) return by_flow || h.has(kVariable) ? Meaning::kNone : Meaning::kFixedCost;
  if (by_flow || h.has(kVariable | kAmount)) return Meaning::kUnitCost;
  if (h.has(kTotal | kNew | kNode) || parsed.has_unknown_words()) return Meaning::kNone;
  if (h.unit.duration || (h.per & kLink) != 0) return Meaning::kFixedCost;
  return h.has(kCost) ? Meaning::kUnitCost : Meaning::kNone;
}

Meaning capacity_meaning(const Parser& parsed) {
  const Heading& h = parsed.heading();
  if (h.has(kOther | kMin | kFactor)) return Meaning::kNone;
  if (h.has(kExisting)) return Meaning::kExistingCapacity;
  if (h.has(kDemand | kRequired)) return Meaning::kDemand;
  if (h.has(kSupply)) return Meaning::kSupply;
  if (h.has(kCommodity) || (h.per & kCommodity) != 0) return Meaning::kLimit;
  // "Vehicles per hour" measures a capacity, as "per vehicle" does not.
  if (parsed.is_of_module() || (h.per & kUnit) != 0) return Meaning::kModuleCapacity;
  return Meaning::kCapacity;
}

Meaning amount_meaning(const Parser& parsed) {
  const Heading& h = parsed.heading();
  const bool hourly = h.unit.duration && h.unit.duration.size < 1;
  if (h.has(kMin | kOther | kFactor)) return Meaning::kNone;
  if (h.has(kSupply)) return Meaning::kSupply;
  if (h.has(kExisting) && !h.has(kAmount | kDemand | kMax | kLimit | kModule) &&
      h.unit.flow.dimension >= Dimension::kDataRate && h.unit.flow.dimension <= Dimension::kPower)
    return Meaning::kExistingCapacity;  // "installed Gbps"
  if (h.has(kMax | kLimit | kAllowed) && h.has(kModule | kCount | kUnit) && !hourly &&
      !h.has(kAmount)) {
    return Meaning::kMaxModules;
  }
  if (h.has(kMax | kLimit)) {
    const bool of_flow = h.has(kAmount) || h.unit.flow || !parsed.has_unknown_words();
    return of_flow && !h.has(kDemand) ? capacity_meaning(parsed) : Meaning::kNone;
  }
  if ((h.per & kModule) != 0) return Meaning::kModuleCapacity;  // "pallets per truck"
  return h.has(kAllowed) ? Meaning::kSupply : Meaning::kDemand;
}

Meaning end_meaning(const Heading& h) {
  if (h.has(kFirstEnd) != h.has(kSecondEnd) && !h.has(kFrom)) {
    return h.has(kFirstEnd) ? Meaning::kFrom : Meaning::kTo;
  }
  if (h.has(kFrom) == h.has(kTo)) return Meaning::kNone;
  return h.has(kFrom) ? Meaning::kFrom : Meaning::kTo;
}

Meaning word_meaning(const Parser& parsed) {
  const Heading& h = parsed.heading();
  if (h.has(kTwoWay)) return Meaning::kTwoWay;
  if (h.has(kOneWay)) return Meaning::kOneWay;
  if (h.has(kDirection)) return Meaning::kDirection;
  if (h.has(kStatus) || (h.has(kExisting) && (h.has(kNew) || (h.per & kNew) != 0))) {
    return Meaning::kStatus;
  }
  if (h.has(kExisting)) return Meaning::kBuilt;
  if (h.has(kForbidden)) return Meaning::kForbidden;  // Also "must be closed".
  if (h.has(kRequired)) return Meaning::kRequired;
  if (h.has(kAllowed)) return Meaning::kAllowed;
  if (h.has(kNew) && !h.has(kLink | kNode)) return Meaning::kNew;
  if (h.has(kFrom | kTo)) return end_meaning(h);
  if (h.has(kFirstEnd | kSecondEnd) && !parsed.has_unknown_words()) {
    // "Product 1" and "Product 2" are no ends of a link, as "Site 1" and "Site 2" are.
    return h.has(kCommodity) ? Meaning::kNone : end_meaning(h);
  }
  if (parsed.has_unknown_words() && !h.has(kNode)) return Meaning::kNone;
  if (h.has(kCommodity)) return Meaning::kCommodity;
  if (h.has(kModule)) return h.has(kCount) ? Meaning::kNone : Meaning::kModule;
  if (h.has(kType)) return Meaning::kRole;
  if (h.has(kName)) return Meaning::kName;
  if (h.has(kNode)) return Meaning::kNode;
  if (h.has(kLink)) return Meaning::kArc;
  return h.has(kId) ? Meaning::kId : Meaning::kNone;
}

Meaning composed_meaning(const Parser& parsed) {
  const Heading& h = parsed.heading();
  const bool is_rate = h.unit.flow.dimension == Dimension::kDataRate;
  if (h.has(kNotes | kBudget | kScenario | kDate | kWindow | kHops | kProtection | kSinglePath) ||
      (h.has(kHarmless) && !is_rate)) {
    return Meaning::kNone;
  }
  if (h.has(kLongitude | kLatitude) && !h.has(kDistance | kMoney)) {
    if (h.has(kFrom | kTo | kFirstEnd | kSecondEnd)) return Meaning::kNone;
    return h.has(kLongitude) ? Meaning::kLongitude : Meaning::kLatitude;
  }
  if (h.has(kX | kY) && (h.senses & ~(kX | kY | kFiller | kNode)) == 0) {
    return h.has(kX) ? Meaning::kX : Meaning::kY;
  }
  // A "rate" in Gbps is no price.
  const bool rate = h.has(kVariable) &&
                    !h.has(kUnit | kTime | kAmount | kCapacity | kDistance | kMax | kLimit) &&
                    parsed.has_per() && (h.unit.flow || (h.per & kUnit) != 0);
  const bool priced =
      h.has(kCost | kPenalty) || rate || h.unit.currency || (h.has(kCharge) && !is_rate);
  const bool labels = h.has(kId | kName | kType) && !h.has(kCount | kMax);
  if (priced) return labels ? Meaning::kNone : cost_meaning(parsed);
  if (h.has(kCapacity | kBandwidth) ||
      (h.has(kModule) && !parsed.is_fleet() && (h.has(kSize) || (is_rate && !h.has(kMax)))))
    return labels ? Meaning::kNone : capacity_meaning(parsed);
  if (h.has(kTime) || (h.has(kPeriod) && !h.unit.duration)) return Meaning::kNone;
  if (h.has(kDistance) || (h.unit.length && (h.senses & ~(kLink | kFiller)) == 0)) {
    return h.has(kMax | kLimit) || h.unit.duration ? Meaning::kNone : Meaning::kDistance;
  }
  if (h.has(kDemand | kAmount) && h.has(kId | kName) && !h.unit.flow) return Meaning::kId;
  if (h.has(kDemand | kSupply) && h.has(kNode) && !h.unit.flow && !h.has(kAmount | kMax)) {
    return h.has(kDemand) ? Meaning::kDemand : Meaning::kSupply;
  }
  const bool counts = h.has(kModule) && (h.has(kAllowed) || h.unit.duration);
  if (h.has(kDemand | kAmount | kSupply | kMax | kMin | kLimit) || counts ||
      (h.unit.flow && !labels && (!h.has(kModule) || h.per != 0))) {
    return amount_meaning(parsed);
  }
  return h.unit.duration ? Meaning::kNone : word_meaning(parsed);
}

Rank look_up(const std::string& key, Meaning& meaning) {
  for (std::size_t m = 1; m < static_cast<std::size_t>(Meaning::kSinkPenalty); ++m) {
    meaning = static_cast<Meaning>(m);
    std::string own(name_of(meaning));
    std::erase(own, '_');
    if (own == key) return Rank::kOwnName;
  }
  meaning = synonym_of(key);
  if (meaning == Meaning::kNone) return Rank::kNone;
  return key.size() > 1 ? Rank::kSynonym : Rank::kLetter;
}

}  // namespace

Unit unit_after_number(std::string_view words, Meaning meaning) {
  const char* noun = is_cost(meaning) ? "cost " : meaning == Meaning::kDistance ? "length " : "of ";
  Unit unit = Parser(noun + std::string(words)).heading().unit;
  // Beside "10G", this is Mbps.
  if (is_quantity(meaning) && words == "M") return {.flow = {Dimension::kDataRate, 1}};
  return unit;
}

Heading heading_of(std::string_view text) {
  if (text.empty() || is_numeral(text)) return {};
  const Parser parsed(text);
  Heading heading = parsed.heading();
  heading.rank = look_up(squeezed(text), heading.meaning);
  heading.meaning = as_end(heading.meaning);
  if (lists(" à À ", trimmed(text))) return {Meaning::kTo, Rank::kSynonym};
  const Meaning composed = composed_meaning(parsed);
  // "Cost (fixed)" and "capacity (existing)" are not what their first words say.
  const bool qualified = (is_cost(heading.meaning) && is_cost(composed)) ||
                         (heading.meaning == Meaning::kCapacity && is_quantity(composed));
  if (heading.rank == Rank::kNone || (qualified && composed != heading.meaning)) {
    heading.meaning = composed;
    heading.rank = parsed.has_unknown_words() ? Rank::kPartly : Rank::kComposed;
    if (composed == Meaning::kNone) heading.rank = Rank::kNone;
  }
  return heading;
}

}  // namespace capscale
