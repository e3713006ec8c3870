#include "changes/distances.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "formats/format.hpp"
#include "formats/globe.hpp"
#include "formats/json/json_tree.hpp"
#include "formats/tables/records.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

constexpr double kEarthRadius = 6371.0088;  // The mean, in km.
constexpr double kRadiansPerDegree = 3.14159265358979323846 / 180;
constexpr double kMetresPerKilometre = 1000;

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

/// Reading drops the column where no cost depends on it, so this takes it up again.
Column* distance_column(Table& table) {
  for (Column& column : table.columns) {
    if (column.meaning == Meaning::kDistance) return &column;
  }
  for (Column& column : table.columns) {
    if (column.meaning != Meaning::kNone || column.heading.meaning != Meaning::kDistance) continue;
    column.meaning = Meaning::kDistance;
    return &column;
  }
  return nullptr;
}

void withdraw(const Message& ignored, Notices& notices) {
  std::erase_if(notices,
                [&](const Message& each) { return each.text().ends_with(ignored.text()); });
}

void note_use_of(const Table& table, const Column& column, Notices& notices) {
  const std::string title = cited(column.title.text);
  withdraw({"column.ignored", "ignored the column {0}", title}, notices);
  table.source->note(notices, table.header,
                     {"change.distance_column", "took the distances from the column {0}", title});
}

DistancesByEnds distances_by_ends(const Instance& instance, const std::vector<Source>& sources,
                                  const ReadOptions& options, Notices& notices) {
  std::map<std::string, int> nodes;
  const std::vector<std::string>& ids = instance.data().ids.nodes;
  for (int n = 0; n < instance.node_count(); ++n) nodes.emplace(composed(instance.node(n).name), n);
  for (int n = 0; n < std::ssize(ids); ++n) nodes.emplace(composed(ids[n]), n);

  Notices repeated;
  Survey survey = survey_tables(sources, options, repeated);
  DistancesByEnds distances;
  for (Table* table : survey.all(TableKind::kArcs)) {
    const Column* column = distance_column(*table);
    if (column == nullptr) continue;
    note_use_of(*table, *column, notices);
    const Unit& unit = column->heading.unit;
    const double kilometres =
        column->factor_given
            ? 1
            : unit.scale * (unit.length ? unit.length.size / kMetresPerKilometre : 1);
    FileNumbers numbers(survey);
    for (Records row(*table, numbers); row.advance();) {
      const auto from = nodes.find(composed(row.node_name(Meaning::kFrom)));
      const auto to = nodes.find(composed(row.node_name(Meaning::kTo)));
      if (from == nodes.end() || to == nodes.end()) continue;
      std::optional<double>& distance = distances[{from->second, to->second}].emplace_back();
      if (column->stated || row.has(Meaning::kDistance))
        distance = row.amount(*column, "the distance") * kilometres;
    }
  }
  return distances;
}

Distances table_distances(const Instance& instance, const std::vector<Source>& sources,
                          const ReadOptions& options, Notices& notices) {
  std::map<Ends, std::vector<int>> arcs_by_ends;
  for (int a = 0; a < instance.arc_count(); ++a)
    arcs_by_ends[{instance.arc(a).from, instance.arc(a).to}].push_back(a);
  Distances distances(instance.arc_count());
  for (auto& [ends, rows] : distances_by_ends(instance, sources, options, notices)) {
    const std::vector<int>& arcs = arcs_by_ends[ends];
    // An arc may have a row for each commodity or module, which repeats its distance or omits it.
    if (rows.size() != arcs.size()) {
      std::erase(rows, std::optional<double>());
      rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    }
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      if (rows.size() == arcs.size() || rows.size() == 1)
        distances[arcs[i]] = rows[i % rows.size()];
    }
  }
  return distances;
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
Distances stated_distances(const Instance& instance, const OpenFiles& opened,
                           const ReadOptions& options, Notices& notices) {
  if (opened.format.name == "csv")
    return table_distances(instance, opened.sources, options, notices);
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
    const OpenFiles opened = open_files(source.files, source.decoder, repeated);
    distances = stated_distances(instance, opened, source.options, notices);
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
