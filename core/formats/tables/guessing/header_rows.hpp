// Tells a header from the titles, notes and data around it.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/tables/guessing/table.hpp"

namespace capscale {

/// The tables that a row heads, still without rows or a source: none, one, or several side by side
/// with empty columns between. `rest` follows the row. Headings that we do not know make a header
/// only where a table `may_start`, and only above a row of their own shape.
std::vector<Table> tables_headed_by(const CsvRow& row, std::string_view rest, char separator,
                                    bool may_start);

/// Whether numbered nodes head a matrix in this row, which looks like data.
bool heads_numbered_matrix(const CsvRow& row, std::string_view rest, char separator);

/// Whether the row has the names and numbers that the headings lead one to expect.
bool fits(const CsvRow& row, const Table& table);

/// Whether the row gives the columns' units, as ",,€/t,t,€" does.
bool is_row_of_units(const CsvRow& row);

/// kLimits or kFailures for a header with only our own headings for those, and else kUnknown.
TableKind kind_of_rule_table(const CsvRow& row);

}  // namespace capscale
