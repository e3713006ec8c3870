#include "formats/tables/reading/sites.hpp"

#include <algorithm>
#include <set>

#include "formats/globe.hpp"
#include "formats/questions.hpp"
#include "formats/tables/csv_writer.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/reading/arc_row.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using enum Meaning;
using Lookup = NodeRegister::Lookup;

[[noreturn]] void refuse_position(const Mapping& mapping, const Records& row, Meaning wrong) {
  const RecordColumn& column = *row.table().column(wrong);
  const std::string key = column_keys(mapping)[column.field->table][column.field->column];
  row.refuse(wrong, {"node.not_degrees",
                     "{0} cannot stand under {1}: a latitude is from -90 to 90, and a longitude "
                     "from -180 to 360. Are the two swapped? If they are not in degrees, give {2}",
                     cited(row.cell(wrong).text), column.title(),
                     flags_text(taking(key, wrong == kLatitude ? "y" : "x").options)});
}

/// As in "10 for 30; 40 for 70".
std::vector<Module> modules_in_cell(const Records& row) {
  NumberReader& numbers = row.numbers(*row.table().column(kSiteModules));
  std::vector<Module> modules;
  for (std::string_view rest = row.cell(kSiteModules).text; !rest.empty();) {
    const std::string_view item = rest.substr(0, rest.find(';'));
    rest.remove_prefix(std::min(item.size() + 1, rest.size()));
    const std::size_t joint = item.find(kSizeAndCost);
    if (joint == std::string_view::npos) {
      numbers.refuse(item, {"node.modules",
                            "expected each module's capacity and cost, as in \"10 for 30; 40 for "
                            "70\", found {0}",
                            cited(trimmed(item))});
    }
    modules.push_back({numbers.ceiling(trimmed(item.substr(0, joint)), "the capacity of a module"),
                       numbers.amount(trimmed(item.substr(joint + kSizeAndCost.size())),
                                      "the cost of a module")});
  }
  return modules;
}

class SiteReader {
 public:
  explicit SiteReader(InstanceData& data) : data_(data), stated_(data.nodes.size()) {}

  void read(const Records& row, const Lookup& node_of) {
    const auto node = [&]() -> Node& { return data_.nodes[node_of()]; };
    if (row.has(kFixedCost) && !says_built(row, kBuilt))
      node().fixed_cost = row.cost(kFixedCost, "the fixed cost");
    if (row.has(kCapacity)) {
      node().capacity = row.ceiling(kCapacity, "the capacity");
      stated_[node_of()].capacity = true;
    }
    if (row.has(kSiteModules)) node().modules = modules_in_cell(row);
    for (const Module& size : modules_in(row, nullptr)) {
      node().modules.push_back(size);
      stated_[node_of()].sizes = true;
    }
    if (row.has(kMaxModules)) {
      node().max_modules = row.count(kMaxModules);
      stated_[node_of()].most = true;
    }
    if (row.flag(kSingleSource)) node().single_source = true;
    if (says_built(row, kOpenToday)) open_today_.insert(node_of());
    read_status(row, node_of);
  }

  void finish() {
    for (std::size_t n = 0; n < stated_.size(); ++n) {
      Node& node = data_.nodes[n];
      if (!node.modules.empty() && !stated_[n].capacity) node.capacity = 0;
      if (stated_[n].sizes && !stated_[n].most) node.max_modules = 1;
    }
    data_.open_today.assign(open_today_.begin(), open_today_.end());
  }

 private:
  struct Stated {
    bool capacity = false;
    bool sizes = false;
    bool most = false;
  };

  /// "Existing" and "open" only label a site. Its fixed cost is still paid if it is kept.
  void read_status(const Records& row, const Lookup& node_of) {
    const Standing standing = standing_of(row);
    if (standing == Standing::kCandidate && !row.has(kStatus)) return;
    Node& node = data_.nodes[node_of()];
    if (standing == Standing::kForbidden) {
      node.status = ArcStatus::kForbidden;
    } else if (standing == Standing::kRequired || row.flag(kRequired)) {
      node.status = ArcStatus::kRequired;
    }
    if (standing != Standing::kBuilt && standing != Standing::kInUse) {
      node.fixed_cost = node.fixed_cost.value_or(0);
    } else if (node.fixed_cost || !node.modules.empty()) {
      open_today_.insert(node_of());
    }
  }

  InstanceData& data_;
  std::vector<Stated> stated_;  // By node.
  std::set<int> open_today_;
};

/// For each unit that leaves a node.
struct NodeCost {
  double general = 0;
  std::map<int, double> by_commodity{};  // In place of it.
  bool operator==(const NodeCost&) const = default;
};

