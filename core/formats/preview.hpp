// What a set of files is taken for, also where it cannot be read yet.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/questions.hpp"
#include "formats/tables/mapping/mapping.hpp"

namespace capscale {

struct PreviewColumn {
  std::string heading;
  std::string key;
  std::string_view meaning;  // Empty for none.
  double factor = 1;
  /// "heading", "inferred", "option", "asked" or "ignored"; or "mapping" under one that is given.
  std::string_view how;
  /// Where the mapping has it. A matrix of demands has one column there for all its destinations.
  int mapped_table = -1;
  int mapped_column = -1;
};

struct PreviewTable {
  std::string file;
  std::string sheet;
  int line = 0;
  std::string_view kind;
  std::vector<PreviewColumn> columns{};
  std::vector<std::vector<std::string>> first_rows{};
  int row_count = 0;
  std::vector<std::string_view> missing{};
  int mapped_table = -1;
};

/// The cells of a text file or a sheet as they stand, from which a person can pick a range.
struct PreviewSheet {
  struct Row {
    int number = 0;  // As in a range, from 1.
    std::vector<std::string> cells{};
  };
  std::string file;
  std::string sheet;
  char separator = ',';
  std::vector<Row> first_rows{};
  int row_count = 0;
  int column_count = 0;
};

/// Has an instance or an error.
struct Preview {
  std::string_view format;
  std::vector<PreviewTable> tables;
  /// As given or proposed, with the options applied. Where text may hold tables and none is found,
  /// it has each file as one table that describes nothing.
  std::optional<Mapping> mapping;
  std::vector<PreviewSheet> sheets;
  std::vector<Question> questions;
  Notices notices;
  std::optional<InputError> error;
  std::optional<Instance> instance;

  /// Whether there is something to ask, or a guess to confirm.
  bool needs_review() const;
};

/// Throws no InputError.
Preview preview_files(const std::vector<InputFile>& files, const Decoder& decoder,
                      const ReadOptions& options);

}  // namespace capscale
