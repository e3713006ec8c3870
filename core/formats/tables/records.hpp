// The rows of a surveyed table, with their cells by meaning and their numbers in common units.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "formats/tables/survey.hpp"
#include "formats/text/number_reader.hpp"

namespace capscale {

/// Each file has its own decimal mark. Names are no evidence of it.
class FileNumbers {
 public:
  explicit FileNumbers(const Survey& survey);
  NumberReader& of(const Source& source) { return readers_.at(&source); }

 private:
  std::map<const Source*, NumberReader> readers_;
};

/// A cursor. `what` names a number, as in "the capacity".
class Records {
 public:
  Records(const Table& table, FileNumbers& numbers);

  /// Moves to the next row that has something in a column that is read.
  bool advance();
  void move_to(std::string_view row) { row_ = table_->split(row); }

  const Table& table() const { return *table_; }
  const CsvRow& row() const { return row_; }
  bool reads(Meaning meaning) const { return column(meaning) != nullptr; }
  /// Empty, at the row's end, where there is no such column.
  Cell cell(Meaning meaning) const;
  bool has(Meaning meaning) const;

  std::string node_name(Meaning meaning) const;
  /// The sum of the columns with this meaning, where those by distance count `distance` times.
  double cost(Meaning meaning, std::string_view what, double distance = 1) const;
  /// Of one column, such as that of one commodity.
  double cost(const Column& column, std::string_view what, double distance) const;
  double amount(const Column& column, std::string_view what) const;
  double amount(Meaning meaning, std::string_view what) const;
  /// An amount, or kInfinity for "inf".
  double ceiling(Meaning meaning, std::string_view what) const;
  double signed_number(const Column& column, std::string_view what) const;
  double signed_number(Meaning meaning, std::string_view what) const;
  /// For a cell that must have a number.
  void ask_if_empty(Meaning meaning, std::string_view what) const;
  /// Yes or no. False where there is no such column.
  bool flag(Meaning meaning) const;
  /// The same, where a word such as "existing" or "new" may stand for it.
  bool is_built() const;
  NumberReader& numbers() const { return *numbers_; }

  [[noreturn]] void refuse(Meaning meaning, const Message& cause) const;
  /// Refuses a word that the column cannot hold. `expected` lists some that it can.
  [[noreturn]] void refuse_word(Meaning meaning, std::string_view expected) const;

 private:
  const Column* column(Meaning meaning) const {
    return columns_[static_cast<std::size_t>(meaning)];
  }
  std::string_view number_in(const Column& column) const;
  double unit_factor(const Column& column) const;

  const Table* table_;
  FileNumbers* files_;
  NumberReader* numbers_;
  std::array<const Column*, kMeanings> columns_{};
  std::vector<const Column*> read_;
  std::size_t next_ = 0;
  CsvRow row_;
};

/// Refuses a row whose cells were pushed to the right by a separator that was meant as text.
void refuse_stray_cells(const Table& table, Notices& notices);

}  // namespace capscale
