#include <algorithm>
#include <cstddef>

#include "formats/commodity_terms.hpp"
#include "formats/json/instance_json.hpp"
#include "formats/json/json_tree.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// An object on one line.
class Members {
 public:
  Members& add(std::string_view key, std::string_view json) {
    text_.append(text_.empty() ? "\"" : ", \"").append(key).append("\": ").append(json);
    return *this;
  }
  Members& add(std::string_view key, double number) {
    return add(key, number == kInfinity ? "null" : exact_text(number));
  }
  void add_word(std::string_view key, std::string_view word) {
    add(key, json_quoted(std::string(word)));
  }
  void add_list(std::string_view key, const std::vector<Members>& items) {
    if (items.empty()) return;
    std::string list;
    for (const Members& item : items) list.append(list.empty() ? "[" : ", ").append(item.text());
    add(key, list + ']');
  }
  void add_id(const std::vector<std::string>& ids, int index) {
    if (!ids.empty() && !ids[index].empty()) add_word("id", ids[index]);
  }
  std::string text() const { return '{' + text_ + '}'; }

 private:
  std::string text_;
};

class Writer {
 public:
  explicit Writer(const Instance& instance) : instance_(instance), ids_(instance.data().ids) {
    for (const Node& node : instance.data().nodes) names_.push_back(json_quoted(node.name));
  }

  std::string text() const {
    std::string text = "{\n  \"format\": \"capscale-instance\",\n  \"version\": " +
                       std::to_string(version_for(instance_));
    if (instance_.data().geographic) text += ",\n  \"coordinates\": \"geographic\"";
    if (const UnitNames& units = instance_.data().units; units != UnitNames{}) {
      Members names;
      if (!units.money.empty()) names.add_word("money", units.money);
      if (!units.quantity.empty()) names.add_word("quantity", units.quantity);
      text += ",\n  \"units\": " + names.text();
    }
    const auto add_list = [&](const char* key, int count, Members (Writer::*item)(int) const) {
      text.append(",\n  \"").append(key).append("\": [");
      for (int i = 0; i < count; ++i) {
        text.append(i == 0 ? "\n    " : ",\n    ").append((this->*item)(i).text());
      }
      text += count == 0 ? "]" : "\n  ]";
    };
    add_list("nodes", instance_.node_count(), &Writer::node);
    add_list("arcs", instance_.arc_count(), &Writer::arc);
    add_list("commodities", instance_.commodity_count(), &Writer::commodity);
    const InstanceData& data = instance_.data();
    if (!data.design_limits.empty())
      add_list("limits", static_cast<int>(data.design_limits.size()), &Writer::limit);
    if (data.failures.empty()) return text + "\n}\n";
    if (data.failures == each_arc_fails(instance_.arc_count())) {
      text.append(",\n  \"failures\": \"").append(kEachArc) += '"';
    } else {
      add_list("failures", static_cast<int>(data.failures.size()), &Writer::failure);
    }
    return text + "\n}\n";
  }

 private:
  Members node(int n) const {
    const Node& node = instance_.node(n);
    Members members;
    members.add_id(ids_.nodes, n);
    members.add("name", names_[n]);
    if (node.position) members.add("x", node.position->x).add("y", node.position->y);
    if (node.fixed_cost) members.add("fixed_cost", *node.fixed_cost);
    if (node.capacity != kInfinity || !node.modules.empty()) members.add("capacity", node.capacity);
    add_status_and_modules(node, members);
    if (node.single_source) members.add("single_source", "true");
    const std::vector<int>& open = instance_.data().open_today;
    if (std::binary_search(open.begin(), open.end(), n)) members.add("open_today", "true");
    return members;
  }

  template <class Item>
  static void add_status_and_modules(const Item& item, Members& members) {
    if (item.status != ArcStatus::kCandidate)
      members.add_word("status", kStatusNames[static_cast<std::size_t>(item.status)]);
    std::vector<Members> modules;
    for (const Module& module : item.modules)
      modules.emplace_back().add("capacity", module.capacity).add("cost", module.cost);
    members.add_list("modules", modules);
    if (item.max_modules) members.add("max_modules", std::to_string(*item.max_modules));
  }

