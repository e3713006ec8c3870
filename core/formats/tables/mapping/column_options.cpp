#include "formats/tables/mapping/column_options.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>

#include "formats/tables/mapping/mapping_check.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// On one line, with single spaces.
std::string as_typed(std::string_view heading) {
  std::string text = composed(printable(trimmed(heading)));
  const auto both_spaces = [](char one, char other) { return one == ' ' && other == ' '; };
  text.erase(std::unique(text.begin(), text.end(), both_spaces), text.end());
  return text;
}

/// As in "2:", "cost" and "#4".
struct KeyParts {
  std::string table;
  std::string heading;
  std::string number;
};

/// A column has the number of its place in the sheet, where a cell with both ends counts as two.
/// Those without such a place follow.
std::vector<KeyParts> key_parts(const std::vector<OptionTarget>& targets) {
  std::map<int, int> split_at;
  for (const OptionTarget& target : targets) {
    if (target.is_own && target.place->end == 2) split_at[target.table] = target.place->at;
  }
  std::vector<KeyParts> parts;
  std::map<int, std::set<int>> taken;
  for (const OptionTarget& target : targets) {
    parts.push_back({std::to_string(target.table + 1) + ':', as_typed(target.heading), {}});
    const ColumnPlace& place = *target.place;
    if (!target.is_own || place.from != ColumnPlace::From::kColumn || place.at < 0) continue;
    const auto split = split_at.find(target.table);
    const bool shifted = split != split_at.end() && (place.at > split->second || place.end == 2);
    const int number = place.at + (shifted ? 2 : 1);
    if (taken[target.table].insert(number).second)
      parts.back().number = '#' + std::to_string(number);
  }
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (!parts[i].number.empty()) continue;
    std::set<int>& numbers = taken[targets[i].table];
    const int number = numbers.empty() ? 1 : *numbers.rbegin() + 1;
    numbers.insert(number);
    parts[i].number = '#' + std::to_string(number);
  }
  return parts;
}

/// The shortest that names each column alone.
std::vector<std::string> keys_from(const std::vector<KeyParts>& parts) {
  std::map<std::string, int> uses;
  for (const KeyParts& part : parts) {
    ++uses[folded(part.heading)];
    ++uses[part.table + folded(part.heading)];
  }
  std::vector<std::string> keys;
  for (const KeyParts& part : parts) {
    const std::string heading = folded(part.heading);
    const bool plain = uses[heading] == 1 && !heading.starts_with('-');
    if (heading.empty() || uses[part.table + heading] > 1) {
      keys.push_back(part.table + part.number);
    } else {
      keys.push_back(plain ? part.heading : part.table + part.heading);
    }
  }
  return keys;
}

enum class Match : std::uint8_t { kNo, kTable, kHeading, kHeadingInTable, kNumber };

Match match_of(std::string_view key, const KeyParts& column) {
  const std::string heading = folded(column.heading);
  if (key == column.table + column.number) return Match::kNumber;
  if (key == column.table + heading) return Match::kHeadingInTable;
  if (key == heading) return Match::kHeading;
  return key == column.table + '*' ? Match::kTable : Match::kNo;
}

constexpr std::string_view kPartMarks = "@#*?,";

/// Whether `text` is what may follow the mark.
bool take_part(char mark, std::string_view text, ColumnChoice& choice) {
  std::optional<double> number = parse_numeral(text).with_point;
  if (std::abs(number.value_or(0)) > kMaxMagnitude) number.reset();
  const std::size_t colon = text.rfind(':');
  const bool of_module = choice.meaning == kModuleCapacity || choice.meaning == kModuleCost;
  if (mark == '*' && number >= kMinMagnitude && takes_factor(choice.meaning)) {
    choice.factor = number;
  } else if (mark == '?' && (number || text == "inf")) {
    choice.empty = number.value_or(kInfinity);
  } else if (mark == '#' && of_module && number >= 1.0 && number < 1e3 &&
             std::fmod(*number, 1) == 0) {
    choice.size = static_cast<int>(*number);
  } else if (mark == ',' && colon != std::string_view::npos) {
    choice.replace.emplace(choice.replace.begin(), text.substr(0, colon), text.substr(colon + 1));
  } else if (mark == '@' && !text.empty()) {
    choice.product = text;
  } else {
    return false;
  }
  return true;
}

