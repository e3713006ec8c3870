#include "model/solution.hpp"

#include <utility>

#include "model/sum.hpp"

namespace capscale {

Costs costs_of(const Instance& instance, const Solution& solution) {
  Sum arcs;
  Sum modules;
  Sum sites;
  Sum flows;
  Sum penalties;
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (solution.design[a]) arcs += instance.arc(a).fixed_cost;
  }
  for (const auto& [a, module, count] : solution.modules) {
    modules += count * instance.arc(a).modules[module].cost;
  }
  for (const int n : solution.open_nodes) sites += instance.node(n).fixed_cost.value_or(0);
  for (const auto& [n, module, count] : solution.site_modules)
    sites += count * instance.node(n).modules[module].cost;
  for (const Flow& flow : solution.flows) {
    flows += flow.amount * instance.unit_cost(flow.arc, flow.commodity);
  }
  for (const Unserved& missed : solution.unserved) {
    penalties +=
        missed.amount * instance.commodity(missed.commodity).penalty_at(missed.node).value_or(0);
  }
  return {arcs.value(), modules.value(), sites.value(), flows.value(), penalties.value()};
}

double cost_of(const Instance& instance, const Solution& solution) {
  return costs_of(instance, solution).total();
}

std::vector<double> built_capacities(const Instance& instance, const Solution& solution) {
  std::vector<double> capacities(instance.arc_count());
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    if (arc.status == ArcStatus::kForbidden) continue;
    capacities[a] = arc.existing_capacity + (solution.design[a] ? arc.capacity : 0);
  }
  for (const auto& [a, module, count] : solution.modules) {
    capacities[a] += count * instance.arc(a).modules[module].capacity;
  }
  return capacities;
}

std::vector<double> built_node_capacities(const Instance& instance, const Solution& solution) {
  std::vector<double> capacities(instance.node_count());
  for (int n = 0; n < instance.node_count(); ++n)
    capacities[n] = instance.node(n).fixed_cost ? 0 : instance.node(n).capacity;
  for (const int n : solution.open_nodes) capacities[n] = instance.node(n).capacity;
  for (const auto& [n, module, count] : solution.site_modules)
    capacities[n] += count * instance.node(n).modules[module].capacity;
  return capacities;
}

std::vector<int> open_arcs(const Design& design) {
  std::vector<int> arcs;
  for (int a = 0; a < std::ssize(design); ++a) {
    if (design[a]) arcs.push_back(a);
  }
  return arcs;
}

std::vector<double> arc_loads(const Instance& instance, const std::vector<Flow>& flows) {
  std::vector<double> loads(instance.arc_count());
  for (const Flow& flow : flows) loads[flow.arc] += flow.amount;
  return loads;
}

Solution priced(const Instance& instance, Design design, std::vector<Flow> flows) {
  Solution solution{std::move(design), std::move(flows)};
  solution.cost = cost_of(instance, solution);
  return solution;
}

}  // namespace capscale
