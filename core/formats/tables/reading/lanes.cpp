#include "formats/tables/reading/lanes.hpp"

#include <cmath>

#include "formats/globe.hpp"
#include "formats/text/characters.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// About a second's work, however few of them are near enough for a lane.
constexpr std::int64_t kMostMeasuredPairs = 20'000'000;

std::vector<int> placed_nodes(const Records& row, Meaning end, NodeRegister& nodes,
                              const InstanceData& data) {
  std::vector<int> found = nodes.with_roles({row.text(end)}, row.spot(end), true);
  for (const int n : found) {
    const Node& node = data.nodes[n];
    if (node.position && !(data.geographic && is_off_globe(node))) continue;
    nodes.first_mention(n).refuse(
        {"lane.no_position", "{0} has no position, which its lanes need", cited(node.name)});
  }
  return found;
}

double straight_line(const Position& one, const Position& other) {
  const double across = other.x - one.x;
  const double up = other.y - one.y;
  return std::sqrt(across * across + up * up);
}

}  // namespace

void note_lane_terms(const Records& row, Notices& notices) {
  std::vector<Message> terms;
  if (row.has(kDetour))
    terms.push_back({"lane.detour", "{0} times the straight line", row.text(kDetour)});
  for (const RecordColumn& column : row.table().columns) {
    if (!column.per_distance || !row.has(column)) continue;
    terms.push_back({"lane.rate", "{0} of {1} for each unit of distance", column.title(),
                     row.cell(column).text});
  }
  if (terms.empty()) return;
  notices.push_back({"lane.terms", "took for the lanes from {0} to {1}: {2}",
                     cited(row.text(kFrom)), cited(row.text(kTo)), listed(std::move(terms))});
}

std::vector<Lane> lanes_in(const Records& row, NodeRegister& nodes, const InstanceData& data,
                           std::int64_t& pairs) {
  const std::vector<int> starts = placed_nodes(row, kFrom, nodes, data);
  const std::vector<int> ends = placed_nodes(row, kTo, nodes, data);
  const double detour = row.has(kDetour) ? row.amount(kDetour, "the detour factor") : 1;
  const double longest =
      row.has(kMaxDistance) ? row.ceiling(kMaxDistance, "the distance") : kInfinity;
  pairs += std::ssize(starts) * std::ssize(ends);
  if (pairs > kMostMeasuredPairs) {
    row.spot().refuse({"lane.too_many_pairs",
                       "the lanes join {0} pairs of nodes, which is past the limit of {1}", pairs,
                       kMostMeasuredPairs});
  }
  const auto distance = data.geographic ? great_circle : straight_line;
  std::vector<Lane> lanes;
  for (const int from : starts) {
    for (const int to : ends) {
      const double length = distance(*data.nodes[from].position, *data.nodes[to].position) * detour;
      if (from != to && length <= longest) lanes.push_back({from, to, length});
    }
    if (std::ssize(lanes) <= kMaxArcs) continue;
    row.spot().refuse({"lane.too_many",
                       "these lanes are past the limit of {0} arcs. A max_distance leaves out the "
                       "longer ones",
                       kMaxArcs});
  }
  return lanes;
}

}  // namespace capscale
