#include "bounds/knapsack_items.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "graph/shortest_paths.hpp"

namespace capscale {
namespace {

/// Arcs of all commodities' lists. Where they are not sparse each becomes an item of 24 bytes.
constexpr double kMostDensePairs = 3e6;
constexpr double kMostSparsePairs = 1.2e7;

class ItemLister {
 public:
  ItemLister(const Network& network, Modules modules, KnapsackItems& tables)
      : network_(network),
        modules_(modules),
        tables_(tables),
        shortest_(network),
        loads_(network.link_count()),
        tolls_(network.link_count(), -1),
        by_channel_(network.arc_count()),
        by_choice_(tables.sources.empty() ? 0 : network.link_count()),
        places_(network.node_count()),
        remaining_(network.node_count()) {}

  void list(const StopCheck& should_stop) {
    tables_.start.resize(network_.commodity_count());
    tables_.amounts.resize(network_.commodity_count());
    tables_.zero = add_place(0, 0);
    std::map<std::pair<int, int>, std::vector<int>> groups;
    for (int k = 0; k < network_.commodity_count(); ++k) {
      if (network_.demand(k) == 0) continue;
      groups[{network_.commodity(k).origin, network_.product(k)}].push_back(k);
      for (const auto& [a, to] : network_.subnetworks().of(k).steps)
        loads_[network_.link_of(a)] += network_.flow_limit(a, k);
    }
    for (const auto& [key, commodities] : groups) {
      add_approaches(commodities.front());
      for (const int k : commodities) {
        poll(should_stop);
        add_commodity(k);
      }
    }
    std::vector<bool> has_bundles(network_.link_count());
    add_bundles();
    for (const KnapsackItems::Bundle& bundle : tables_.bundles)
      has_bundles[tables_.sources.site_of(bundle.choice)] = true;
    std::vector<int> knapsack_of(network_.link_count());
    for (const int l : network_.usable_links()) {
      knapsack_of[l] = static_cast<int>(tables_.knapsacks.size());
      add_knapsack(l, has_bundles[l]);
    }
    for (KnapsackItems::Bundle& bundle : tables_.bundles)
      bundle.knapsack = knapsack_of[tables_.sources.site_of(bundle.choice)];
  }

 private:
  int add_place(double start, double amount) {
    tables_.start.push_back(start);
    tables_.amounts.push_back(amount);
    return static_cast<int>(tables_.start.size()) - 1;
  }

  bool is_choice(int a) const { return tables_.sources.has_choice(network_.link_of(a)); }
  bool is_bought(int l) const {
    if (is_choice(l)) return false;
    return network_.is_modular(l) ? modules_ == Modules::kWhole : network_.is_optional(l);
  }
  /// What a link costs for a unit of flow in the weak LP.
  double rate(int l) const {
    const Charge& charge = network_.charge(l);
    const double ways = network_.link(l).direction == Direction::kEachWay ? 2 : 1;
    if (charge.free > 0) return 0;
    return charge.cost / std::min(charge.capacity, network_.total_demand()) / ways;
  }
  double surcharge(int l) const { return is_bought(l) ? 0 : rate(l); }
  double unit_cost(int a, int k) const {
    return network_.unit_cost(a, k) + surcharge(network_.link_of(a));
  }
  bool is_unlimited(int l) const {
    return !is_bought(l) && network_.capacity(l) >= std::min(loads_[l], network_.total_demand());
  }

