#include "methods/broken_rules.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <string>
#include <utility>

#include "methods/run.hpp"
#include "methods/shortage.hpp"
#include "model/errors.hpp"
#include "model/labels.hpp"
#include "model/sum.hpp"
#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// Each run that helps to explain gets this many iterations, and so many limits are tried.
constexpr int kExplainingIterations = 400;
constexpr int kMostLimitsTried = 8;

Infeasibility because(Message rule) {
  return {.kind = Infeasibility::Kind::kRule, .rule = std::move(rule)};
}

Message limit_name(const Instance& instance, int i) {
  const std::string& name = instance.data().design_limits[i].name;
  if (name.empty()) return {"rule.limit", "limit {0}", i + 1};
  return {"rule.named_limit", "the limit \"{0}\"", name};
}

Message failure_name(const Instance& instance, int f) {
  const auto& [name, arcs, nodes] = instance.data().failures[f];
  if (!name.empty()) return {"rule.named_failure", "the failure \"{0}\"", name};
  if (arcs.size() + nodes.size() != 1) return {"rule.failure", "failure {0}", f + 1};
  if (arcs.empty()) return {"rule.lost_node", "the loss of {0}", instance.node(nodes[0]).name};
  return {"rule.lost_node", "the loss of {0}", arc_name(instance, arcs[0])};
}

std::optional<Message> broken_limit(const Instance& instance, int i) {
  const DesignLimit& limit = instance.data().design_limits[i];
  int required = 0;
  int possible = 0;
  Sum sunk;
  const auto cover = [&](ArcStatus status, double fixed_cost) {
    possible += status == ArcStatus::kForbidden ? 0 : 1;
    if (status != ArcStatus::kRequired) return;
    ++required;
    sunk += fixed_cost;
  };
  for (const int a : instance.arcs_of(limit))
    cover(instance.arc(a).status, instance.arc(a).fixed_cost);
  for (const int n : instance.sites_of(limit))
    cover(instance.node(n).status, instance.node(n).fixed_cost.value_or(0));
  const Message name = limit_name(instance, i);
  if (limit.min_open > possible) {
    return Message("rule.too_few", "{0} asks for {1} to be open, but only {2} can be", name,
                   limit.min_open, possible);
  }
  if (const int least = std::max(required, limit.min_open);
      least > limit.max_open.value_or(least)) {
    return Message("rule.too_many", "{0} allows {1} to be open, but {2} must be", name,
                   *limit.max_open, least);
  }
  if (sunk.value() <= limit.max_cost.value_or(kInfinity) * (1 + kBudgetRounding))
    return std::nullopt;
  return Message("rule.sunk", "{0} allows a cost of {1}, but what is required already costs {2}",
                 name, *limit.max_cost, sunk.value());
}

/// With all that can be bought for it.
template <class Item>
double greatest_size(const Item& item, double existing) {
  if (item.status == ArcStatus::kForbidden) return 0;
  double largest = 0;
  for (const Module& module : item.modules) largest = std::max(largest, module.capacity);
  if (largest == 0 || item.max_modules == 0) return existing + item.capacity;
  return item.max_modules ? existing + item.capacity + *item.max_modules * largest : kInfinity;
}

/// Calls `visit(arc, tail, head, its greatest capacity)` for each way in which an arc can be taken.
template <class Visit>
void each_way_of(const Instance& instance, Visit visit) {
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    const double size = greatest_size(arc, arc.existing_capacity);
    visit(a, arc.from, arc.to, size);
    if (arc.direction != Direction::kOneWay) visit(a, arc.to, arc.from, size);
  }
}

/// The most of a commodity that one path can carry, or its demand if that is less.
double widest_path(const Instance& instance, int k) {
  const Commodity& commodity = instance.commodity(k);
  const auto through = [&](int n) { return greatest_size(instance.node(n), 0); };
  std::vector<double> widths(instance.node_count());
  widths[commodity.origin] = std::min(commodity.demand, through(commodity.origin));
  for (bool changed = true; std::exchange(changed, false);) {
    each_way_of(instance, [&](int a, int tail, int head, double size) {
      const double width = std::min({widths[tail], size, instance.flow_limit(a, k), through(head)});
      if (width <= widths[head]) return;
      widths[head] = width;
      changed = widths[commodity.destination] < commodity.demand;
    });
  }
  return widths[commodity.destination];
}

