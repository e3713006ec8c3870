#include "model/grid_network.hpp"

#include <cmath>
#include <tuple>
#include <utility>

namespace capscale {
namespace {

constexpr double kSpacing = 100;
/// More hides the grid better, and brings nodes closer to each other.
constexpr double kShake = 28;

Position position_of(const Node& node) { return node.position.value_or(Position{}); }

/// The ordered pairs of nodes within `reach` of each other, the ring's aside.
std::vector<std::pair<int, int>> chords_within(const std::vector<Node>& nodes, double reach) {
  const int count = static_cast<int>(nodes.size());
  std::vector<std::pair<double, int>> by_x(count);
  for (int n = 0; n < count; ++n) by_x[n] = {position_of(nodes[n]).x, n};
  std::sort(by_x.begin(), by_x.end());
  std::vector<std::pair<int, int>> chords;
  for (int i = 0; i < count; ++i) {
    for (int j = i + 1; j < count && by_x[j].first - by_x[i].first <= reach; ++j) {
      const int left = by_x[i].second;
      const int right = by_x[j].second;
      if (distance(nodes, left, right) > reach) continue;
      if (right != (left + 1) % count) chords.emplace_back(left, right);
      if (left != (right + 1) % count) chords.emplace_back(right, left);
    }
  }
  return chords;
}

}  // namespace

std::vector<Node> ring_of_nodes(int count, Random& random) {
  // A tour of a grid closes if it has an even number of lanes, and keeps one place in each of them
  // for the way back.
  const int lanes = 2 * static_cast<int>(std::round(std::sqrt(count) / 2));
  const int places = (count + lanes - 1) / lanes;
  std::vector<std::pair<int, int>> tour;
  for (int lane = 0; lane < lanes; ++lane) {
    for (int i = 1; i < places; ++i) tour.emplace_back(lane, lane % 2 == 0 ? i : places - i);
  }
  for (int lane = lanes - 1; lane >= 0; --lane) tour.emplace_back(lane, 0);
  while (std::ssize(tour) > count) {
    tour.erase(tour.begin() + random.below(static_cast<int>(tour.size())));
  }

  std::vector<Node> nodes;
  for (const auto& [lane, place] : tour) {
    const double stagger = lane % 2 == 0 ? 0 : kShake;
    const double across = std::round(lane * kSpacing + random.between(0, 2 * kShake));
    const double along = std::round(place * kSpacing + stagger + random.between(0, 2 * kShake));
    nodes.push_back({"", lanes >= places ? Position{across, along} : Position{along, across}});
  }
  return nodes;
}

double distance(const std::vector<Node>& nodes, int from, int to) {
  const double dx = position_of(nodes[from]).x - position_of(nodes[to]).x;
  const double dy = position_of(nodes[from]).y - position_of(nodes[to]).y;
  return std::sqrt(dx * dx + dy * dy);
}

std::vector<Arc> ring_and_chords(const std::vector<Node>& nodes, int count, Direction direction,
                                 Random& random) {
  const int ring = static_cast<int>(nodes.size());
  std::vector<std::pair<int, int>> ends;
  double reach = kSpacing;
  while (std::ssize(ends) < count - ring) {
    reach *= 1.5;
    ends = chords_within(nodes, reach);
    if (direction == Direction::kOneWay) continue;
    std::erase_if(ends, [&](const std::pair<int, int>& chord) {
      return chord.first > chord.second || chord.second - chord.first == ring - 1;
    });
  }
  std::vector<std::tuple<double, int, int>> ranked;
  ranked.reserve(ends.size());
  for (const auto& [from, to] : ends) {
    ranked.emplace_back(distance(nodes, from, to) * random.between(1, 1.6), from, to);
  }
  std::sort(ranked.begin(), ranked.end());

  ends.clear();
  for (int n = 0; n < ring; ++n) ends.emplace_back(n, (n + 1) % ring);
  for (int i = 0; i < count - ring; ++i) {
    ends.emplace_back(std::get<1>(ranked[i]), std::get<2>(ranked[i]));
  }
  std::sort(ends.begin(), ends.end());
  std::vector<Arc> arcs;
  for (const auto& [from, to] : ends) {
    const double unit_cost = std::ceil(distance(nodes, from, to) / 10 * random.between(0.5, 1.5));
    arcs.push_back({from, to, unit_cost, kInfinity, 0, direction});
  }
  return arcs;
}

}  // namespace capscale
