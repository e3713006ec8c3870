// GeoJSON, as RFC 7946 defines it. Properties are flat, since a GIS shows them as a table.
#include <cmath>

#include "formats/globe.hpp"
#include "report/deliveries.hpp"
#include "report/json_members.hpp"
#include "report/overview.hpp"

namespace capscale {
namespace {

constexpr double kHalfTurn = 180;

/// With a longitude from −180 to 180.
std::optional<Position> place_of(const Node& node) {
  if (!node.position || is_off_globe(node)) return std::nullopt;
  const auto [x, y] = *node.position;
  return Position{x > kHalfTurn ? x - 2 * kHalfTurn : x, y};
}

std::string coordinates(const Position& place) {
  return '[' + spreadsheet_text(place.x) + ',' + spreadsheet_text(place.y) + ']';
}

std::string segment(const Position& from, const Position& to) {
  return '[' + coordinates(from) + ',' + coordinates(to) + ']';
}

std::string geometry(const char* type, const std::string& coordinates) {
  return JsonMembers().text("type", type).json("coordinates", coordinates).object();
}

/// It takes the shorter way round, and is cut in two where that crosses the antimeridian.
std::string line_geometry(Position from, Position to) {
  if (std::abs(from.x) == kHalfTurn) from.x = std::copysign(kHalfTurn, to.x);
  if (std::abs(to.x) == kHalfTurn) to.x = std::copysign(kHalfTurn, from.x);
  if (std::abs(to.x - from.x) <= kHalfTurn) return geometry("LineString", segment(from, to));
  const double edge = std::copysign(kHalfTurn, from.x);
  const double y = from.y + (to.y - from.y) * (edge - from.x) / (to.x + 2 * edge - from.x);
  return geometry("MultiLineString",
                  '[' + segment(from, {edge, y}) + ',' + segment({-edge, y}, to) + ']');
}

JsonMembers feature(const std::string& geometry, const JsonMembers& properties) {
  return JsonMembers()
      .text("type", "Feature")
      .json("geometry", geometry)
      .json("properties", properties.object());
}

void add_id(JsonMembers& properties, const std::vector<std::string>& ids, int index) {
  if (!ids.empty() && !ids[index].empty()) properties.text("id", ids[index]);
}

void add_node_features(JsonItems& features, const Instance& instance, const Overview& overview) {
  std::vector<JsonMembers> nodes;
  for (int n = 0; n < instance.node_count(); ++n)
    add_id(nodes.emplace_back(with_node({}, instance, n)), instance.data().ids.nodes, n);
  // A node with several roles is of the kind that comes last here.
  std::vector<const char*> kinds(nodes.size(), "junction");
  for (const auto& [n, demand, unserved, served_by] : overview.customers) {
    kinds[n] = "customer";
    nodes[n].number("demand", demand).number("unserved", unserved);
    if (!served_by.empty()) nodes[n].text("served_by", instance.node(served_by[0].node).name);
  }
  for (const auto& [n, amount] : overview.sources) {
    kinds[n] = "source";
    nodes[n].number("supplied", amount);
  }
  for (const SiteUse& site : overview.sites) {
    kinds[site.node] = "site";
    nodes[site.node] = with_site(nodes[site.node], site);
  }
  for (int n = 0; n < instance.node_count(); ++n) {
    const std::optional<Position> place = place_of(instance.node(n));
    features.add(feature(place ? geometry("Point", coordinates(*place)) : "null",
                         nodes[n].text("kind", kinds[n])));
  }
}

}  // namespace

std::optional<std::string> geojson_of(const Instance& instance, const Overview& overview) {
  if (!instance.data().geographic) return std::nullopt;
  JsonItems features;
  add_node_features(features, instance, overview);
  for (const LinkUse& link : overview.links) {
    const Node& from = instance.node(instance.arc(link.arc).from);
    const Node& to = instance.node(instance.arc(link.arc).to);
    JsonMembers properties;
    properties.text("kind", "link").text("from", from.name).text("to", to.name);
    add_id(properties, instance.data().ids.arcs, link.arc);
    const std::optional<Position> start = place_of(from);
    const std::optional<Position> end = place_of(to);
    features.add(
        feature(start && end ? line_geometry(*start, *end) : "null",
                with_link(properties, link).number("distance", length_of(instance, link.arc))));
  }
  return JsonMembers().text("type", "FeatureCollection").json("features", features.list()).object();
}

}  // namespace capscale