ColumnChoice choice_in(std::string_view text) {
  const std::size_t first = std::min(text.find_first_of(kPartMarks), text.size());
  std::string name = folded(trimmed(text.substr(0, first)));
  std::replace_if(
      name.begin(), name.end(), [](char byte) { return byte == '-' || byte == ' '; }, '_');
  const std::optional<Meaning> meaning = meaning_named(name);
  if (!meaning) {
    const std::vector<std::string> names = meaning_names();
    throw InputError({"column.unknown_meaning", "a column cannot mean {0}; the meanings are {1}",
                      cited(text), listed({names.begin(), names.end()})});
  }
  ColumnChoice choice{{as_end(*meaning)}};
  // From the end, since a product's name or a cell may have a mark in it.
  std::string_view rest = text.substr(first);
  for (std::size_t at = rest.size(); at-- > 0;) {
    if (kPartMarks.find(rest[at]) == std::string_view::npos) continue;
    if (rest[at] == '@' && rest.find('@') < at) continue;
    if (take_part(rest[at], rest.substr(at + 1), choice)) rest = rest.substr(0, at);
  }
  if (rest.empty()) return choice;
  if (rest.starts_with('*')) {
    throw InputError({"column.bad_factor",
                      "{0}: only a cost, an amount or a distance takes a factor, which is a number "
                      "above 0",
                      cited(text)});
  }
  throw InputError(
      {"column.bad_part",
       "{0}: a meaning may be followed by @PRODUCT, #SIZE of a module, *FACTOR, ?EMPTY "
       "and ,CELL:VALUE, but not by {1}",
       cited(text), cited(rest)});
}

[[noreturn]] void refuse_unmatched(const std::string& key, const std::vector<std::string>& keys,
                                   bool has_mapping) {
  constexpr std::size_t kMostListed = 30;
  std::vector<Message> headings;
  for (std::size_t i = 0; i < std::min(keys.size(), kMostListed); ++i)
    headings.emplace_back(cited(keys[i]));
  if (has_mapping) {
    throw InputError({"column.not_mapped",
                      "the mapping lists no column {0}; add it there. It lists {1}", cited(key),
                      listed(headings)});
  }
  throw InputError({"column.unknown_heading", "no column is headed {0}; the headings are {1}",
                    cited(key), listed(headings)});
}

/// A mapping's columns as options see them.
struct MappedTargets {
  std::vector<OptionTarget> targets;
  /// By target: its column, and then the keys of extending tables that are matched with it.
  std::vector<std::vector<ColumnIndex>> columns;

  explicit MappedTargets(const Mapping& mapping) {
    int number = 0;
    for (const ColumnsOfList& list : columns_by_list(mapping)) {
      std::map<Meaning, std::size_t> keys;
      for (const ColumnIndex& index : list.columns) {
        const MappedColumn& column = mapping.tables[index.table].columns[index.column];
        const bool is_own = index.table == list.table;
        if (!is_own && keys.contains(column.meaning)) {
          columns[keys[column.meaning]].push_back(index);
          continue;
        }
        if (is_joining_key(column.meaning)) keys[column.meaning] = targets.size();
        targets.push_back({number, &column, column.heading, is_own});
        columns.push_back({index});
      }
      ++number;
    }
  }
};

void apply_answers(const ReadOptions& options, Mapping& mapping) {
  if (options.two_way) mapping.two_way = options.two_way;
  for (const auto& [name, value] : options.answers) {
    const bool point = value == "point" || value == ".";
    if (name != "decimal" || !(point || value == "comma" || value == ",")) {
      throw InputError({"mapping.answer",
                        "with a mapping, the only answers are decimal=point and decimal=comma; say "
                        "{0} in the mapping",
                        cited(name + '=' + value)});
    }
    for (MappedTable& table : mapping.tables) {
      if (table.decimal_mark == 0) table.decimal_mark = point ? '.' : ',';
    }
  }
}

/// The chosen column takes the place of another with its meaning. Costs add instead.
bool displaces(const ColumnMeaning& chosen, const ColumnMeaning& other) {
  return chosen.meaning == other.meaning && !is_cost(chosen.meaning) &&
         chosen.product == other.product && chosen.size == other.size && !other.lists_products;
}

}  // namespace

void ColumnChoice::apply_to(ColumnMeaning& column, Meaning before) const {
  if (meaning != before) {
    column.size = 0;
    column.product.clear();
    column.lists_products = false;
    if (!is_cost(meaning)) column.per_distance = false;
    if (meaning != kUnitCost) column.for_whole_demand = false;
    if (!takes_factor(meaning)) column.factor.reset();
    // A length that serves as the cost is no cost by length.
    if (before == kDistance && is_cost(meaning)) column.unit = {};
  }
  if (factor) column.factor = factor;
  if (empty) column.empty = empty;
  if (size > 0) column.size = size;
  if (!product.empty()) column.product = product;
  for (const auto& pair : replace) {
    std::erase_if(column.replace, [&](const auto& other) { return other.first == pair.first; });
    column.replace.push_back(pair);
  }
}

