#include "model/verifier.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "model/number_text.hpp"
#include "model/sum.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMaxFaults = 20;
/// What a cost of millions of terms can lose when they are simply added up.
constexpr double kLongSum = 1e-10;

std::string numbered(const char* kind, int index) {
  return kind + (" " + std::to_string(index + 1LL));
}

bool is_below(int index, std::ptrdiff_t count) { return index >= 0 && index < count; }
bool is_amount(double amount) { return std::isfinite(amount) && amount >= 0; }

std::string absent(const char* start, const char* kind, int index) {
  return start + numbered(kind, index) + ", which does not exist";
}

using Fault = std::optional<std::string>;

template <class Item>
Fault fault_of_modules(const char* kind, const std::vector<Item>& items,
                       const std::vector<ModuleCount>& modules) {
  for (const auto& [i, module, count] : modules) {
    if (!is_below(i, std::ssize(items))) return absent("a module is on ", kind, i);
    const std::string buyer = numbered(kind, i);
    if (!is_below(module, std::ssize(items[i].modules)))
      return buyer + absent(" buys ", "module", module);
    if (!is_amount(count) || count < 1 || count != std::floor(count)) {
      return buyer + " buys " + readable_text(count) + " of " + numbered("module", module) +
             ", which is not a whole number above 0";
    }
  }
  return std::nullopt;
}

Fault fault_of_amounts(const Instance& instance, const std::vector<Flow>& flows,
                       const std::vector<Unserved>& unserved) {
  for (const auto& [k, a, amount, backward] : flows) {
    if (!is_below(a, instance.arc_count())) return absent("a flow is on ", "arc", a);
    if (!is_below(k, instance.commodity_count())) return absent("a flow is of ", "commodity", k);
    if (!is_amount(amount)) return numbered("arc", a) + " has a flow of " + readable_text(amount);
  }
  for (const auto& [k, n, amount] : unserved) {
    if (!is_below(k, instance.commodity_count())) {
      return absent("unserved demand is of ", "commodity", k);
    }
    if (!is_below(n, instance.node_count())) return absent("unserved demand is at ", "node", n);
    if (!is_amount(amount)) {
      return numbered("commodity", k) + " leaves " + readable_text(amount) + " unserved";
    }
  }
  return std::nullopt;
}

Fault fault_of_reroutes(const Instance& instance, const std::vector<Reroute>& reroutes) {
  std::set<int> failures;
  for (const auto& [failure, commodities, flows, unserved] : reroutes) {
    if (!is_below(failure, std::ssize(instance.data().failures)))
      return absent("a rerouting is for ", "failure", failure);
    const std::string where = "in " + numbered("failure", failure) + ", ";
    if (!failures.insert(failure).second) return where + "there are two reroutings";
    for (const int k : commodities) {
      if (!is_below(k, instance.commodity_count()))
        return where + absent("the rerouting lists ", "commodity", k);
    }
    if (const Fault fault = fault_of_amounts(instance, flows, unserved)) return where + *fault;
  }
  return std::nullopt;
}

/// What would make the arithmetic meaningless.
Fault fault_of_shape(const Instance& instance, const Solution& solution) {
  if (std::ssize(solution.design) != instance.arc_count()) {
    return "the design does not have one entry for each arc";
  }
  for (const int n : solution.open_nodes) {
    if (!is_below(n, instance.node_count())) return absent("the design opens ", "node", n);
  }
  Fault fault = fault_of_amounts(instance, solution.flows, solution.unserved);
  if (!fault) fault = fault_of_modules("arc", instance.data().arcs, solution.modules);
  if (!fault) fault = fault_of_modules("node", instance.data().nodes, solution.site_modules);
  return fault ? fault : fault_of_reroutes(instance, solution.reroutes);
}

/// Forward, then backward.
using BothWays = std::array<Sum, 2>;

/// One commodity at one node.
struct Balance {
  double least_supply = 0;
  double most_supply = 0;
  double wanted = 0;
  Sum unserved{};
  Sum net_outflow{};
};

struct Delivery {
  int commodity;
  int node;
  double amount;
};

