#include "evaluation/failure_effects.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "evaluation/as_built.hpp"
#include "formats/json/json_tree.hpp"
#include "lp/router.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/number_text.hpp"
#include "model/tolerances.hpp"
#include "network/designs.hpp"
#include "network/lowering.hpp"

namespace capscale {
namespace {

/// A shortfall below this share of all demand may be the simplex method's rounding.
constexpr double kShortfallNoise = 1e-9;
/// Likewise for a share of the cost.
constexpr double kCostNoise = 1e-9;

/// A premium on shortfalls grows by this factor until the most demand is served. A greater one
/// takes fewer LPs, and leaves the flow costs fewer digits.
constexpr double kPremiumGrowth = 16;
constexpr int kMostPremiums = 8;

/// The least cost of the flows in each failure, by an LP that starts from the intact flows.
class FailureRouter {
 public:
  FailureRouter(InstanceData data, const StopCheck& should_stop)
      : instance_(std::move(data)), should_stop_(should_stop) {
    const Network& network = lowering_.network();
    capacities_ = full_capacities(network);
    const std::optional<NetworkSolution> intact =
        decided(router_.route_within(capacities_, should_stop_));
    if (!intact) return;
    intact_cost_ = intact->cost;
    intact_flows_ = intact->flows;
    carries_flow_ = links_with_flow(network, intact->flows);
  }

  /// None if the demands do not fit.
  std::optional<double> intact_cost() const { return intact_cost_; }

  std::optional<double> cost_in(int failure) {
    if (!disturbs(failure)) return intact_cost_;
    const std::optional<NetworkSolution> solution = decided(attempt_in(failure));
    return solution ? std::optional(solution->cost) : std::nullopt;
  }

  /// As `cost_in`, but also none where the simplex method cannot tell.
  std::optional<double> cost_if_it_fits(int failure) {
    if (!disturbs(failure)) return intact_cost_;
    const std::optional<NetworkSolution> solution = attempt_in(failure).solution;
    return solution ? std::optional(solution->cost) : std::nullopt;
  }

  /// Only flows and shortfalls: in the first failure, or intact if there is none.
  std::optional<Solution> first_routing() {
    if (!intact_cost_) return std::nullopt;
    std::vector<NetworkFlow> flows = intact_flows_;
    if (!instance_.data().failures.empty() && disturbs(0)) {
      std::optional<NetworkSolution> solution = decided(attempt_in(0));
      if (!solution) return std::nullopt;
      flows = std::move(solution->flows);
    }
    return Solution{.flows = lowering_.lifted(flows),
                    .unserved = lowering_.unserved(lowering_.network(), flows)};
  }

 private:
  const std::vector<int>& lost_in(int failure) const {
    return lowering_.network().rules().failures[failure];
  }

  bool disturbs(int failure) const {
    const std::vector<int>& lost = lost_in(failure);
    return intact_cost_ &&
           std::any_of(lost.begin(), lost.end(), [&](int l) { return carries_flow_[l]; });
  }

  Routing attempt_in(int failure) {
    std::vector<double> left = capacities_;
    for (const int l : lost_in(failure)) left[l] = 0;
    // They are nearer to the optimum than the flows in the last failure are.
    router_.start_from(intact_flows_);
    return router_.route_within(left, should_stop_);
  }