  /// Gives a place to each node that the origin reaches only over links that are always there.
  void add_approaches(int k) {
    const int origin = network_.commodity(k).origin;
    const auto each_step = [&](int node, auto visit) {
      for (const int a : network_.arcs_from(node)) {
        if (network_.arc(a).to != origin && network_.flow_limit(a, k) > 0 && !is_choice(a))
          visit(a, network_.arc(a).to);
      }
    };
    enum : std::uint8_t { kUnseen, kBefore, kAfter };
    std::vector<std::uint8_t> marks(network_.node_count(), kUnseen);
    std::vector<int> before{origin};
    std::vector<int> after;
    for (std::size_t i = 0; i < before.size(); ++i) {
      each_step(before[i], [&](int a, int to) {
        if (is_bought(network_.link_of(a))) {
          after.push_back(to);
        } else if (std::exchange(marks[to], kBefore) == kUnseen) {
          before.push_back(to);
        }
      });
    }
    while (!after.empty()) {
      const int node = after.back();
      after.pop_back();
      if (std::exchange(marks[node], kAfter) != kAfter)
        each_step(node, [&](int /*arc*/, int to) { after.push_back(to); });
    }
    std::erase_if(before, [&](int node) { return marks[node] == kAfter; });

    approached_.assign(network_.node_count(), -1);
    for (const int node : before) {
      approached_[node] = node == origin ? tables_.zero : add_place(0, 0);
      if (node != origin) tables_.distances.push_back(approached_[node]);
    }
    for (const int node : before) {
      each_step(node, [&](int a, int to) {
        if (approached_[to] < 0) return;
        const int l = network_.link_of(a);
        // One price cannot stand for the two capacities of an each-way link.
        if (tolls_[l] < 0 && !is_unlimited(l) &&
            network_.link(l).direction != Direction::kEachWay) {
          tolls_[l] = add_place(0, network_.capacity(l));
          tables_.tolls.emplace_back(tolls_[l], network_.capacity(l));
        }
        tables_.approaches.push_back(
            {approached_[node], approached_[to], tolls_[l], unit_cost(a, k)});
      });
    }
  }

  /// Calls `visit(arc, from, to)` for each arc that a path of the commodity may have.
  template <class Visit>
  void each_arc(int k, Visit visit) const {
    const Subnetwork& own = network_.subnetworks().of(k);
    const Demand& ends = network_.commodity(k);
    for (int i = static_cast<int>(own.nodes.size()) - 1; i >= 0; --i) {
      for (int s = own.first[i]; s < own.first[i + 1] && own.nodes[i] != ends.destination; ++s) {
        const auto [a, to] = own.steps[s];
        if (to != ends.origin && network_.flow_limit(a, k) > 0) visit(a, own.nodes[i], to);
      }
    }
  }

  /// The node at which flow enters the site of a choice.
  int entry_of(int choice) const { return network_.arc(tables_.sources.site_of(choice)).from; }

  /// Sets `remaining_` to the distance to the destination where only unlimited links lie ahead, and
  /// to −1 elsewhere.
  void measure_last_legs(int k) {
    const int destination = network_.commodity(k).destination;
    for (const int n : network_.subnetworks().of(k).nodes)
      remaining_[n] = approached_[n] >= 0 ? -1 : kInfinity;
    remaining_[destination] = 0;
    if (!tables_.sources.empty()) {
      each_arc(k, [&](int a, int /*from*/, int to) {
        if (is_choice(a) && to == destination) remaining_[entry_of(a)] = -1;
      });
    }
    for (bool changed = true; std::exchange(changed, false);) {
      each_arc(k, [&](int a, int from, int to) {
        if (is_choice(a)) return;
        const bool is_leg = remaining_[to] >= 0 && is_unlimited(network_.link_of(a));
        const double remaining = is_leg ? remaining_[to] + unit_cost(a, k) : -1;
        if (remaining >= remaining_[from]) return;
        remaining_[from] = remaining;
        changed = true;
      });
    }
  }