/// The flows and shortfalls of normal times or of one failure, and the room that they have.
struct State {
  const std::vector<Flow>& flows;
  const std::vector<Unserved>& unserved;
  const std::vector<double>& arc_capacities;
  const std::vector<double>& node_capacities;
  /// By commodity: whether it is just as in normal times, where it was checked. Or empty.
  std::vector<bool> is_unchanged{};
};

class Verifier {
 public:
  Verifier(const Instance& instance, const Solution& solution, double tolerance)
      : instance_(instance),
        solution_(solution),
        tolerance_(tolerance),
        opened_(instance.node_count()) {}

  std::vector<std::string> faults() && {
    check_building();
    const std::vector<double> arc_capacities = built_capacities(instance_, solution_);
    const std::vector<double> node_capacities = built_node_capacities(instance_, solution_);
    const State normal{solution_.flows, solution_.unserved, arc_capacities, node_capacities};
    check_state(normal);
    if (instance_.has_rules()) {
      check_single_sources();
      check_single_paths();
      check_failures(normal);
    }
    const double cost = cost_of(instance_, solution_);
    const double slack = std::max(tolerance_, kLongSum) * cost;
    if (!std::isfinite(cost) || !(std::abs(cost - solution_.cost) <= slack)) {
      add("the design costs " + readable_text(cost) + ", not " + readable_text(solution_.cost));
    }
    return std::move(faults_);
  }

  std::vector<std::string> faults_of_building() && {
    check_building();
    return std::move(faults_);
  }

 private:
  void add(const std::string& fault) {
    if (faults_.size() >= kMaxFaults) return;
    faults_.push_back(failure_ < 0 ? fault : "in " + numbered("failure", failure_) + ", " + fault);
  }

  bool exceeds(double amount, double limit) const { return amount > limit * (1 + tolerance_); }

  bool has_failed(std::vector<int> Failure::*list, int item) const {
    if (failure_ < 0) return false;
    const std::vector<int>& items = instance_.data().failures[failure_].*list;
    return std::binary_search(items.begin(), items.end(), item);
  }

  std::string node_name(int n) const { return "node " + instance_.node(n).name; }

  /// What is spent on each arc or site. `name(i)` says which it is.
  template <class Item, class Name>
  std::vector<double> check_purchases(const std::vector<Item>& items, const Design& opened,
                                      const std::vector<ModuleCount>& modules, Name name) {
    std::vector<double> bought(items.size());
    std::vector<double> costs(items.size());
    for (const auto& [i, module, count] : modules) {
      bought[i] += count;
      costs[i] += count * items[i].modules[module].cost;
    }
    for (int i = 0; i < std::ssize(items); ++i) {
      const Item& item = items[i];
      const bool open = opened[i] != 0;
      if (open) costs[i] += std::optional<double>(item.fixed_cost).value_or(0);
      if (item.status == (open ? ArcStatus::kForbidden : ArcStatus::kRequired))
        add(name(i) + (open ? " is forbidden but open" : " is required but closed"));
      if (bought[i] > 0 && !open) add(name(i) + " is closed but has modules");
      if (item.max_modules && bought[i] > *item.max_modules) {
        add(name(i) + " has " + readable_text(bought[i]) + " modules, over its limit of " +
            std::to_string(*item.max_modules));
      }
    }
    return costs;
  }

  void check_building() {
    const InstanceData& data = instance_.data();
    const std::vector<double> arc_costs = check_purchases(
        data.arcs, solution_.design, solution_.modules, [](int a) { return numbered("arc", a); });
    for (const int n : solution_.open_nodes) {
      if (!instance_.node(n).fixed_cost) add(node_name(n) + " is opened but is not a site");
      if (std::exchange(opened_[n], 1)) add(node_name(n) + " is opened twice");
    }
    const std::vector<double> site_costs = check_purchases(
        data.nodes, opened_, solution_.site_modules, [&](int n) { return node_name(n); });
    for (int i = 0; i < std::ssize(data.design_limits); ++i)
      check_design_limit(i, arc_costs, site_costs);
  }

