// Writes the guesser's decisions out as a mapping.
#include <algorithm>
#include <set>

#include "formats/tables/guessing/survey.hpp"
#include "formats/tables/mapping/sheets.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using From = ColumnPlace::From;

/// The mapping points to a note's figure by the words before it, so that next month's is read.
void point_to_figure(const Survey& survey, const Column& column, MappedColumn& mapped) {
  const Source& source = *column.source();
  const std::string_view figure = column.cell(0).text;
  const std::string_view before(source.text.data(), figure.data() - source.text.data());
  const std::string_view words = bare(before.substr(before.find_last_of("0123456789\r\n") + 1));
  const std::optional<std::string_view> found = figure_after(source, words);
  if (found && found->data() == figure.data() && found->size() == figure.size()) {
    mapped.text = words;
    mapped.figure_in = sheet_name_of(*survey.sources, source);
  } else {
    mapped.from = From::kValue;
  }
}

MappedColumn mapped_column(const Survey& survey, const Column& column, TableKind kind) {
  MappedColumn mapped{column.place, column};
  if (mapped.meaning == Meaning::kIgnore || kind == TableKind::kUnknown)
    mapped.meaning = Meaning::kNone;
  if (mapped.meaning == Meaning::kNone) static_cast<ColumnMeaning&>(mapped) = {.only = column.only};
  if (!is_numeric(mapped.meaning)) mapped.unit = {};
  if (mapped.from == From::kFigure) point_to_figure(survey, column, mapped);
  return mapped;
}

bool is_destination(const Table& table, const Column& column) {
  return table.describes == TableKind::kMatrix && column.meaning == Meaning::kDemand;
}

/// In a mapping, all the destinations of a matrix of demands are its header and its cells.
void add_matrix_columns(const Survey& survey, const Table& table, MappedTable& mapped) {
  mapped.describes = TableKind::kDemands;
  mapped.layout = Layout::kMatrix;
  MappedColumn& header = mapped.columns.emplace_back();
  header.from = From::kHeader;
  header.meaning = table.reads(Meaning::kTo) ? Meaning::kFrom : Meaning::kTo;
  const Column* first = table.column(Meaning::kDemand);
  MappedColumn cells = first != nullptr ? mapped_column(survey, *first, table.describes) : header;
  static_cast<ColumnPlace&>(cells) = {.from = From::kCells};
  cells.meaning = Meaning::kDemand;
  std::set<std::string_view> crosses;
  for (const Column& column : table.columns) {
    if (!is_destination(table, column)) continue;
    if (column.factor != cells.factor) {
      throw InputError({"column.matrix_factor",
                        "the columns of a matrix share one factor; give it as {0}",
                        cited(std::to_string(table.index + 1) + ":*=demand*10")});
    }
    for (const Cell& cell : column.cells()) {
      if (cell.text == "x" || cell.text == "X") crosses.insert(cell.text);
    }
  }
  for (const std::string_view cross : crosses) cells.replace.emplace_back(cross, "");
  mapped.columns.push_back(std::move(cells));
}

MappedTable mapped_part(const Survey& survey, const Table& table, int part) {
  MappedTable mapped{table.places[part], table};
  if (!mapped.range && table.source != nullptr)
    static_cast<SheetName&>(mapped) = sheet_name_of(*survey.sources, *table.source);
  if (part > 0) {
    static_cast<TableMeaning&>(mapped) = {table.name + " (" + std::to_string(part + 1) + ')',
                                          table.describes, table.decimal_mark};
    mapped.extends = table.name;
  }
  for (const std::vector<Column>* columns : {&table.columns, &table.joining_keys}) {
    for (const Column& column : *columns) {
      if (column.part == part && !is_destination(table, column))
        mapped.columns.push_back(mapped_column(survey, column, table.describes));
    }
  }
  if (table.describes == TableKind::kMatrix) add_matrix_columns(survey, table, mapped);
  return mapped;
}

}  // namespace

Mapping Survey::mapping() const {
  Mapping mapping{.two_way = two_way, .sources = source_roles, .utilisation = utilisation};
  for (const Table& table : tables) mapping.tables.push_back(mapped_part(*this, table, 0));
  for (const Table& table : tables) {
    for (int part = 1; part < std::ssize(table.places); ++part)
      mapping.tables.push_back(mapped_part(*this, table, part));
  }
  for (const Table& table : settled) {
    if (table.places.empty()) continue;
    MappedTable& mapped = mapping.tables.emplace_back(mapped_part(*this, table, 0));
    const auto is_namesake = [&](const MappedTable& other) { return other.name == mapped.name; };
    if (mapped.name.empty() ||
        std::count_if(mapping.tables.begin(), mapping.tables.end(), is_namesake) > 1)
      mapped.name = "notes " + std::to_string(&table - settled.data() + 1);
  }
  for (const Question& question : questions) mapping.open.push_back(question.message);
  return mapping;
}

ColumnIndex Survey::index_of(const Table& table, const Column& column) const {
  ColumnIndex index{static_cast<int>(&table - tables.data()), 0};
  if (column.part > 0) {
    index.table = static_cast<int>(tables.size()) + column.part - 1;
    for (const Table* earlier = tables.data(); earlier != &table; ++earlier)
      index.table += static_cast<int>(earlier->places.size()) - 1;
  }
  const bool in_cells = is_destination(table, column);
  for (const Column& other : table.columns) {
    if (&other == &column && !in_cells) break;
    if (other.part == column.part && !is_destination(table, other)) ++index.column;
  }
  index.column += in_cells ? 1 : 0;
  return index;
}

std::pair<Table*, Column*> Survey::origin_of(int table, int column) {
  for (Table& each : tables) {
    if (table < std::ssize(tables) && &each != &tables[table]) continue;
    for (Column& candidate : each.columns) {
      const ColumnIndex index = index_of(each, candidate);
      if (index.table == table && index.column == column) return {&each, &candidate};
    }
  }
  return {nullptr, nullptr};
}

}  // namespace capscale
