#include "methods/lifted_iteration.hpp"

namespace capscale {
namespace {

void lift_node(const Lowering& lowering, TreeDetail& node) {
  const int arcs = lowering.instance().arc_count();
  const auto lift_items = [&](auto& items) {
    std::erase_if(items, [&](const auto& item) { return item.arc >= arcs; });
    for (auto& item : items) {
      if (item.module > 0)
        item.module = 1 + lowering.origins().links[item.arc].modules[item.module - 1];
    }
  };
  node.bound += lowering.sunk_cost();
  if (node.branch_arc >= arcs) node.branch_arc = -1;
  lift_items(node.fixings);
  // With a term left out, a cut would say more than is true.
  std::erase_if(node.cuts, [&](const TreeDetail::Cut& cut) {
    return std::any_of(cut.terms.begin(), cut.terms.end(),
                       [&](const auto& term) { return term.arc >= arcs; });
  });
  for (TreeDetail::Cut& cut : node.cuts) {
    lift_items(cut.terms);
    std::erase_if(cut.nodes, [&](int n) { return n >= lowering.instance().node_count(); });
  }
}

void lift_columns(const Lowering& lowering, PathsDetail& columns) {
  columns.prices.resize(lowering.instance().arc_count());
  for (PathsDetail::Column& path : columns.paths) {
    path.commodity = lowering.origins().commodities[path.commodity].commodity;
    std::erase_if(path.arcs, [&](int l) { return !lowering.origins().links[l].carries_flow(); });
    for (int& l : path.arcs) l = lowering.origins().links[l].index;
  }
}

}  // namespace

Iteration lifted(const Lowering& lowering, NetworkIteration inner) {
  NetworkIterationDetail& drawn = inner.detail;
  Iteration iteration{
      std::move(inner.phase),
      inner.relaxation,
      inner.candidate,
      inner.outcome,
      inner.threshold,
      inner.next_threshold,
      {std::move(drawn.openness), std::move(drawn.capacities), std::move(drawn.next_capacities),
       std::move(drawn.slopes), std::move(drawn.next_slopes), lowering.lifted(drawn.flows),
       std::move(drawn.tried), std::nullopt, std::move(drawn.infeasibility), std::move(drawn.node),
       std::move(drawn.columns)}};
  IterationDetail& detail = iteration.detail;
  if (drawn.routed) detail.routed = lowering.lifted(*drawn.routed);
  if (!lowering.instance().is_wide()) return iteration;

  if (iteration.relaxation) *iteration.relaxation += lowering.sunk_cost();
  for (std::vector<double>* by_link :
       {&detail.openness, &detail.capacities, &detail.next_capacities, &detail.slopes,
        &detail.next_slopes}) {
    if (!by_link->empty()) by_link->resize(lowering.instance().arc_count());
  }
  if (detail.node) lift_node(lowering, *detail.node);
  if (detail.columns) lift_columns(lowering, *detail.columns);
  if (detail.tried) detail.tried = lowering.lifted(*detail.tried);
  if (detail.infeasibility) detail.infeasibility = lowering.lifted(*detail.infeasibility);
  if (detail.routed) iteration.candidate = detail.routed->cost;
  return iteration;
}

}  // namespace capscale
