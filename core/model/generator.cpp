// Random demands on a grid network, whose capacities are widened until one known routing fits.
// The features of the wider problem draw on a second stream of random numbers, and leave the rest
// of the instance as it is where they can. The rules draw on a third.
//
// Only +, −, ×, ÷, square roots and rounding are used, every sort has a total order, and no
// expression draws two random numbers, so every platform makes the same instance.
#include "model/generator.hpp"

#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "model/grid_network.hpp"
#include "model/known_routing.hpp"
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
/// Each size of module holds this many of the one before, and costs this many: economies of scale.
constexpr double kModuleGrowth = 4;
constexpr double kModuleCostGrowth = 2.5;
/// A source can give this many times what the known routing takes from it.
constexpr double kSpareSupply = 1.5;
/// About the length of an arc, in units of cost. A site costs what such an arc does.
constexpr double kTypicalLength = 10;
/// Each size of a site holds half of the next, and costs this share of it.
constexpr double kHalfSizeCost = 0.625;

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

/// What an open arc of a good design might carry.
double typical_load(const InstanceData& data) {
  double volume = 0;
  const KnownRouting routing(data);
  for (const double load : routing.loads()) volume += load;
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
      : recipe_(recipe),
        random_(recipe.seed),
        wide_random_(~std::uint64_t{recipe.seed}),
        rule_random_(std::uint64_t{recipe.seed} + (std::uint64_t{1} << 32U)) {}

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
    choose_single_sources();
    choose_failures();
    const std::vector<double> loads = KnownRouting(data_, recipe_.limits).peak_loads();
    for (int a = 0; a < recipe_.arcs; ++a) size_arc(data_.arcs[a], loads[a]);
    size_sites(loads);
    finish_commodities();
    if (recipe_.limits) add_limits(loads);
    return std::move(data_);
  }

 private:
  double cost_ratio() const {
    return recipe_.fixed_costs_dominate ? kHighFixedCost : kLowFixedCost;
  }
  double length(int from, int to) const { return distance(data_.nodes, from, to) / 10; }

  bool is_on_ring(const Arc& arc) const { return arc.to == (arc.from + 1) % recipe_.nodes; }

  /// The ring is never forbidden.
  void set_statuses() {
    const std::vector<int> order = shuffled_indices(data_.arcs.size(), wide_random_);
    int forbidden = 0;
    for (const int a : order) {
      Arc& arc = data_.arcs[a];
      if (forbidden == recipe_.forbidden || is_on_ring(arc)) continue;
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
      const int destination =
          recipe_.sink_penalties ? rule_random_.below(count) : all[k].destination;
      const int origin = (destination + 1 + wide_random_.below(count - 1)) % count;
      all.push_back({origin, destination, all[k].demand});
    }
    for (Commodity& each : all) each = {ends_[each.origin], ends_[each.destination], each.demand};
  }

  /// Destinations come first, since elsewhere the rule may ask nothing.
  void choose_single_sources() {
    std::vector<bool> is_destination(data_.nodes.size());
    for (const Commodity& each : data_.commodities) is_destination[each.destination] = true;
    std::vector<int> order = shuffled_indices(data_.nodes.size(), rule_random_);
    std::stable_partition(order.begin(), order.end(), [&](int n) { return is_destination[n]; });
    for (int i = 0; i < recipe_.single_sources; ++i) data_.nodes[order[i]].single_source = true;
  }

  /// The ring keeps every demand routable, so it may lose an arc only if it is two-way.
  void choose_failures() {
    std::vector<int> arcs = shuffled_indices(data_.arcs.size(), rule_random_);
    std::erase_if(arcs, [&](int a) {
      return data_.arcs[a].status == ArcStatus::kForbidden ||
             (recipe_.direction == Direction::kOneWay && is_on_ring(data_.arcs[a]));
    });
    arcs.resize(recipe_.failures);
    std::sort(arcs.begin(), arcs.end());
    for (const int a : arcs) data_.failures.push_back({.arcs = {a}});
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
      if (recipe_.site_sizes > 0) offer_sizes(site);
    }
    for (int i = 0; i < recipe_.required_sites; ++i)
      data_.nodes[sites_[i]].status = ArcStatus::kRequired;
  }

  /// A choice of one size, of which the largest is what the site was.
  void offer_sizes(Node& site) const {
    Module size{std::exchange(site.capacity, 0), site.fixed_cost.value_or(0)};
    site.fixed_cost = 0;
    site.max_modules = 1;
    for (int m = 0; m < recipe_.site_sizes; ++m) {
      site.modules.insert(site.modules.begin(), size);
      size = {std::ceil(size.capacity / 2), std::ceil(size.cost * kHalfSizeCost)};
    }
  }

  /// The design of the known routing meets each of them exactly.
  void add_limits(const std::vector<double>& loads) {
    DesignLimit arcs{.name = "Arcs"};
    DesignLimit sites{.name = "Sites", .nodes = sites_};
    int open_arcs = 0;
    int open_sites = 0;
    double cost = 0;
    std::vector<bool> used(data_.nodes.size());
    for (int a = 0; a < recipe_.arcs; ++a) {
      const Arc& arc = data_.arcs[a];
      arcs.arcs.push_back(a);
      if (loads[a] > 0) used[arc.from] = used[arc.to] = true;
      if (loads[a] == 0 && arc.status != ArcStatus::kRequired) continue;
      ++open_arcs;
      cost += arc.fixed_cost;
      if (!arc.modules.empty())
        cost += std::ceil(loads[a] / arc.modules[0].capacity) * arc.modules[0].cost;
    }
    for (const int n : sites_) {
      const Node& site = data_.nodes[n];
      if (!used[n] && site.status != ArcStatus::kRequired) continue;
      ++open_sites;
      cost += site.modules.empty() ? site.fixed_cost.value_or(0) : site.modules.back().cost;
    }
    arcs.max_open = open_arcs;
    sites.max_open = open_sites;
    data_.design_limits.push_back(std::move(arcs));
    if (!sites_.empty()) data_.design_limits.push_back(std::move(sites));
    data_.design_limits.push_back({.name = "Budget", .covers_all = true, .max_cost = cost});
  }

  /// Near what serving it costs, so that some demands are worth it and some are not.
  double penalty_of(const Commodity& pair, Random& random) const {
    const double served = (1 + cost_ratio()) * length(pair.origin, pair.destination);
    return std::ceil(served * random.between(1, 3));
  }

  void finish_commodities() {
    std::vector<Commodity>& all = data_.commodities;
    for (int k = 0; k < recipe_.commodities; ++k) {
      Commodity& commodity = all[k];
      if (recipe_.penalty) commodity.penalty = penalty_of(commodity, wide_random_);
      commodity.single_path = k < recipe_.single_paths;
      if (recipe_.sources == 1) continue;
      for (int part = k; part < std::ssize(all); part += recipe_.commodities) {
        commodity.sources.push_back({all[part].origin, std::ceil(kSpareSupply * all[part].demand)});
        commodity.sinks.push_back({all[part].destination, all[part].demand});
        if (recipe_.sink_penalties && part != k)
          commodity.sink_penalties[all[part].destination] = penalty_of(all[part], rule_random_);
      }
    }
    all.resize(recipe_.commodities);
  }

  const Recipe& recipe_;
  Random random_;
  Random wide_random_;
  Random rule_random_;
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