std::optional<Infeasibility> too_wide_for_one_path(const Instance& instance) {
  // Most demands fit the narrowest arc, and need no search.
  double narrowest = instance.has_commodity_limits() ? 0 : kInfinity;
  const auto note = [&](double size) {
    narrowest = size > 0 ? std::min(narrowest, size) : narrowest;
  };
  for (const Arc& arc : instance.data().arcs) note(greatest_size(arc, arc.existing_capacity));
  for (const Node& node : instance.data().nodes) note(greatest_size(node, 0));
  for (int k = 0; k < instance.commodity_count(); ++k) {
    const Commodity& commodity = instance.commodity(k);
    if (!commodity.single_path || commodity.penalty || instance.demand(k) <= narrowest) continue;
    const double width = widest_path(instance, k);
    if (width * (1 + kFit) >= commodity.demand) continue;
    Infeasibility reason = because(
        {"rule.no_single_path",
         "{0} must take a single path, but its demand is {1} and no path can carry more than {2}",
         commodities_named(instance, {k}), commodity.demand, width});
    reason.commodities = {k};
    reason.short_sinks = {{k, commodity.destination, commodity.demand - width}};
    return reason;
  }
  return std::nullopt;
}

std::optional<Infeasibility> too_much_for_one_arc(const Instance& instance) {
  std::vector<double> needs(instance.node_count());
  std::vector<double> widths(instance.node_count());
  for (int k = 0; k < instance.commodity_count(); ++k) {
    std::map<int, double> own;
    for (const auto& [n, amount] : instance.sources(k)) own[n] = amount;
    for (const auto& [n, amount] : instance.sinks(k)) {
      if (!instance.commodity(k).penalty_at(n)) needs[n] += std::max(0.0, amount - own[n]);
    }
  }
  each_way_of(instance, [&](int /*arc*/, int /*tail*/, int head, double size) {
    widths[head] = std::max(widths[head], size);
  });
  for (int n = 0; n < instance.node_count(); ++n) {
    if (!instance.node(n).single_source || needs[n] <= widths[n] * (1 + kOptimalGap)) continue;
    return because({"rule.no_single_source",
                    "{0} must have a single source, but it needs {1} and no arc into it can carry "
                    "more than {2}",
                    instance.node(n).name, needs[n], widths[n]});
  }
  return std::nullopt;
}

Result tried(InstanceData data, const StopCheck& should_stop) {
  return run_to_end(Instance(std::move(data)), Goal::kSolve, {.iterations = kExplainingIterations},
                    {.should_stop = should_stop, .explains_rules = false});
}

/// Makes the cost of a design what the limit measures: what it spends, or how many it opens.
InstanceData measured_by(const Instance& instance, const DesignLimit& limit, bool by_count,
                         InstanceData data) {
  const auto price = [&](auto& items, const std::vector<int>& covered) {
    for (int i = 0; i < std::ssize(items); ++i) {
      const bool counts = std::binary_search(covered.begin(), covered.end(), i);
      if (counts && !by_count) continue;
      if (counts || items[i].fixed_cost > 0) items[i].fixed_cost = counts ? 1 : 0;
      for (Module& module : items[i].modules) module.cost = 0;
    }
  };
  price(data.arcs, instance.arcs_of(limit));
  price(data.nodes, instance.sites_of(limit));
  data.unit_costs.clear();
  for (Arc& arc : data.arcs) arc.unit_cost = 0;
  for (Commodity& commodity : data.commodities) {
    if (commodity.penalty) commodity.penalty = 0;
    for (auto& [node, penalty] : commodity.sink_penalties) penalty = 0;
  }
  return data;
}

Message with_advice(const Message& said, double value, bool is_least) {
  if (is_least) return {"rule.least", "{0}. The least that would do is {1}", said, value};
  return {"rule.enough", "{0}. {1} would do, and a little less may", said, value};
}

