#include "report/uses.hpp"

#include <algorithm>
#include <utility>

namespace capscale {

std::optional<double> utilisation_of(double load, double capacity) {
  return capacity > 0 && capacity != kInfinity ? std::optional(load / capacity) : std::nullopt;
}

void add_amount(std::vector<NodeAmount>& amounts, int node, double amount) {
  auto at = std::find_if(amounts.begin(), amounts.end(),
                         [node](const NodeAmount& each) { return each.node == node; });
  if (at == amounts.end()) at = amounts.insert(at, {node, 0});
  at->amount += amount;
  for (; at != amounts.begin() && at[-1].amount < at->amount; --at) std::swap(at[-1], *at);
}

double node_cost_of(const Instance& instance, int arc, int commodity) {
  const std::vector<std::vector<double>>& all = instance.data().node_costs;
  if (arc >= std::ssize(all) || all[arc].empty()) return 0;
  const std::vector<double>& parts = all[arc];
  const double part = parts[std::ssize(parts) == instance.commodity_count() ? commodity : 0];
  return part <= instance.unit_cost(arc, commodity) ? part : 0;
}

std::vector<LinkUse> link_uses(const Instance& instance, const Solution& solution) {
  std::vector<LinkUse> uses(instance.arc_count());
  std::vector<double> forward(instance.arc_count());
  for (const auto& [k, a, amount, backward] : solution.flows) {
    (backward ? uses[a].backward_load : forward[a]) += amount;
    uses[a].flow_cost += amount * instance.unit_cost(a, k);
    uses[a].node_cost += amount * node_cost_of(instance, a, k);
  }
  for (const auto& [a, module, count] : solution.modules) {
    uses[a].built = solution.design[a] != 0;
    uses[a].building_cost += count * instance.arc(a).modules[module].cost;
  }
  const std::vector<double> capacities = built_capacities(instance, solution);
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    LinkUse& use = uses[a];
    use.arc = a;
    // An arc that is all there may be open or not, at no cost and to no effect.
    if (solution.design[a] != 0 && (arc.capacity > 0 || arc.fixed_cost > 0)) {
      use.built = true;
      use.building_cost += arc.fixed_cost;
    }
    use.load = forward[a] + use.backward_load;
    use.capacity = capacities[a];
    use.peak_load =
        arc.direction == Direction::kEachWay ? std::max(forward[a], use.backward_load) : use.load;
    use.utilisation = utilisation_of(use.peak_load, use.capacity);
  }
  return uses;
}

std::vector<SiteUse> node_uses(const Instance& instance, const Solution& solution) {
  std::vector<SiteUse> uses(instance.node_count());
  for (const auto& [k, a, amount, backward] : solution.flows)
    uses[backward ? instance.arc(a).to : instance.arc(a).from].load += amount;
  for (int k = 0; k < instance.commodity_count(); ++k) {
    for (const Terminal& sink : instance.sinks(k)) uses[sink.node].load += sink.amount;
  }
  for (const Unserved& missed : solution.unserved) uses[missed.node].load -= missed.amount;
  for (const int n : solution.open_nodes) {
    uses[n].open = true;
    uses[n].cost = instance.node(n).fixed_cost.value_or(0);
  }
  for (const auto& [n, module, count] : solution.site_modules)
    uses[n].cost += count * instance.node(n).modules[module].cost;
  const std::vector<double> capacities = built_node_capacities(instance, solution);
  for (int n = 0; n < instance.node_count(); ++n) {
    SiteUse& use = uses[n];
    use.node = n;
    use.open = use.open || !instance.node(n).fixed_cost;
    use.capacity = capacities[n];
    use.utilisation = utilisation_of(use.load, use.capacity);
  }
  return uses;
}

}  // namespace capscale
