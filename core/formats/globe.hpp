// Positions that are longitudes and latitudes, and the distances between them.
#pragma once

#include "model/instance.hpp"

namespace capscale {

/// Some files count from 0 to 360.
constexpr bool is_longitude(double degrees) { return degrees >= -180 && degrees <= 360; }
constexpr bool is_latitude(double degrees) { return degrees >= -90 && degrees <= 90; }

inline bool is_off_globe(const Node& node) {
  return node.position && !(is_longitude(node.position->x) && is_latitude(node.position->y));
}

/// In km, by the haversine formula.
double great_circle(const Position& one, const Position& other);

}  // namespace capscale
