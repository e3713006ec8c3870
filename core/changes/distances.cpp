#include "changes/distances.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "formats/format.hpp"
#include "formats/globe.hpp"
#include "formats/json/json_tree.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

constexpr double kEarthRadius = 6371.0088;  // The mean, in km.
constexpr double kRadiansPerDegree = 3.14159265358979323846 / 180;

constexpr double kKilometresPerMile = 1.609344;
constexpr double kFeetPerMile = 5280;

using Distances = std::vector<std::optional<double>>;
using Ends = std::pair<int, int>;
using DistancesByEnds = std::map<Ends, Distances>;

/// By the haversine formula.
std::optional<double> great_circle(const Node& from, const Node& to) {
  if (!from.position || !to.position || is_off_globe(from) || is_off_globe(to)) return std::nullopt;
  const auto haversine = [](double degrees) {
    const double sine = std::sin(degrees * kRadiansPerDegree / 2);
    return sine * sine;
  };
  const Position& one = *from.position;
  const Position& other = *to.position;
  const double sum = haversine(other.y - one.y) + std::cos(one.y * kRadiansPerDegree) *
                                                      std::cos(other.y * kRadiansPerDegree) *
                                                      haversine(other.x - one.x);
  return 2 * kEarthRadius * std::asin(std::sqrt(std::min(sum, 1.0)));
}

void withdraw(const Message& ignored, Notices& notices) {
  std::erase_if(notices,
                [&](const Message& each) { return each.text().ends_with(ignored.text()); });
}

double distance_in(const Source& source, std::string_view text) {
  const double distance = parse_numeral(text).with_point.value_or(-1);
  if (distance >= 0) return distance;
  source.refuse(
      text, {"change.bad_distance", "expected a distance of 0 or more, found {0}", cited(text)});
}

std::optional<JsonTree::Value> member_of(const JsonTree& tree, JsonTree::Value object,
                                         std::string_view key) {
  if (tree.kind(object) != JsonTree::Kind::kObject) return std::nullopt;
  for (const JsonTree::Value each : tree.children(object)) {
    if (tree.string(each) == key) return each + 1;
  }
  return std::nullopt;
}

Distances json_distances(const Source& source, Notices& notices) {
  const JsonTree tree(source);
  const std::optional<JsonTree::Value> arcs = member_of(
      tree, member_of(tree, JsonTree::kRoot, "instance").value_or(JsonTree::kRoot), "arcs");
  if (!arcs) return {};
  Distances distances;
  for (const JsonTree::Value arc : tree.list(*arcs)) {
    const std::optional<JsonTree::Value> value = member_of(tree, arc, "distance");
    distances.emplace_back();
    if (value && tree.kind(*value) != JsonTree::Kind::kNull)
      distances.back() =
          distance_in(source, tree.expect(*value, JsonTree::Kind::kNumber, "a number"));
  }
  withdraw({"json.ignored_key", "ignored the key {0}", cited("distance")}, notices);
  return distances;
}

std::vector<std::string_view> fields_of(std::string_view line, std::string_view between) {
  std::vector<std::string_view> fields;
  while (!line.empty()) {
    const std::string_view field = line.substr(0, line.find_first_of(between));
    if (!trimmed(field).empty()) fields.push_back(trimmed(field));
    line.remove_prefix(std::min(field.size() + 1, line.size()));
  }
  return fields;
}

/// The fourth, unless a header with a heading for each field says otherwise.
std::optional<std::size_t> length_field(std::string_view header, std::size_t width) {
  for (const std::string_view between : {"\t;", " \t;:"}) {
    const std::vector<std::string_view> headings = fields_of(header, between);
    if (headings.size() != width) continue;
    for (std::size_t c = 0; c < width; ++c) {
      if (folded(headings[c]).starts_with("len")) return c;
    }
    return std::nullopt;
  }
  return 3;
}

/// In km. The format has no unit, but some headers name one.
std::optional<double> length_unit(const std::string& preamble) {
  for (const auto& [heading, size] :
       {std::pair("length (km", 1.0), std::pair("length (mi", kKilometresPerMile),
        std::pair("length (f", kKilometresPerMile / kFeetPerMile)}) {
    if (preamble.find(heading) != std::string::npos) return size;
  }
  return std::nullopt;
}

/// None unless this is the file of links.
Distances tntp_distances(const Source& source, Notices& notices) {
  std::string preamble;
  std::string_view header;
  std::vector<std::vector<std::string_view>> rows;
  for (std::string_view rest = source.text; !rest.empty();) {
    const std::string_view line = trimmed(take_line(rest));
    auto fields = fields_of(line.substr(0, line.find_first_of("<~#")), " \t;:");
    if (!fields.empty()) {
      if (preamble.find("number of links") == std::string::npos) return {};
      rows.push_back(std::move(fields));
    } else if (rows.empty()) {
      preamble += folded(line);
      if (line.starts_with('~')) header = line.substr(1);
    }
  }
  if (rows.empty()) return {};
  const std::optional<std::size_t> field = length_field(header, rows[0].size());
  const std::optional<double> unit = length_unit(preamble);
  Distances distances;
  for (const std::vector<std::string_view>& row : rows) {
    if (!field || *field >= row.size()) return {};
    distances.emplace_back(distance_in(source, row[*field]) * unit.value_or(1));
  }
  if (!unit) {
    source.note(notices,
                {"change.length_unit",
                 "the lengths have no unit, so max-distance is in the same unit as they are"});
  }
  return distances;
}

/// Empty where the files state none.
Distances stated_distances(const Instance& instance, const OpenFiles& opened, Notices& notices) {
  if (opened.format.name == "csv") return instance.data().distances;
  for (const Source& source : opened.sources) {
    Distances distances;
    if (opened.format.name == "json") distances = json_distances(source, notices);
    if (opened.format.name == "tntp") distances = tntp_distances(source, notices);
    if (std::ssize(distances) == instance.arc_count()) return distances;
  }
  return {};
}

/// SNDlib's native format calls every position a longitude and a latitude, though some are pixels.
bool seems_geographic(const Instance& instance, const OpenFiles& opened) {
  const std::vector<Node>& nodes = instance.data().nodes;
  return opened.format.name == "sndlib" && std::none_of(nodes.begin(), nodes.end(), is_off_globe) &&
         std::none_of(opened.sources.begin(), opened.sources.end(), [](const Source& source) {
           return source.text.find("coordinatesType") != std::string::npos;
         });
}

}  // namespace

Distances arc_distances(const Instance& instance, const NetworkFiles& source, Notices& notices) {
  Distances distances;
  bool geographic = instance.data().geographic;
  if (!source.files.empty()) {
    Notices repeated;
    const OpenFiles opened = open_files(source.files, source.decoder, source.options, repeated);
    distances = stated_distances(instance, opened, notices);
    if (!geographic && seems_geographic(instance, opened)) {
      geographic = true;
      notices.push_back({"change.geographic", "took the positions for longitudes and latitudes"});
    }
  }
  distances.resize(instance.arc_count());
  for (int a = 0; a < instance.arc_count() && geographic; ++a) {
    const Arc& arc = instance.arc(a);
    if (!distances[a]) distances[a] = great_circle(instance.node(arc.from), instance.node(arc.to));
  }
  return distances;
}

}  // namespace capscale
