// The lengths of arcs. An instance has none, so they are read from its files when a change asks.
#pragma once

#include <optional>
#include <vector>

#include "formats/formats.hpp"

namespace capscale {

/// What a network was read from. There are no files where a program has built it.
struct NetworkFiles {
  std::vector<InputFile> files{};
  Decoder decoder{};
  ReadOptions options{};
};

/// In km, by arc: as the files state them, or else along the great circle between the
/// arc's ends. The notices then say which column was used, and no longer that it was ignored.
std::vector<std::optional<double>> arc_distances(const Instance& instance,
                                                 const NetworkFiles& source, Notices& notices);

}  // namespace capscale
