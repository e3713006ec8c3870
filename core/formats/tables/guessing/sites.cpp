// What a table of nodes says about sites: their sizes, their status, and which are open today.
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/kinds.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// As in "10 for 30; 40 for 70".
bool is_priced_size(std::string_view cell) {
  return cell.find(" for ") != std::string_view::npos &&
         (is_digit(cell[0]) || cell.starts_with("inf"));
}

/// What tells a heading from others of its meaning, as "low" does in "low fixed cost (€)".
std::string size_label(const Column& column) {
  constexpr Senses kOfFigures = sense::kCapacity | sense::kCost | sense::kCharge | sense::kFixed |
                                sense::kFiller | sense::kPer | sense::kMax | sense::kNode |
                                sense::kAmount | sense::kUnit | sense::kSupply;
  std::string label;
  std::string letter;  // "M" and "L" are units, unless nothing else is the label.
  for (const Word& word : words_in(column.title().text)) {
    if ((word.senses & kOfFigures) != 0 || lists(kSizeNouns, word.text) ||
        lists(kRecurringWords, word.text))
      continue;
    if (!word.measure) label += (label.empty() ? "" : " ") + word.text;
    if (word.measure && lists(kSizeWords, word.text)) letter = word.text;
  }
  return label.empty() ? letter : label;
}

struct SizeColumns {
  std::string label;
  Column* capacity;
  Column* cost;
};

/// Empty unless each capacity has a cost with its label.
std::vector<SizeColumns> size_columns(Table& table) {
  std::vector<SizeColumns> sizes;
  for (Column& capacity : table.columns) {
    if (capacity.suggested.meaning != kCapacity) continue;
    const std::string label = size_label(capacity);
    const auto cost = std::find_if(table.columns.begin(), table.columns.end(), [&](auto& column) {
      return column.says(sense::kCost | sense::kFixed) && column.contents().numerals > 0 &&
             !column.says(sense::kVariable | sense::kCapacity) && column.heading().per == 0 &&
             !column.chosen() && size_label(column) == label;
    });
    const auto has_label = [&](const SizeColumns& size) { return size.label == label; };
    if (capacity.chosen() || cost == table.columns.end() || names_period(label) ||
        std::any_of(sizes.begin(), sizes.end(), has_label))
      return {};
    sizes.push_back({label, &capacity, &*cost});
  }
  return sizes;
}

void mark_sizes(Survey& survey, Table& table, const std::vector<SizeColumns>& sizes) {
  const std::string name = "sizes " + std::to_string(table.index + 1);
  const std::optional<std::string> said = survey.answer(name, {"yes", "no"});
  if (said == "no") return;
  const bool known = std::all_of(sizes.begin(), sizes.end(), [](const SizeColumns& size) {
    return has_word(size.label, kSizeWords) || (size.label.size() == 1 && size.label[0] != '0');
  });
  const std::string first = cited(sizes[0].capacity->title().text);
  const std::string second = cited(sizes[1].capacity->title().text);
  if (known || said) {
    survey.note(table, *sizes[0].capacity,
                {"site.sizes", "took {0} and {1} for sizes, of which a site has at most one", first,
                 second});
  } else {
    survey.ask("column", table, sizes[1].capacity,
               {"site.ask_sizes", "are {0} and {1} sizes, of which a site has at most one?", first,
                second},
               {{"sizes", {.answers = {{name, "yes"}}}}, {"no", {.answers = {{name, "no"}}}}});
  }
  for (const SizeColumns& size : sizes) {
    for (Column* column : {size.capacity, size.cost}) {
      column->suggested = {column == size.cost ? kModuleCost : kModuleCapacity, Rank::kComposed};
      column->size = static_cast<int>(&size - sizes.data()) + 1;
      if (size.label.size() == 1)
        column->unit = heading_of(without_word(column->title().text, size.label).value_or("")).unit;
      read_as(*column, column->suggested.meaning,
              {"meaning.size", "it is one of a capacity and a cost for each size"});
    }
  }
}

/// What opening a site costs, or null.
const Column* site_cost(const Table& table) {
  for (const Meaning meaning : {kFixedCost, kModuleCost, kSiteModules}) {
    if (table.reads(meaning)) return table.column(meaning);
  }
  return nullptr;
}

