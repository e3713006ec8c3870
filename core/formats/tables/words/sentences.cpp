#include "formats/tables/words/sentences.hpp"

#include <algorithm>
#include <cstddef>

#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/lexicon.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using namespace sense;
using Words = std::vector<Word>;

constexpr std::size_t kLongestNote = 2000;
constexpr std::string_view kDenials =
    " no not never cannot without nicht kein keine ohne pas sans non sin nao niet geen ";
constexpr std::string_view kRestrictions =
    " only except unless some but nur ausser einige sauf seulement certains solo excepto salvo "
    "algunos tranne alcuni behalve ";
constexpr std::string_view kSplitting =
    " split splitting splittable divided geteilt aufgeteilt teilbar divise divisible dividir "
    "dividirse ";

bool says(const Words& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [&](const Word& word) { return lists(list, word.text); });
}

/// Whether one of the few words before this one denies it.
bool is_denied(const Words& words, std::size_t at) {
  constexpr std::size_t kReach = 4;
  for (std::size_t i = at - std::min(at, kReach); i < at; ++i) {
    if (lists(kDenials, words[i].text)) return true;
  }
  return false;
}

std::optional<Message> rule_of_sentence(std::string_view sentence) {
  const Words words = words_in(sentence);
  const Senses all = senses_in(sentence);
  const std::vector<std::string_view> figures = figures_in(sentence);
  // "The single-path optimum is 51" reports a result, and asks for nothing.
  if (!figures.empty() && says(words, " solution optimum optimal ") &&
      (all & (kRequired | kMax | kLimit | kBudget)) == 0)
    return std::nullopt;
  const bool limited = !figures.empty() && (all & (kMax | kLimit)) != 0;
  // "Budget: 500", but not "Budget review, version 3".
  const auto is_plain = [](const Word& word) {
    return word.senses != 0 || word.measure || is_digit(word.text[0]);
  };
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Senses senses = words[i].senses;
    const bool denied = is_denied(words, i);
    const bool splits = lists(kSplitting, words[i].text);
    if (splits ? denied : !denied && (senses & kSinglePath) != 0 && words[i].text != "singlesource")
      return term("single-path routing");
    const bool stated = !figures.empty() && (senses & kBudget) != 0 &&
                        std::all_of(words.begin() + std::ptrdiff_t(i), words.end(), is_plain);
    if ((senses & kBudget) != 0 && (all & (kHarmless | kId)) == 0 &&
        (says(words, " exceed ") || (!denied && (limited || stated))))
      return term("a budget");
    if (denied) continue;
    if ((senses & kHops) != 0 && limited && (all & (kCapacity | kBandwidth | kCost)) == 0)
      return term("hop limits");
    if ((senses & kProtection) != 0 &&
        ((all & kRequired) != 0 || says(words, " need needs require requires ")))
      return term("survivability");
  }
  return std::nullopt;
}

}  // namespace

std::string_view bare(std::string_view text) {
  constexpr std::string_view kMarks = " \t,;|\"#:=*";
  text.remove_prefix(std::min(text.find_first_not_of(kMarks), text.size()));
  return text.substr(0, text.find_last_not_of(kMarks) + 1);
}

std::string cited_note(std::string_view note) {
  constexpr std::size_t kLongest = 200;
  const std::string_view text = bare(note);
  std::size_t size = 0;
  while (size < std::min(text.size(), kLongest))
    size += std::max<std::size_t>(first_character(text.substr(size)).size, 1);
  return '"' + printable(text.substr(0, size)) + (size < text.size() ? "…\"" : "\"");
}

Message unread_note(std::string_view note) {
  return {"note.unread", "ignored the note {0}; check that it does not change the problem",
          cited_note(note)};
}

std::vector<std::string_view> sentences_in(std::string_view text) {
  std::vector<std::string_view> sentences;
  // A comment's mark would read as "No.", a denial.
  text = text.substr(std::min(text.find_first_not_of("# \t"), text.size()), kLongestNote);
  for (std::size_t start = 0, at = 0; at <= text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    // A full stop before a small letter or a figure ends an abbreviation.
    const bool stop = rest.starts_with(". ") && rest.size() > 2 && rest[2] >= 'A' && rest[2] <= 'Z';
    if (!rest.empty() && !stop && !rest.starts_with("; ")) continue;
    sentences.push_back(trimmed(text.substr(start, at - start)));
    start = at + 1;
  }
  return sentences;
}

