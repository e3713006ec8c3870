#include "report/plan.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

#include "formats/json/instance_json.hpp"
#include "formats/tables/csv_rows.hpp"
#include "model/number_text.hpp"
#include "report/deliveries.hpp"
#include "report/modules_bought.hpp"
#include "report/routes.hpp"
#include "report/uses.hpp"

namespace capscale {
namespace {

PlanCell number(std::optional<double> value) {
  return value && *value != kInfinity ? PlanCell(*value) : PlanCell();
}
PlanCell number_if(bool given, double value) { return given ? number(value) : PlanCell(); }
PlanCell ordinal(int index) { return index + 1.0; }
PlanCell yes_or_no(bool yes) { return yes ? "yes" : "no"; }
PlanCell id_in(const std::vector<std::string>& ids, int index) {
  return ids.empty() ? "" : ids[index];
}

/// A column whose name starts with "?" is dropped if it is empty.
PlanTable without_idle_columns(PlanTable table) {
  for (auto c = std::ssize(table.columns) - 1; c >= 0; --c) {
    if (!table.columns[c].starts_with('?')) continue;
    table.columns[c].remove_prefix(1);
    const auto filled = [c](const std::vector<PlanCell>& row) { return row[c] != PlanCell(); };
    if (std::any_of(table.rows.begin(), table.rows.end(), filled)) continue;
    table.columns.erase(table.columns.begin() + c);
    for (std::vector<PlanCell>& row : table.rows) row.erase(row.begin() + c);
  }
  return table;
}

class Planner {
 public:
  Planner(const Instance& instance, const Solution& solution)
      : instance_(instance),
        ids_(instance.data().ids),
        solution_(solution),
        arc_modules_(modules_bought(instance.data().arcs, solution.modules)),
        site_modules_(modules_bought(instance.data().nodes, solution.site_modules)),
        links_(link_uses(instance, solution)),
        nodes_(node_uses(instance, solution)),
        overview_(overview_of(instance, solution)),
        deliveries_(deliveries_of(instance, solution)) {
    for (const SiteUse& site : overview_.sites) nodes_[site.node] = site;
    for (const auto& [k, node, amount] : solution.unserved) unserved_[{k, node}] += amount;
  }

  PlanTable design() const {
    PlanTable table{"design",
                    {"arc", "?id", "from", "to", "?from_id", "?to_id", "?direction", "build",
                     "?modules", "?existing_capacity", "capacity", "load", "?load_backward", "use",
                     "fixed_cost", "?module_cost", "flow_cost", "?distance"}};
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const Arc& arc = instance_.arc(a);
      const LinkUse& use = links_[a];
      const ModulesBought& bought = arc_modules_[a];
      const bool two_way = arc.direction != Direction::kOneWay;
      table.rows.push_back(
          {ordinal(a), id_in(ids_.arcs, a), name(arc.from), name(arc.to),
           id_in(ids_.nodes, arc.from), id_in(ids_.nodes, arc.to),
           std::string(two_way ? kDirectionNames[static_cast<std::size_t>(arc.direction)] : ""),
           yes_or_no(use.built), bought.text,
           number_if(arc.existing_capacity > 0, arc.existing_capacity), number(use.capacity),
           use.load, number_if(two_way, use.backward_load), number(use.utilisation),
           use.built ? arc.fixed_cost : 0, number_if(!arc.modules.empty(), bought.cost),
           use.flow_cost, number(length_of(instance_, a))});
    }
    return table;
  }

  PlanTable flows() const {
    PlanTable table{"flows",
                    {"commodity", "?commodity_id", "?origin", "?destination", "arc", "?arc_id",
                     "from", "to", "amount", "cost"}};
    for (const Flow& flow : solution_.flows) {
      const Arc& arc = instance_.arc(flow.arc);
      const Commodity& commodity = instance_.commodity(flow.commodity);
      const bool paired = !commodity.has_terminals();
      table.rows.push_back({ordinal(flow.commodity), id_in(ids_.commodities, flow.commodity),
                            paired ? name(commodity.origin) : "",
                            paired ? name(commodity.destination) : "", ordinal(flow.arc),
                            id_in(ids_.arcs, flow.arc), name(flow.backward ? arc.to : arc.from),
                            name(flow.backward ? arc.from : arc.to), flow.amount, cost_of(flow)});
    }
    return table;
  }

