#include <cmath>
#include <numeric>
#include <string>
#include <utility>

#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/sum.hpp"
#include "network/lowering.hpp"

namespace capscale {
namespace {

using Role = Origins::Role;

/// A commodity for each sink gives the stronger bound, but not at the price of more pairs of a link
/// and a commodity than this.
constexpr double kMostPairsToSplit = 4e6;
/// In a sparse network, only the usable pairs count, up to this many.
constexpr std::int64_t kMostUsablePairsToSplit = 10'000'000;

/// Rounded down, or the links into the sinks would lack the last digit of it.
double total_of(const std::vector<Terminal>& terminals) {
  Sum sum;
  for (const Terminal& terminal : terminals) sum += terminal.amount;
  const double total = sum.value();
  return (sum -= total).value() < 0 ? std::nextafter(total, 0.0) : total;
}

/// Each part of the instance adds at most a few, except for sources and sinks.
void check_pairs(std::int64_t pairs) {
  if (pairs <= kMaxPairs) return;
  throw InputError({"network.too_large",
                    "with its sites, sources and sinks the network has {0} links × commodities, "
                    "which is past the limit of {1}",
                    pairs, kMaxPairs});
}

class Builder {
 public:
  Builder(const Instance& instance, Origins& origins, bool splits)
      : instance_(instance),
        origins_(origins),
        exits_(instance.node_count()),
        splits_(splits),
        counted_arcs_(instance.arc_count()),
        counted_sites_(instance.node_count()),
        failing_nodes_(instance.node_count()),
        entry_counts_(instance.node_count()) {
    if (instance.has_rules()) note_rules();
  }

  NetworkData build() && {
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      demands_.push_back(total_of(instance_.sinks(k)));
      total_demand_ += demands_.back();
    }
    data_.nodes = instance_.node_count();
    for (int n = 0; n < instance_.node_count(); ++n) exits_[n] = is_split(n) ? data_.nodes++ : n;

    for (int a = 0; a < instance_.arc_count(); ++a) add_arc(a);
    for (int a = 0; a < instance_.arc_count(); ++a) add_existing(a);
    for (int n = 0; n < instance_.node_count(); ++n) add_site(n);
    for (const auto& [a, from, node] : choices_) {
      Link choice{from, node, 0, kInfinity};
      choice.counted = choice.is_choice = true;
      add(choice, {.role = Role::kChoice, .index = a, .serves = node});
    }
    for (int k = 0; k < instance_.commodity_count(); ++k) add_commodity(k);
    if (std::all_of(data_.penalties.begin(), data_.penalties.end(),
                    [](double penalty) { return penalty == kInfinity; }))
      data_.penalties.clear();
    add_tables();
    if (instance_.has_rules()) {
      keep_counted_links_usable();
      data_.rules = lowered_rules(instance_, origins_, data_.links);
    }
    return std::move(data_);
  }

 private:
  /// An arc's way into a node with a single source.
  struct Choice {
    int arc = 0;
    int from = 0;
    int node = 0;
  };

  void note_rules() {
    for (const DesignLimit& limit : instance_.data().design_limits) {
      if (limit.min_open == 0 && !limit.max_open) continue;
      for (const int a : instance_.arcs_of(limit))
        counted_arcs_[a] = instance_.arc(a).status == ArcStatus::kCandidate;
      for (const int n : instance_.sites_of(limit))
        counted_sites_[n] = instance_.node(n).status == ArcStatus::kCandidate;
    }
    for (const Failure& failure : instance_.data().failures) {
      for (const int n : failure.nodes) failing_nodes_[n] = true;
    }
    for (const Arc& arc : instance_.data().arcs) {
      if (!can_carry(arc)) continue;
      ++entry_counts_[arc.to];
      if (arc.direction != Direction::kOneWay) ++entry_counts_[arc.from];
    }
  }

