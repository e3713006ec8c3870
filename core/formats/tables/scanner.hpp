// Finds the tables in files and sheets, among titles, notes, totals and empty rows.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "formats/tables/table.hpp"

namespace capscale {

struct Remark {
  const Source* source;
  Cell text;
  char separator = ',';
  /// All that it says is taken into the problem.
  bool read = false;
};

struct Findings {
  std::vector<Table> tables;
  /// Of limits and of failures.
  std::vector<Table> rule_tables;
  /// The first cells of lines that were skipped, but would have been rows if those named nodes.
  std::vector<Remark> skipped;
  /// The first titles, notes and comments.
  std::vector<Remark> remarks;
  /// The text of the lists that matrices of costs were turned into.
  std::unique_ptr<std::vector<Source>> unfolded;
  /// Those matrices are square and filled on one side only, as for links without a direction.
  bool triangular = false;
};

// The notices on what is no table.
Message ignored_row(const Cell& first);
Message error_value(const Cell& cell);
Message more_rows();
Message no_table_here();

Findings find_tables(const std::vector<Source>& sources, Notices& notices);

}  // namespace capscale
