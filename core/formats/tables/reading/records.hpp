// The records of a mapping's tables, with their cells by meaning and their numbers in common units.
#pragma once

#include <array>
#include <cstddef>
#include <deque>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "formats/tables/mapping/lists.hpp"
#include "formats/text/number_reader.hpp"

namespace capscale {

/// Where a message points: into a file, or at a table of the mapping, whose source has no text.
struct Spot {
  const Source* source;
  std::string_view text;

  [[noreturn]] void refuse(const Message& cause) const;
  void note(Notices& notices, const Message& remark) const;
};

/// A column that has a meaning, with all that reading it takes.
struct RecordColumn : MappedColumn {
  const Field* field = nullptr;
  std::size_t index = 0;  // Among the list's fields.
  double multiplier = 1;
  /// A distance that no cost depends on. It is never a reason to refuse a file.
  bool is_label = false;
  NumberReader* numbers = nullptr;
  std::string_view currency_sign{};                        // The first among its cells.
  std::map<std::string, std::string_view> replacements{};  // By the folded cell.
  std::string empty_text{};
  const RecordColumn* multiplied_by = nullptr;  // As `times` says.

  /// Its heading, for a message.
  std::string title() const;
};

struct RecordTable : TablePlace, TableMeaning {
  const List* list = nullptr;
  /// Stands for the mapping in messages on the texts that it supplies.
  Source own_source{};
  NumberReader* own_numbers = nullptr;
  std::vector<RecordColumn> columns{};
  std::deque<RecordColumn> multipliers{};  // The columns that `times` names.
  /// By meaning, the first column that is for the whole record.
  std::array<const RecordColumn*, kMeanings> first{};

  const RecordColumn* column(Meaning meaning) const {
    return first[static_cast<std::size_t>(meaning)];
  }
  bool reads(Meaning meaning) const { return column(meaning) != nullptr; }
  /// Also counts the columns for one product or size.
  bool reads_any(std::initializer_list<Meaning> meanings) const;
  Spot start() const;
};

/// The tables that describe something, in the mapping's order.
class RecordTables {
 public:
  RecordTables(const std::vector<Source>& sources, const Mapping& mapping, Notices& notices);
  RecordTables(const RecordTables&) = delete;
  RecordTables& operator=(const RecordTables&) = delete;

  const std::deque<RecordTable>& all() const { return tables_; }
  std::vector<const RecordTable*> of(std::initializer_list<TableKind> kinds) const;
  const Mapping& mapping() const { return mapping_; }
  Notices& notices() const { return notices_; }

 private:
  const RecordColumn& multiplier_for(RecordTable& table, const RecordColumn& column);
  void observe(const RecordTable& table, RecordColumn& column);

  const Mapping& mapping_;
  Notices& notices_;
  std::vector<List> lists_;
  std::deque<RecordTable> tables_;
  /// Each file has its own decimal mark, unless its table states one. Labels are no evidence of it.
  std::map<std::tuple<const Source*, char, bool>, NumberReader> numbers_;
};

struct ArcRecord;

/// A cursor. `what` names a number, as in "the capacity".
class Records {
 public:
  Records(const RecordTables& tables, const RecordTable& table)
      : tables_(&tables), table_(&table) {}

  /// Moves to the next record that has something in a column that is read.
  bool advance();

  const RecordTable& table() const { return *table_; }
  bool reads(Meaning meaning) const { return table_->reads(meaning); }
  /// As the mapping's `replace` leaves it.
  Cell written(const RecordColumn& column) const;
  /// As `replace` and `empty` leave it. Empty where there is no such column.
  Cell cell(const RecordColumn& column) const;
  Cell cell(Meaning meaning) const;
  bool has(const RecordColumn& column) const;
  bool has(Meaning meaning) const { return reads(meaning) && has(column(meaning)); }
  bool is_unlimited(Meaning meaning) const;
  std::string text(Meaning meaning) const { return name_in(cell(meaning)); }

  std::string node_name(Meaning meaning) const;
  /// The sum of the columns with this meaning that are for no one product or size.
  double cost(Meaning meaning, std::string_view what, const ArcRecord* arc = nullptr) const;
  double cost(const RecordColumn& column, std::string_view what, const ArcRecord* arc) const;
  double amount(const RecordColumn& column, std::string_view what) const;
  double amount(Meaning meaning, std::string_view what) const;
  /// An amount, or kInfinity for "inf".
  double ceiling(const RecordColumn& column, std::string_view what) const;
  double ceiling(Meaning meaning, std::string_view what) const;
  double signed_number(const RecordColumn& column, std::string_view what) const;
  /// Nothing where the cell is no number in a unit that fits.
  std::optional<double> number(const RecordColumn& column) const;
  /// A whole number. Nothing for an empty cell, or "inf".
  std::optional<int> count(Meaning meaning) const;
  /// The index of one of `count` things, such as "arc", that the cell gives the number of.
  int ordinal(Meaning meaning, std::string_view thing, std::size_t count) const;
  /// Yes or no. False where there is no such column.
  bool flag(Meaning meaning) const;
  /// The reader for this record's cell, or for a part of it.
  NumberReader& numbers(const RecordColumn& column) const;

  Spot spot() const;
  Spot spot(const RecordColumn& column) const;
  Spot spot(Meaning meaning) const { return reads(meaning) ? spot(column(meaning)) : spot(); }
  [[noreturn]] void refuse(Meaning meaning, const Message& cause) const {
    spot(meaning).refuse(cause);
  }
  /// Refuses a word that the column cannot hold. `expected` lists some that it can.
  [[noreturn]] void refuse_word(Meaning meaning, std::string_view expected) const;
  /// Asks about the cell. Each answer gives the column one of `choices`.
  [[noreturn]] void ask(const RecordColumn& column, const Message& question,
                        const std::vector<ColumnMeaning>& choices) const;
  /// The column, with this record's cell read as another text.
  ColumnMeaning replacing(const RecordColumn& column, std::string text) const;
  /// Whether the cell is the file's, and not a text of the mapping.
  bool is_in_file(const RecordColumn& column) const;

 private:
  const RecordColumn& column(Meaning meaning) const { return *table_->column(meaning); }
  const Cell& raw(const RecordColumn& column) const;
  std::optional<double> unit_factor(const RecordColumn& column, std::string_view cell) const;
  void refuse_if_no_value(const RecordColumn& column) const;
  [[noreturn]] void reject_number(const RecordColumn& column, std::string_view what) const;
  [[noreturn]] void ask_about_empty(const RecordColumn& column, std::string_view what) const;
  [[noreturn]] void ask_if_unlimited(const RecordColumn& column, const Message& fault) const;

  const RecordTables* tables_;
  const RecordTable* table_;
  std::size_t next_ = 0;  // The cursor is at the record before this one.
};

/// An arc, with what its costs may depend on.
struct ArcRecord {
  Records row;  // Its first.
  std::optional<double> length;
  double demand = 0;  // At its end, once the commodities are read.
};

}  // namespace capscale
