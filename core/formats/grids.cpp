#include "formats/grids.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>

#include "formats/tables/csv_rows.hpp"
#include "formats/tables/guessing/proposal.hpp"
#include "formats/tables/mapping/sheets.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

constexpr std::size_t kSheetRowsShown = 60;
constexpr std::size_t kSheetColumnsShown = 30;

/// Without a header to go by, the one that most of the first lines have. Decimal commas are why the
/// comma comes last.
char likeliest_separator(const Source& source) {
  if (!source.sheet.empty()) return ',';
  if (const std::optional<char> found = separator_of(source.text)) return *found;
  for (const char separator : {'\t', ';', '|', ','}) {
    std::string_view rest = source.text;
    int balance = 0;
    for (std::size_t n = 0; n < kSheetRowsShown && !rest.empty(); ++n) {
      const std::string_view line = trimmed(take_line(rest));
      if (line.empty() || line.starts_with('#')) continue;
      balance += line.find(separator) == std::string_view::npos ? -1 : 1;
    }
    if (balance >= 0) return separator;
  }
  return ' ';
}

char separator_under(const Mapping& mapping, const std::vector<Source>& sources,
                     const Source& source) {
  const std::string name = sheet_name_of(sources, source).file;
  for (const MappedTable& table : mapping.tables) {
    const bool here = sources.size() == 1 || table.file == name || table.file == source.name;
    if (here && table.range && table.sheet.empty() && source.sheet.empty()) return table.separator;
  }
  return likeliest_separator(source);
}

/// Gives each row its number, from 1, until `visit` says false. A cell may span lines.
template <class Visit>
void visit_rows(const Source& source, char separator, const Visit& visit) {
  int number = 1;
  for (std::string_view rest = source.text; !rest.empty();) {
    const CsvRow row = take_row(rest, separator);
    if (!visit(number, row)) return;
    std::string_view lines = row.text;
    for (take_line(lines), ++number; !lines.empty(); ++number) take_line(lines);
  }
}

PreviewSheet sheet_shown(const Source& source, char separator) {
  PreviewSheet sheet{source.name, source.sheet, separator};
  visit_rows(source, separator, [&](int number, const CsvRow& row) {
    const std::vector<Cell> comment{{row.text}};
    const std::vector<Cell>& cells = row.comment ? comment : row.cells;
    sheet.row_count = number;
    sheet.column_count = std::max(sheet.column_count, static_cast<int>(cells.size()));
    if (sheet.first_rows.size() == kSheetRowsShown) return true;
    sheet.first_rows.push_back({number});
    for (std::size_t c = 0; c < std::min(cells.size(), kSheetColumnsShown); ++c)
      sheet.first_rows.back().cells.push_back(printable(name_in(cells[c])));
    return true;
  });
  return sheet;
}

/// It starts at the first of the widest rows near the top.
MappedTable blank_table(const Source& source) {
  MappedTable table;
  table.sheet = source.sheet;
  table.separator = likeliest_separator(source);
  table.range = Range{};
  CsvRow first;
  visit_rows(source, table.separator, [&](int number, const CsvRow& row) {
    if (!row.comment && !row.is_rule() && row.cells.size() > first.cells.size()) {
      first = row;
      table.range->first_row = number - 1;
    }
    return number < static_cast<int>(kSheetRowsShown);
  });
  table.header = first.numerals() == 0;
  for (std::size_t c = 0; c < std::min(first.cells.size(), kSheetColumnsShown); ++c) {
    MappedColumn& column = table.columns.emplace_back();
    column.at = static_cast<int>(c);
    if (table.header) column.heading = name_in(first.cells[c]);
  }
  return table;
}

}  // namespace

std::vector<PreviewSheet> sheets_shown(const std::vector<Source>& sources, const Mapping& mapping) {
  std::vector<PreviewSheet> sheets;
  sheets.reserve(sources.size());
  for (const Source& source : sources)
    sheets.push_back(sheet_shown(source, separator_under(mapping, sources, source)));
  return sheets;
}

Mapping blank_mapping(const std::vector<Source>& sources) {
  Mapping mapping;
  for (const Source& source : sources) {
    MappedTable& table = mapping.tables.emplace_back(blank_table(source));
    table.name = "table " + std::to_string(mapping.tables.size());
    table.file = sheet_name_of(sources, source).file;
  }
  return mapping;
}

}  // namespace capscale
