// Random demands on a grid network, whose capacities are widened until one known routing fits.
// The features of the wider problem draw on a second stream of random numbers, and leave the rest
// of the instance as it is where they can.
//
// Only +, −, ×, ÷, square roots and rounding are used, every sort has a total order, and no
// expression draws two random numbers, so every platform makes the same instance.
#include "model/generator.hpp"

#include <cmath>
#include <functional>
#include <numeric>
#include <queue>
#include <set>
#include <utility>

#include "model/grid_network.hpp"
#include "model/random.hpp"

namespace capscale {
namespace {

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
/// Each size of module holds this many of the one before, and costs this many: economies of scale.
constexpr double kModuleGrowth = 4;
constexpr double kModuleCostGrowth = 2.5;
/// A source can give this many times what the known routing takes from it.
constexpr double kSpareSupply = 1.5;
/// About the length of an arc, in units of cost. A site costs what such an arc does.
constexpr double kTypicalLength = 10;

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
  for (int a = 0; a < std::ssize(data.arcs); ++a) {
    const Arc& arc = data.arcs[a];
    if (arc.status == ArcStatus::kForbidden) continue;
    arcs_from[arc.from].push_back(a);
    if (arc.direction != Direction::kOneWay) arcs_from[arc.to].push_back(a);
  }
  const auto other_end = [&](int a, int n) { return data.arcs[a].from + data.arcs[a].to - n; };
  std::vector<double> loads(data.arcs.size());
  std::vector<int> reached_by(data.nodes.size());
  for (const Commodity& commodity : data.commodities) {
    const int origin = commodity.origin;
    const int destination = commodity.destination;
    const double demand = commodity.demand;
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
        const int head = other_end(a, node);
        if (next >= costs[head]) continue;
        costs[head] = next;
        reached_by[head] = a;
        queue.emplace(next, head);
      }
    }
    for (int n = destination; n != origin; n = other_end(reached_by[n], n)) {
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

std::vector<int> shuffled_indices(std::size_t count, Random& random) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  random.shuffle(indices);
  return indices;
}

class Generator {
 public:
  explicit Generator(const Recipe& recipe)
      : recipe_(recipe), random_(recipe.seed), wide_random_(~std::uint64_t{recipe.seed}) {}

  InstanceData generate() && {
    data_.nodes = ring_of_nodes(recipe_.nodes, random_);
    data_.arcs = ring_and_chords(data_.nodes, recipe_.arcs, recipe_.direction, random_);
    set_statuses();
    choose_sites();
    add_demands();

    const double load = typical_load(data_);
    capacity_ = load * (recipe_.tight_capacity ? kTightCapacity : kLooseCapacity);
    fixed_cost_ = load * cost_ratio();
    for (Arc& arc : data_.arcs) {
      arc.capacity = std::ceil(capacity_ * random_.between(0.5, 1.5));
      arc.fixed_cost =
          std::ceil(fixed_cost_ * length(arc.from, arc.to) * random_.between(0.5, 1.5));
    }
    const std::vector<double> loads = greedy_loads(data_);
    for (int a = 0; a < recipe_.arcs; ++a) size_arc(data_.arcs[a], loads[a]);
    size_sites(loads);
    finish_commodities();
    return std::move(data_);
  }

 private:
  double cost_ratio() const {
    return recipe_.fixed_costs_dominate ? kHighFixedCost : kLowFixedCost;
  }
  double length(int from, int to) const { return distance(data_.nodes, from, to) / 10; }

  /// The ring is never forbidden.
  void set_statuses() {
    const std::vector<int> order = shuffled_indices(data_.arcs.size(), wide_random_);
    int forbidden = 0;
    for (const int a : order) {
      Arc& arc = data_.arcs[a];
      if (forbidden == recipe_.forbidden || arc.to == (arc.from + 1) % recipe_.nodes) continue;
      arc.status = ArcStatus::kForbidden;
      ++forbidden;
    }
    int required = 0;
    for (const int a : order) {
      if (required == recipe_.required || data_.arcs[a].status == ArcStatus::kForbidden) continue;
      data_.arcs[a].status = ArcStatus::kRequired;
      ++required;
    }
  }

