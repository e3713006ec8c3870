// The words that headings are made of, in the languages that we know, and what each says.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/mapping/meaning.hpp"
#include "formats/tables/mapping/unit.hpp"

namespace capscale {

/// A set of the constants below. A word may have several.
using Senses = std::uint64_t;

namespace sense {
constexpr Senses bit(unsigned place) { return Senses{1} << place; }
constexpr Senses kFrom = bit(0), kTo = bit(1), kFirstEnd = bit(2), kSecondEnd = bit(3);
constexpr Senses kNode = bit(4), kProducer = bit(5), kLink = bit(6), kCommodity = bit(7);
constexpr Senses kId = bit(8), kName = bit(9), kType = bit(10), kNotes = bit(11);
constexpr Senses kCost = bit(12), kCharge = bit(13), kFixed = bit(14), kVariable = bit(15);
constexpr Senses kPenalty = bit(16), kCapacity = bit(17), kBandwidth = bit(18), kLimit = bit(19);
constexpr Senses kDemand = bit(20), kAmount = bit(21), kSupply = bit(22), kMax = bit(23);
constexpr Senses kMin = bit(24), kModule = bit(25), kCount = bit(26), kDistance = bit(27);
constexpr Senses kExisting = bit(28), kNew = bit(29), kRequired = bit(30), kForbidden = bit(31);
constexpr Senses kAllowed = bit(32), kStatus = bit(33), kDirection = bit(34), kTwoWay = bit(35);
constexpr Senses kOneWay = bit(36), kX = bit(37), kY = bit(38), kLongitude = bit(39);
constexpr Senses kLatitude = bit(40), kPeriod = bit(41), kDate = bit(42), kScenario = bit(43);
constexpr Senses kWindow = bit(44), kHops = bit(45), kProtection = bit(46), kSinglePath = bit(47);
constexpr Senses kBudget = bit(48), kTime = bit(49), kTotal = bit(50), kUnit = bit(51);
constexpr Senses kPer = bit(52), kFiller = bit(53);
/// Makes a cost or a capacity another than the one that we need, as "reverse" or "spare" does.
constexpr Senses kOther = bit(54);
/// Makes the column a mere description, as "utilisation" does.
constexpr Senses kHarmless = bit(55);
/// Scales what another column says, as "discount" does.
constexpr Senses kFactor = bit(56);
/// A capacity, where it is that of a module.
constexpr Senses kSize = bit(57);
/// The share of a capacity that is used.
constexpr Senses kUse = bit(58);
}  // namespace sense

struct Word {
  std::string text;
  Senses senses = 0;
  Measure measure{};
  bool bracketed = false;
};

/// Cuts at blanks, punctuation and capitals, and compounds into the words that we know.
std::vector<Word> words_in(std::string_view text);

/// The first word for a unit, or an empty one.
std::string_view word_for(const Measure& measure);

/// As in "MB/s".
bool names_second(const Word& word);

Senses senses_in(std::string_view text);

/// "Fixed Cost (€)" becomes "fixedcost".
std::string squeezed(std::string_view text);

/// Of a whole heading, as `squeezed` leaves it. This outranks what its words say.
Meaning synonym_of(std::string_view key);

/// Whether `list`, of words with a space on either side, has `word`.
bool lists(std::string_view list, std::string_view word);
/// Whether it has any word of `text`.
bool has_word(std::string_view text, std::string_view list);

// Words that matter to one decision only, in lists as `lists` takes them.

/// Of a cost that is paid once, and of one that is paid in every period.
extern const std::string_view kOneOffWords, kRecurringWords;
/// As in "open today".
extern const std::string_view kOpenWords, kTodayWords;
/// "Small" and "large"; "size" and "option"; and "low" and "high" as forecasts.
extern const std::string_view kSizeWords, kSizeNouns, kForecastWords;
/// Of lanes: "circuity", and "radius".
extern const std::string_view kDetourWords, kReachWords;
/// For each Tier, "plant", "depot" and "customer"; and for the legs between, "inbound" and
/// "outbound".
extern const std::string_view kTierWords[3], kLegWords[2];
/// In a heading: "if", which ends what it means, and "kEUR".
extern const std::string_view kConditionWords, kScaledMoneyWords;
/// "Q" as in "Q1", and "March".
extern const std::string_view kPeriodPrefixes, kPeriodNames;
/// Whole cells: "n/a", "#N/A", "any" and "total".
extern const std::string_view kBlankCells, kErrorCells, kAllCells, kTotalCells;
/// Whole cells, for no and yes, and for each Way and each Standing in its order.
extern const std::string_view kFlagCells[2], kWayCells[4], kStandingCells[5];

}  // namespace capscale