  template <class Rule>
  Members covered_by(const Rule& rule, bool needs_a_list) const {
    Members members;
    if (!rule.name.empty()) members.add_word("name", rule.name);
    std::string arcs;
    std::string nodes;
    for (const int a : rule.arcs) arcs.append(arcs.empty() ? "" : ", ") += std::to_string(a + 1);
    for (const int n : rule.nodes) nodes.append(nodes.empty() ? "" : ", ") += names_[n];
    if (!arcs.empty() || (needs_a_list && nodes.empty())) members.add("arcs", '[' + arcs + ']');
    if (!nodes.empty()) members.add("nodes", '[' + nodes + ']');
    return members;
  }

  Members limit(int i) const {
    const DesignLimit& limit = instance_.data().design_limits[i];
    Members members = covered_by(limit, !limit.covers_all);
    if (limit.min_open > 0) members.add("min_open", std::to_string(limit.min_open));
    if (limit.max_open) members.add("max_open", std::to_string(*limit.max_open));
    if (limit.max_cost) members.add("max_cost", *limit.max_cost);
    return members;
  }

  Members failure(int f) const { return covered_by(instance_.data().failures[f], true); }

  Members arc(int a) const {
    const Arc& arc = instance_.arc(a);
    Members members;
    members.add_id(ids_.arcs, a);
    members.add("from", names_[arc.from]).add("to", names_[arc.to]);
    members.add("unit_cost", arc.unit_cost).add("capacity", arc.capacity);
    members.add("fixed_cost", arc.fixed_cost);
    if (arc.direction != Direction::kOneWay) {
      members.add_word("direction", kDirectionNames[static_cast<std::size_t>(arc.direction)]);
    }
    if (arc.existing_capacity > 0) members.add("existing_capacity", arc.existing_capacity);
    add_status_and_modules(arc, members);
    const std::vector<std::optional<double>>& distances = instance_.data().distances;
    if (a < std::ssize(distances) && distances[a]) members.add("distance", *distances[a]);
    const std::vector<std::vector<double>>& parts = instance_.data().node_costs;
    if (a < std::ssize(parts) && !parts[a].empty()) {
      std::string list;
      for (const double part : parts[a]) list.append(list.empty() ? "" : ", ") += exact_text(part);
      members.add("node_cost", parts[a].size() == 1 ? list : '[' + list + ']');
    }
    members.add_list("by_commodity", exceptions(a));
    return members;
  }

  std::vector<Members> exceptions(int a) const {
    std::vector<Members> items;
    for (const Terms& terms : exceptions_on(instance_, a)) {
      Members& item = items.emplace_back().add("commodity", std::to_string(terms.commodity + 1));
      if (terms.unit_cost) item.add("unit_cost", *terms.unit_cost);
      if (terms.limit != kInfinity) item.add("limit", terms.limit);
    }
    return items;
  }

  Members commodity(int k) const {
    const Commodity& commodity = instance_.commodity(k);
    Members members;
    members.add_id(ids_.commodities, k);
    if (!commodity.has_terminals()) {
      members.add("origin", names_[commodity.origin]);
      members.add("destination", names_[commodity.destination]).add("demand", commodity.demand);
    }
    members.add_list("sources", terminals(commodity.sources, {}));
    members.add_list("sinks", terminals(commodity.sinks, commodity.sink_penalties));
    if (commodity.penalty) members.add("penalty", *commodity.penalty);
    if (commodity.single_path) members.add("single_path", "true");
    return members;
  }

  std::vector<Members> terminals(const std::vector<Terminal>& ends,
                                 const std::map<int, double>& penalties) const {
    std::vector<Members> items;
    for (const auto& [n, amount] : ends) {
      items.emplace_back().add("node", names_[n]).add("amount", amount);
      if (const auto own = penalties.find(n); own != penalties.end())
        items.back().add("penalty", own->second);
    }
    return items;
  }

  const Instance& instance_;
  const Ids& ids_;
  std::vector<std::string> names_;
};

}  // namespace

std::string instance_json(const Instance& instance) { return Writer(instance).text(); }

}  // namespace capscale
