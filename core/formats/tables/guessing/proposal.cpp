#include "formats/tables/guessing/proposal.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "formats/tables/guessing/scanner.hpp"
#include "formats/tables/guessing/survey.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

/// What a person would call it: by the things that it lists, its title, its sheet or its file.
std::string name_for(const Survey& survey, const Table& table) {
  constexpr std::size_t kLongest = 30;
  if (!table.name.empty()) return table.name;
  const auto is_neighbour = [&](const Table& other) { return other.source == table.source; };
  const bool alone = std::count_if(survey.tables.begin(), survey.tables.end(), is_neighbour) == 1;
  const std::string& file = table.places[0].file;
  std::string things;
  if (!table.heads_ends() && table.lists_nodes() && table.columns[0].says(sense::kNode))
    things = name_in(table.columns[0].title());
  for (const std::string& name :
       {alone ? table.source->sheet : "", things, std::string(bare(table.caption)),
        alone && table.source->sheet.empty() ? file.substr(0, file.rfind('.')) : ""}) {
    if (!name.empty() && name.size() <= kLongest && !name.starts_with('#')) return printable(name);
  }
  return "table " + std::to_string(table.index + 1);
}

/// Tables of limits and failures come last, so that they change no other's number.
void number_tables(Survey& survey) {
  std::stable_partition(survey.tables.begin(), survey.tables.end(),
                        [](const Table& table) { return !table.lists_rules(); });
  std::set<std::string> taken;
  for (Table& table : survey.tables) {
    table.index = static_cast<int>(&table - survey.tables.data());
    table.name = name_for(survey, table);
    while (!taken.insert(folded(table.name)).second)
      table.name += ' ' + std::to_string(table.index + 1);
  }
}

/// Only the step that numbers the tables has no name: it decides nothing.
Rules all_rules() {
  Rules all;
  for (const Rules& rules :
       {layout_rules(), figure_rules(), Rules{{"", number_tables}}, option_rules(),
        reference_rules(), kind_rules(), column_rules(), place_rules(), review_rules()})
    all.insert(all.end(), rules.begin(), rules.end());
  return all;
}

void take_decimal_mark(Survey& survey) {
  const std::optional<std::string> mark = survey.answer("decimal", {"point", "comma"});
  for (std::vector<Table>* tables : {&survey.tables, &survey.settled}) {
    for (Table& table : *tables) table.decimal_mark = !mark ? '\0' : mark == "point" ? '.' : ',';
  }
}

/// An answer that changes nothing is likely a slip. While questions are open, its turn may come.
void refuse_unasked(const Survey& survey) {
  for (const auto& [name, value] : survey.options->answers) {
    if (survey.questions.empty() && !survey.answered.contains(name)) {
      throw InputError({"answer.unasked", "these files raise no question that {0} answers",
                        cited(name + '=' + value)});
    }
  }
}

std::string_view how_of(const Table& table, const Column& column, double factor) {
  if (column.asked) return "asked";
  if (column.chosen()) return "option";
  if (column.meaning == Meaning::kNone) return "ignored";
  const bool guessed = is_inferred(column) || factor != 1 || column.per_distance ||
                       table.describes == TableKind::kMatrix;
  return guessed ? "inferred" : "heading";
}

PreviewTable preview_of(const Survey& survey, const Table& table, const Conversion& conversion) {
  constexpr std::size_t kRowsShown = 8;
  const Source& source = *table.source;
  const TableKind kind = table.describes;
  PreviewTable shown{source.name, source.sheet, source.line_of(table.header), name_of(kind)};
  shown.row_count = static_cast<int>(table.rows.size());
  shown.first_rows.resize(std::min(table.rows.size(), kRowsShown));
  for (const Column& column : table.columns) {
    // In a table of no known kind, a column keeps what it may mean, so that choices add up.
    const bool open = kind == TableKind::kUnknown || column.chosen();
    const Meaning meaning =
        open && column.meaning == Meaning::kNone ? column.suggested.meaning : column.meaning;
    const auto [t, c] = survey.index_of(table, column);
    const double factor = conversion.factors[t][c];
    shown.columns.push_back({printable(name_in(column.title())), column.key, name_in(kind, meaning),
                             factor, how_of(table, column, factor), t, c});
    for (std::size_t r = 0; r < shown.first_rows.size(); ++r)
      shown.first_rows[r].push_back(printable(name_in(column.cell(r))));
  }
  for (const Meaning meaning : table.missing) shown.missing.push_back(name_in(kind, meaning));
  return shown;
}

}  // namespace

Proposal propose_mapping(const std::vector<Source>& sources, const ReadOptions& options,
                         Notices& notices, std::string_view without_rule) {
  Survey survey{&sources, &options, &notices};
  survey.two_way = options.two_way;
  find_tables(survey);
  for (const Rule& rule : all_rules()) {
    if (without_rule.empty() || rule.name != without_rule) rule.apply(survey);
  }
  take_decimal_mark(survey);
  refuse_unasked(survey);

  Proposal proposal{.mapping = survey.mapping(), .questions = survey.questions};
  // A table keeps its number when an earlier one is joined to another, but not its position.
  for (Question& question : proposal.questions) {
    const auto asked =
        std::find_if(survey.tables.begin(), survey.tables.end(),
                     [&](const Table& table) { return table.index == question.table; });
    question.table =
        asked == survey.tables.end() ? -1 : static_cast<int>(asked - survey.tables.begin());
    if (question.table < 0) question.column = -1;
  }
  const Conversion conversion = conversion_of(proposal.mapping);
  for (const Table& table : survey.tables)
    proposal.tables.push_back(preview_of(survey, table, conversion));
  proposal.source = survey.question_source != nullptr ? survey.question_source : sources.data();
  if (survey.question_spot.data() != nullptr) proposal.spot = survey.question_spot;
  return proposal;
}

std::vector<std::string_view> rule_names() {
  std::vector<std::string_view> names;
  for (const Rule& rule : all_rules()) {
    if (!rule.name.empty()) names.push_back(rule.name);
  }
  return names;
}

}  // namespace capscale