  PlanTable routes() const {
    PlanTable table{
        "routes",
        {"commodity", "?commodity_id", "origin", "destination", "route", "arcs", "amount", "cost"}};
    for (const auto& [k, nodes, arcs, amount] : routes_of(instance_, solution_.flows)) {
      std::string stops;
      std::string links;
      double unit_cost = 0;
      for (const int n : nodes) stops += (stops.empty() ? "" : " > ") + name(n);
      for (const int a : arcs) {
        links += (links.empty() ? "" : " > ") + arc_label(a);
        unit_cost += instance_.unit_cost(a, k);
      }
      table.rows.push_back({ordinal(k), id_in(ids_.commodities, k), name(nodes.front()),
                            name(nodes.back()), stops, links, amount, amount * unit_cost});
    }
    return table;
  }

  PlanTable demands() const {
    std::vector<double> costs(instance_.commodity_count());
    std::vector<double> unserved(instance_.commodity_count());
    for (const Flow& flow : solution_.flows) costs[flow.commodity] += cost_of(flow);
    std::vector<double> penalties(instance_.commodity_count());
    for (const auto& [k, node, amount] : solution_.unserved) {
      unserved[k] += amount;
      penalties[k] += amount * instance_.commodity(k).penalty_at(node).value_or(0);
    }
    PlanTable table{"demands",
                    {"commodity", "?commodity_id", "origin", "destination", "demand", "served",
                     "?unserved", "flow_cost", "?penalty_cost"}};
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const Commodity& each = instance_.commodity(k);
      const bool optional = each.penalty || !each.sink_penalties.empty();
      table.rows.push_back({ordinal(k), id_in(ids_.commodities, k), names(instance_.sources(k)),
                            names(instance_.sinks(k)), each.demand, each.demand - unserved[k],
                            number_if(optional, unserved[k]), costs[k],
                            number_if(optional, penalties[k])});
    }
    return table;
  }

  PlanTable sites() const {
    PlanTable table{"sites",
                    {"node", "?id", "open", "capacity", "load", "use", "fixed_cost", "?modules",
                     "?module_cost", "?fixed_cost_if_opened", "?customers", "?open_today"}};
    const std::vector<int>& today = instance_.data().open_today;
    for (const SiteUse& use : nodes_) {
      const int n = use.node;
      const Node& node = instance_.node(n);
      if (!node.fixed_cost && node.capacity == kInfinity) continue;
      const ModulesBought& bought = site_modules_[n];
      const double fixed_cost = node.fixed_cost.value_or(0);
      const double capacity = use.open ? use.capacity : node.capacity;
      const bool is_site = node.fixed_cost.has_value();
      table.rows.push_back(
          {node.name, id_in(ids_.nodes, n), yes_or_no(use.open), number(capacity), use.load,
           number(utilisation_of(use.load, capacity)), use.open ? fixed_cost : 0, bought.text,
           number_if(!node.modules.empty(), bought.cost), number_if(!use.open, fixed_cost),
           number_if(is_site, use.customers),
           is_site && !today.empty() ? yes_or_no(std::binary_search(today.begin(), today.end(), n))
                                     : ""});
    }
    return table;
  }

  PlanTable costs() const {
    const Costs& costs = overview_.costs;
    PlanTable table{"costs", {"kind", "cost"}, {{"links", costs.arcs}}};
    if (costs.modules > 0) table.rows.push_back({"modules", costs.modules});
    if (costs.sites > 0) table.rows.push_back({"sites", costs.sites});
    table.rows.push_back({"flow", costs.flow});
    if (costs.penalties > 0) table.rows.push_back({"penalties", costs.penalties});
    table.rows.push_back({"total", costs.total()});
    return table;
  }