  void add_commodity(int k) {
    const int destination = network_.commodity(k).destination;
    measure_last_legs(k);
    shortest_.grow_for(k, [&](int a) {
      if (network_.flow_limit(a, k) == 0) return kInfinity;
      return network_.unit_cost(a, k) + rate(network_.link_of(a));
    });
    const double length = std::min(shortest_.distance(destination), network_.penalty(k));
    if (length == kInfinity) return;
    tables_.start[k] = length;
    tables_.amounts[k] = network_.demand(k);
    for (const int n : network_.subnetworks().of(k).nodes) {
      places_[n] = remaining_[n] >= 0 ? k : approached_[n];
      if (places_[n] < 0)
        places_[n] = add_place(std::min(shortest_.distance(n), length), network_.demand(k));
    }
    each_arc(k, [&](int a, int from, int to) {
      if (is_choice(a)) {
        if (to == destination) add_to_choice(a, k);
        return;
      }
      const bool is_approach = approached_[to] >= 0 && to != destination;
      if (remaining_[from] >= 0 || remaining_[to] == kInfinity || is_approach) return;
      by_channel_[network_.arc(a).channel].push_back(
          {places_[from], places_[to], unit_cost(a, k) + std::max(0.0, remaining_[to]),
           std::min(network_.flow_limit(a, k), network_.capacity(a))});
    });
  }

  void add_to_choice(int choice, int k) {
    const SingleSources& sources = tables_.sources;
    const double amount = sources.flow_limit(choice, k);
    if (amount == 0) return;
    by_choice_[choice].push_back({places_[entry_of(choice)], k,
                                  sources.unit_cost(choice, k) + surcharge(sources.site_of(choice)),
                                  amount});
  }

  void add_bundles() {
    tables_.bundles_of.resize(by_choice_.size());
    for (const SingleSources::Customer& customer : tables_.sources.customers()) {
      for (const int choice : customer.choices) {
        const std::vector<KnapsackItems::Item> own = std::move(by_choice_[choice]);
        if (!tables_.sources.can_serve(choice, customer) ||
            (customer.is_whole && own.size() < customer.commodities.size()))
          continue;
        const int first_bundle = static_cast<int>(tables_.bundles.size());
        for (const KnapsackItems::Item& item : own) {
          const int place = static_cast<int>(tables_.bundled_items.size());
          if (!customer.is_whole || &item == &own.front()) {
            tables_.bundles.push_back({.choice = choice,
                                       .first = place,
                                       .demand = customer.demand,
                                       .is_whole = customer.is_whole});
          }
          tables_.bundled_items.push_back(item);
          tables_.bundles.back().last = place + 1;
          tables_.bundles.back().amount += item.amount;
        }
        tables_.bundles_of[choice] = {first_bundle, static_cast<int>(tables_.bundles.size())};
      }
    }
  }

  void add_knapsack(int l, bool has_bundles) {
    std::vector<KnapsackItems::Item>& items = tables_.items;
    const auto append = [&](int channel) {
      const std::vector<KnapsackItems::Item> own = std::move(by_channel_[channel]);
      items.insert(items.end(), own.begin(), own.end());
      return static_cast<int>(items.size());
    };
    const int first = static_cast<int>(items.size());
    const int middle = append(l);
    const int twin = network_.arc(l).twin;
    const int last = twin < 0 ? middle : append(twin);
    if (last > first || is_bought(l) || has_bundles)
      tables_.knapsacks.push_back({l, is_bought(l), tolls_[l], {first, middle, last}});
  }

  const Network& network_;
  Modules modules_;
  KnapsackItems& tables_;
  ShortestPaths shortest_;
  std::vector<double> loads_;  // by link: the most that could want it
  std::vector<int> tolls_;     // by link
  std::vector<std::vector<KnapsackItems::Item>> by_channel_;
  std::vector<std::vector<KnapsackItems::Item>> by_choice_;
  std::vector<int> approached_;    // by node: its place for the origin at hand, or −1
  std::vector<int> places_;        // by node, for the commodity at hand
  std::vector<double> remaining_;  // likewise
};

}  // namespace

bool KnapsackItems::suit(const Network& network) {
  double pairs = 0;
  for (int k = 0; k < network.commodity_count(); ++k)
    pairs += static_cast<double>(network.subnetworks().of(k).steps.size());
  return pairs <= (network.subnetworks().is_sparse() ? kMostSparsePairs : kMostDensePairs);
}

KnapsackItems::KnapsackItems(const Network& network, Modules modules, const StopCheck& should_stop)
    : sources(network) {
  ItemLister(network, modules, *this).list(should_stop);
}

}  // namespace capscale