  void check_design_limit(int i, const std::vector<double>& arc_costs,
                          const std::vector<double>& site_costs) {
    const DesignLimit& limit = instance_.data().design_limits[i];
    int open = 0;
    Sum cost;
    for (const int a : instance_.arcs_of(limit)) {
      open += solution_.design[a] ? 1 : 0;
      cost += arc_costs[a];
    }
    for (const int n : instance_.sites_of(limit)) {
      open += opened_[n];
      cost += site_costs[n];
    }
    const auto report = [&](const std::string& found, const std::string& allowed) {
      add(numbered("limit", i) + (limit.name.empty() ? "" : " (" + limit.name + ")") + " has " +
          found + ", but allows " + allowed);
    };
    if (open < limit.min_open)
      report(std::to_string(open) + " open", "no fewer than " + std::to_string(limit.min_open));
    if (limit.max_open && open > *limit.max_open)
      report(std::to_string(open) + " open", "at most " + std::to_string(*limit.max_open));
    if (limit.max_cost && cost.value() > *limit.max_cost * (1 + std::max(tolerance_, kLongSum)))
      report("a cost of " + readable_text(cost.value()),
             "at most " + readable_text(*limit.max_cost));
  }

  void check_single_sources() {
    std::vector<int> entries(instance_.node_count(), -1);
    for (const auto& [k, a, amount, backward] : solution_.flows) {
      const int head = backward ? instance_.arc(a).from : instance_.arc(a).to;
      if (amount == 0 || !instance_.node(head).single_source) continue;
      const int other = std::exchange(entries[head], a);
      if (other < 0 || other == a) continue;
      add(node_name(head) + " has a single source but is served over " + numbered("arc", other) +
          " and " + numbered("arc", a));
    }
  }

  void check_single_paths() {
    std::set<std::pair<int, int>> left;
    for (const auto& [k, a, amount, backward] : solution_.flows) {
      const Commodity& commodity = instance_.commodity(k);
      if (amount == 0 || !commodity.single_path) continue;
      const int tail = backward ? instance_.arc(a).to : instance_.arc(a).from;
      if (!left.emplace(k, tail).second || exceeds(commodity.demand, amount))
        add(numbered("commodity", k) + " takes a single path but is split at " + node_name(tail));
    }
    for (const auto& [k, n, amount] : solution_.unserved) {
      const Commodity& commodity = instance_.commodity(k);
      if (commodity.single_path && amount > 0 && exceeds(commodity.demand, amount))
        add(numbered("commodity", k) + " takes a single path but is served in part");
    }
  }

  void check_failures(const State& normal) {
    const std::vector<Failure>& failures = instance_.data().failures;
    std::vector<const Reroute*> reroutes(failures.size());
    for (const Reroute& reroute : solution_.reroutes) reroutes[reroute.failure] = &reroute;
    const std::vector<double> loads = arc_loads(instance_, solution_.flows);
    const std::vector<Sum> throughputs = throughputs_;
    for (failure_ = 0; failure_ < std::ssize(failures) && faults_.size() < kMaxFaults; ++failure_) {
      const auto& [name, arcs, nodes] = failures[failure_];
      const bool disturbs =
          std::any_of(arcs.begin(), arcs.end(), [&](int a) { return loads[a] > 0; }) ||
          std::any_of(nodes.begin(), nodes.end(),
                      [&](int n) { return throughputs[n].value() > 0; });
      if (disturbs || reroutes[failure_] != nullptr)
        check_failure(normal, reroutes[failure_] != nullptr ? *reroutes[failure_] : Reroute{});
    }
    failure_ = -1;
  }

