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

namespace capscale {
namespace {

/// A node, an arc or a commodity under inspection.
struct Owner {
  const char* kind;
  std::size_t index;

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(kind + (" " + std::to_string(index + 1)) + ": " + cause);
  }
  void check_amount(const char* field, double value) const {
    if (value == 0 || (value >= kMinMagnitude && value <= kMaxMagnitude)) return;
    const std::string name = std::string("the ") + field;
    if (std::isnan(value)) refuse(name + " is not a number");
    if (value < 0) refuse(name + " is negative (" + exact_text(value) + ")");
    refuse(name + " " + exact_text(value) + " is past the limits of " + exact_text(kMinMagnitude) +
           " and " + exact_text(kMaxMagnitude));
  }
  void check_ceiling(const char* field, double value) const {
    if (value != kInfinity) check_amount(field, value);
  }
  void check_node(int node, const InstanceData& data) const {
    if (node >= 0 && static_cast<std::size_t>(node) < data.nodes.size()) return;
    refuse("unknown node " + std::to_string(std::int64_t{node} + 1));
  }
};

void name_and_check_nodes(std::vector<Node>& nodes) {
  std::set<std::string_view> names;
  for (std::size_t n = 0; n < nodes.size(); ++n) {
    Node& node = nodes[n];
    const Owner owner{"node", n};
    if (node.name.empty()) node.name = std::to_string(n + 1);
    if (!names.insert(node.name).second) owner.refuse("the name \"" + node.name + "\" is taken");
    if (node.position && !(std::isfinite(node.position->x) && std::isfinite(node.position->y))) {
      owner.refuse("the position is not a finite number");
    }
    owner.check_amount("fixed cost", node.fixed_cost.value_or(0));
    owner.check_ceiling("capacity", node.capacity);
  }
}

void check_modules(const Owner& owner, const Arc& arc) {
  for (const Module& module : arc.modules) {
    owner.check_ceiling("capacity of a module", module.capacity);
    owner.check_amount("cost of a module", module.cost);
  }
  if (arc.max_modules.value_or(0) < 0) {
    owner.refuse("max_modules is negative (" + std::to_string(*arc.max_modules) + ")");
  }
}

void check_terminals(const Owner& owner, const Commodity& commodity, const InstanceData& data) {
  if (commodity.sources.empty()) owner.refuse("it has sinks but no source");
  if (commodity.sinks.empty()) owner.refuse("it has sources but no sink");
  for (const Terminal& source : commodity.sources) {
    owner.check_node(source.node, data);
    owner.check_ceiling("amount of a source", source.amount);
  }
  for (const Terminal& sink : commodity.sinks) {
    owner.check_node(sink.node, data);
    owner.check_amount("amount of a sink", sink.amount);
  }
}

void check_numbers(const InstanceData& data) {
  const std::size_t commodities = data.commodities.size();
  for (const auto* table : {&data.unit_costs, &data.limits}) {
    if (!table->empty() && table->size() != data.arcs.size() * commodities) {
      throw InputError("a table by commodity needs one entry for each arc and commodity");
    }
  }
  for (std::size_t a = 0; a < data.arcs.size(); ++a) {
    const Arc& arc = data.arcs[a];
    const Owner owner{"arc", a};
    owner.check_node(arc.from, data);
    owner.check_node(arc.to, data);
    owner.check_amount("unit cost", arc.unit_cost);
    owner.check_ceiling("capacity", arc.capacity);
    owner.check_amount("fixed cost", arc.fixed_cost);
    owner.check_ceiling("existing capacity", arc.existing_capacity);
    check_modules(owner, arc);
    for (std::size_t k = 0; k < commodities && !data.unit_costs.empty(); ++k) {
      owner.check_amount("unit cost", data.unit_costs[a * commodities + k]);
    }
    for (std::size_t k = 0; k < commodities && !data.limits.empty(); ++k) {
      owner.check_ceiling("limit", data.limits[a * commodities + k]);
    }
  }
  for (std::size_t k = 0; k < commodities; ++k) {
    const Owner owner{"commodity", k};
    const Commodity& commodity = data.commodities[k];
    owner.check_amount("penalty", commodity.penalty.value_or(0));
    if (commodity.has_terminals()) {
      check_terminals(owner, commodity, data);
      continue;
    }
    owner.check_node(commodity.origin, data);
    owner.check_node(commodity.destination, data);
    owner.check_amount("demand", commodity.demand);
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

const char* wide_feature_of(const Node& node) {
  if (node.fixed_cost) return "has a fixed cost";
  return node.capacity != kInfinity ? "has a capacity" : nullptr;
}

const char* wide_feature_of(const Arc& arc) {
  if (!arc.modules.empty()) return "has modules";
  if (arc.direction != Direction::kOneWay) return "is two-way";
  if (arc.existing_capacity > 0) return "has existing capacity";
  if (arc.status == ArcStatus::kRequired) return "is required";
  return arc.status == ArcStatus::kForbidden ? "is forbidden" : nullptr;
}

const char* wide_feature_of(const Commodity& commodity) {
  if (commodity.has_terminals()) return "has sources and sinks";
  return commodity.penalty ? "has a penalty" : nullptr;
}

template <typename Item>
std::string first_wide_feature(const std::string& kind, const std::vector<Item>& items) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    const char* feature = wide_feature_of(items[i]);
    if (feature != nullptr) return kind + " " + std::to_string(i + 1) + " " + feature;
  }
  return {};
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

  wide_feature_ = first_wide_feature("arc", data_.arcs);
  if (!is_wide()) wide_feature_ = first_wide_feature("node", data_.nodes);
  if (!is_wide()) wide_feature_ = first_wide_feature("commodity", data_.commodities);

  for (int k = 0; k < commodity_count(); ++k) total_demand_ += demand(k);
  arcs_from_.resize(data_.nodes.size());
  for (int a = 0; a < arc_count(); ++a) {
    if (!usable(a)) continue;
    usable_arcs_.push_back(a);
    arcs_from_[arc(a).from].push_back(a);
  }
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