std::vector<std::string_view> figures_in(std::string_view text) {
  std::vector<std::string_view> figures;
  text = text.substr(0, kLongestNote);
  const auto digit_at = [&](std::size_t at) { return at < text.size() && is_digit(text[at]); };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!digit_at(at)) continue;
    const std::size_t start = at;
    const auto joins = [&] {
      const bool thousands = digit_at(at + 2) && digit_at(at + 3) && !digit_at(at + 4);
      return digit_at(at + 1) && (std::string_view(".,'-+/:").find(text[at]) != std::string::npos ||
                                  (text[at] == ' ' && thousands));
    };
    while (digit_at(at) || joins()) ++at;
    const std::string_view figure = text.substr(start, at - start);
    const std::string_view before = trimmed(text.substr(0, start));
    const bool in_name = start > 0 && (is_letter(text[start - 1]) || text[start - 1] == '-');
    const bool in_unit =
        before.ends_with('/') || before.ends_with(" per") || figure.starts_with("00");
    // "2000" is a price as often as a year.
    const bool year = is_year(figure) && figure > "2000" && figure < "2050";
    if (!in_name && !in_unit && !year && is_numeral(figure)) figures.push_back(figure);
  }
  return figures;
}

std::optional<Message> outside_rule_in(std::string_view text) {
  for (const std::string_view sentence : sentences_in(text)) {
    if (std::optional<Message> rule = rule_of_sentence(sentence)) return rule;
  }
  return std::nullopt;
}

bool may_change_problem(std::string_view sentence) {
  constexpr Senses kRules = kBudget | kSinglePath | kProtection | kRequired | kForbidden | kTwoWay |
                            kPenalty | kExisting | kMax | kMin;
  constexpr Senses kQuantities = kCost | kCharge | kFixed | kVariable | kCapacity | kBandwidth |
                                 kLimit | kDemand | kAmount | kSupply | kFactor | kHops | kModule;
  // "status: new / existing / forbidden" lists what a column may hold.
  if (sentence.find(" / ") != sentence.rfind(" / ") && figures_in(sentence).empty()) return false;
  const Words words = words_in(sentence);
  const Senses senses = senses_in(sentence);
  if ((senses & kRules) != 0 || is_hedged(sentence)) return true;
  // Any two of these, as in "costs in thousands" or "40 pallets".
  const bool measured =
      std::any_of(words.begin(), words.end(), [](const Word& word) { return bool{word.measure}; });
  return int{measured} + int{!figures_in(sentence).empty()} + int{(senses & kQuantities) != 0} > 1;
}

bool makes_two_way(std::string_view sentence) {
  return (senses_in(sentence) & (kTwoWay | kOneWay | kDemand | kAmount)) == kTwoWay &&
         !is_hedged(sentence);
}

bool is_hedged(std::string_view sentence) {
  const Words words = words_in(sentence);
  return says(words, kDenials) || says(words, kRestrictions);
}

std::optional<Direction> sharing_in(std::string_view sentence) {
  const Words words = words_in(sentence);
  const Senses senses = senses_in(sentence);
  const bool of_capacity = (senses & (kCapacity | kBandwidth)) != 0;
  bool each = says(words, " fullduplex ");
  for (std::size_t i = 1; of_capacity && i < words.size(); ++i) {
    each = each || ((words[i - 1].senses & kPer) != 0 &&
                    ((words[i].senses & kDirection) != 0 || words[i].text == "way"));
  }
  const bool shared =
      says(words, " halfduplex ") ||
      (of_capacity && (senses & (kTwoWay | kDirection)) != 0 &&
       says(words,
            " together combined shared share shares sum zusammen total gemeinsam partagee "
            "compartida condivisa "));
  if (each == shared || is_hedged(sentence)) return std::nullopt;
  return each ? Direction::kEachWay : Direction::kShared;
}

}  // namespace capscale
