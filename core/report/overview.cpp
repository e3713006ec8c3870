#include "report/overview.hpp"

#include <algorithm>
#include <utility>

#include "report/deliveries.hpp"
#include "report/json_members.hpp"
#include "report/uses.hpp"

namespace capscale {
namespace {

std::string amounts_json(const std::vector<NodeAmount>& amounts) {
  JsonItems items;
  for (const auto& [node, amount] : amounts)
    items.add(JsonMembers().number("node", node + 1).number("amount", amount));
  return items.list();
}

}  // namespace

CostParts cost_parts_of(const Instance& instance, const Solution& solution) {
  CostParts costs{costs_of(instance, solution)};
  for (const auto& [k, a, amount, backward] : solution.flows) {
    const double cost = amount * node_cost_of(instance, a, k);
    if (cost == 0) continue;
    const int node = backward ? instance.arc(a).to : instance.arc(a).from;
    bool supplies = false;
    for (const Terminal& source : instance.sources(k)) supplies = supplies || source.node == node;
    (supplies ? costs.production : costs.handling) += cost;
  }
  costs.transport = std::max(0.0, costs.flow - costs.production - costs.handling);
  return costs;
}

Overview overview_of(const Instance& instance, const Solution& solution) {
  Overview overview{cost_parts_of(instance, solution)};
  for (const LinkUse& use : link_uses(instance, solution)) {
    if (use.built || use.capacity > 0 || use.load > 0) overview.links.push_back(use);
  }

  std::vector<CustomerService> services(instance.node_count());
  std::vector<std::optional<double>> supplied(instance.node_count());
  for (int k = 0; k < instance.commodity_count(); ++k) {
    for (const Terminal& source : instance.sources(k)) supplied[source.node] = 0;
    for (const Terminal& sink : instance.sinks(k)) services[sink.node].demand += sink.amount;
  }
  for (const Unserved& missed : solution.unserved) services[missed.node].unserved += missed.amount;
  for (const Delivery& delivery : deliveries_of(instance, solution)) {
    add_amount(services[delivery.customer].served_by, delivery.depot, delivery.amount);
    if (std::optional<double>& total = supplied[delivery.source]) *total += delivery.amount;
  }

  std::vector<SiteUse> nodes = node_uses(instance, solution);
  for (int n = 0; n < instance.node_count(); ++n) {
    if (const std::optional<double> total = supplied[n]) overview.sources.push_back({n, *total});
    CustomerService& service = services[n];
    if (service.demand == 0) continue;
    service.node = n;
    overview.demand += service.demand;
    overview.unserved += service.unserved;
    for (const NodeAmount& depot : service.served_by) ++nodes[depot.node].customers;
    overview.customers.push_back(std::move(service));
  }
  for (const SiteUse& use : nodes) {
    if (instance.node(use.node).fixed_cost) overview.sites.push_back(use);
  }
  return overview;
}

std::string costs_json(const CostParts& costs) {
  return JsonMembers()
      .number("links", costs.arcs)
      .number("modules", costs.modules)
      .number("sites", costs.sites)
      .number("flow", costs.flow)
      .number("production", costs.production)
      .number("handling", costs.handling)
      .number("transport", costs.transport)
      .number("penalties", costs.penalties)
      .number("total", costs.total())
      .object();
}

std::string overview_json(const Instance& instance, const Overview& overview) {
  JsonItems links;
  for (const LinkUse& link : overview.links) links.add(with_link(JsonMembers(), link));
  JsonItems sites;
  for (const SiteUse& site : overview.sites)
    sites.add(with_site(with_node(JsonMembers(), instance, site.node), site));
  JsonItems customers;
  for (const CustomerService& customer : overview.customers) {
    customers.add(JsonMembers()
                      .number("node", customer.node + 1)
                      .number("demand", customer.demand)
                      .number("unserved", customer.unserved)
                      .json("served_by", amounts_json(customer.served_by)));
  }
  return JsonMembers()
      .json("costs", costs_json(overview.costs))
      .number("demand", overview.demand)
      .number("unserved", overview.unserved)
      .json("links", links.list())
      .json("sites", sites.list())
      .json("sources", amounts_json(overview.sources))
      .json("customers", customers.list())
      .object();
}

}  // namespace capscale
