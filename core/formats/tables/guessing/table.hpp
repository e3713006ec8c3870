// A table as the guesser sees it: evidence, which never changes once it is gathered, and the part
// of the mapping that the rules decide.
#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/csv_rows.hpp"
#include "formats/tables/mapping/mapping.hpp"
#include "formats/tables/words/heading.hpp"
#include "formats/text/source.hpp"

namespace capscale {

/// What a column holds, without the cells that say nothing.
struct Contents {
  int filled = 0;
  int numerals = 0;
  int nonzero = 0;
  int negative = 0;
  int infinite = 0;
  std::string_view unit;           // The first that follows a number, as in "10 Gbps".
  std::string_view currency_sign;  // The first, as in "$5".
  std::vector<Cell> values;        // The first few that differ.

  bool are_numbers() const { return 2 * (numerals + infinite) > filled; }
};

/// All that is seen of one column.
class ColumnEvidence {
 public:
  /// `title` is a view into `source`, unless the column has no heading there.
  ColumnEvidence(const Source* source, Cell title, const Heading& heading,
                 std::vector<Cell> cells = {}, std::shared_ptr<const std::string> text = {});

  const Source* source() const { return source_; }
  const Cell& title() const { return title_; }
  const Heading& heading() const { return heading_; }
  const Contents& contents() const { return contents_; }
  /// One for each record; of a constant, only one.
  const std::vector<Cell>& cells() const { return cells_; }
  const Cell& cell(std::size_t record) const { return cells_[cells_.size() == 1 ? 0 : record]; }
  /// Its distinct cells as names, with accents composed, sorted. They are gathered on first use.
  const std::vector<std::string>& names() const;

 private:
  const Source* source_;
  Cell title_;
  Heading heading_;
  std::vector<Cell> cells_;
  std::shared_ptr<const std::string> text_;  // What a constant's cell is a view into.
  Contents contents_;
  mutable std::optional<std::vector<std::string>> names_;
};

/// The likeliest meaning of a column before its table's kind is known.
struct Suggestion {
  Meaning meaning = Meaning::kNone;
  Rank rank = Rank::kNone;
};

/// The rules read the evidence, and write the rest.
struct Column : ColumnEvidence, ColumnMeaning {
  /// Starts with the heading's meaning as the suggestion, and with its unit.
  Column(ColumnEvidence evidence, ColumnPlace where);

  ColumnPlace place;
  /// Which of its table's `places` it stands in.
  int part = 0;
  Suggestion suggested;
  std::string key;  // Names it in an option.
  bool asked = false;

  bool chosen() const { return suggested.rank == Rank::kOption; }
  bool is_constant() const { return place.from >= ColumnPlace::From::kValue; }
  /// Whether its heading has any of these senses.
  bool says(Senses any) const { return heading().has(any); }
};

struct Table : TableMeaning {
  const Source* source = nullptr;
  std::string_view header;
  std::string_view caption;  // The row above the header, if it is a remark.
  /// For each record, the row that it stands in.
  std::vector<std::string_view> rows;
  /// Where it stands, and then the tables that extend it. A place without a range has constants.
  std::vector<TablePlace> places;
  /// The keys of the tables that extend it, each with its `part`. Others are found in `columns`.
  std::vector<Column> joining_keys;
  std::vector<Column> columns;

  /// Its place among all tables, from 0.
  int index = 0;
  /// What its kind needs, and no column has.
  std::vector<Meaning> missing;
  /// A matrix of arcs that is square and filled on one side only, as for links without a direction.
  bool triangular = false;

  /// Whether it is a matrix of arcs or one of its margins, which are lists by now. A matrix of
  /// demands stays as it is written, with the kind kMatrix and a column for each destination.
  bool from_matrix = false;

  /// The first column that is read as this, or null.
  const Column* column(Meaning meaning) const;
  Column* column(Meaning meaning);
  bool reads(Meaning meaning) const { return column(meaning) != nullptr; }
  /// Whether it is suggested for some column.
  bool heads(Meaning meaning) const;
  bool heads_ends() const { return heads(Meaning::kFrom) && heads(Meaning::kTo); }
  bool heads_position() const;
  bool lists_nodes() const {
    return describes == TableKind::kNodes || describes == TableKind::kSupplies;
  }
  bool lists_rules() const {
    return describes == TableKind::kLimits || describes == TableKind::kFailures;
  }
  /// What its caption and its sheet's name say. Failing those, its file's name.
  Senses label() const;

  /// Lists these rows of the sheet, which are no records, in its place.
  void skip(const std::vector<std::string_view>& passed);
  /// Drops the other records, for a rule that finds them to be no part of the table.
  void keep_records(const std::vector<std::size_t>& records);
  /// Takes over the columns of a table about the same things, but for its `keys`, which are joined
  /// to this one's by their meanings. The caller then drops the other table.
  void extend_with(Table other, std::initializer_list<Meaning> keys);
};

/// A column with this text in every record. `label` must outlive it.
Column constant_column(Meaning meaning, std::string text, std::string_view label);
/// A column with a figure of a note in every record. Both views are into `source`.
Column figure_column(const Source& source, Cell title, const Heading& heading,
                     std::string_view figure);

inline bool has_links(const Table& table) {
  return table.describes == TableKind::kArcs || table.describes == TableKind::kLanes;
}
/// The column for which a meaning is suggested most surely, or null.
const Column* likeliest(const Table& table, Meaning meaning);
/// The column that is read as this, or else the likeliest; or null.
Column* column_for(Table& table, Meaning meaning);

/// It is a capacity among arcs, and a demand elsewhere.
bool is_bandwidth(const Column& column);
/// Whether its meaning is a guess from a part of its heading, or from its values.
bool is_inferred(const Column& column);

/// By their cells in these columns, of which some may be null. Empty records all differ.
std::size_t distinct_rows(const Table& table, std::initializer_list<const Column*> columns);
bool rows_differ(const Table& table, std::initializer_list<const Column*> columns);

/// By the suggestions for its columns.
TableKind kind_by_headings(const Table& table);
/// Whether its headings alone leave no doubt that they are a header.
bool has_full_header(const Table& table);

}  // namespace capscale
