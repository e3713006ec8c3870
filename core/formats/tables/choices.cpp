// The user's own word on what columns mean: --column "HEADING=MEANING".
#include <algorithm>
#include <cstddef>
#include <map>

#include "formats/tables/survey.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

struct Choice {
  Meaning meaning = kNone;
  std::optional<double> factor{};
  std::optional<double> if_empty{};
};

/// On one line, with single spaces.
std::string as_typed(std::string_view heading) {
  std::string text = composed(printable(trimmed(heading)));
  const auto both_spaces = [](char one, char other) { return one == ' ' && other == ' '; };
  text.erase(std::unique(text.begin(), text.end(), both_spaces), text.end());
  return text;
}

std::string heading_text(const Column& column) { return as_typed(name_in(column.title)); }

void give_keys(std::vector<Table>& tables) {
  std::map<std::string, int, std::less<>> uses;
  for (std::size_t t = 0; t < tables.size(); ++t) {
    for (const Column& column : tables[t].columns) {
      ++uses[folded(heading_text(column))];
      ++uses[std::to_string(t + 1) + ':' + folded(heading_text(column))];
    }
  }
  for (std::size_t t = 0; t < tables.size(); ++t) {
    const std::string prefix = std::to_string(t + 1) + ':';
    for (Column& column : tables[t].columns) {
      const std::string heading = heading_text(column);
      if (heading.empty() || uses[prefix + folded(heading)] > 1) {
        column.key = prefix + '#' + std::to_string(column.place + 1);
      } else {
        const bool plain = uses[folded(heading)] == 1 && !heading.starts_with('-');
        column.key = plain ? heading : prefix + heading;
      }
    }
  }
}

Choice choice_in(std::string_view text) {
  const bool unlimited = text.ends_with("?inf");
  const bool zero = text.ends_with("?0");
  if (unlimited || zero) text.remove_suffix(text.size() - text.rfind('?'));
  const std::size_t star = text.find('*');
  std::string name = folded(trimmed(text.substr(0, star)));
  std::replace_if(
      name.begin(), name.end(), [](char byte) { return byte == '-' || byte == ' '; }, '_');
  const std::optional<Meaning> meaning = meaning_named(name);
  if (!meaning) {
    const std::vector<std::string> names = meaning_names();
    throw InputError({"column.unknown_meaning", "a column cannot mean {0}; the meanings are {1}",
                      cited(text), listed({names.begin(), names.end()})});
  }
  Choice choice{as_end(*meaning)};
  if (unlimited || zero) choice.if_empty = zero ? 0 : kInfinity;
  if (star == std::string_view::npos) return choice;
  choice.factor = parse_numeral(text.substr(star + 1)).with_point;
  const bool scales = is_cost(*meaning) || is_quantity(*meaning) || meaning == kDistance;
  if (!scales || !(choice.factor.value_or(0) > 0)) {
    throw InputError({"column.bad_factor",
                      "{0}: only a cost, an amount or a distance takes a factor, which is a number "
                      "above 0",
                      cited(text)});
  }
  return choice;
}

/// 0 for no match. A key that names its table outranks one that does not.
int closeness(std::string_view key, const Column& column, std::size_t table) {
  const std::string prefix = std::to_string(table + 1) + ':';
  const std::string heading = folded(heading_text(column));
  if (key == prefix + '#' + std::to_string(column.place + 1)) return 4;
  if (key == prefix + heading) return 3;
  if (key == heading) return 2;
  return key == prefix + '*' ? 1 : 0;
}

[[noreturn]] void refuse_unmatched(const Survey& survey, const std::string& key) {
  constexpr std::size_t kMostListed = 30;
  std::vector<Message> headings;
  for (const Table& table : survey.tables) {
    for (const Column& column : table.columns) {
      if (headings.size() < kMostListed) headings.emplace_back(cited(column.key));
    }
  }
  throw InputError({"column.unknown_heading", "no column is headed {0}; the headings are {1}",
                    cited(key), listed(headings)});
}

}  // namespace

void apply_choices(Survey& survey) {
  give_keys(survey.tables);
  std::map<const Column*, int> closest;
  for (const auto& [heading, meaning] : survey.options->columns) {
    const Choice choice = choice_in(meaning);
    const std::string key = folded(as_typed(heading));
    bool matched = false;
    for (std::size_t t = 0; t < survey.tables.size(); ++t) {
      for (Column& column : survey.tables[t].columns) {
        const int close = closeness(key, column, t);
        matched = matched || close > 0;
        if (close == 0 || close < closest[&column]) continue;
        closest[&column] = close;
        if (choice.meaning != column.heading.meaning) column.module = 0;
        // A length that serves as the cost is no cost by length.
        if (column.heading.meaning == kDistance && is_cost(choice.meaning))
          column.heading.unit = {};
        column.heading.meaning = choice.meaning;
        column.heading.rank = Rank::kOption;
        column.factor = choice.factor.value_or(1);
        column.if_empty = choice.if_empty;
        column.factor_given = choice.factor.has_value();
      }
    }
    if (matched) continue;
    if (key.starts_with("note ") && choice.meaning == kIgnore) {
      survey.waived.insert(key);
      continue;
    }
    // In JavaScript a key can stand only once, so this one may go on: "none 2".
    if (key != "none" && !key.starts_with("none ")) refuse_unmatched(survey, heading);
    survey.absent.push_back(choice.meaning);
  }
}

}  // namespace capscale