void read_node_cost(const Records& row, const Lookup& node_of, const References& commodities,
                    std::vector<NodeCost>& costs) {
  const auto set = [&](const std::vector<int>& items, double cost) {
    for (const int k : items) costs[node_of()].by_commodity[k] = cost;
  };
  if (row.has(kUnitCost) && row.has(kCommodity)) {
    set(commodities.items(row), row.cost(kUnitCost, "the unit cost"));
  } else if (row.has(kUnitCost)) {
    costs[node_of()].general = row.cost(kUnitCost, "the unit cost");
  }
  for (const RecordColumn& column : row.table().columns) {
    if (column.meaning != kUnitCost || column.product.empty() || !row.has(column)) continue;
    if (const std::vector<int>* items = commodities.named(column.product))
      set(*items, row.cost(column, "the unit cost", nullptr));
  }
}

}  // namespace

void read_positions(const RecordTables& tables, NodeRegister& nodes, InstanceData& data) {
  for (const RecordTable* table : tables.of({TableKind::kNodes, TableKind::kSupplies})) {
    const Meaning x = table->reads(kX) ? kX : kLongitude;
    const Meaning y = table->reads(kY) ? kY : kLatitude;
    if (!table->reads(x) || !table->reads(y)) continue;
    data.geographic = data.geographic || (table->reads(kLongitude) && table->reads(kLatitude));
    nodes.for_each(*table, [&](const Records& row, const Lookup& node_of) {
      if (!row.has(x) && !row.has(y)) return;
      Node& node = data.nodes[node_of()];
      node.position = {row.signed_number(*table->column(x), "x"),
                       row.signed_number(*table->column(y), "y")};
      if (x != kLongitude || y != kLatitude || !is_off_globe(node)) return;
      refuse_position(tables.mapping(), row, is_latitude(node.position->y) ? x : y);
    });
  }
}

void read_sites(const RecordTables& tables, NodeRegister& nodes, InstanceData& data) {
  SiteReader sites(data);
  for (const RecordTable* table : tables.of({TableKind::kNodes, TableKind::kSupplies}))
    nodes.for_each(*table, [&](const Records& row, const Lookup& node) { sites.read(row, node); });
  for (const RecordTable* table : tables.of({TableKind::kModules})) {
    for (Records row(tables, *table); row.advance();) {
      if (!row.cell(kNode).text.empty()) sites.read(row, [&] { return nodes.known(row, kNode); });
    }
  }
  sites.finish();
}

void charge_node_costs(const RecordTables& tables, NodeRegister& nodes, References& commodities,
                       InstanceData& data) {
  std::vector<NodeCost> costs;
  for (const RecordTable* table : tables.of({TableKind::kNodes, TableKind::kSupplies})) {
    if (!table->reads_any({kUnitCost})) continue;
    costs.resize(data.nodes.size());
    commodities.prepare({tables, *table});
    nodes.for_each(*table, [&](const Records& row, const Lookup& node_of) {
      read_node_cost(row, node_of, commodities, costs);
    });
    for (const RecordColumn& column : table->columns) {
      if (column.meaning != kUnitCost) continue;
      table->start().note(
          tables.notices(),
          {"node.handling", "added {0} to the unit cost of each arc that leaves the node",
           column.title()});
    }
  }
  if (costs.empty()) return;
  const std::size_t count = data.commodities.size();
  const auto differs = [](const NodeCost& cost) { return !cost.by_commodity.empty(); };
  if (data.unit_costs.empty() && std::any_of(costs.begin(), costs.end(), differs)) {
    for (const Arc& arc : data.arcs)
      data.unit_costs.insert(data.unit_costs.end(), count, arc.unit_cost);
  }
  for (std::size_t a = 0; a < data.arcs.size(); ++a) {
    Arc& arc = data.arcs[a];
    const NodeCost& cost = costs[arc.from];
    if (arc.direction != Direction::kOneWay && cost != costs[arc.to]) {
      const int n = cost != NodeCost{} ? arc.from : arc.to;
      nodes.first_mention(n).refuse(
          {"node.handling_two_way",
           "{0} has a unit cost, which a two-way link cannot charge in one direction only",
           cited(data.nodes[n].name)});
    }
    arc.unit_cost += cost.general;
    if (cost == NodeCost{}) continue;
    data.node_costs.resize(data.arcs.size());
    std::vector<double>& parts = data.node_costs[a];
    parts.assign(differs(cost) ? count : 1, cost.general);
    for (const auto& [k, own] : cost.by_commodity) parts[k] = own;
    for (std::size_t k = 0; k < count && !data.unit_costs.empty(); ++k)
      data.unit_costs[a * count + k] += parts[differs(cost) ? k : 0];
  }
}

}  // namespace capscale
