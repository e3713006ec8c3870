// Results store this hash for ever: no bit of it may change.
//
// Start with h = 0. For each number below, as the 64 bits w of a double, let h be the first output
// of SplitMix64 seeded with h xor w. Print h as 16 hexadecimal digits. Nodes are numbered from 1 as
// they first appear, and no limit is infinity.
//
// 1. The count of arcs, the count of commodities, and 1 if any cost or limit is by commodity, else
//    0.
// 2. For each arc: from, to, capacity, fixed cost. Then its unit cost or, in an instance by
//    commodity, each commodity's limit and, unless that is 0, its unit cost.
// 3. For each commodity: origin, destination, demand. For one with sources and sinks: minus the
//    count of sources, the node and amount of each, and then the same for the sinks.
//
// Only an instance of version 2 or 3 goes on:
//
// 4. For each arc: direction (0 one-way, 1 shared, 2 each-way), existing capacity, status (0
//    candidate, 1 required, 2 forbidden), max_modules, the count of modules, and the capacity and
//    cost of each.
// 5. For each commodity: its penalty, or infinity.
// 6. For each node that has a number, in that order: its fixed cost or −1, and its capacity.
//
// Only an instance of version 3 goes on. Sites that have no number yet get the next ones, in the
// order of the nodes.
//
// 7. For each node that has a number, in that order: its fixed cost or −1, its status, max_modules,
//    the count of modules, the capacity and cost of each, and 1 for a single source, else 0.
// 8. For each commodity: 1 for a single path, else 0. Then, for each of its sinks, the penalty that
//    holds there, or infinity.
// 9. The count of limits. For each: the arcs and the sites that it covers, min_open, max_open and
//    max_cost.
// 10. For each failure: its arcs and its nodes.
//
// Each list in the last two steps is minus its length, and then its members in rising order. Arcs
// count from 0 there, and a node without a number is 0.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <utility>

#include "formats/commodity_terms.hpp"
#include "formats/formats.hpp"
#include "model/random.hpp"

namespace capscale {
namespace {

/// Chains SplitMix64's mixing over 64-bit words. It guards against mistakes, not against forgery.
class Digest {
 public:
  explicit Digest(int nodes) : numbers_(nodes, 0) {}

  void add(double value) {
    value += 0.0;  // Turns -0 into 0.
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    state_ = Random(state_ ^ bits).next();
  }

  /// Formats order their nodes differently, so nodes are numbered as they first appear.
  void add_node(int node) {
    if (numbers_[node] == 0) numbers_[node] = ++nodes_seen_;
    add(numbers_[node]);
  }

  /// 0 for a node that has not appeared.
  int number_of(int node) const { return numbers_[node]; }

  /// The nodes that have appeared, in that order.
  std::vector<int> nodes_seen() const {
    std::vector<int> nodes(nodes_seen_);
    for (int n = 0; n < std::ssize(numbers_); ++n) {
      if (numbers_[n] > 0) nodes[numbers_[n] - 1] = n;
    }
    return nodes;
  }

  std::string text() const {
    std::string digits;
    for (unsigned shift = 64; shift > 0; shift -= 4) {
      digits += "0123456789abcdef"[(state_ >> (shift - 4)) & 0xFU];
    }
    return digits;
  }

