// The lengths of arcs. Where an instance keeps none, they follow from its files or its positions.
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
/// arc's ends.
std::vector<std::optional<double>> arc_distances(const Instance& instance,
                                                 const NetworkFiles& source, Notices& notices);

}  // namespace capscale