/// Tries the counts between the limit's own and that of a design which meets all other rules.
Message with_least_count(const Instance& instance, int i, const Solution& design,
                         const Message& said, const StopCheck& should_stop) {
  const DesignLimit& limit = instance.data().design_limits[i];
  int enough = 0;
  for (const int a : instance.arcs_of(limit)) enough += design.design[a] ? 1 : 0;
  for (const int n : instance.sites_of(limit))
    enough += std::binary_search(design.open_nodes.begin(), design.open_nodes.end(), n) ? 1 : 0;
  for (int too_few = limit.max_open.value_or(0); too_few + 1 < enough;) {
    const int count = (too_few + enough) / 2;
    InstanceData data = instance.data();
    data.design_limits[i].max_open = count;
    const Result result = tried(std::move(data), should_stop);
    if (!result.best && result.status != Status::kInfeasible)
      return with_advice(said, enough, false);
    (result.best ? enough : too_few) = count;
  }
  return with_advice(said, enough, true);
}

/// The demand without a penalty that no path serves unless it passes one of `sites`.
double demand_behind(const Instance& instance, const std::vector<int>& sites) {
  const auto is_site = [&](int n) { return std::binary_search(sites.begin(), sites.end(), n); };
  std::vector<bool> is_reached(instance.node_count());
  for (int k = 0; k < instance.commodity_count(); ++k) {
    for (const Terminal& source : instance.sources(k)) is_reached[source.node] = true;
  }
  for (bool changed = true; std::exchange(changed, false);) {
    each_way_of(instance, [&](int /*arc*/, int tail, int head, double size) {
      if (size > 0 && is_reached[tail] && !is_reached[head] && !is_site(tail))
        is_reached[head] = changed = true;
    });
  }
  double demand = 0;
  for (int k = 0; k < instance.commodity_count(); ++k) {
    for (const auto& [n, amount] : instance.sinks(k))
      demand += is_reached[n] || instance.commodity(k).penalty_at(n) ? 0 : amount;
  }
  return demand;
}

/// Adds the reason, if it is that even the largest sites which the limit allows are too small.
Message with_lack_of_capacity(const Instance& instance, const DesignLimit& limit, Message said) {
  const std::vector<int> sites = instance.sites_of(limit);
  std::vector<double> sizes;
  sizes.reserve(sites.size());
  for (const int n : sites) sizes.push_back(greatest_size(instance.node(n), 0));
  std::sort(sizes.rbegin(), sizes.rend());
  sizes.resize(std::min<std::size_t>(sizes.size(), limit.max_open.value_or(0)));
  const double capacity = std::accumulate(sizes.begin(), sizes.end(), 0.0);
  const double demand = demand_behind(instance, sites);
  if (sizes.empty() || demand <= capacity * (1 + kOptimalGap)) return said;
  return {"rule.too_small", "{0}: that gives a capacity of at most {1}, for a demand of {2}", said,
          capacity, demand};
}

/// What the limit's count or cost would have to be, if that alone is in the way.
std::optional<Message> would_do(const Instance& instance, int i, bool by_count,
                                const StopCheck& should_stop) {
  const DesignLimit& limit = instance.data().design_limits[i];
  if (by_count ? !limit.max_open : !limit.max_cost) return std::nullopt;
  const double allowed = by_count ? *limit.max_open : *limit.max_cost;
  InstanceData data = instance.data();
  by_count ? data.design_limits[i].max_open.reset() : data.design_limits[i].max_cost.reset();
  const Message name = limit_name(instance, i);
  const Message said =
      by_count ? with_lack_of_capacity(
                     instance, limit,
                     {"rule.allows_count", "no design meets {0}, which allows {1} to be open", name,
                      allowed})
               : Message("rule.allows_cost", "no design meets {0}, which allows a cost of {1}",
                         name, allowed);
  // Another budget needs the true costs, which only a budget for everything measures.
  if ((by_count || !limit.covers_all) &&
      std::any_of(data.design_limits.begin(), data.design_limits.end(),
                  [](const DesignLimit& other) { return other.max_cost.has_value(); })) {
    const Result freed = tried(std::move(data), should_stop);
    if (!freed.best) return std::nullopt;
    if (by_count) return with_least_count(instance, i, *freed.best, said, should_stop);
    return Message("rule.without_it", "{0}. Without that limit there is one", said);
  }
  const Result least = tried(measured_by(instance, limit, by_count, std::move(data)), should_stop);
  if (!least.best) return std::nullopt;
  return with_advice(
      said, least.best->cost,
      least.status == Status::kOptimal || (by_count && least.best->cost == allowed + 1));
}