ColumnChoices choices_for(const std::vector<OptionTarget>& targets, const ReadOptions& options) {
  const std::vector<KeyParts> parts = key_parts(targets);
  ColumnChoices found{keys_from(parts)};
  found.choices.resize(parts.size());
  std::vector<Match> closest(parts.size(), Match::kTable);
  for (const auto& [heading, meaning] : options.columns) {
    const ColumnChoice choice = choice_in(meaning);
    const std::string typed = as_typed(heading);
    const std::string key = folded(typed);
    // Within a table, "d" and "D" may be two columns.
    const auto is_exact = [&](const KeyParts& part) {
      return typed == part.heading || typed == part.table + part.heading;
    };
    std::set<std::string_view> exact_in;
    for (const KeyParts& part : parts) {
      if (is_exact(part)) exact_in.insert(part.table);
    }
    bool matched = false;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Match match = match_of(key, parts[i]);
      matched = matched || match != Match::kNo;
      const bool by_heading = match == Match::kHeading || match == Match::kHeadingInTable;
      if (match < closest[i] ||
          (by_heading && exact_in.contains(parts[i].table) && !is_exact(parts[i])))
        continue;
      closest[i] = match;
      found.choices[i].emplace(choice).whole_table = match == Match::kTable;
    }
    if (matched) continue;
    // In JavaScript a key can stand only once, so "none" may go on: "none 2".
    if (key == "none" || key.starts_with("none ")) {
      found.absent.push_back(choice.meaning);
    } else if (key.starts_with("note ") && choice.meaning == kIgnore) {
      found.waived.push_back(key);
    } else {
      refuse_unmatched(heading, found.keys, options.mapping.has_value());
    }
  }
  return found;
}

std::vector<std::vector<std::string>> column_keys(const Mapping& mapping) {
  const MappedTargets mapped(mapping);
  const std::vector<KeyParts> parts = key_parts(mapped.targets);
  const std::vector<std::string> keys = keys_from(parts);
  std::vector<std::vector<std::string>> by_table;
  for (const MappedTable& table : mapping.tables) by_table.emplace_back(table.columns.size());
  for (std::size_t i = 0; i < keys.size(); ++i) {
    for (const ColumnIndex& index : mapped.columns[i]) {
      const MappedTable& table = mapping.tables[index.table];
      // To the guesser, a matrix of demands has a column for each destination.
      const bool all = table.describes == TableKind::kDemands && mapped.targets[i].is_own &&
                       table.columns[index.column].from == ColumnPlace::From::kCells;
      by_table[index.table][index.column] = all ? parts[i].table + '*' : keys[i];
    }
  }
  return by_table;
}

void apply_options(const ReadOptions& options, Mapping& mapping) {
  apply_answers(options, mapping);
  if (options.columns.empty()) return;
  const MappedTargets mapped(mapping);
  const auto choices = choices_for(mapped.targets, options).choices;
  const auto column_at = [&](const ColumnIndex& index) -> MappedColumn& {
    return mapping.tables[index.table].columns[index.column];
  };
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (!choices[i]) continue;
    const ColumnChoice& choice = *choices[i];
    const ColumnIndex& first = mapped.columns[i][0];
    const MappedTable& table = mapping.tables[first.table];
    if (choice.whole_table && choice.meaning == kIgnore) {
      for (const ColumnIndex& index : mapped.columns[i])
        mapping.tables[index.table].describes = TableKind::kUnknown;
      continue;
    }
    const bool of_cells = column_at(first).from == ColumnPlace::From::kCells;
    if (choice.whole_table && table.layout == Layout::kMatrix && !of_cells) continue;
    for (const ColumnIndex& index : mapped.columns[i]) {
      MappedColumn& column = column_at(index);
      choice.apply_to(column, column.meaning);
      column.meaning = choice.meaning == kIgnore ? kNone : choice.meaning;
    }
    for (std::size_t other = 0; other < choices.size(); ++other) {
      MappedColumn& rival = column_at(mapped.columns[other][0]);
      const bool beside = mapped.targets[other].table == mapped.targets[i].table;
      if (beside && !choices[other] && displaces(column_at(first), rival)) rival.meaning = kNone;
    }
  }
  if (const std::optional<MappingFault> fault = fault_in(mapping)) {
    throw InputError({"mapping.after_options", "--column does not fit the mapping's table {0}: {1}",
                      cited(mapping.tables[fault->table].name), fault->cause});
  }
}

Answer taking(const std::string& key, std::string_view meaning) {
  return {std::string(meaning), {.columns = {{key, std::string(meaning)}}}};
}

Answer answering(const std::string& name, const std::string& value) {
  return {value, {.answers = {{name, value}}}};
}

}  // namespace capscale