  static bool can_carry(const Arc& arc) {
    return arc.status != ArcStatus::kForbidden && arc.from != arc.to;
  }

  bool is_split(int n) const {
    const Node& node = instance_.node(n);
    return node.fixed_cost.value_or(0) > 0 || node.capacity < kInfinity ||
           node.status == ArcStatus::kForbidden || counted_sites_[n] || failing_nodes_[n];
  }

  /// A limit may have a link opened that can carry nothing. It gets ends of its own.
  void keep_counted_links_usable() {
    const bool has_flow = std::any_of(
        data_.commodities.begin(), data_.commodities.end(),
        [](const Demand& each) { return each.demand > 0 && each.origin != each.destination; });
    for (Link& link : data_.links) {
      const bool carries = link.from != link.to && (link.capacity > 0 || !link.modules.empty());
      if (!link.counted || (carries && has_flow)) continue;
      link.from = data_.nodes++;
      link.to = data_.nodes++;
      link.direction = Direction::kOneWay;
      link.capacity = total_demand_ > 0 ? total_demand_ : 1;
      link.modules.clear();
      link.beside = -1;
    }
  }

  double limit(int a, int k) const {
    return instance_.has_commodity_limits() ? instance_.data().limits[instance_.pair(a, k)]
                                            : kInfinity;
  }
  /// A ban holds for each part of a flow alike; any other limit only for their sum.
  bool limit_binds(int a, int k) const { return limit(a, k) > 0 && limit(a, k) < demands_[k]; }

  void add(Link link, Origins::OfLink origin) {
    if (origin.role != Role::kArc)
      link.given = link.fixed_cost == 0 && link.modules.empty() && !link.counted;
    data_.links.push_back(std::move(link));
    origins_.links.push_back(std::move(origin));
  }

  void add_arc(int a) {
    const Arc& arc = instance_.arc(a);
    Link link{exits_[arc.from], arc.to,        arc.unit_cost,  arc.capacity,
              arc.fixed_cost,   arc.direction, exits_[arc.to], arc.from};
    Origins::OfLink origin{Role::kArc, a};
    link.counted = counted_arcs_[a];
    if (arc.status == ArcStatus::kRequired) link.fixed_cost = 0;
    if (arc.status == ArcStatus::kForbidden || (arc.from == arc.to && is_split(arc.from))) {
      link.capacity = 0;
    } else {
      origin.holds_existing = link.fixed_cost == 0 && !link.counted && arc.existing_capacity > 0;
      if (origin.holds_existing) link.capacity += arc.existing_capacity;
      if (arc.from != arc.to) choose_modules(arc, link, origin);
    }
    if (can_carry(arc)) offer_as_choice(a, link, origin);
    link.given = link.fixed_cost == 0 && link.modules.empty() && !link.counted &&
                 (arc.status == ArcStatus::kRequired || arc.existing_capacity > 0);
    add(std::move(link), std::move(origin));
  }

  /// A free lane into a node with a single source is itself the choice. Any other arc leads to one.
  void offer_as_choice(int a, Link& link, Origins::OfLink& origin) {
    const auto chooses = [&](int n) {
      return instance_.node(n).single_source && entry_counts_[n] > 1;
    };
    const bool one_way = link.direction == Direction::kOneWay;
    if (one_way && link.fixed_cost == 0 && link.modules.empty() && !link.counted &&
        origin.included_module < 0) {
      if (!chooses(link.to)) return;
      link.counted = link.is_choice = true;
      origin.serves = link.to;
      return;
    }
    const auto lead_to_choice = [&](int& head) {
      if (!chooses(head)) return;
      choices_.push_back({a, data_.nodes, head});
      head = data_.nodes++;
    };
    lead_to_choice(link.to);
    if (!one_way) lead_to_choice(link.back_to);
  }

