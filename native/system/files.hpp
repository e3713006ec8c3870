// Paths to bytes, and to an instance.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"

namespace capscale {

constexpr std::string_view kStandardInput = "-";

/// Throws InputError. A file past the limit is refused unread, and a stream once it passes it.
InputFile load_file(const std::string& path);

/// Several files are the tables of one instance. Throws InputError.
Reading load_instance(const std::vector<std::string>& paths, const ReadOptions& options = {});

}  // namespace capscale
