// What a set of files is taken for, also where it cannot be read yet.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/questions.hpp"

namespace capscale {

struct PreviewColumn {
  std::string heading;
  std::string key;
  std::string_view meaning;  // Empty for none.
  double factor = 1;
  /// "heading", "inferred", "option", "asked" or "ignored".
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
};

/// Has an instance or an error.
struct Preview {
  std::string_view format;
  std::vector<PreviewTable> tables;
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