/// "A, B and C".
Message all_of_these(std::vector<Message> names) {
  if (names.size() < 2) return listed(std::move(names));
  const Message last = names.back();
  names.pop_back();
  return {"rule.all_of", "{0} and {1} together", listed(std::move(names)), last};
}

/// One kind of rule, and how to leave it out.
struct RuleKind {
  Message name;
  std::function<void(InstanceData&)> drop;
};

std::vector<RuleKind> rule_kinds() {
  return {{term("failures"), [](InstanceData& data) { data.failures.clear(); }},
          {term("single paths"),
           [](InstanceData& data) {
             for (Commodity& commodity : data.commodities) commodity.single_path = false;
           }},
          {term("single sources"),
           [](InstanceData& data) {
             for (Node& node : data.nodes) node.single_source = false;
           }},
          {term("limits on the design"), [](InstanceData& data) { data.design_limits.clear(); }}};
}

}  // namespace

std::optional<Infeasibility> plainly_broken_rule(const Instance& instance) {
  for (int i = 0; i < std::ssize(instance.data().design_limits); ++i) {
    if (std::optional<Message> rule = broken_limit(instance, i)) return because(std::move(*rule));
  }
  std::optional<Infeasibility> reason = too_wide_for_one_path(instance);
  return reason ? reason : too_much_for_one_arc(instance);
}

Infeasibility unsurvivable(const Lowering& lowering, int failure,
                           const std::vector<double>& capacities, const Infeasibility& reason,
                           const StopCheck& should_stop) {
  const Instance& instance = lowering.instance();
  Infeasibility user = with_short_sinks(lowering, capacities, reason, should_stop);
  user.reverse_would_do = false;
  user.rule = {"rule.unsurvivable", "no design survives {0}: even with everything built, {1}",
               failure_name(instance, failure), explain(instance, user)};
  user.kind = Infeasibility::Kind::kRule;
  user.arcs = instance.data().failures[failure].arcs;
  user.sites = instance.data().failures[failure].nodes;
  user.side.clear();
  return user;
}

Infeasibility why_ruled_out(const Instance& instance, const StopCheck& should_stop) {
  std::vector<RuleKind> kinds = rule_kinds();
  std::erase_if(kinds, [&](const RuleKind& kind) {
    InstanceData data = instance.data();
    kind.drop(data);
    return data == instance.data();
  });
  std::vector<Message> names;
  names.reserve(kinds.size());
  for (const RuleKind& kind : kinds) names.push_back(kind.name);
  Message rule{"rule.together", "the demands fit the network, but no design meets its {0}",
               all_of_these(names)};
  try {
    const auto limits =
        std::min<std::ptrdiff_t>(kMostLimitsTried, std::ssize(instance.data().design_limits));
    for (int i = 0; i < limits; ++i) {
      for (const bool by_count : {false, true}) {
        if (std::optional<Message> found = would_do(instance, i, by_count, should_stop))
          return because(std::move(*found));
      }
    }
    for (std::size_t i = 0; i < kinds.size() && kinds.size() > 1; ++i) {
      InstanceData data = instance.data();
      kinds[i].drop(data);
      if (tried(std::move(data), should_stop).best)
        return because({"rule.without", "{0}. Without the {1} there is one", rule, kinds[i].name});
    }
  } catch (const SolverError&) {  // NOLINT(bugprone-empty-catch): the proof stands without advice
  }
  return because(std::move(rule));
}

}  // namespace capscale
