// A mapping: where tables stand in files, and what they mean. It is plain data. The guesser
// proposes one, a person may edit it, and the reader follows it without a guess of its own.
// docs/mapping.md describes its JSON, whose keys are the members' names.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/tables/mapping/meaning.hpp"
#include "formats/tables/mapping/unit.hpp"
#include "model/instance.hpp"
#include "model/message.hpp"

namespace capscale {

/// A file among those given, and a sheet of it. Either may be empty where only one is possible.
struct SheetName {
  std::string file{};
  std::string sheet{};
  bool operator==(const SheetName&) const = default;
};

/// As in "B3:F20", from 0 and inclusive. Rows are a file's lines. An end that is left open runs to
/// the next table of the mapping, or else to the end of the sheet.
struct Range {
  int first_row = 0;
  int first_column = 0;
  std::optional<int> last_row{};
  std::optional<int> last_column{};
  bool operator==(const Range&) const = default;
};

enum class Layout : std::uint8_t {
  kList,        // A record in each row.
  kTransposed,  // A record in each column; the mapping's "columns" are then rows.
  kMatrix,      // A record in each filled cell, outside the columns that are mapped on their own.
};

/// Where a table stands.
struct TablePlace : SheetName {
  /// Without one, the table is a single record of constants.
  std::optional<Range> range{};
  Layout layout = Layout::kList;
  /// Whether the range's first row (transposed: column) holds headings.
  bool header = true;
  /// Of a text file. A space is any run of blanks, and kWideGap two or more.
  char separator = ',';
  /// Rows and, but for a list, columns that hold no records, by their first filled cell. Empty
  /// rows, drawn lines, # comments and a repeated header never do.
  std::vector<std::string> skip{};
  std::vector<int> skip_rows{};  // From 0, where a first cell would not tell them apart.
  /// A record whose figures are all 0 is none. Of a matrix, with those that extend it.
  bool skip_zeros = false;
  /// The name of an earlier table whose records gain this one's columns, where their ends, node,
  /// arc and commodity agree. A record without a partner has empty cells.
  std::string extends{};
  bool operator==(const TablePlace&) const = default;
};

/// What a table means.
struct TableMeaning {
  /// Unique. Other parts of the mapping refer to the table by it, and it is its nodes' role.
  std::string name{};
  TableKind describes = TableKind::kUnknown;  // Never kMatrix. kUnknown leaves the table out.
  /// '.' or ','; or 0 where the file's numbers show it.
  char decimal_mark = 0;
  /// Nodes: they are places of their own, even where another table has the same name. A name that
  /// is taken twice is shown as "Highland (plants)".
  bool separate = false;
  /// Nodes: with the other tables of nodes, it lists every node, so an arc can add none.
  bool lists_all = false;
  bool built = false;    // Arcs: all of them exist already.
  bool two_way = false;  // Arcs: all of them are.
  /// Limits: they cover the sites with these roles. With none, and no arcs or nodes, everything.
  std::vector<std::string> covers{};
  Message reason{};  // Why the guesser proposes this. The reader does not look at it.
};

/// Where a column's cells come from.
struct ColumnPlace {
  enum class From : std::uint8_t {
    kColumn,  // JSON: "at": "C", or "at": 6 for the row of a transposed table
    kHeader,  // "at": "header": the heading above a matrix's cell
    kCells,   // "at": "cells": a matrix's cell
    kValue,   // "value": the same text in every record
    kFigure,  // "after": the number that follows `text` in a row of `figure_in`
  };
  From from = From::kColumn;
  /// Of the sheet, from 0; or −1. Where `heading` stands elsewhere in the header, that holds, so a
  /// mapping outlasts a change in the order of the columns.
  int at = -1;
  /// As in the header. For the other sources, only a label.
  std::string heading{};
  std::string text{};
  SheetName figure_in{};  // Empty for the table's own.
  /// 1 or 2 for that end of a cell such as "A->B"; else 0.
  int end = 0;
  bool operator==(const ColumnPlace&) const = default;
};

/// What a column means.
struct ColumnMeaning {
  Meaning meaning = Meaning::kNone;  // Never kOrigin, kDestination or kIgnore.
  /// Of its plain numbers. Columns with units are brought to one: see conversion.hpp.
  Unit unit{};
  /// Multiplies the numbers, in place of any conversion.
  std::optional<double> factor{};
  /// What an empty cell stands for.
  std::optional<double> empty{};
  /// A cost that is multiplied by its arc's distance.
  bool per_distance = false;
  /// A unit cost that is for all the demand of its arc's destination, and is divided by that.
  bool for_whole_demand = false;
  /// The heading of another column of the table, which multiplies this one.
  std::string times{};
  /// The one commodity that it is for.
  std::string product{};
  /// Under kAllowed or kForbidden: its cells name commodities, and do not say yes or no.
  bool lists_products = false;
  /// From 1: pairs a module's capacity with its cost, where each size has its own columns.
  int size = 0;
  /// A key: the tables of nodes in which its names are looked up, in this order. With none, in all
  /// that are not separate.
  std::vector<std::string> refers_to{};
  /// A key holds the numbers of records, which count from this, and not their names.
  std::optional<int> numbered_from{};
  /// Cells that are read as another text, such as "-1" as "inf".
  std::vector<std::pair<std::string, std::string>> replace{};
  /// Only the records with one of these cells here are read. It needs no meaning.
  std::vector<std::string> only{};
  Message reason{};

  /// One of several with its meaning, each for a part of the record.
  bool is_partial() const { return !product.empty() || lists_products || size > 0; }
};

struct MappedColumn : ColumnPlace, ColumnMeaning {};

struct MappedTable : TablePlace, TableMeaning {
  std::vector<MappedColumn> columns{};
};

struct Mapping {
  std::vector<MappedTable> tables{};
  /// For links that are two-way without saying how.
  std::optional<Direction> two_way{};
  /// The nodes with these roles supply every commodity, each up to its capacity. A role is a
  /// table's name, or a cell under kRole.
  std::vector<std::string> sources{};
  /// The share of each link's capacity that may be used.
  std::optional<double> utilisation{};
  /// The guesser's questions. A mapping that has any is not read.
  std::vector<Message> open{};
};

}  // namespace capscale
