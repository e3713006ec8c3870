// A workbook's parts and the relationships that lead to them (ECMA-376, part 2).
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "formats/workbook/zip_archive.hpp"

namespace capscale {

class Package {
 public:
  using Paths = std::map<std::string, std::string, std::less<>>;

  Package(const InputFile& file, const Decoder& decoder)
      : file_(file), decoder_(decoder), archive_(file) {}

  /// In UTF-8. Nothing if there is no such part.
  std::optional<Source> part(std::string_view path);
  Source needed_part(std::string_view path);

  /// The paths of the parts that this one refers to, by their ids and by the last word of their
  /// types. The empty path is the package itself.
  Paths related_to(const std::string& path);

 private:
  const InputFile& file_;
  const Decoder& decoder_;
  ZipArchive archive_;
};

}  // namespace capscale
