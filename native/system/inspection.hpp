// What files are taken for, in plain words: `capscale inspect`, and `inspect_files` in C++.
#pragma once

#include <string>

#include <optional>
#include "changes/distances.hpp"

namespace capscale {

struct FilesInspected {
  std::string format;
  bool readable = false;
  /// Each table with its columns, then the notices, and the summary or what stands in its way.
  std::string text;
  std::optional<std::string> mapping{};  // As JSON.
  bool mapping_is_open = false;
};

/// Throws InputError where there is nothing to describe: no instance, mapping or question.
FilesInspected inspected(const NetworkFiles& source);

}  // namespace capscale