  /// No demand starts or ends at a site, which would force it open.
  void choose_sites() {
    ends_ = shuffled_indices(data_.nodes.size(), wide_random_);
    sites_.assign(ends_.end() - recipe_.sites, ends_.end());
    ends_.resize(ends_.size() - sites_.size());
    std::sort(ends_.begin(), ends_.end());
  }

  /// Until the known routing is made, each further source has a commodity of its own.
  void add_demands() {
    const int count = static_cast<int>(ends_.size());
    std::vector<Commodity>& all = data_.commodities;
    all = random_commodities(count, recipe_.commodities, random_);
    for (int k = 0; k < recipe_.commodities * (recipe_.sources - 1); ++k) {
      const int destination = all[k].destination;
      const int origin = (destination + 1 + wide_random_.below(count - 1)) % count;
      all.push_back({origin, destination, all[k].demand});
    }
    for (Commodity& each : all) each = {ends_[each.origin], ends_[each.destination], each.demand};
  }

  void size_arc(Arc& arc, double load) {
    arc.capacity = std::max(arc.capacity, load);
    if (wide_random_.chance(recipe_.existing)) {
      arc.existing_capacity = std::ceil(arc.capacity * wide_random_.between(0.1, 0.5));
    }
    if (recipe_.modules == 0) return;
    // Opening the arc now costs half as much, and its smallest module a quarter.
    Module module{std::ceil(capacity_ / kModuleGrowth), std::ceil(arc.fixed_cost / 4)};
    for (int m = 0; m < recipe_.modules; ++m) {
      arc.modules.push_back(module);
      module = {module.capacity * kModuleGrowth, std::ceil(module.cost * kModuleCostGrowth)};
    }
    arc.capacity = 0;
    arc.fixed_cost = std::ceil(arc.fixed_cost / 2);
  }

  void size_sites(const std::vector<double>& loads) {
    std::vector<double> in_and_out(data_.nodes.size());
    for (int a = 0; a < recipe_.arcs; ++a) {
      in_and_out[data_.arcs[a].from] += loads[a];
      in_and_out[data_.arcs[a].to] += loads[a];
    }
    for (const int n : sites_) {
      Node& site = data_.nodes[n];
      site.fixed_cost = std::ceil(fixed_cost_ * kTypicalLength * wide_random_.between(0.5, 1.5));
      site.capacity =
          std::max(std::ceil(capacity_ * wide_random_.between(1, 2)), in_and_out[n] / 2);
    }
  }

  void finish_commodities() {
    std::vector<Commodity>& all = data_.commodities;
    for (int k = 0; k < recipe_.commodities; ++k) {
      Commodity& commodity = all[k];
      if (recipe_.penalty) {
        // Near what serving it costs, so that some demands are worth it and some are not.
        const double served = (1 + cost_ratio()) * length(commodity.origin, commodity.destination);
        commodity.penalty = std::ceil(served * wide_random_.between(1, 3));
      }
      if (recipe_.sources == 1) continue;
      for (int part = k; part < std::ssize(all); part += recipe_.commodities) {
        commodity.sources.push_back({all[part].origin, std::ceil(kSpareSupply * all[part].demand)});
        commodity.sinks.push_back({all[part].destination, all[part].demand});
      }
    }
    all.resize(recipe_.commodities);
  }

  const Recipe& recipe_;
  Random random_;
  Random wide_random_;
  InstanceData data_;
  std::vector<int> sites_;
  std::vector<int> ends_;  // The other nodes.
  double capacity_ = 0;    // Of a typical arc.
  double fixed_cost_ = 0;  // For each unit of length.
};

}  // namespace

Instance generate(const Recipe& recipe) {
  check(recipe);
  return Instance(Generator(recipe).generate());
}

}  // namespace capscale