  void check_failure(const State& normal, Reroute state) {
    std::vector<bool> moves(instance_.commodity_count());
    for (const int k : state.commodities) moves[k] = true;
    const auto stays = [&](const auto& part) { return !moves[part.commodity]; };
    std::vector<bool> is_unchanged = moves;
    is_unchanged.flip();
    for (const Flow& flow : state.flows) is_unchanged[flow.commodity] = false;
    for (const Unserved& missed : state.unserved) is_unchanged[missed.commodity] = false;
    std::copy_if(normal.flows.begin(), normal.flows.end(), std::back_inserter(state.flows), stays);
    std::copy_if(normal.unserved.begin(), normal.unserved.end(), std::back_inserter(state.unserved),
                 stays);
    std::vector<double> arc_capacities = normal.arc_capacities;
    std::vector<double> node_capacities = normal.node_capacities;
    const Failure& failure = instance_.data().failures[failure_];
    for (const int a : failure.arcs) arc_capacities[a] = 0;
    for (const int n : failure.nodes) node_capacities[n] = 0;
    check_state(
        {state.flows, state.unserved, arc_capacities, node_capacities, std::move(is_unchanged)});
  }

  void check_state(const State& state) {
    throughputs_.assign(instance_.node_count(), {});
    check_loads(state);
    check_commodities(state);
    check_nodes(state);
  }

