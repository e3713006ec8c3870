// A linear or mixed-integer program to minimise, as plain data. Indices count from 0.
#pragma once

#include <cstdint>
#include <vector>

namespace capscale {

struct LinearProgram {
  struct Row {
    double lower;  // Either may be infinite.
    double upper;
  };
  struct Column {
    double cost;
    double lower;
    double upper;
    bool integer = false;
  };
  /// A row and a column meet in one entry at most.
  struct Entry {
    int row;
    int column;
    double value;
  };

  std::vector<Row> rows;
  std::vector<Column> columns;
  std::vector<Entry> entries;

  int add_row(Row row) {
    rows.push_back(row);
    return static_cast<int>(rows.size()) - 1;
  }
  int add_column(Column column) {
    columns.push_back(column);
    return static_cast<int>(columns.size()) - 1;
  }
};

enum class BasisStatus : std::uint8_t { kBasic, kAtLower, kAtUpper };

/// Where the simplex method starts. One that does not fit the program is replaced.
struct Basis {
  std::vector<BasisStatus> rows;
  std::vector<BasisStatus> columns;
};

}  // namespace capscale
