#include "model/instance.hpp"

#include <cmath>
#include <cstdint>
#include <set>
#include <string_view>
#include <utility>

#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// An arc or a commodity under inspection.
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
    for (std::size_t k = 0; k < commodities && !data.unit_costs.empty(); ++k) {
      owner.check_amount("unit cost", data.unit_costs[a * commodities + k]);
    }
    for (std::size_t k = 0; k < commodities && !data.limits.empty(); ++k) {
      owner.check_ceiling("limit", data.limits[a * commodities + k]);
    }
  }
  for (std::size_t k = 0; k < commodities; ++k) {
    const Owner owner{"commodity", k};
    owner.check_node(data.commodities[k].origin, data);
    owner.check_node(data.commodities[k].destination, data);
    owner.check_amount("demand", data.commodities[k].demand);
  }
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
  name_and_check_nodes(data_.nodes);
  check_numbers(data_);
  normalise_tables(data_);

  for (int k = 0; k < commodity_count(); ++k) total_demand_ += demand(k);
  arcs_from_.resize(data_.nodes.size());
  for (int a = 0; a < arc_count(); ++a) {
    if (!usable(a)) continue;
    usable_arcs_.push_back(a);
    arcs_from_[arc(a).from].push_back(a);
  }
}

}  // namespace capscale
