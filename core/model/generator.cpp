// Nodes lie on a shaken grid. A ring through all of them makes every demand routable, and the other
// arcs join near neighbours. Capacities are then widened until one known routing fits.
//
// Only +, −, ×, ÷, square roots and rounding are used, every sort has a total order, and no
// expression draws two random numbers, so every platform makes the same instance.
#include "model/generator.hpp"

#include <cmath>
#include <functional>
#include <queue>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/random.hpp"

namespace capscale {
namespace {

constexpr double kSpacing = 100;
/// More hides the grid better, and brings nodes closer to each other.
constexpr double kShake = 28;
constexpr int kLeastDemand = 5;
constexpr int kMostDemand = 25;
/// About what good designs of the Canad instances open.
constexpr double kOpenArcsPerNode = 2.5;
/// An arc's capacity, in typical loads.
constexpr double kTightCapacity = 1.2;
constexpr double kLooseCapacity = 5;
/// An arc's fixed cost, over what a typical load pays to cross it.
constexpr double kHighFixedCost = 2.5;
constexpr double kLowFixedCost = 0.25;
/// The known routing goes this many times as far to avoid a full arc.
constexpr double kDetour = 8;

void check(const Recipe& recipe) {
  if (recipe.version != kGeneratorVersion) {
    throw InputError("generator version " + std::to_string(recipe.version) +
                     " is unknown: this release has version " + std::to_string(kGeneratorVersion));
  }
  if (recipe.nodes < 2) throw InputError("nodes must be at least 2");
  if (recipe.commodities < 1) throw InputError("commodities must be at least 1");
  check_size(recipe.nodes, recipe.arcs, recipe.commodities);
  const std::int64_t most = std::int64_t{recipe.nodes} * (recipe.nodes - 1);
  if (recipe.arcs < recipe.nodes || recipe.arcs > most) {
    const std::string nodes = std::to_string(recipe.nodes);
    throw InputError("arcs must be from " + nodes + " (a ring) to " + std::to_string(most) +
                     " (every pair) for " + nodes + " nodes");
  }
}

/// Each node is near the next, and the last is near the first.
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

Position position_of(const Node& node) { return node.position.value_or(Position{}); }

double distance(const std::vector<Node>& nodes, int from, int to) {
  const double dx = position_of(nodes[from]).x - position_of(nodes[to]).x;
  const double dy = position_of(nodes[from]).y - position_of(nodes[to]).y;
  return std::sqrt(dx * dx + dy * dy);
}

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

std::vector<Arc> ring_and_chords(const std::vector<Node>& nodes, int count, Random& random) {
  const int ring = static_cast<int>(nodes.size());
  std::vector<std::pair<int, int>> ends;
  double reach = kSpacing;
  while (std::ssize(ends) < count - ring) {
    reach *= 1.5;
    ends = chords_within(nodes, reach);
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
    arcs.push_back({from, to, unit_cost, kInfinity, 0});
  }
  return arcs;
}

/// No pair of nodes comes twice until every pair has come.
std::vector<Commodity> random_commodities(int nodes, int count, Random& random) {
  std::vector<Commodity> commodities;
  std::set<std::pair<int, int>> taken;
  while (std::ssize(commodities) < count) {
    if (std::ssize(taken) == std::int64_t{nodes} * (nodes - 1)) taken.clear();
    const int origin = random.below(nodes);
    const int destination = random.below(nodes);
    if (origin == destination || !taken.emplace(origin, destination).second) continue;
    const double demand = kLeastDemand + random.below(kMostDemand - kLeastDemand + 1);
    commodities.push_back({origin, destination, demand});
  }
  return commodities;
}

/// Each arc's load when the commodities, in turn, take a cheap path that shuns full arcs. The
/// search is the generator's own, so that no change to the solver's can change an instance.
std::vector<double> greedy_loads(const InstanceData& data) {
  std::vector<std::vector<int>> arcs_from(data.nodes.size());
  for (int a = 0; a < std::ssize(data.arcs); ++a) arcs_from[data.arcs[a].from].push_back(a);
  std::vector<double> loads(data.arcs.size());
  std::vector<int> reached_by(data.nodes.size());
  for (const auto& [origin, destination, demand, sources, sinks, penalty] : data.commodities) {
    using Label = std::pair<double, int>;
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    std::vector<double> costs(data.nodes.size(), kInfinity);
    costs[origin] = 0;
    queue.emplace(0, origin);
    while (queue.top().second != destination) {
      const auto [cost, node] = queue.top();
      queue.pop();
      if (cost > costs[node]) continue;
      for (const int a : arcs_from[node]) {
        const Arc& arc = data.arcs[a];
        const double next = cost + arc.unit_cost * (loads[a] + demand > arc.capacity ? kDetour : 1);
        if (next >= costs[arc.to]) continue;
        costs[arc.to] = next;
        reached_by[arc.to] = a;
        queue.emplace(next, arc.to);
      }
    }
    for (int n = destination; n != origin; n = data.arcs[reached_by[n]].from) {
      loads[reached_by[n]] += demand;
    }
  }
  return loads;
}

/// What an open arc of a good design might carry.
double typical_load(const InstanceData& data) {
  double volume = 0;
  for (const double load : greedy_loads(data)) volume += load;
  const double open = std::min(static_cast<double>(data.arcs.size()),
                               kOpenArcsPerNode * static_cast<double>(data.nodes.size()));
  return std::max(volume / open, (kLeastDemand + kMostDemand) / 2.0);
}

}  // namespace

Instance generate(const Recipe& recipe) {
  check(recipe);
  Random random(recipe.seed);
  InstanceData data;
  data.nodes = ring_of_nodes(recipe.nodes, random);
  data.arcs = ring_and_chords(data.nodes, recipe.arcs, random);
  data.commodities = random_commodities(recipe.nodes, recipe.commodities, random);

  const double load = typical_load(data);
  const double capacity = load * (recipe.tight_capacity ? kTightCapacity : kLooseCapacity);
  const double fixed_cost = load * (recipe.fixed_costs_dominate ? kHighFixedCost : kLowFixedCost);
  for (Arc& arc : data.arcs) {
    const double length = distance(data.nodes, arc.from, arc.to) / 10;
    arc.capacity = std::ceil(capacity * random.between(0.5, 1.5));
    arc.fixed_cost = std::ceil(fixed_cost * length * random.between(0.5, 1.5));
  }
  const std::vector<double> loads = greedy_loads(data);
  for (int a = 0; a < recipe.arcs; ++a) {
    data.arcs[a].capacity = std::max(data.arcs[a].capacity, loads[a]);
  }
  return Instance(std::move(data));
}

}  // namespace capscale