  void add_site(int n) {
    if (!is_split(n)) return;
    const Node& node = instance_.node(n);
    Link link{n, exits_[n], 0, node.capacity, node.fixed_cost.value_or(0)};
    Origins::OfLink origin{Role::kSite, n};
    link.counted = counted_sites_[n];
    if (node.status == ArcStatus::kRequired) link.fixed_cost = 0;
    if (node.status == ArcStatus::kForbidden) {
      link.capacity = 0;
    } else {
      choose_modules(node, link, origin);
    }
    add(std::move(link), std::move(origin));
  }

  /// Leaves out the modules that another always beats.
  template <class Item>
  void choose_modules(const Item& item, Link& link, Origins::OfLink& origin) const {
    if (link.capacity >= total_demand_ || item.max_modules == 0) return;
    const auto size = [&](int m) { return std::min(item.modules[m].capacity, 2 * total_demand_); };
    const auto cost = [&](int m) { return item.modules[m].cost; };
    std::vector<int> order(item.modules.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int one, int other) {
      return std::pair(-size(one), cost(one)) < std::pair(-size(other), cost(other));
    });
    std::vector<int> kept;
    for (const int m : order) {
      if (size(m) > 0 && (kept.empty() || cost(m) < cost(kept.back()))) kept.push_back(m);
    }
    for (auto m = kept.rbegin(); m != kept.rend(); ++m) {
      const auto replaces = [&](int smaller) {
        return std::ceil(size(*m) / size(smaller)) * cost(smaller) < cost(*m);
      };
      if (!item.max_modules && std::any_of(origin.modules.begin(), origin.modules.end(), replaces))
        continue;
      origin.modules.push_back(*m);
      link.modules.push_back({size(*m), cost(*m)});
    }
    if (item.max_modules) link.max_modules = *item.max_modules;

    // One module that is bought once or never is a fixed charge.
    if (link.modules.size() != 1 || link.capacity > 0 || link.counted) return;
    const Module only = link.modules.front();
    if (link.max_modules > 1 && only.capacity < total_demand_) return;
    link.capacity = only.capacity;
    link.fixed_cost += only.cost;
    link.modules.clear();
    origin.included_module = std::exchange(origin.modules, {}).front();
  }

  void add_existing(int a) {
    const Arc& arc = instance_.arc(a);
    if (arc.existing_capacity == 0 || origins_.links[a].holds_existing || !can_carry(arc)) return;
    bool limited = false;
    for (int k = 0; k < instance_.commodity_count(); ++k) limited = limited || limit_binds(a, k);
    if (limited) {
      Link& candidate = data_.links[a];
      Link gate{candidate.from, data_.nodes++, 0, kInfinity, 0, arc.direction, candidate.back_from};
      candidate.from = gate.to;
      if (arc.direction != Direction::kOneWay) candidate.back_from = gate.back_to = data_.nodes++;
      add(gate, {Role::kLimits, a});
    }
    Link existing = data_.links[a];
    existing.capacity = arc.existing_capacity;
    existing.fixed_cost = 0;
    existing.modules.clear();
    existing.counted = false;
    existing.beside = a;
    data_.links[a].beside = static_cast<int>(data_.links.size());
    add(std::move(existing), {Role::kExisting, a});
  }

  int origin_of(int k) {
    const std::vector<Terminal>& sources = instance_.sources(k);
    if (sources.size() == 1 && sources.front().amount >= demands_[k]) return sources.front().node;
    const int origin = data_.nodes++;
    for (const auto& [node, amount] : sources)
      add({origin, node, 0, amount, 0}, {Role::kSource, node, k});
    return origin;
  }

