#include "model/instance.hpp"

#include <cmath>
#include <cstdint>
#include <map>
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
  }
}

void check_modules(const Owner& owner, const Arc& arc) {
  for (const Module& module : arc.modules) {
    owner.check_ceiling("the capacity of a module", module.capacity);
    owner.check_amount("the cost of a module", module.cost);
  }
  if (arc.max_modules.value_or(0) < 0) {
    owner.refuse_negative("max_modules", *arc.max_modules);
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
  check_lists(modules, terminals);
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
  normalise_ids(data_.ids.nodes, data_.nodes.size());
  normalise_ids(data_.ids.arcs, data_.arcs.size());
  normalise_ids(data_.ids.commodities, data_.commodities.size());

  is_wide_ = !first_wide_feature(data_).text().empty();

  for (int k = 0; k < commodity_count(); ++k) total_demand_ += demand(k);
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
