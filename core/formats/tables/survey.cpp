#include "formats/tables/survey.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/cost_matrices.hpp"
#include "formats/tables/rule_tables.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostValues = 16;

void take_in(Contents& contents, const Cell& cell) {
  if (says_nothing(cell.text)) return;
  ++contents.filled;
  const auto [number, unit] = figure_in(cell.text);
  if (contents.unit.empty()) contents.unit = unit;
  const Numeral numeral = parse_numeral(number);
  if (const auto value = numeral.with_point ? numeral.with_point : numeral.with_comma) {
    ++contents.numerals;
    if (*value != 0) ++contents.nonzero;
    if (*value < 0) ++contents.negative;
    if (contents.currency_sign.empty()) contents.currency_sign = currency_sign_in(number);
  } else if (is_uncalculated(number)) {
    // So that the column is not passed over as text, and reading it names the formula.
    ++contents.numerals;
    ++contents.nonzero;
  }
  std::vector<Cell>& values = contents.values;
  const auto same = [&](const Cell& value) { return value.text == cell.text; };
  if (values.size() < kMostValues && std::none_of(values.begin(), values.end(), same)) {
    values.push_back(cell);
  }
}

void look_at_contents(Table& table) {
  for (const std::string_view text : table.rows) {
    const CsvRow row = table.split(text);
    for (Column& column : table.columns) {
      if (column.place >= std::ssize(row.cells) || column.stated) break;
      take_in(column.contents, row.cells[column.place]);
    }
  }
  // "Available" and "required" head amounts as well as yes and no.
  for (Column& column : table.columns) {
    if (column.stated) take_in(column.contents, column.stated->figure);
    const auto is_flag = [](const Cell& value) { return flag_in(value.text).has_value(); };
    const std::vector<Cell>& values = column.contents.values;
    if (!column.contents.are_numbers() || std::all_of(values.begin(), values.end(), is_flag))
      continue;
    Meaning& meaning = column.heading.meaning;
    if (meaning == Meaning::kAllowed && !table.heads_ends()) meaning = Meaning::kSupply;
    if (meaning == Meaning::kRequired && !table.heads(Meaning::kUnitCost))
      meaning = Meaning::kDemand;
    // The most that a plant has of each product is its supply.
    const auto of_plants = [](const Column& each) { return each.heading.has(sense::kProducer); };
    if (meaning == Meaning::kCapacity && table.heads(Meaning::kCommodity) && !table.heads_ends() &&
        !table.heads(Meaning::kSupply) &&
        std::any_of(table.columns.begin(), table.columns.end(), of_plants) &&
        !rows_differ(table,
                     {&*std::find_if(table.columns.begin(), table.columns.end(), of_plants)}))
      column.heading = {Meaning::kSupply, Rank::kPartly, sense::kSupply, 0, column.heading.unit};
  }
  std::erase_if(table.columns, [](const Column& column) {
    return column.title.text.empty() && column.contents.filled == 0;
  });
}

}  // namespace

std::vector<Table*> Survey::all(TableKind kind) {
  std::vector<Table*> found;
  for (Table& table : tables) {
    if (table.kind == kind) found.push_back(&table);
  }
  return found;
}

bool Survey::has(TableKind kind) const {
  return std::any_of(tables.begin(), tables.end(),
                     [kind](const Table& table) { return table.kind == kind; });
}

bool Survey::names_node(const Cell& cell) const { return nodes.contains(composed(name_in(cell))); }

bool Survey::names_nodes(const Column& column) const {
  const std::vector<Cell>& values = column.contents.values;
  const auto named = std::count_if(values.begin(), values.end(),
                                   [this](const Cell& value) { return names_node(value); });
  return 2 * named > std::ssize(values);
}

void Survey::ask(std::string_view kind, const Table& table, Column* column, Message message,
                 std::vector<Answer> answers) {
  if (column != nullptr && std::exchange(column->asked, true)) return;
  questions.push_back({kind, std::move(message), std::move(answers), table.index,
                       column == nullptr ? -1 : static_cast<int>(column - table.columns.data())});
}

void Survey::note(const Table& table, const Column& column, const Message& remark) const {
  table.source_of(column).note(*notices, column.title.text, remark);
}

Answer ignoring(const Table& table) {
  return {"ignore", {.columns = {{std::to_string(table.index + 1) + ":*", "ignore"}}}};
}

Answer taking(const Column& column, std::string_view meaning) {
  return {std::string(meaning), {.columns = {{column.key, std::string(meaning)}}}};
}

Survey survey_tables(const std::vector<Source>& sources, const ReadOptions& options,
                     Notices& notices) {
  Survey survey{find_tables(sources, notices), &options, &notices};
  survey.two_way = options.two_way;
  unfold_cost_matrices(survey, notices);
  unpack_columns(survey);
  read_stated_figures(survey);
  for (Table& table : survey.tables) {
    table.index = static_cast<int>(&table - survey.tables.data());
    look_at_contents(table);
  }
  apply_choices(survey);
  ask_about_rules(survey);
  ask_about_rule_tables(survey);
  find_product_columns(survey);
  settle_kinds(survey);
  for (Table& table : survey.tables) assign_columns(survey, table);
  for (Table& table : survey.tables) review_leftovers(survey, table);
  const auto lacks_columns = [](const Table& table) { return !table.missing.empty(); };
  if (std::none_of(survey.tables.begin(), survey.tables.end(), lacks_columns)) {
    reconcile_units(survey);
    raise_doubts(survey);
    limit_use(survey);
  }
  note_unread_remarks(survey);
  return survey;
}

}  // namespace capscale
