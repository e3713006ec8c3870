#include "study/handover/map_layout.hpp"

#include <algorithm>
#include <cmath>

#include "formats/globe.hpp"

namespace capscale {
namespace {

constexpr double kHalfTurn = 3.14159265358979323846;
constexpr double kDegreesPerRadian = 180 / kHalfTurn;
constexpr double kMapMargin = 36;
constexpr double kLeastMapHeight = 240;
constexpr double kMostMapHeight = 480;

Pixel pixel_at(double x, double y) {
  return {static_cast<int>(std::lround(x)), static_cast<int>(std::lround(y))};
}

double wrapped_longitude(double degrees) { return degrees - 360 * std::round(degrees / 360); }

/// Opposite the widest gap, so that a network over the Pacific is not cut in two.
double central_meridian(const Instance& network) {
  std::vector<double> longitudes;
  for (const Node& node : network.data().nodes) {
    if (node.position) longitudes.push_back(wrapped_longitude(node.position->x));
  }
  std::sort(longitudes.begin(), longitudes.end());
  double previous = longitudes.back() - 360;
  double widest = 0;
  double meridian = 0;
  for (const double longitude : longitudes) {
    if (longitude - previous > widest) {
      widest = longitude - previous;
      meridian = wrapped_longitude(previous + widest / 2 + 180);
    }
    previous = longitude;
  }
  return meridian;
}

void place_by_positions(MapLayout& layout, const Instance& network, int unplaced) {
  const std::vector<Node>& nodes = network.data().nodes;
  const bool on_globe =
      network.data().geographic && std::none_of(nodes.begin(), nodes.end(), is_off_globe);
  const double meridian = on_globe ? central_meridian(network) : 0;
  const auto on_plane = [&](const Position& at) -> Position {
    if (!on_globe) return at;
    const double latitude = std::clamp(at.y, -85.0, 85.0) / kDegreesPerRadian;
    return {wrapped_longitude(at.x - meridian), kDegreesPerRadian * std::asinh(std::tan(latitude))};
  };
  Position low{kInfinity, kInfinity};
  Position high{-kInfinity, -kInfinity};
  for (const Node& node : nodes) {
    if (!node.position) continue;
    const Position at = on_plane(*node.position);
    low = {std::min(low.x, at.x), std::min(low.y, at.y)};
    high = {std::max(high.x, at.x), std::max(high.y, at.y)};
  }
  const double per_pixel = std::max((high.x - low.x) / (kMapWidth - 2 * kMapMargin),
                                    (high.y - low.y) / (kMostMapHeight - 2 * kMapMargin));
  const double scale = per_pixel > 0 ? 1 / per_pixel : 100;
  const double height = std::max(kLeastMapHeight, (high.y - low.y) * scale + 2 * kMapMargin);
  const double origin_x = (kMapWidth - (low.x + high.x) * scale) / 2;
  const double origin_y = (height + (low.y + high.y) * scale) / 2;
  layout.height = static_cast<int>(std::lround(height + (unplaced > 0 ? kMapMargin : 0)));
  layout.has_unplaced = unplaced > 0;
  if (on_globe)
    layout.frame = {meridian, origin_x, origin_y, scale, kMapWidth, 1.0 * layout.height};
  double seated = 0;
  for (const Node& node : nodes) {
    const Position at = on_plane(node.position.value_or(Position{}));
    layout.places.push_back(node.position
                                ? pixel_at(origin_x + at.x * scale, origin_y - at.y * scale)
                                : pixel_at(kMapWidth * ++seated / (unplaced + 1), height + 12));
  }
}

void place_on_ellipse(MapLayout& layout, int count) {
  for (int n = 0; n < count; ++n) {
    const double angle = 2 * kHalfTurn * n / count;
    layout.places.push_back(pixel_at(kMapWidth * (0.5 + 0.36 * std::sin(angle)),
                                     layout.height * (0.5 - 0.41 * std::cos(angle))));
  }
}

/// Sources, other nodes and customers from left to right, with customers beside their first server.
void place_in_columns(MapLayout& layout, const ComparedStudy& study) {
  const Instance& network = study.network;
  std::vector<std::pair<double, double>> keys(network.node_count(), {1, 0});  // Column and server.
  for (int k = 0; k < network.commodity_count(); ++k) {
    for (const Terminal& sink : network.sinks(k)) keys[sink.node].first = 2;
  }
  for (int k = 0; k < network.commodity_count(); ++k) {
    for (const Terminal& source : network.sources(k)) keys[source.node].first = 0;
  }
  for (int v = study.size() - 1; v >= 0; --v) {
    if (study.overview(v) == nullptr) continue;
    for (const CustomerService& customer : study.overview(v)->customers) {
      if (!customer.served_by.empty()) keys[customer.node].second = customer.served_by[0].node;
    }
  }
  double counts[3] = {};
  double seated[3] = {};
  for (const auto& key : keys) ++counts[static_cast<int>(key.first)];
  layout.places.resize(keys.size());
  for (const int n : rising_order(keys)) {
    const int column = static_cast<int>(keys[n].first);
    layout.places[n] =
        pixel_at(kMapWidth * (0.15 + 0.35 * column),
                 16 + (layout.height - 32) * (seated[column]++ + 0.5) / counts[column]);
  }
}

/// There may be more sites than colours. Each takes the colour whose nearest holder is farthest,
/// among the sites that serve in some variant together with it.
void choose_colours(MapLayout& layout, const ComparedStudy& study) {
  std::vector<std::vector<int>> servers(study.size());
  for (int v = 0; v < study.size(); ++v) {
    if (study.overview(v) == nullptr) continue;
    for (const CustomerService& customer : study.overview(v)->customers) {
      for (const NodeAmount& server : customer.served_by) {
        if (std::find(servers[v].begin(), servers[v].end(), server.node) == servers[v].end())
          servers[v].push_back(server.node);
      }
    }
  }
  int chosen = 0;
  for (const std::vector<int>& of_variant : servers) {
    for (const int n : of_variant) {
      if (layout.colours[n] > 0) continue;
      std::vector<double> nearest(kSiteColours + 1, kInfinity);
      for (const std::vector<int>& together : servers) {
        if (std::find(together.begin(), together.end(), n) == together.end()) continue;
        for (const int m : together) {
          const double dx = layout.places[m].x - layout.places[n].x;
          const double dy = layout.places[m].y - layout.places[n].y;
          nearest[layout.colours[m]] = std::min(nearest[layout.colours[m]], dx * dx + dy * dy);
        }
      }
      int best = 1 + chosen++ % kSiteColours;
      for (int colour = 1; colour <= kSiteColours; ++colour) {
        if (nearest[colour] > nearest[best]) best = colour;
      }
      layout.colours[n] = best;
    }
  }
}

}  // namespace

MapLayout::MapLayout(const ComparedStudy& study) : colours(study.network.node_count()) {
  const Instance& network = study.network;
  int unplaced = 0;
  for (const Node& node : network.data().nodes) unplaced += node.position ? 0 : 1;
  is_schematic = 2 * unplaced >= network.node_count();
  if (!is_schematic) {
    place_by_positions(*this, network, unplaced);
  } else if (study.is_supply_chain &&
             study.summary.sources + study.summary.sinks <= network.node_count()) {
    place_in_columns(*this, study);
  } else {
    place_on_ellipse(*this, network.node_count());
  }
  if (study.is_supply_chain) choose_colours(*this, study);
}

}  // namespace capscale
