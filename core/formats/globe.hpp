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

/// The same between the ends of an arc. None unless both lie on the globe.
inline std::optional<double> great_circle_of(const Instance& instance, int arc) {
  const Node& from = instance.node(instance.arc(arc).from);
  const Node& to = instance.node(instance.arc(arc).to);
  if (!from.position || !to.position || is_off_globe(from) || is_off_globe(to)) return std::nullopt;
  return great_circle(*from.position, *to.position);
}

}  // namespace capscale