  void add_commodity(int k) {
    const int origin = origin_of(k);
    const std::vector<Terminal>& sinks = instance_.sinks(k);
    const Commodity& commodity = instance_.commodity(k);
    const auto add_demand = [&](int destination, double demand, std::optional<double> penalty,
                                int sink) {
      data_.commodities.push_back({origin, destination, demand});
      data_.penalties.push_back(penalty.value_or(kInfinity));
      origins_.commodities.push_back({k, sink});
    };
    bool whole = sinks.size() > 1 && !splits_;
    for (int a = 0; a < instance_.arc_count() && sinks.size() > 1; ++a)
      whole = whole || limit_binds(a, k);
    if (!whole) {
      for (const auto& [node, amount] : sinks)
        add_demand(exits_[node], amount, commodity.penalty_at(node), node);
      return;
    }
    const int destination = data_.nodes++;
    const bool has_one_penalty = commodity.sink_penalties.empty();
    for (const auto& [node, amount] : sinks) {
      int before = exits_[node];
      if (const std::optional<double> penalty = commodity.penalty_at(node);
          penalty && !has_one_penalty) {
        before = data_.nodes++;
        add({exits_[node], before, 0, amount, 0}, {Role::kDelivery, node, k});
        add({origin, before, *penalty, amount, 0}, {Role::kShortfall, node, k});
      }
      add({before, destination, 0, amount, 0}, {Role::kSink, node, k});
    }
    add_demand(destination, demands_[k], has_one_penalty ? commodity.penalty : std::nullopt, -1);
  }

  void add_tables() {
    if (!instance_.has_commodity_costs() && !instance_.has_commodity_limits()) return;
    data_.product_count = instance_.commodity_count();
    for (const auto& [k, sink] : origins_.commodities) data_.products.push_back(k);
    check_pairs(std::ssize(data_.links) * data_.product_count);
    for (std::size_t l = 0; l < origins_.links.size(); ++l) {
      const Origins::OfLink& link = origins_.links[l];
      const bool carries = link.carries_flow();
      for (int k = 0; k < data_.product_count; ++k) {
        if (instance_.has_commodity_costs())
          data_.unit_costs.push_back(carries ? instance_.unit_cost(link.index, k)
                                             : data_.links[l].unit_cost);
        if (instance_.has_commodity_limits())
          data_.limits.push_back(carries || link.role == Role::kLimits ? limit(link.index, k)
                                                                       : kInfinity);
      }
    }
  }

  const Instance& instance_;
  Origins& origins_;
  NetworkData data_;
  std::vector<int> exits_;       // by node: where flow leaves it, or is delivered
  std::vector<double> demands_;  // by commodity
  double total_demand_ = 0;
  bool splits_;
  std::vector<bool> counted_arcs_;
  std::vector<bool> counted_sites_;  // by node, like the next two
  std::vector<bool> failing_nodes_;
  std::vector<int> entry_counts_;  // of arcs that can carry flow into it
  std::vector<Choice> choices_;
};

}  // namespace

Network lowered_network(const Instance& instance, PairCount count, Origins& origins) {
  double sinks = 0;
  for (int k = 0; k < instance.commodity_count(); ++k)
    sinks += static_cast<double>(instance.sinks(k).size());
  const bool is_small = sinks * (instance.arc_count() + instance.node_count()) <= kMostPairsToSplit;
  if (!is_small && count == PairCount::kUsable) {
    Network split(Builder(instance, origins, true).build());
    const Subnetworks& own = split.subnetworks();
    if (own.is_sparse() && own.usable_pairs() <= kMostUsablePairsToSplit) return split;
    origins = {};
  }
  NetworkData data = Builder(instance, origins, is_small).build();
  check_pairs(std::max<std::int64_t>(data.nodes, std::ssize(data.links)) *
              std::ssize(data.commodities));
  Network network(std::move(data));
  const std::int64_t usable = network.subnetworks().usable_pairs();
  if (std::min<std::int64_t>(usable, static_cast<std::int64_t>(instance.pair_count())) >
      kMaxUsablePairs) {
    throw InputError(
        {"network.too_many_usable",
         "{0} pairs of a commodity and an arc that it can use is past the limit of {1}", usable,
         kMaxUsablePairs});
  }
  return network;
}

}  // namespace capscale
