// The design problem with a name for each row and column, for other solvers to read. It is made
// from the user's instance and shares no code with our solver, so that each can check the other.
// The names are made of numbers only: nothing that a user wrote reaches a model file.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/formats.hpp"

namespace capscale {

/// A program to minimise, with a row and a column at least, and an entry in every row.
struct NamedModel {
  struct Row {
    std::string name;
    double bound = 0;
    bool is_equation = false;  // Otherwise the bound is an upper one.
  };
  enum class Kind : std::uint8_t { kContinuous, kBinary, kInteger, kFixed };
  /// Runs from 0 to `upper`, which is finite, unless it is fixed there.
  struct Column {
    std::string name;
    double cost = 0;
    double upper = 0;
    Kind kind = Kind::kContinuous;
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
  std::vector<std::string> legend;  // Lines for a comment.
  Notices notices;
};

/// Throws InputError past the limit of size.
NamedModel named_model(const Instance& instance, const WriteOptions& options);

}  // namespace capscale
