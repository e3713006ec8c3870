// Paths to bytes, and to an instance.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "changes/changes.hpp"
#include "changes/distances.hpp"
#include "formats/formats.hpp"

namespace capscale {

constexpr std::string_view kStandardInput = "-";

/// Throws InputError. A file past the limit is refused unread, and a stream once it passes it.
InputFile load_file(const std::string& path);

/// Throws InputError.
NetworkFiles load_network_files(const std::vector<std::string>& paths, const ReadOptions& options);

/// A file, or those of a plan's folder that hold its design. Throws InputError.
DesignFiles load_design(const std::string& path);

/// Throws InputError. Where a mapping or a template may help, `offer` is its last line.
Reading read_network(const NetworkFiles& source, std::string_view offer);

/// Several files are the tables of one instance. Throws InputError.
Reading load_instance(const std::vector<std::string>& paths, const ReadOptions& options = {});

}  // namespace capscale
