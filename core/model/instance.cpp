#include "model/instance.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <string_view>
#include <utility>

#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"
#include "model/wide_feature.hpp"

namespace capscale {
namespace {

/// A node, an arc or a commodity under inspection.
struct Owner {
  const char* kind;
  std::size_t index;

  [[noreturn]] void refuse(const Message& cause) const {
    throw InputError({"place.item", "{1} {2}: {0}", cause, term(kind), index + 1});
  }
  void check_amount(const char* field, double value) const {
    if (value == 0 || (value >= kMinMagnitude && value <= kMaxMagnitude)) return;
    if (std::isnan(value)) refuse({"instance.nan", "{0} is not a number", term(field)});
    if (value < 0) refuse_negative(field, value);
    refuse({"instance.magnitude", "{0} {1} is past the limits of {2} and {3}", term(field),
            exact_text(value), kMinMagnitude, kMaxMagnitude});
  }
  [[noreturn]] void refuse_negative(const char* field, double value) const {
    refuse({"instance.negative", "{0} is negative ({1})", term(field), exact_text(value)});
  }
  void check_ceiling(const char* field, double value) const {
    if (value != kInfinity) check_amount(field, value);
  }
  void check_node(int node, const InstanceData& data) const {
    if (node >= 0 && static_cast<std::size_t>(node) < data.nodes.size()) return;
    refuse({"instance.node", "unknown node {0}", std::int64_t{node} + 1});
  }
};

template <class Item>
void check_modules(const Owner& owner, const Item& item) {
  for (const Module& module : item.modules) {
    owner.check_ceiling("the capacity of a module", module.capacity);
    owner.check_amount("the cost of a module", module.cost);
  }
  if (item.max_modules.value_or(0) < 0) {
    owner.refuse_negative("max_modules", *item.max_modules);
  }
}

void name_and_check_nodes(std::vector<Node>& nodes) {
  std::set<std::string_view> names;
  for (std::size_t n = 0; n < nodes.size(); ++n) {
    Node& node = nodes[n];
    const Owner owner{"node", n};
    if (node.name.empty()) node.name = std::to_string(n + 1);
    if (!names.insert(node.name).second) {
      owner.refuse({"instance.name_taken", "the name \"{0}\" is taken", node.name});
    }
    if (node.position && !(std::isfinite(node.position->x) && std::isfinite(node.position->y))) {
      owner.refuse({"instance.position", "the position is not a finite number"});
    }
    owner.check_amount("the fixed cost", node.fixed_cost.value_or(0));
    owner.check_ceiling("the capacity", node.capacity);
    check_modules(owner, node);
    if (node.modules.empty()) node.max_modules.reset();
    if (node.status != ArcStatus::kCandidate || !node.modules.empty())
      node.fixed_cost = node.fixed_cost.value_or(0);
  }
}

void check_terminals(const Owner& owner, const Commodity& commodity, const InstanceData& data) {
  if (commodity.sources.empty()) owner.refuse({"instance.no_source", "it has sinks but no source"});
  if (commodity.sinks.empty()) owner.refuse({"instance.no_sink", "it has sources but no sink"});
  for (const Terminal& source : commodity.sources) {
    owner.check_node(source.node, data);
    owner.check_ceiling("the amount of a source", source.amount);
  }
  for (const Terminal& sink : commodity.sinks) {
    owner.check_node(sink.node, data);
    owner.check_amount("the amount of a sink", sink.amount);
  }
}

void check_rules(const Owner& owner, const Commodity& commodity) {
  if (commodity.single_path && commodity.has_terminals()) {
    owner.refuse({"instance.single_path",
                  "a single path needs one origin and one destination, not sources and sinks"});
  }
  if (commodity.sink_penalties.empty()) return;
  std::set<int> sinks;
  for (const Terminal& sink : commodity.sinks) sinks.insert(sink.node);
  for (const auto& [node, penalty] : commodity.sink_penalties) {
    owner.check_amount("the penalty", penalty);
    if (!sinks.contains(node))
      owner.refuse({"instance.not_sink", "node {0} has a penalty but is not one of its sinks",
                    std::int64_t{node} + 1});
  }
}

/// Checks the lists of a limit or a failure, and sorts them without repeats.
template <class Rule>
void normalise_members(const Owner& owner, Rule& rule, const InstanceData& data) {
  for (const int n : rule.nodes) owner.check_node(n, data);
  for (const int a : rule.arcs) {
    if (a < 0 || a >= std::ssize(data.arcs))
      owner.refuse({"instance.arc", "unknown arc {0}", std::int64_t{a} + 1});
  }
  for (std::vector<int>* list : {&rule.arcs, &rule.nodes}) {
    std::sort(list->begin(), list->end());
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }
}

void normalise_rules(InstanceData& data) {
  for (std::size_t i = 0; i < data.design_limits.size(); ++i) {
    const Owner owner{"limit", i};
    DesignLimit& limit = data.design_limits[i];
    if (limit.covers_all) limit.arcs = limit.nodes = {};
    normalise_members(owner, limit, data);
    if (limit.min_open < 0) owner.refuse_negative("min_open", limit.min_open);
    if (limit.max_open.value_or(0) < 0) owner.refuse_negative("max_open", *limit.max_open);
    owner.check_amount("max_cost", limit.max_cost.value_or(0));
  }
  for (std::size_t i = 0; i < data.failures.size(); ++i)
    normalise_members({"failure", i}, data.failures[i], data);
}

void check_numbers(const InstanceData& data) {
  const std::size_t commodities = data.commodities.size();
  for (const auto* table : {&data.unit_costs, &data.limits}) {
    if (!table->empty() && table->size() != data.arcs.size() * commodities) {
      throw InputError(
          {"instance.table", "a table by commodity needs one entry for each arc and commodity"});
    }
  }
  for (std::size_t a = 0; a < data.arcs.size(); ++a) {
    const Arc& arc = data.arcs[a];
    const Owner owner{"arc", a};
    owner.check_node(arc.from, data);
    owner.check_node(arc.to, data);
    owner.check_amount("the unit cost", arc.unit_cost);
    owner.check_ceiling("the capacity", arc.capacity);
    owner.check_amount("the fixed cost", arc.fixed_cost);
    owner.check_ceiling("the existing capacity", arc.existing_capacity);
    check_modules(owner, arc);
    for (std::size_t k = 0; k < commodities && !data.unit_costs.empty(); ++k) {
      owner.check_amount("the unit cost", data.unit_costs[a * commodities + k]);
    }
    for (std::size_t k = 0; k < commodities && !data.limits.empty(); ++k) {
      owner.check_ceiling("the limit", data.limits[a * commodities + k]);
    }
  }
  for (std::size_t k = 0; k < commodities; ++k) {
    const Owner owner{"commodity", k};
    const Commodity& commodity = data.commodities[k];
    owner.check_amount("the penalty", commodity.penalty.value_or(0));
    check_rules(owner, commodity);
    if (commodity.has_terminals()) {
      check_terminals(owner, commodity, data);
      continue;
    }
    owner.check_node(commodity.origin, data);
    owner.check_node(commodity.destination, data);
    owner.check_amount("the demand", commodity.demand);
  }
}

void check_list_sizes(const InstanceData& data) {
  std::int64_t modules = 0;
  std::int64_t terminals = 0;
  for (const Arc& arc : data.arcs) modules += std::ssize(arc.modules);
  for (const Commodity& commodity : data.commodities) {
    terminals += std::ssize(commodity.sources) + std::ssize(commodity.sinks);
  }
  for (const Node& node : data.nodes) modules += std::ssize(node.modules);
  check_lists(modules, terminals);
  std::int64_t members = 0;
  for (const DesignLimit& limit : data.design_limits) {
    members += 1 + (limit.covers_all ? std::ssize(data.arcs) + std::ssize(data.nodes)
                                     : std::ssize(limit.arcs) + std::ssize(limit.nodes));
  }
  for (const Failure& failure : data.failures)
    members += 1 + std::ssize(failure.arcs) + std::ssize(failure.nodes);
  check_rule_members(members);
}

/// Adds up the amounts of a node that is listed again.
void merge(std::vector<Terminal>& terminals) {
  std::map<int, std::size_t> places;
  std::vector<Terminal> merged;
  for (const Terminal& terminal : terminals) {
    const auto [place, is_new] = places.emplace(terminal.node, merged.size());
    if (is_new) merged.push_back({terminal.node, 0});
    merged[place->second].amount += terminal.amount;
  }
  terminals = std::move(merged);
}

void normalise_lists(InstanceData& data) {
  for (Arc& arc : data.arcs) {
    if (arc.modules.empty()) arc.max_modules.reset();
  }
  for (std::size_t k = 0; k < data.commodities.size(); ++k) {
    Commodity& commodity = data.commodities[k];
    if (!commodity.has_terminals()) continue;
    merge(commodity.sources);
    merge(commodity.sinks);
    check_terminals({"commodity", k}, commodity, data);  // A sum may be past the limits.
    commodity.origin = commodity.destination = 0;
    commodity.demand = 0;
    for (const Terminal& sink : commodity.sinks) commodity.demand += sink.amount;
  }
}

void normalise_ids(std::vector<std::string>& ids, std::size_t count) {
  const bool none = std::all_of(ids.begin(), ids.end(), [](const auto& id) { return id.empty(); });
  ids.resize(none ? 0 : count);
}

/// Gives equal instances equal data. An arc's own unit cost is that of the first commodity that
/// may use it, and a banned commodity's cost, which means nothing, is the arc's.
void normalise_tables(InstanceData& data) {
  const auto none = [](double limit) { return limit == kInfinity; };
  if (std::all_of(data.limits.begin(), data.limits.end(), none)) data.limits = {};
  if (data.unit_costs.empty()) return;

  const std::size_t commodities = data.commodities.size();
  const auto banned = [&](std::size_t at) { return !data.limits.empty() && data.limits[at] == 0; };
  bool costs_differ = false;
  for (std::size_t a = 0; a < data.arcs.size(); ++a) {
    const std::size_t end = (a + 1) * commodities;
    std::size_t first = a * commodities;
    while (first < end && banned(first)) ++first;
    if (first < end) data.arcs[a].unit_cost = data.unit_costs[first];
    for (std::size_t at = a * commodities; at < end; ++at) {
      if (banned(at)) data.unit_costs[at] = data.arcs[a].unit_cost;
      costs_differ = costs_differ || data.unit_costs[at] != data.arcs[a].unit_cost;
    }
  }
  if (!costs_differ) data.unit_costs = {};
}

}  // namespace

Instance::Instance(InstanceData data) : data_(std::move(data)) {
  check_size(std::ssize(data_.nodes), std::ssize(data_.arcs), std::ssize(data_.commodities));
  check_list_sizes(data_);
  name_and_check_nodes(data_.nodes);
  check_numbers(data_);
  normalise_lists(data_);
  normalise_tables(data_);
  normalise_rules(data_);
  normalise_ids(data_.ids.nodes, data_.nodes.size());
  normalise_ids(data_.ids.arcs, data_.arcs.size());
  normalise_ids(data_.ids.commodities, data_.commodities.size());

  has_rules_ = !first_rule(data_).text().empty();
  is_wide_ = !first_wide_feature(data_).text().empty();

  for (int k = 0; k < commodity_count(); ++k) total_demand_ += demand(k);
}

std::vector<Failure> each_arc_fails(int arc_count) {
  std::vector<Failure> failures(arc_count);
  for (int a = 0; a < arc_count; ++a) failures[a].arcs = {a};
  return failures;
}

std::vector<int> Instance::arcs_of(const DesignLimit& limit) const {
  if (!limit.covers_all) return limit.arcs;
  std::vector<int> arcs(arc_count());
  std::iota(arcs.begin(), arcs.end(), 0);
  return arcs;
}

std::vector<int> Instance::sites_of(const DesignLimit& limit) const {
  std::vector<int> sites = limit.nodes;
  for (int n = 0; limit.covers_all && n < node_count(); ++n) sites.push_back(n);
  std::erase_if(sites, [&](int n) { return !node(n).fixed_cost; });
  return sites;
}

std::vector<Terminal> Instance::sources(int k) const {
  if (commodity(k).has_terminals()) return commodity(k).sources;
  return {{commodity(k).origin, kInfinity}};
}

std::vector<Terminal> Instance::sinks(int k) const {
  if (commodity(k).has_terminals()) return commodity(k).sinks;
  return {{commodity(k).destination, commodity(k).demand}};
}

}  // namespace capscale