  /// Of the commodities with a penalty by sink.
  PlanTable sinks() const {
    PlanTable table{"sinks",
                    {"commodity", "?commodity_id", "node", "demand", "served", "unserved",
                     "penalty", "penalty_cost"}};
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const Commodity& commodity = instance_.commodity(k);
      if (commodity.sink_penalties.empty()) continue;
      for (const auto& [node, amount] : commodity.sinks) {
        const double missed = unserved_at(k, node);
        const std::optional<double> penalty = commodity.penalty_at(node);
        table.rows.push_back({ordinal(k), id_in(ids_.commodities, k), name(node), amount,
                              amount - missed, missed, number(penalty),
                              missed * penalty.value_or(0)});
      }
    }
    return table;
  }

  PlanTable limits() const {
    PlanTable table{"limits",
                    {"limit", "?name", "open", "?min_open", "?max_open", "cost", "?max_cost"}};
    for (const DesignLimit& limit : instance_.data().design_limits) {
      double open = 0;
      double cost = 0;
      for (const int a : instance_.arcs_of(limit)) {
        if (solution_.design[a] == 0) continue;
        ++open;
        cost += links_[a].building_cost;
      }
      for (const int n : instance_.sites_of(limit)) {
        if (!nodes_[n].open) continue;
        ++open;
        cost += nodes_[n].cost;
      }
      table.rows.push_back({ordinal(static_cast<int>(table.rows.size())), limit.name, open,
                            number_if(limit.min_open > 0, limit.min_open),
                            number_if(limit.max_open.has_value(), limit.max_open.value_or(0)), cost,
                            number(limit.max_cost)});
    }
    return table;
  }

  PlanTable failures() const {
    const std::vector<Failure>& failures = instance_.data().failures;
    PlanTable table{"failures", {"failure", "?name", "?arcs", "?nodes", "rerouted", "unserved"}};
    if (failures.empty()) return table;
    const std::vector<Disruption> disruptions = disruptions_of(instance_, solution_);
    for (int f = 0; f < std::ssize(failures); ++f) {
      std::string arcs;
      std::string nodes;
      for (const int a : failures[f].arcs) arcs += (arcs.empty() ? "" : ", ") + arc_label(a);
      for (const int n : failures[f].nodes) nodes += (nodes.empty() ? "" : ", ") + name(n);
      table.rows.push_back({ordinal(f), failures[f].name, arcs, nodes, disruptions[f].rerouted,
                            disruptions[f].unserved});
    }
    return table;
  }

  /// Otherwise the customers and the plants are just the two ends of each row of "demands".
  bool is_supply_chain() const {
    const std::vector<Commodity>& all = instance_.data().commodities;
    return !overview_.sites.empty() ||
           std::any_of(all.begin(), all.end(),
                       [](const Commodity& each) { return each.has_terminals(); });
  }

  PlanTable customers() const {
    struct Service {
      double demand = 0;
      std::vector<NodeAmount> depots;
      double delivered = 0;
      double haul = 0;  // Amounts times distances, or kInfinity if a distance is not known.
      double delivery_cost = 0;
      double flow_cost = 0;
    };
    std::map<std::pair<int, int>, Service> services;  // By node and commodity.
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      for (const auto& [node, amount] : instance_.sinks(k)) services[{node, k}].demand = amount;
    }
    for (const Delivery& delivery : deliveries_) {
      Service& service = services[{delivery.customer, delivery.commodity}];
      add_amount(service.depots, delivery.depot, delivery.amount);
      service.delivered += delivery.amount;
      service.haul += delivery.amount * delivery.distance.value_or(kInfinity);
      service.delivery_cost += delivery.delivery_cost;
      service.flow_cost += delivery.cost;
    }
    PlanTable table{
        "customers",
        {"customer", "?customer_id", "commodity", "?commodity_id", "depot", "?split", "?distance",
         "demand", "served", "unserved", "delivery_cost", "flow_cost", "?penalty_cost"}};
    // The 0 km of a customer that is its own depot is no reason for a column.
    bool has_lengths = false;
    for (int a = 0; a < instance_.arc_count() && !has_lengths; ++a)
      has_lengths = length_of(instance_, a).has_value();
    for (const auto& [place, service] : services) {
      if (service.demand == 0) continue;
      const auto [n, k] = place;
      std::string depots;
      std::string split;
      for (const auto& [depot, amount] : service.depots) {
        depots += (depots.empty() ? "" : " + ") + name(depot);
        split += (split.empty() ? "" : " + ") + readable_text(amount);
      }
      const double missed = unserved_at(k, n);
      const std::optional<double> penalty = instance_.commodity(k).penalty_at(n);
      table.rows.push_back(
          {name(n), id_in(ids_.nodes, n), ordinal(k), id_in(ids_.commodities, k), depots,
           service.depots.size() > 1 ? split : "",
           has_lengths && service.delivered > 0 ? number(service.haul / service.delivered) : "",
           service.demand, service.demand - missed, missed, service.delivery_cost,
           service.flow_cost, number_if(penalty.has_value(), missed * penalty.value_or(0))});
    }
    return table;
  }

  PlanTable plants() const {
    struct Output {
      double supply = 0;
      double supplied = 0;
      double flow_cost = 0;
    };
    // A commodity with one origin and one destination is an order, not a product, and a plant's
    // orders share one row.
    constexpr int kOrders = -1;
    const auto product = [&](int k) {
      return instance_.commodity(k).has_terminals() ? k : kOrders;
    };
    std::map<std::pair<int, int>, Output> outputs;  // By node and product.
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      for (const auto& [node, amount] : instance_.sources(k))
        outputs[{node, product(k)}].supply = amount;
    }
    for (const Delivery& delivery : deliveries_) {
      const auto output = outputs.find({delivery.source, product(delivery.commodity)});
      if (output == outputs.end()) continue;  // Only rounding starts elsewhere.
      output->second.supplied += delivery.amount;
      output->second.flow_cost += delivery.cost;
    }
    PlanTable table{"plants",
                    {"plant", "?plant_id", "?commodity", "?commodity_id", "?supply", "supplied",
                     "?use", "flow_cost"}};
    for (const auto& [place, output] : outputs) {
      const auto [n, k] = place;
      const double most = std::min(output.supply, nodes_[n].open ? nodes_[n].capacity : kInfinity);
      table.rows.push_back({name(n), id_in(ids_.nodes, n), k == kOrders ? "" : ordinal(k),
                            k == kOrders ? "" : id_in(ids_.commodities, k), number(output.supply),
                            output.supplied, number(utilisation_of(output.supplied, most)),
                            output.flow_cost});
    }
    return table;
  }

 private:
  double unserved_at(int k, int node) const {
    const auto missed = unserved_.find({k, node});
    return missed == unserved_.end() ? 0 : missed->second;
  }

  std::string arc_label(int a) const {
    return ids_.arcs.empty() || ids_.arcs[a].empty() ? std::to_string(a + 1) : ids_.arcs[a];
  }
  const std::string& name(int node) const { return instance_.node(node).name; }

  std::string names(const std::vector<Terminal>& terminals) const {
    std::string text;
    for (const Terminal& each : terminals) text += (text.empty() ? "" : ", ") + name(each.node);
    return text;
  }

  double cost_of(const Flow& flow) const {
    return flow.amount * instance_.unit_cost(flow.arc, flow.commodity);
  }

  const Instance& instance_;
  const Ids& ids_;
  const Solution& solution_;
  std::vector<ModulesBought> arc_modules_;
  std::vector<ModulesBought> site_modules_;
  std::vector<LinkUse> links_;  // By arc.
  std::vector<SiteUse> nodes_;  // By node.
  Overview overview_;
  std::vector<Delivery> deliveries_;
  std::map<std::pair<int, int>, double> unserved_;  // By commodity and node.
};

}  // namespace