  void check_loads(const State& state) {
    std::vector<BothWays> loads(instance_.arc_count());
    for (const Flow& flow : state.flows) loads[flow.arc][flow.backward ? 1 : 0] += flow.amount;
    const std::vector<double>& capacities = state.arc_capacities;
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const Arc& arc = instance_.arc(a);
      const double forward = loads[a][0].value();
      const double backward = loads[a][1].value();
      throughputs_[arc.from] += forward;
      throughputs_[arc.to] += backward;
      if (backward > 0 && arc.direction == Direction::kOneWay) {
        add(numbered("arc", a) + " is one-way but carries " + readable_text(backward) +
            " backward");
      }
      const bool each_way = arc.direction == Direction::kEachWay;
      const double load = each_way ? std::max(forward, backward) : forward + backward;
      if (!exceeds(load, capacities[a])) continue;
      if (has_failed(&Failure::arcs, a)) {
        add(numbered("arc", a) + " has failed but carries " + readable_text(load));
      } else if (capacities[a] == 0 && !solution_.design[a]) {
        add(numbered("arc", a) + " is closed but carries " + readable_text(load));
      } else {
        add(numbered("arc", a) + " carries " + readable_text(load) + (each_way ? " one way" : "") +
            ", over its capacity of " + readable_text(capacities[a]));
      }
    }
  }

  void check_commodities(const State& state) {
    std::vector<std::map<int, BothWays>> amounts(instance_.commodity_count());
    const auto needs_check = [&](int k) { return failure_ < 0 || !state.is_unchanged[k]; };
    for (const Flow& flow : state.flows) {
      if (needs_check(flow.commodity))
        amounts[flow.commodity][flow.arc][flow.backward ? 1 : 0] += flow.amount;
    }
    std::vector<std::map<int, Balance>> balances(instance_.commodity_count());
    for (const auto& [k, n, amount] : state.unserved) {
      if (needs_check(k)) balances[k][n].unserved += amount;
    }
    for (const auto& [k, n, amount] : deliveries_) {
      if (!needs_check(k)) throughputs_[n] += amount;
    }
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      if (!needs_check(k)) continue;
      std::map<int, Balance> at = std::move(balances[k]);
      const Commodity& commodity = instance_.commodity(k);
      if (at.empty() && !commodity.has_terminals()) {
        // A lone origin gives exactly the demand, so that other nodes' slack cannot pile up.
        at[commodity.origin] = {commodity.demand, commodity.demand};
      } else {
        for (const auto& [n, amount] : instance_.sources(k)) at[n].most_supply = amount;
      }
      for (const auto& [n, amount] : instance_.sinks(k)) at[n].wanted = amount;
      for (const auto& [a, ways] : amounts[k]) {
        check_limit(k, a, ways[0].value(), ways[1].value());
        const Arc& arc = instance_.arc(a);
        (at[arc.from].net_outflow += ways[0].value()) -= ways[1].value();
        (at[arc.to].net_outflow += ways[1].value()) -= ways[0].value();
      }
      for (const auto& [n, balance] : at) check_balance(k, n, balance);
    }
  }

  void check_limit(int k, int a, double forward, double backward) {
    double amount = forward + backward;
    double limit = kInfinity;
    if (instance_.has_commodity_limits()) limit = instance_.data().limits[instance_.pair(a, k)];
    // Without x ≤ d, a huge flow round a cycle could hide a missing one in its rounding.
    const double demand = instance_.commodity(k).demand;
    if (!exceeds(amount, limit) || exceeds(std::max(forward, backward), demand)) {
      amount = std::max(forward, backward);
      limit = std::min(limit, demand);
    }
    if (!exceeds(amount, limit)) return;
    add(numbered("commodity", k) + " sends " + readable_text(amount) + " on " + numbered("arc", a) +
        ", over its limit of " + readable_text(limit));
  }

  void check_balance(int k, int n, const Balance& balance) {
    const Commodity& commodity = instance_.commodity(k);
    const double slack = tolerance_ * commodity.demand;
    const double unserved = balance.unserved.value();
    const bool may_miss = commodity.penalty_at(n).has_value();
    if (unserved > 0 && (!may_miss || exceeds(unserved, balance.wanted))) {
      add(numbered("commodity", k) + " leaves " + readable_text(unserved) + " unserved at " +
          node_name(n) +
          (may_miss ? ", which wants " + readable_text(balance.wanted) : " but has no penalty"));
    }
    // A difference is only as exact as its larger term, so it counts at the least it may be.
    const double doubt = unserved > 0 ? tolerance_ * balance.wanted : 0;
    const double delivered = std::max(0.0, balance.wanted - unserved - doubt);
    throughputs_[n] += delivered;
    if (delivered > 0 && failure_ < 0 && !instance_.data().failures.empty())
      deliveries_.push_back({k, n, delivered});

    Sum total = balance.net_outflow;
    const double supplied = ((total += balance.wanted) -= unserved).value();
    const double most = balance.most_supply;
    const double surplus = std::clamp(supplied, balance.least_supply, most) - supplied;
    if (std::abs(surplus) <= slack) return;
    if (surplus < 0 && commodity.has_terminals() && most > 0) {
      add(numbered("commodity", k) + " takes " + readable_text(supplied) + " from " + node_name(n) +
          ", which gives at most " + readable_text(most));
    } else {
      add(numbered("commodity", k) + " is out of balance by " + readable_text(surplus) + " at " +
          node_name(n));
    }
  }

  void check_nodes(const State& state) {
    for (int n = 0; n < instance_.node_count(); ++n) {
      const double throughput = throughputs_[n].value();
      if (!exceeds(throughput, state.node_capacities[n])) continue;
      if (has_failed(&Failure::nodes, n)) {
        add(node_name(n) + " has failed but handles " + readable_text(throughput));
      } else if (instance_.node(n).fixed_cost && !opened_[n]) {
        add(node_name(n) + " is closed but handles " + readable_text(throughput));
      } else {
        add(node_name(n) + " handles " + readable_text(throughput) + ", over its capacity of " +
            readable_text(state.node_capacities[n]));
      }
    }
  }

  const Instance& instance_;
  const Solution& solution_;
  double tolerance_;
  Design opened_;                     // By node.
  int failure_ = -1;                  // The one at hand, if any.
  std::vector<Sum> throughputs_;      // What leaves each node on arcs, or is delivered there.
  std::vector<Delivery> deliveries_;  // In normal times, kept for the failures.
  std::vector<std::string> faults_;
};

}  // namespace

bool is_well_formed(const Instance& instance, const Solution& solution) {
  return !fault_of_shape(instance, solution);
}

std::vector<std::string> faults_of_building(const Instance& instance, const Solution& built) {
  if (const auto fault = fault_of_shape(instance, built)) return {*fault};
  return Verifier(instance, built, 0).faults_of_building();
}

std::vector<std::string> faults_of(const Instance& instance, const Solution& solution,
                                   double tolerance) {
  if (const auto fault = fault_of_shape(instance, solution)) return {*fault};
  return Verifier(instance, solution, tolerance).faults();
}

}  // namespace capscale
