#include "evaluation/failure_effects.hpp"

#include <algorithm>
#include <utility>

#include "evaluation/as_built.hpp"
#include "formats/json/json_tree.hpp"
#include "lp/router.hpp"
#include "model/errors.hpp"
#include "model/number_text.hpp"
#include "model/tolerances.hpp"
#include "network/designs.hpp"
#include "network/lowering.hpp"

namespace capscale {
namespace {

/// A shortfall below this share of all demand may be the simplex method's rounding.
constexpr double kShortfallNoise = 1e-9;

/// The least cost of the flows in each failure, by an LP that starts from the intact flows.
class FailureRouter {
 public:
  FailureRouter(InstanceData data, const StopCheck& should_stop)
      : instance_(std::move(data)), should_stop_(should_stop) {
    const Network& network = lowering_.network();
    capacities_ = full_capacities(network);
    const std::optional<NetworkSolution> intact = routed(capacities_);
    if (!intact) return;
    intact_cost_ = intact->cost;
    intact_flows_ = intact->flows;
    carries_flow_ = links_with_flow(network, intact->flows);
  }

  /// None if the demands do not fit.
  std::optional<double> intact_cost() const { return intact_cost_; }

  std::optional<double> cost_in(int failure) {
    const std::vector<int>& lost = lowering_.network().rules().failures[failure];
    if (!intact_cost_ ||
        std::none_of(lost.begin(), lost.end(), [&](int l) { return carries_flow_[l]; }))
      return intact_cost_;
    std::vector<double> left = capacities_;
    for (const int l : lost) left[l] = 0;
    // They are nearer to the optimum than the flows in the last failure are.
    router_.start_from(intact_flows_);
    const std::optional<NetworkSolution> solution = routed(left);
    return solution ? std::optional(solution->cost) : std::nullopt;
  }

 private:
  std::optional<NetworkSolution> routed(const std::vector<double>& capacities) {
    Routing routing = router_.route_within(capacities, should_stop_);
    if (routing.solution || routing.infeasibility) return std::move(routing.solution);
    throw SolverError("the simplex method cannot tell whether the demands fit in a failure");
  }

  Instance instance_;
  const StopCheck& should_stop_;
  Lowering lowering_{instance_, PairCount::kUsable};
  Router router_{lowering_.network()};
  std::vector<double> capacities_;  // by link
  std::optional<double> intact_cost_;
  std::vector<NetworkFlow> intact_flows_;
  Design carries_flow_;
};

/// The cost of its flows is the demand that they leave unserved.
InstanceData priced_by_shortfall(InstanceData data) {
  for (Arc& arc : data.arcs) arc.unit_cost = 0;
  data.unit_costs.clear();
  for (Commodity& commodity : data.commodities) {
    commodity.penalty = 1;
    commodity.sink_penalties.clear();
  }
  return data;
}

InstanceData with_single_failures(const Instance& instance, const Solution& design) {
  InstanceData data = as_built(instance, design);
  for (Node& node : data.nodes) node.single_source = false;
  for (Commodity& commodity : data.commodities) commodity.single_path = false;
  data.failures.clear();
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (data.arcs[a].capacity > 0) data.failures.push_back({.arcs = {a}});
  }
  for (const int n : design.open_nodes) data.failures.push_back({.nodes = {n}});
  return data;
}

std::string effect_members(const FailureEffect& effect) {
  return "\"unserved\":" + exact_text(effect.unserved) +
         ",\"cost\":" + (effect.cost ? exact_text(*effect.cost) : "null");
}

}  // namespace

FailureReport failure_effects(const Instance& instance, const Solution& design,
                              const StopCheck& should_stop) {
  const InstanceData data = with_single_failures(instance, design);
  const double building_cost = cost_of(instance, without_flows(design));
  const double noise = kShortfallNoise * instance.total_demand();
  const bool has_penalties = std::any_of(
      data.commodities.begin(), data.commodities.end(),
      [](const Commodity& each) { return each.penalty || !each.sink_penalties.empty(); });
  FailureRouter shortfalls(priced_by_shortfall(data), should_stop);
  FailureRouter costs(data, should_stop);
  const auto effect = [&](const Failure& failure, double unserved, std::optional<double> flows) {
    if (flows && !has_penalties) unserved = 0;
    return FailureEffect{failure, snapped(unserved),
                         flows ? std::optional(building_cost + *flows) : std::nullopt};
  };

  FailureReport report{effect({}, shortfalls.intact_cost().value(), costs.intact_cost())};
  for (int f = 0; f < std::ssize(data.failures); ++f) {
    const double unserved = shortfalls.cost_in(f).value();
    const bool may_fit = has_penalties || unserved <= noise;
    report.effects.push_back(
        effect(data.failures[f], unserved, may_fit ? costs.cost_in(f) : std::nullopt));
  }
  return report;
}

std::string failures_json(const Instance& instance, const FailureReport& report,
                          const std::string& changes_json) {
  std::string rows;
  for (const FailureEffect& effect : report.effects) {
    const auto& [name, arcs, nodes] = effect.failure;
    rows += rows.empty() ? "{" : ",{";
    rows += arcs.empty() ? "\"nodes\":[" + json_quoted(instance.node(nodes[0]).name)
                         : "\"arcs\":[" + std::to_string(arcs[0] + 1);
    rows += "]," + effect_members(effect) + '}';
  }
  return "{\"failures\":[" + rows + "],\"intact\":{" + effect_members(report.intact) + '}' +
         (changes_json.empty() ? "" : ",\"changes\":" + changes_json) + '}';
}

}  // namespace capscale