std::vector<PlanTable> plan_of(const Instance& instance, const Solution& solution) {
  const Planner planner(instance, solution);
  std::vector<PlanTable> tables;
  const auto add = [&](PlanTable table) {
    tables.push_back(without_idle_columns(std::move(table)));
  };
  const auto add_if_filled = [&](PlanTable table) {
    if (!table.rows.empty()) add(std::move(table));
  };
  add(planner.design());
  add(planner.flows());
  add(planner.routes());
  add(planner.demands());
  add_if_filled(planner.sites());
  add(planner.costs());
  add_if_filled(planner.sinks());
  add_if_filled(planner.limits());
  add_if_filled(planner.failures());
  if (planner.is_supply_chain()) {
    add(planner.customers());
    add(planner.plants());
  }
  return tables;
}

std::string csv_of(const PlanTable& table) {
  std::string text;
  for (const std::string_view column : table.columns) text.append(column) += ',';
  text.back() = '\n';
  for (const std::vector<PlanCell>& row : table.rows) {
    for (const PlanCell& cell : row) {
      const double* value = std::get_if<double>(&cell);
      text += (value != nullptr ? spreadsheet_text(*value)
                                : name_as_cell(std::get<std::string>(cell))) +
              ',';
    }
    text.back() = '\n';
  }
  return marked_for_excel(std::move(text));
}

}  // namespace capscale