  static std::optional<NetworkSolution> decided(Routing routing) {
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

double highest_penalty(const InstanceData& data) {
  double highest = 0;
  for (const Commodity& commodity : data.commodities) {
    highest = std::max(highest, commodity.penalty.value_or(0));
    for (const auto& own : commodity.sink_penalties) highest = std::max(highest, own.second);
  }
  return highest;
}

/// Every shortfall costs `premium` more. Demand that had no penalty gets one above all the others.
InstanceData with_shortfall_premium(InstanceData data, double premium) {
  const double highest = highest_penalty(data);
  const auto raised = [&](double penalty) { return std::min(penalty + premium, kMaxMagnitude); };
  for (Commodity& commodity : data.commodities) {
    commodity.penalty = raised(commodity.penalty.value_or(2 * highest));
    for (auto& own : commodity.sink_penalties) own.second = raised(own.second);
  }
  return data;
}

double shortfall_of(const Solution& solution) {
  double total = 0;
  for (const Unserved& missed : solution.unserved) total += missed.amount;
  return total;
}

/// The cheapest of the routings that serve the most demand. An optimum at any premium is that, once
/// it leaves no more unserved than must be.
Solution fullest_routing(const InstanceData& data, double noise, const StopCheck& should_stop) {
  const double least =
      shortfall_of(FailureRouter(priced_by_shortfall(data), should_stop).first_routing().value());
  double premium = highest_penalty(data);
  for (const Arc& arc : data.arcs) premium = std::max(premium, arc.unit_cost);
  for (const double cost : data.unit_costs) premium = std::max(premium, cost);
  if (premium == 0) premium = 1;
  for (int attempt = 0; attempt < kMostPremiums; ++attempt) {
    premium *= kPremiumGrowth;
    Solution routing =
        FailureRouter(with_shortfall_premium(data, premium), should_stop).first_routing().value();
    if (shortfall_of(routing) <= least + noise) return routing;
  }
  throw SolverError("the simplex method finds no cheapest way to serve the most demand");
}

/// As built, with flows that may split, and no failures yet.
InstanceData free_to_reroute(const Instance& instance, Solution design,
                             const std::vector<int>& spare_arcs) {
  for (const int a : spare_arcs) design.design[a] = 1;
  InstanceData data = as_built(instance, design);
  for (Node& node : data.nodes) node.single_source = false;
  for (Commodity& commodity : data.commodities) commodity.single_path = false;
  data.failures.clear();
  return data;
}

InstanceData with_single_failures(const Instance& instance, const Solution& design,
                                  const std::vector<int>& spare_arcs) {
  InstanceData data = free_to_reroute(instance, design, spare_arcs);
  const std::vector<double> capacities = built_capacities(instance, design);
  for (int a = 0; a < instance.arc_count(); ++a) {
    if (capacities[a] > 0) data.failures.push_back({.arcs = {a}});
  }
  for (const int n : design.open_nodes) data.failures.push_back({.nodes = {n}});
  return data;
}

std::string cost_json(std::optional<double> cost) { return cost ? exact_text(*cost) : "null"; }

std::string effect_members(const FailureEffect& effect) {
  return "\"unserved\":" + exact_text(effect.unserved) + ",\"cost\":" + cost_json(effect.cost);
}

}  // namespace

std::optional<double> FailureReport::extra_cost(const FailureEffect& effect) const {
  if (!effect.cost || !intact.cost) return std::nullopt;
  const double extra = *effect.cost - *intact.cost;
  return extra > kCostNoise * *effect.cost ? extra : 0;
}

std::vector<int> FailureReport::ranking() const {
  // Single precision keeps the rounding of the LPs from deciding between equals.
  const auto harm = [&](int f) {
    return std::pair(static_cast<float>(effects[f].unserved),
                     static_cast<float>(extra_cost(effects[f]).value_or(kInfinity)));
  };
  std::vector<int> order(effects.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int f, int g) { return harm(f) > harm(g); });
  return order;
}

Solution rerouting_in(const Instance& instance, const Solution& design, const Failure& failure,
                      const StopCheck& should_stop, const std::vector<int>& spare_arcs) {
  InstanceData data = free_to_reroute(instance, design, spare_arcs);
  if (!failure.arcs.empty() || !failure.nodes.empty()) data.failures = {failure};
  std::optional<Solution> routing = FailureRouter(data, should_stop).first_routing();
  if (!routing)
    routing = fullest_routing(data, kShortfallNoise * instance.total_demand(), should_stop);
  Solution solution = without_flows(design);
  solution.flows = std::move(routing->flows);
  solution.unserved = std::move(routing->unserved);
  const std::vector<double> loads = arc_loads(instance, solution.flows);
  for (const int a : spare_arcs) {
    if (loads[a] > 0) solution.design[a] = 1;
  }
  solution.cost = cost_of(instance, solution);
  return solution;
}

FailureReport failure_effects(const Instance& instance, const Solution& design,
                              const StopCheck& should_stop, const std::vector<int>& spare_arcs) {
  const InstanceData data = with_single_failures(instance, design, spare_arcs);
  const double building_cost = cost_of(instance, without_flows(design));
  const double noise = kShortfallNoise * instance.total_demand();
  const bool has_penalties = std::any_of(
      data.commodities.begin(), data.commodities.end(),
      [](const Commodity& each) { return each.penalty || !each.sink_penalties.empty(); });
  std::optional<FailureRouter> by_shortfall;  // A design that survives everything needs none.
  const auto shortfalls = [&]() -> FailureRouter& {
    return by_shortfall ? *by_shortfall
                        : by_shortfall.emplace(priced_by_shortfall(data), should_stop);
  };
  FailureRouter costs(data, should_stop);
  const auto effect = [&](const Failure& failure, double unserved, std::optional<double> flows) {
    if (flows && !has_penalties) unserved = 0;
    return FailureEffect{failure, snapped(unserved),
                         flows ? std::optional(building_cost + *flows) : std::nullopt};
  };

  const bool intact_fits = costs.intact_cost() && !has_penalties;
  FailureReport report{
      effect({}, intact_fits ? 0 : shortfalls().intact_cost().value(), costs.intact_cost())};
  for (int f = 0; f < std::ssize(data.failures); ++f) {
    // Where all demand fits, the cost's LP says so too. It goes first if the last failure was such.
    if (intact_fits && (f == 0 || report.effects.back().cost)) {
      if (const std::optional<double> flows = costs.cost_if_it_fits(f)) {
        report.effects.push_back(effect(data.failures[f], 0, flows));
        continue;
      }
    }
    const double unserved = shortfalls().cost_in(f).value();
    const bool may_fit = has_penalties || unserved <= noise;
    report.effects.push_back(
        effect(data.failures[f], unserved, may_fit ? costs.cost_in(f) : std::nullopt));
  }
  return report;
}

std::string failures_json(const Instance& instance, const FailureReport& report,
                          const std::string& changes_json) {
  const std::vector<int> ranking = report.ranking();
  std::vector<int> ranks(ranking.size());
  for (int place = 0; place < std::ssize(ranking); ++place) ranks[ranking[place]] = place + 1;
  std::string rows;
  for (int f = 0; f < std::ssize(ranks); ++f) {
    const FailureEffect& effect = report.effects[f];
    const auto& [name, arcs, nodes] = effect.failure;
    rows += rows.empty() ? "{" : ",{";
    rows += arcs.empty() ? "\"nodes\":[" + json_quoted(instance.node(nodes[0]).name)
                         : "\"arcs\":[" + std::to_string(arcs[0] + 1);
    rows += "]," + effect_members(effect) +
            ",\"extra_cost\":" + cost_json(report.extra_cost(effect)) +
            ",\"rank\":" + std::to_string(ranks[f]) + '}';
  }
  return "{\"failures\":[" + rows + "],\"intact\":{" + effect_members(report.intact) + '}' +
         (changes_json.empty() ? "" : ",\"changes\":" + changes_json) + '}';
}

}  // namespace capscale