bool holds_standing(const Column& column, Standing standing) {
  return has_value(column, [&](std::string_view value) { return standing_in(value) == standing; });
}

bool is_spare(const Column& column) {
  return column.meaning == kNone && !column.chosen() && !column.asked &&
         !column.says(sense::kName | sense::kId);
}

bool says_open(std::string_view cell) {
  const std::optional<Standing> standing = standing_in(cell);
  return flag_in(cell).value_or(standing == Standing::kBuilt || standing == Standing::kInUse);
}

/// In a column of only "open" and "closed", a closed site may be one that could be opened.
bool is_open_or_closed(const Column& column) {
  return holds_standing(column, Standing::kInUse) && holds_standing(column, Standing::kForbidden) &&
         !holds_standing(column, Standing::kCandidate);
}

bool tells_open_sites(const Column& column) {
  if (!holds_only(column, flag_in))
    return holds_only(column, standing_in) && has_value(column, says_open);
  const bool says_only_open = column.suggested.meaning != kRequired &&
                              has_word(column.title().text, kOpenWords) &&
                              !column.says(~(sense::kFixed | sense::kFiller));
  return column.suggested.meaning == kBuilt || says_only_open;
}

/// kBuilt where the cost is paid once, kOpenToday where it recurs, and else kNone.
Meaning meaning_of_open(const Table& table, const Column& column) {
  const Column* cost = site_cost(table);
  const bool headed_built = column.suggested.meaning == kBuilt;
  if (column.title().text == name_of(kOpenToday)) return kOpenToday;
  if (headed_built && column.suggested.rank == Rank::kOwnName) return kBuilt;
  const bool of_today =
      has_word(column.title().text, kTodayWords) && has_word(column.title().text, kOpenWords);
  const Meaning harmless = headed_built && !of_today ? kBuilt : kOpenToday;
  if (cost == nullptr) return harmless;
  if (is_open_or_closed(column)) return kNone;
  bool at_stake = false;
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    // An empty cost, or one of 0, reads as "no".
    at_stake = at_stake || (says_open(column.cell(r).text) && flag_in(cost->cell(r).text) != false);
  }
  if (!at_stake) return harmless;
  // A bare "Open" may as well be an order to open.
  if (!headed_built && !of_today && holds_only(column, flag_in)) return kNone;
  if (cost->unit.duration || has_word(cost->title().text, kRecurringWords)) return kOpenToday;
  return has_word(cost->title().text, kOneOffWords) ? kBuilt : kNone;
}

void ask_about_open_sites(Survey& survey, Table& table, Column& column) {
  std::vector<Answer> answers;
  for (const char* meaning : {"built", "open_today", "required"})
    answers.push_back(taking(column, meaning));
  if (is_open_or_closed(column)) answers.push_back(taking(column, "status"));
  answers.push_back(taking(column, "ignore"));
  survey.ask("column", table, &column,
             {"site.ask_open",
              "the column {0} seems to mark the sites that are open today. Is their {1} paid "
              "already (built), is it saved by closing them (open_today), or must they stay open "
              "(required)?",
              cited(column.title().text), cited(site_cost(table)->title().text)},
             std::move(answers));
}

void find_open_sites(Survey& survey) {
  for (Table* table : survey.all(TableKind::kNodes)) {
    const Column* cost = site_cost(*table);
    for (Column& column : table->columns) {
      if (!is_spare(column) || !tells_open_sites(column)) continue;
      const bool plain =
          column.suggested.meaning == kBuilt || has_word(column.title().text, kTodayWords);
      if (cost == nullptr && !(plain && holds_only(column, flag_in))) continue;
      const Meaning meaning = meaning_of_open(*table, column);
      if (table->reads(meaning) && meaning != kNone) continue;
      if (meaning == kNone) {
        ask_about_open_sites(survey, *table, column);
        continue;
      }
      read_as(column, meaning);
      if (cost == nullptr) continue;
      const bool recurs = cost->unit.duration || has_word(cost->title().text, kRecurringWords);
      if (column.title().text == name_of(meaning) && !(meaning == kBuilt && recurs)) continue;
      if (meaning == kOpenToday) {
        survey.note(*table, column,
                    {"site.open_today",
                     "took {0} for the sites that are open today. Each still costs its {1}, unless "
                     "it is closed",
                     cited(column.title().text), cited(cost->title().text)});
      } else {
        survey.note(
            *table, column,
            {"site.built",
             "took {0} for the sites that are built, whose {1} is paid already and not counted",
             cited(column.title().text), cited(cost->title().text)});
        if (column.suggested.meaning != kBuilt) column.suggested.rank = Rank::kPartly;
      }
    }
  }
}

