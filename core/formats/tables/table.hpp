// A table as it was found in a file or a sheet, and what its columns are taken for.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/csv_rows.hpp"
#include "formats/tables/heading.hpp"
#include "formats/text/source.hpp"

namespace capscale {

enum class TableKind : std::uint8_t {
  kUnknown,
  kArcs,
  kDemands,
  kNodes,     // With one commodity, also their supplies and demands.
  kSupplies,  // By commodity and node.
  kByCommodity,
  kModules,
  kMatrix,  // Of demands, with a row for each origin.
};

/// What a column holds, without the cells that say nothing.
struct Contents {
  int filled = 0;
  int numerals = 0;
  int nonzero = 0;
  int negative = 0;
  /// The first unit that follows a number, as in "10 Gbps".
  std::string_view unit;
  /// The first, as in "$5".
  std::string_view currency_sign;
  /// The first few that differ.
  std::vector<Cell> values;

  bool are_numbers() const { return 2 * numerals > filled; }
};

/// A figure in a note, which holds for every row.
struct Stated {
  const Source* source;
  Cell figure;
};

struct Column {
  Cell title;
  int place = 0;  // In a row, from 0.
  Heading heading;
  /// Names it in an option.
  std::string key{};
  Contents contents{};
  /// What it is read as, in the end.
  Meaning meaning = Meaning::kNone;
  double factor = 1;
  bool factor_given = false;
  /// What the user says that an empty cell stands for.
  std::optional<double> if_empty{};
  bool by_distance = false;
  bool asked = false;
  /// Such a column has no cells, and its title is a part of the note.
  std::optional<Stated> stated{};
  /// The one commodity that it is for, if any.
  std::string commodity{};
  /// Its cells name the commodities that are allowed, or forbidden.
  bool lists_commodities = false;
  /// Pairs a module's cost with its size, where each size has a column. From 1.
  int module = 0;

  /// One of several with its meaning, each for a part of the row.
  bool is_partial() const { return !commodity.empty() || lists_commodities || module > 0; }
  bool chosen() const { return heading.rank == Rank::kOption; }
};

struct Table {
  const Source* source = nullptr;
  char separator = ',';
  std::string_view header;
  /// The row above the header, if it is a remark.
  std::string_view caption;
  std::vector<Column> columns;
  std::vector<std::string_view> rows;
  /// Of the header, in cells; 0 if another table stands to the right.
  int width = 0;
  /// Of the cell that has both ends, and is split in two; or −1.
  int pair_place = -1;

  TableKind kind = TableKind::kUnknown;
  /// What its kind needs, and no column has.
  std::vector<Meaning> missing;
  /// Arcs: all of them are built already.
  bool built = false;
  /// Arcs: all of them are two-way, by a note or by the headings.
  bool two_way = false;
  /// Written out from a matrix of costs.
  bool unfolded = false;
  /// Its place among all tables, from 0.
  int index = 0;

  /// The first column that is read as this, or null.
  const Column* column(Meaning meaning) const;
  bool reads(Meaning meaning) const { return column(meaning) != nullptr; }
  /// Whether a heading suggests it, before the columns are assigned.
  bool heads(Meaning meaning) const;
  bool heads_ends() const { return heads(Meaning::kFrom) && heads(Meaning::kTo); }
  bool heads_position() const;
  /// Where the column's title stands.
  const Source& source_of(const Column& column) const {
    return column.stated ? *column.stated->source : *source;
  }
  bool lists_nodes() const { return kind == TableKind::kNodes || kind == TableKind::kSupplies; }
  /// What its caption and its sheet's name say. Failing those, its file's name.
  Senses label() const;
  CsvRow split(std::string_view row) const;
};

/// It is a capacity among arcs, and a demand elsewhere.
bool is_bandwidth(const Column& column);

/// Whether its meaning is a guess from a part of its heading, or from its values.
bool is_inferred(const Column& column);

/// By their cells in these columns, of which some may be null. Empty rows all differ.
std::size_t distinct_rows(const Table& table, std::initializer_list<const Column*> columns);
bool rows_differ(const Table& table, std::initializer_list<const Column*> columns);

TableKind kind_by_headings(const Table& table);

/// Whether its headings alone leave no doubt that they are a header.
bool has_full_header(const Table& table);

/// As in "the demands table".
Message title_of(TableKind kind);
/// As in "origin,destination,demand".
std::string_view header_of(TableKind kind);
/// As in "by_commodity".
std::string_view name_of(TableKind kind);
/// A meaning under the name that a table of this kind gives it.
std::string_view name_in(TableKind kind, Meaning meaning);

}  // namespace capscale
