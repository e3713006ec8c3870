#include "formats/tables/words/cell_words.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

#include "formats/tables/words/lexicon.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

/// Signs count as they stand, and words without their punctuation.
template <class Value, std::size_t kCount>
std::optional<Value> listed_in(const std::string_view (&by_value)[kCount], std::string_view cell) {
  const std::string whole = folded(cell);
  const std::string key = is_digit(whole.back()) ? whole : squeezed(cell);
  for (std::size_t value = 0; value < kCount; ++value) {
    if (lists(by_value[value], key.empty() ? whole : key)) return static_cast<Value>(value);
  }
  return std::nullopt;
}

}  // namespace

bool says_nothing(std::string_view cell) {
  return cell.empty() ||
         (cell.size() < 5 && !is_digit(cell[0]) && lists(kBlankCells, folded(cell)));
}

std::optional<bool> flag_in(std::string_view cell) {
  return says_nothing(cell) ? false : listed_in<bool>(kFlagCells, cell);
}

std::optional<Way> way_in(std::string_view cell) {
  return says_nothing(cell) ? Way::kOne : listed_in<Way>(kWayCells, cell);
}

std::optional<Standing> standing_in(std::string_view cell) {
  return says_nothing(cell) ? Standing::kCandidate : listed_in<Standing>(kStandingCells, cell);
}

bool is_producer_role(std::string_view cell) {
  return (senses_in(cell) & (sense::kProducer | sense::kSupply | sense::kFrom)) != 0;
}

Figure figure_in(std::string_view cell) {
  constexpr std::size_t kLongest = 60;
  if (cell.empty() || cell.size() > kLongest || is_letter(cell[0])) return {cell};
  if (std::all_of(cell.begin(), cell.end(),
                  [](char byte) { return is_digit(byte) || byte == '.'; }))
    return {cell};
  const std::size_t digits = cell.find_first_of("0123456789");
  if (digits > 3) return {cell};
  const std::size_t end = cell.find_first_not_of("0123456789.,' ", digits);
  if (end == std::string_view::npos || is_numeral(cell)) return {cell};
  const Figure figure{trimmed(cell.substr(0, end)), cell.substr(end)};
  const std::vector<Word> words = words_in(figure.unit);
  const auto of_unit = [](const Word& word) {
    return word.measure || word.text == "per" || names_second(word);
  };
  // "3D" and "12h" are names and times.
  const bool known = !words.empty() && words[0].measure &&
                     words[0].measure.dimension != Dimension::kDuration &&
                     std::all_of(words.begin(), words.end(), of_unit);
  return known && is_numeral(figure.number) ? figure : Figure{cell};
}

bool is_figure(std::string_view cell) {
  return is_numeral(cell) || !figure_in(cell).unit.empty() || is_uncalculated(cell);
}

bool is_error_value(std::string_view cell) {
  // A spreadsheet translates some of them when it saves CSV.
  return cell.starts_with('#') && lists(kErrorCells, folded(cell));
}

bool is_year(std::string_view cell) {
  return cell.size() == 4 && cell >= "1900" && cell <= "2100" &&
         std::all_of(cell.begin(), cell.end(), is_digit);
}

std::optional<std::string> without_word(std::string_view title, std::string_view name) {
  const std::string text = ' ' + folded(title) + ' ';
  const std::string word = folded(name);
  const auto apart = [&](std::size_t at) { return !is_letter(text[at]) && !is_digit(text[at]); };
  for (std::size_t at = 1; (at = text.find(word, at)) < text.size() - word.size(); ++at) {
    if (apart(at - 1) && apart(at + word.size()))
      return text.substr(0, at) + text.substr(at + word.size());
  }
  return std::nullopt;
}

std::vector<std::string_view> items_in(std::string_view cell) {
  std::vector<std::string_view> items;
  while (!cell.empty()) {
    const std::size_t end = std::min(cell.find_first_of(",;/|+&"), cell.size());
    items.push_back(trimmed(cell.substr(0, end)));
    cell.remove_prefix(std::min(end + 1, cell.size()));
  }
  return items;
}

bool means_all(std::string_view cell) { return lists(kAllCells, folded(cell)); }

std::optional<EndPair> ends_in(std::string_view cell) {
  const bool bracketed = cell.starts_with('(') && cell.ends_with(')');
  if (bracketed) cell = cell.substr(1, cell.size() - 2);
  for (const std::string_view mark : {"<->", "->", "→", ",", " - ", "–", "-"}) {
    const std::size_t at = cell.find(mark);
    if (at == std::string_view::npos || (mark == "," && !bracketed)) continue;
    const EndPair pair{trimmed(cell.substr(0, at)), trimmed(cell.substr(at + mark.size())),
                       !lists(" -> → , ", mark)};
    if (at != cell.rfind(mark) || pair.from.empty() || pair.to.empty()) break;
    return pair;
  }
  return std::nullopt;
}

bool names_period(std::string_view cell) {
  const std::vector<Word> words = words_in(cell);
  return is_year(cell) ||
         (words.size() == 2 && lists(kPeriodPrefixes, words[0].text) &&
          is_digit(words[1].text[0])) ||
         (words.size() == 1 && lists(kPeriodNames, words[0].text));
}

bool is_total(std::string_view cell) {
  std::string word = folded(cell);
  if (word.ends_with(':')) word.pop_back();
  return word == "grand total" || lists(kTotalCells, word);
}

}  // namespace capscale