void find_site_status(Survey& survey) {
  for (Table* table : survey.all(TableKind::kNodes)) {
    // Without a cost to pay, "required" or "closed" is as likely to be said of a customer.
    const bool of_sites = site_cost(*table) != nullptr;
    for (Column& column : table->columns) {
      if (!is_spare(column)) continue;
      const Meaning meaning = column.suggested.meaning;
      const bool own_words = meaning == kStatus && column.suggested.rank == Rank::kOwnName &&
                             holds_only(column, [](std::string_view value) {
                               return lists(" candidate required forbidden ", folded(value));
                             });
      const bool decides =
          (holds_standing(column, Standing::kForbidden) && (of_sites || own_words)) ||
          (holds_standing(column, Standing::kRequired) && of_sites);
      const bool is_flag = (meaning == kRequired || meaning == kForbidden) && of_sites &&
                           column.suggested.rank >= Rank::kComposed &&
                           holds_only(column, flag_in) &&
                           !has_word(column.title().text, kTodayWords);
      if (is_flag && !table->reads(meaning)) read_as(column, meaning);
      if (decides && holds_only(column, standing_in) && !table->reads(kStatus))
        read_as(column, kStatus);
    }
  }
}

/// Lists each of a column's words with the one that the reader knows for it.
void spell_out(Column& column) {
  for (const Cell& value : column.contents().values) {
    const std::optional<Standing> standing = standing_in(value.text);
    if (!standing) continue;
    std::string word = says_open(value.text) ? "yes" : "no";
    if (column.meaning == kRequired && standing == Standing::kRequired) word = "yes";
    if (column.meaning == kStatus) {
      word = standing == Standing::kRequired    ? "required"
             : standing == Standing::kForbidden ? "forbidden"
                                                : "candidate";
    }
    if (folded(value.text) != word) column.replace.emplace_back(value.text, word);
  }
}

void spell_out_statuses(Survey& survey) {
  for (Table* table : survey.all(TableKind::kNodes)) {
    std::optional<Column> status;
    for (Column& column : table->columns) {
      const Meaning meaning = column.meaning;
      if (meaning != kBuilt && meaning != kOpenToday && meaning != kRequired && meaning != kStatus)
        continue;
      // One column may say both that some sites exist, and that others must or must not open.
      const bool decides = (holds_standing(column, Standing::kRequired) && meaning != kRequired) ||
                           holds_standing(column, Standing::kForbidden);
      if (decides && !is_open_or_closed(column) && !table->reads(kStatus)) status = column;
      spell_out(column);
    }
    if (!status) continue;
    status->meaning = kStatus;
    spell_out(table->columns.emplace_back(std::move(*status)));
  }
}

}  // namespace

void find_sizes_in_columns(Survey& survey) {
  for (Table* table : survey.all(TableKind::kNodes)) {
    for (Column& column : table->columns) {
      if (!column.chosen() && squeezed(column.title().text) == "modules" &&
          has_value(column, is_priced_size))
        column.suggested = {kSiteModules, Rank::kOwnName};
    }
    const std::vector<SizeColumns> sizes = size_columns(*table);
    if (sizes.size() > 1) mark_sizes(survey, *table, sizes);
  }
}

Rules site_rules() {
  return {
      // A site that is open today has sunk its fixed cost only if that cost is paid once.
      {"open-today", find_open_sites},
      // Words such as "must open" and "closed", in cells or over yes and no, are a site's status.
      {"site-status", find_site_status},
      // The mapping says what each of people's words for a status is read as.
      {"status-words", spell_out_statuses},
  };
}

}  // namespace capscale
