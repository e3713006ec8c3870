// What the files hold beyond a mapping's tables is never passed over in silence.
#include <algorithm>
#include <set>

#include "formats/tables/mapping/lists.hpp"
#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/tables/mapping/sheets.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

bool is_skipped(const MappedTable& table, const CsvRow& row) {
  const std::vector<Cell> cells = row.filled_cells();
  const auto is_first = [&](const std::string& text) { return is_headed(cells[0], text); };
  return row.comment || cells.empty() || row.is_rule() || is_total(cells[0].text) ||
         std::any_of(table.skip.begin(), table.skip.end(), is_first);
}

void check_stray_cells(const MappedTable& table, const Window& window, Notices& notices) {
  const CsvRow header = window.split(*window.begin);
  const Source& source = *window.source;
  int last = 0;
  for (int c = 0; c < std::ssize(header.cells); ++c) last = header.cells[c].text.empty() ? last : c;
  for (const MappedColumn& column : table.columns) last = std::max(last, column.at);
  const bool by_blanks = table.separator == ' ' || table.separator == kWideGap;
  for (const SheetRow* each = window.begin + 1; each != window.end; ++each) {
    if (!by_blanks && std::count(each->text.begin(), each->text.end(), table.separator) <= last)
      continue;
    const CsvRow row = window.split(*each);
    const std::vector<int>& skipped = table.skip_rows;
    if (is_skipped(table, row) ||
        std::count(skipped.begin(), skipped.end(), each->line - window.shift) > 0)
      continue;
    for (int c = last + 1; c < std::ssize(row.cells) && !row.cells[c].text.starts_with('#'); ++c) {
      const std::string_view cell = row.cells[c].text;
      if (cell.empty()) continue;
      const bool pushed =
          c >= std::ssize(header.cells) && (table.separator == ',' || table.separator == ' ');
      if (source.sheet.empty() && (is_numeral(cell) || pushed)) {
        source.refuse(cell, {"table.long_row",
                             "the cell {0} has no heading: the row is longer than the header. "
                             "Put quotation marks around a cell that holds the separator",
                             cited(cell)});
      }
      source.note(notices, cell,
                  {"table.unheaded_cell", "ignored {0}, which has no heading", cited(cell)});
    }
  }
}

void note_new_columns(const MappedTable& table, const Window& window, Notices& notices) {
  const CsvRow header = window.split(*window.begin);
  const int last = table.range->last_column.value_or(static_cast<int>(header.cells.size()));
  const int first = table.range->first_column;
  std::set<int> mapped;
  for (const MappedColumn& column : table.columns) {
    if (column.heading.empty() || header.cell(column.at).text == column.heading) {
      mapped.insert(column.at);
    } else {
      for (const int c : places_headed(header, column.heading, first, last)) mapped.insert(c);
    }
  }
  for (int c = first; c <= last && c < std::ssize(header.cells); ++c) {
    const Cell& title = header.cells[c];
    if (title.text.empty() || mapped.contains(c)) continue;
    window.source->note(notices, title.text,
                        {"column.ignored", "ignored the column {0}", cited(title.text)});
  }
}

/// Next month's table may be longer than a range that was written for this month's.
void check_row_below(const MappedTable& table, const Window& window, Notices& notices) {
  const CsvRow row = window.split(*window.below);
  if (is_skipped(table, row) || row.cell(table.range->first_column).text.empty()) return;
  const CsvRow last = window.split(*(window.below - 1));
  const Message cause{"mapping.row_below",
                      "this row stands right below the range {0} of the table {1}, and is not "
                      "read. Lengthen the range, or else list {2} under \"skip\"",
                      range_text(*table.range), cited(table.name),
                      cited(row.filled_cells()[0].text)};
  if (row.numerals() > 0 && row.numerals() == last.numerals() &&
      row.filled_cells().size() == last.filled_cells().size())
    window.source->refuse(row.text, cause);
  window.source->note(notices, row.text, cause);
}

}  // namespace

void check_coverage(const std::vector<Source>& sources, const Mapping& mapping, Notices& notices) {
  const Sheets sheets(sources, mapping);
  const auto any_window = [&](const auto& test) {
    for (int t = 0; t < std::ssize(mapping.tables); ++t) {
      if (test(sheets.window(t))) return true;
    }
    return false;
  };
  for (const auto& [name, found] : sheets.renamed()) {
    notices.push_back(
        {"mapping.renamed", "took the file {0} for the mapping's {1}", cited(found), cited(name)});
  }
  for (const Source& source : sources) {
    if (!any_window([&](const Window& window) { return window.source == &source; }))
      source.note(notices, {"mapping.unmapped", "the mapping has no table here"});
  }
  for (int t = 0; t < std::ssize(mapping.tables); ++t) {
    const MappedTable& table = mapping.tables[t];
    const Window& window = sheets.window(t);
    if (table.describes == TableKind::kUnknown || window.begin == window.end) continue;
    const auto holds = [&](const SheetRow* row) {
      return any_window([&](const Window& other) {
        return &other != &window && other.source == window.source &&
               other.separator == window.separator && other.begin <= row && row < other.end;
      });
    };
    if (table.layout == Layout::kTransposed) continue;
    if (window.below != nullptr && !holds(window.below)) check_row_below(table, window, notices);
    if (!table.range->last_column) check_stray_cells(table, window, notices);
    if (table.layout == Layout::kList && table.header && !holds(window.begin))
      note_new_columns(table, window, notices);
  }
}

}  // namespace capscale
