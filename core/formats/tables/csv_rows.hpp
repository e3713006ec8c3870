// Delimited text, cut into rows and cells. Quoting is as in RFC 4180.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace capscale {

struct Cell {
  std::string_view text;  // Without the blanks or quotation marks around it.
  bool quoted = false;
};

struct CsvRow {
  std::string_view text;    // It may span lines.
  std::vector<Cell> cells;  // Of a comment, those after the #.
  bool comment = false;

  /// An empty cell at the end of the row, where the row is too short.
  Cell cell(int column) const;
  std::vector<Cell> filled_cells() const;
  int numerals() const;
  /// Empty, or a line drawn with dashes or a Markdown fence.
  bool is_rule() const;
};

/// As a separator, two blanks or more: columns that are aligned, and may have a blank in a cell.
constexpr char kWideGap = '\v';

/// Takes the next row off `rest`. A space as the separator stands for any run of blanks.
CsvRow take_row(std::string_view& rest, char separator);

/// Takes rows off `rest` up to one that holds something. Looks a few lines ahead only, to keep the
/// work linear.
std::optional<CsvRow> take_filled_row(std::string_view& rest, char separator);

/// With a byte-order mark where it has more than ASCII, which Excel would take for a code page.
std::string marked_for_excel(std::string text);

/// A node's name as a cell that no spreadsheet runs as a formula, and back.
std::string name_as_cell(std::string_view name);
std::string name_in(const Cell& cell);

}  // namespace capscale
