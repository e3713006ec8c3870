#include "evaluation/as_built.hpp"

#include "model/limits.hpp"

namespace capscale {

Solution without_flows(const Solution& solution) {
  return {.design = solution.design,
          .modules = solution.modules,
          .open_nodes = solution.open_nodes,
          .site_modules = solution.site_modules};
}

InstanceData as_built(const Instance& instance, const Solution& design) {
  const auto in_range = [](double size) { return size > kMaxMagnitude ? kInfinity : size; };
  InstanceData data = instance.data();
  data.design_limits.clear();
  const std::vector<double> arc_capacities = built_capacities(instance, design);
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    const bool carries = arc.status != ArcStatus::kForbidden && arc_capacities[a] > 0;
    data.arcs[a] = {.from = arc.from,
                    .to = arc.to,
                    .unit_cost = arc.unit_cost,
                    .capacity = carries ? in_range(arc_capacities[a]) : 0,
                    .direction = arc.direction,
                    .status = carries ? ArcStatus::kRequired : ArcStatus::kForbidden};
  }
  const std::vector<double> node_capacities = built_node_capacities(instance, design);
  for (int n = 0; n < instance.node_count(); ++n) {
    const Node& node = instance.node(n);
    data.nodes[n] = {
        .name = node.name,
        .capacity = node.status == ArcStatus::kForbidden ? 0 : in_range(node_capacities[n]),
        .single_source = node.single_source};
  }
  // The search need not weigh the arcs at a closed node.
  for (Arc& arc : data.arcs) {
    if (data.nodes[arc.from].capacity == 0 || data.nodes[arc.to].capacity == 0)
      arc.status = ArcStatus::kForbidden;
  }
  return data;
}

Solution with_everything_open(const Instance& built, const Solution& routed) {
  Solution solution{
      .flows = routed.flows, .unserved = routed.unserved, .reroutes = routed.reroutes};
  for (const Arc& arc : built.data().arcs)
    solution.design.push_back(arc.status == ArcStatus::kRequired ? 1 : 0);
  solution.cost = cost_of(built, solution);
  return solution;
}

}  // namespace capscale
