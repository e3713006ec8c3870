// Finds the tables in CSV files, among titles, notes, totals and empty rows.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/tables/csv_headers.hpp"
#include "formats/text/source.hpp"

namespace capscale {

struct CsvTable {
  const Source* source = nullptr;
  char separator = ',';
  Layout layout;
  std::string_view header;
  std::vector<std::string_view> rows;

  /// The cells of a row, in the order of `header_of`.
  std::vector<Cell> fields(std::string_view row) const;
};

/// A line that was skipped, but would have been a row if its first cell named a node.
struct SkippedRow {
  const Source* source;
  Cell first_cell;
};

struct CsvTables {
  std::array<std::optional<CsvTable>, kTableKinds> by_kind;
  std::vector<SkippedRow> skipped;

  const std::optional<CsvTable>& of(TableKind kind) const {
    return by_kind[static_cast<std::size_t>(kind)];
  }
};

CsvTables find_tables(const std::vector<Source>& sources, Notices& notices);

}  // namespace capscale
