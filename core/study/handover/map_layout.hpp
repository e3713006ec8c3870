// What all maps of a report share: where each node lies, and each serving site's colour.
#pragma once

#include <optional>
#include <vector>

#include "study/handover/compared_study.hpp"

namespace capscale {

struct Pixel {
  int x = 0;
  int y = 0;
};

constexpr int kMapWidth = 600;
/// The report's style sheet has as many.
constexpr int kSiteColours = 9;

struct MapLayout {
  explicit MapLayout(const ComparedStudy& study);

  int height = 400;
  std::vector<Pixel> places{};      // By node.
  std::vector<int> colours{};       // By node: from 1, or 0 if it never serves a customer.
  std::optional<MapFrame> frame{};  // If the positions are longitudes and latitudes.
  bool is_schematic = false;        // It uses no positions.
  bool has_unplaced = false;        // Some nodes have none, and stand along the bottom.
};

}  // namespace capscale
