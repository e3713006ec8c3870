#include "changes/distances.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "formats/format.hpp"
#include "formats/globe.hpp"
#include "formats/tables/records.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

constexpr double kEarthRadius = 6371.0088;  // The mean, in km.
constexpr double kRadiansPerDegree = 3.14159265358979323846 / 180;
constexpr double kMetresPerKilometre = 1000;

using Ends = std::pair<int, int>;
using DistancesByEnds = std::map<Ends, std::vector<std::optional<double>>>;

/// By the haversine formula.
std::optional<double> great_circle(const Instance& instance, const Arc& arc) {
  const Node& from = instance.node(arc.from);
  const Node& to = instance.node(arc.to);
  if (!instance.data().geographic || !from.position || !to.position || is_off_globe(from) ||
      is_off_globe(to))
    return std::nullopt;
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

void note_use_of(const Table& table, const Column& column, Notices& notices) {
  const std::string title = cited(column.title.text);
  const Message ignored("column.ignored", "ignored the column {0}", title);
  std::erase_if(notices,
                [&](const Message& each) { return each.text().ends_with(ignored.text()); });
  table.source->note(notices, table.header,
                     {"change.distance_column", "took the distances from the column {0}", title});
}

DistancesByEnds stated_distances(const Instance& instance, const NetworkFiles& source,
                                 Notices& notices) {
  if (source.files.empty()) return {};
  Notices repeated;
  const OpenFiles opened = open_files(source.files, source.decoder, repeated);
  if (opened.format.name != "csv") return {};
  std::map<std::string, int> nodes;
  const std::vector<std::string>& ids = instance.data().ids.nodes;
  for (int n = 0; n < instance.node_count(); ++n) nodes.emplace(composed(instance.node(n).name), n);
  for (int n = 0; n < std::ssize(ids); ++n) nodes.emplace(composed(ids[n]), n);

  Survey survey = survey_tables(opened.sources, source.options, repeated);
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

}  // namespace

std::vector<std::optional<double>> arc_distances(const Instance& instance,
                                                 const NetworkFiles& source, Notices& notices) {
  std::map<Ends, std::vector<int>> arcs_by_ends;
  for (int a = 0; a < instance.arc_count(); ++a)
    arcs_by_ends[{instance.arc(a).from, instance.arc(a).to}].push_back(a);
  std::vector<std::optional<double>> distances(instance.arc_count());
  for (auto& [ends, rows] : stated_distances(instance, source, notices)) {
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
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (!distances[a]) distances[a] = great_circle(instance, instance.arc(a));
  }
  return distances;
}

}  // namespace capscale
