#include "changes/distances.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "formats/format.hpp"
#include "formats/globe.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

constexpr double kKilometresPerMile = 1.609344;
constexpr double kFeetPerMile = 5280;

using Distances = std::vector<std::optional<double>>;

double distance_in(const Source& source, std::string_view text) {
  const double distance = parse_numeral(text).with_point.value_or(-1);
  if (distance >= 0) return distance;
  source.refuse(
      text, {"change.bad_distance", "expected a distance of 0 or more, found {0}", cited(text)});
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

/// Empty where the files state none. Those of TNTP need not be in km, so no instance keeps them.
Distances stated_distances(const Instance& instance, const OpenFiles& opened, Notices& notices) {
  if (opened.format.name != "tntp") return {};
  for (const Source& source : opened.sources) {
    Distances distances = tntp_distances(source, notices);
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
  Distances distances = instance.data().distances;
  bool geographic = instance.data().geographic;
  if (distances.empty() && !source.files.empty()) {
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
    if (!distances[a]) distances[a] = great_circle_of(instance, a);
  }
  return distances;
}

}  // namespace capscale