 private:
  std::uint64_t state_ = 0;
  std::vector<int> numbers_;
  int nodes_seen_ = 0;
};

void add_ends(const Commodity& commodity, Digest& digest) {
  if (!commodity.has_terminals()) {
    digest.add_node(commodity.origin);
    digest.add_node(commodity.destination);
    digest.add(commodity.demand);
    return;
  }
  for (const auto* ends : {&commodity.sources, &commodity.sinks}) {
    digest.add(-static_cast<double>(ends->size()));  // No node has a negative number.
    for (const auto& [node, amount] : *ends) {
      digest.add_node(node);
      digest.add(amount);
    }
  }
}

template <class Item>
void add_status_and_modules(const Item& item, Digest& digest) {
  digest.add(static_cast<int>(item.status));
  digest.add(item.max_modules ? *item.max_modules : kInfinity);
  digest.add(static_cast<double>(item.modules.size()));
  for (const Module& module : item.modules) {
    digest.add(module.capacity);
    digest.add(module.cost);
  }
}

void add_wide_fields(const Instance& instance, Digest& digest) {
  for (const Arc& arc : instance.data().arcs) {
    digest.add(static_cast<int>(arc.direction));
    digest.add(arc.existing_capacity);
    add_status_and_modules(arc, digest);
  }
  for (const Commodity& commodity : instance.data().commodities) {
    digest.add(commodity.penalty.value_or(kInfinity));
  }
  for (const int n : digest.nodes_seen()) {
    digest.add(instance.node(n).fixed_cost.value_or(-1));
    digest.add(instance.node(n).capacity);
  }
}

/// The nodes go by the order in which they first appeared. One that has not counts only as one
/// more.
void add_members(const std::vector<int>& arcs, const std::vector<int>& nodes, Digest& digest) {
  std::vector<int> numbers;
  numbers.reserve(nodes.size());
  for (const int n : nodes) numbers.push_back(digest.number_of(n));
  std::sort(numbers.begin(), numbers.end());
  for (const std::vector<int>* list : {&arcs, &std::as_const(numbers)}) {
    digest.add(-static_cast<double>(list->size()));
    for (const int each : *list) digest.add(each);
  }
}

void add_rules(const Instance& instance, Digest& digest) {
  // A site without arcs matters if it is required, or if a limit may open it.
  for (int n = 0; n < instance.node_count(); ++n) {
    if (instance.node(n).fixed_cost && digest.number_of(n) == 0) digest.add_node(n);
  }
  for (const int n : digest.nodes_seen()) {
    const Node& node = instance.node(n);
    digest.add(node.fixed_cost.value_or(-1));
    add_status_and_modules(node, digest);
    digest.add(node.single_source ? 1 : 0);
  }
  for (const Commodity& commodity : instance.data().commodities) {
    digest.add(commodity.single_path ? 1 : 0);
    for (const Terminal& sink : commodity.sinks)
      digest.add(commodity.penalty_at(sink.node).value_or(kInfinity));
  }
  digest.add(static_cast<double>(instance.data().design_limits.size()));
  for (const DesignLimit& limit : instance.data().design_limits) {
    add_members(instance.arcs_of(limit), instance.sites_of(limit), digest);
    digest.add(limit.min_open);
    digest.add(limit.max_open ? *limit.max_open : kInfinity);
    digest.add(limit.max_cost.value_or(kInfinity));
  }
  for (const Failure& failure : instance.data().failures)
    add_members(failure.arcs, failure.nodes, digest);
}

}  // namespace

std::string instance_hash(const Instance& instance) {
  Digest digest(instance.node_count());
  digest.add(instance.arc_count());
  digest.add(instance.commodity_count());
  const bool by_commodity = instance.has_commodity_costs() || instance.has_commodity_limits();
  digest.add(by_commodity ? 1 : 0);
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    digest.add_node(arc.from);
    digest.add_node(arc.to);
    digest.add(arc.capacity);
    digest.add(arc.fixed_cost);
    if (!by_commodity) digest.add(arc.unit_cost);
    for (int k = 0; by_commodity && k < instance.commodity_count(); ++k) {
      const double limit = stated_limit(instance, a, k);
      digest.add(limit);
      if (limit != 0) digest.add(instance.unit_cost(a, k));  // A banned commodity has no cost.
    }
  }
  for (const Commodity& commodity : instance.data().commodities) add_ends(commodity, digest);
  if (instance.is_wide()) add_wide_fields(instance, digest);
  if (instance.has_rules()) add_rules(instance, digest);
  return digest.text();
}

}  // namespace capscale
