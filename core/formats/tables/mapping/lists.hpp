// The records that a mapping's tables hold, whatever their layout. Every cell is a view into its
// file, so a message can name its place.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/tables/csv_rows.hpp"
#include "formats/tables/mapping/mapping.hpp"
#include "formats/text/source.hpp"

namespace capscale {

/// One mapped column of a list.
struct Field {
  /// Where the mapping has it. A list has those of the tables that extend it too, but their keys.
  int table = 0;
  int column = 0;
  /// The text that its cells are views into. Null for a "value", whose cell is the mapping's text.
  const Source* source = nullptr;
  /// Its heading in `source`; else an empty cell at the table's start.
  Cell title{};
  /// Of a "value" or a figure: the cell of every record.
  std::optional<Cell> constant{};
};

struct List {
  int table = 0;                   // In the mapping.
  const Source* source = nullptr;  // For a table without a range, the first of all.
  std::string_view header{};       // The range's first row.
  std::vector<Field> fields{};
  /// For each record, the row of `source` that it stands in.
  std::vector<std::string_view> rows{};
  /// Record by record, one for each field. A cell that is missing is an empty view into its source.
  std::vector<Cell> cells{};
  /// The first cells of the rows that were passed over, comments included.
  std::vector<Cell> skipped{};

  std::size_t size() const { return rows.size(); }
  std::span<const Cell> record(std::size_t r) const {
    return {cells.data() + r * fields.size(), fields.size()};
  }
};

/// A list for each table that extends no other, in order; also for those that describe nothing.
/// It applies `only`, and leaves `replace` to the reader. Both arguments must outlive the result.
/// Refuses a place that the files do not have.
std::vector<List> lists_in(const std::vector<Source>& sources, const Mapping& mapping);

/// Refuses a row whose cells were pushed to the right by a separator that was meant as text, and a
/// filled row that a range ends just above. Notes each file, sheet and cell that the mapping does
/// not speak of.
void check_coverage(const std::vector<Source>& sources, const Mapping& mapping, Notices& notices);

/// Which records of two tables belong together, by their keys. A key's only record goes with all
/// its partners, and several go with theirs in order. −1 stands for no partner.
std::vector<std::pair<int, int>> joined_records(const std::vector<std::string>& left,
                                                const std::vector<std::string>& right);
void add_to_key(const Cell& cell, std::string& key);

bool is_zero_or_empty(const Cell& cell);
void check_cell_count(const Source& source, std::string_view spot, std::size_t count);

}  // namespace capscale
