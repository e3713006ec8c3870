// Replaces several files together: all of them, or none.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace capscale {

struct FileChange {
  std::filesystem::path path;
  std::optional<std::string> text;  // Nothing removes the file.
};

/// Throws OutputError if something is there that is not a file which the user may write.
void check_replaceable(const std::filesystem::path& path);

/// Every text is on the disk before any file is touched, and no signal comes between the renames.
/// A symbolic link and a file's permissions stay. Throws OutputError, with the files as they were.
void replace_together(const std::vector<FileChange>& changes);

}  // namespace capscale
