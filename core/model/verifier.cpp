#include "model/verifier.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>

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

/// What would make the arithmetic meaningless.
std::optional<std::string> fault_of_shape(const Instance& instance, const Solution& solution) {
  if (std::ssize(solution.design) != instance.arc_count()) {
    return "the design does not have one entry for each arc";
  }
  for (const auto& [k, a, amount, backward] : solution.flows) {
    if (!is_below(a, instance.arc_count())) return absent("a flow is on ", "arc", a);
    if (!is_below(k, instance.commodity_count())) return absent("a flow is of ", "commodity", k);
    if (!is_amount(amount)) return numbered("arc", a) + " has a flow of " + readable_text(amount);
  }
  for (const auto& [a, module, count] : solution.modules) {
    if (!is_below(a, instance.arc_count())) return absent("a module is on ", "arc", a);
    const std::string arc = numbered("arc", a);
    if (!is_below(module, std::ssize(instance.arc(a).modules))) {
      return arc + absent(" buys ", "module", module);
    }
    if (!is_amount(count) || count < 1 || count != std::floor(count)) {
      return arc + " buys " + readable_text(count) + " of " + numbered("module", module) +
             ", which is not a whole number above 0";
    }
  }
  for (const int n : solution.open_nodes) {
    if (!is_below(n, instance.node_count())) return absent("the design opens ", "node", n);
  }
  for (const auto& [k, n, amount] : solution.unserved) {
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

class Verifier {
 public:
  Verifier(const Instance& instance, const Solution& solution, double tolerance)
      : instance_(instance),
        solution_(solution),
        tolerance_(tolerance),
        opened_(instance.node_count()),
        throughputs_(instance.node_count()) {}

  std::vector<std::string> faults() && {
    check_design();
    check_sites();
    check_loads();
    check_commodities();
    check_nodes();
    const double cost = cost_of(instance_, solution_);
    const double slack = std::max(tolerance_, kLongSum) * cost;
    if (!std::isfinite(cost) || !(std::abs(cost - solution_.cost) <= slack)) {
      add("the design costs " + readable_text(cost) + ", not " + readable_text(solution_.cost));
    }
    return std::move(faults_);
  }

  std::vector<std::string> faults_of_building() && {
    check_design();
    check_sites();
    return std::move(faults_);
  }

 private:
  void add(std::string fault) {
    if (faults_.size() < kMaxFaults) faults_.push_back(std::move(fault));
  }
  bool exceeds(double amount, double limit) const { return amount > limit * (1 + tolerance_); }
  std::string node_name(int n) const { return "node " + instance_.node(n).name; }

  void check_design() {
    std::vector<double> bought(instance_.arc_count());
    for (const ModuleCount& modules : solution_.modules) bought[modules.arc] += modules.count;
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const Arc& arc = instance_.arc(a);
      const bool open = solution_.design[a] != 0;
      if (arc.status == (open ? ArcStatus::kForbidden : ArcStatus::kRequired)) {
        add(numbered("arc", a) + (open ? " is forbidden but open" : " is required but closed"));
      }
      if (bought[a] > 0 && !open) add(numbered("arc", a) + " is closed but has modules");
      if (arc.max_modules && bought[a] > *arc.max_modules) {
        add(numbered("arc", a) + " has " + readable_text(bought[a]) +
            " modules, over its limit of " + std::to_string(*arc.max_modules));
      }
    }
  }

  void check_loads() {
    std::vector<BothWays> loads(instance_.arc_count());
    for (const Flow& flow : solution_.flows) loads[flow.arc][flow.backward ? 1 : 0] += flow.amount;
    const std::vector<double> capacities = built_capacities(instance_, solution_);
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
      if (capacities[a] == 0 && !solution_.design[a]) {
        add(numbered("arc", a) + " is closed but carries " + readable_text(load));
      } else {
        add(numbered("arc", a) + " carries " + readable_text(load) + (each_way ? " one way" : "") +
            ", over its capacity of " + readable_text(capacities[a]));
      }
    }
  }

  void check_commodities() {
    std::vector<std::map<int, BothWays>> amounts(instance_.commodity_count());
    for (const Flow& flow : solution_.flows) {
      amounts[flow.commodity][flow.arc][flow.backward ? 1 : 0] += flow.amount;
    }
    std::vector<std::map<int, Balance>> balances(instance_.commodity_count());
    for (const auto& [k, n, amount] : solution_.unserved) balances[k][n].unserved += amount;
    for (int k = 0; k < instance_.commodity_count(); ++k) {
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
    if (unserved > 0 && (!commodity.penalty || exceeds(unserved, balance.wanted))) {
      add(numbered("commodity", k) + " leaves " + readable_text(unserved) + " unserved at " +
          node_name(n) +
          (commodity.penalty ? ", which wants " + readable_text(balance.wanted)
                             : " but has no penalty"));
    }
    // A difference is only as exact as its larger term, so it counts at the least it may be.
    const double doubt = unserved > 0 ? tolerance_ * balance.wanted : 0;
    throughputs_[n] += std::max(0.0, balance.wanted - unserved - doubt);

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

  void check_sites() {
    for (const int n : solution_.open_nodes) {
      if (!instance_.node(n).fixed_cost) add(node_name(n) + " is opened but is not a site");
      if (opened_[n]) add(node_name(n) + " is opened twice");
      opened_[n] = true;
    }
  }

  void check_nodes() {
    for (int n = 0; n < instance_.node_count(); ++n) {
      const Node& node = instance_.node(n);
      const double throughput = throughputs_[n].value();
      if (node.fixed_cost && !opened_[n] && throughput > 0) {
        add(node_name(n) + " is closed but handles " + readable_text(throughput));
      } else if (exceeds(throughput, node.capacity)) {
        add(node_name(n) + " handles " + readable_text(throughput) + ", over its capacity of " +
            readable_text(node.capacity));
      }
    }
  }

  const Instance& instance_;
  const Solution& solution_;
  double tolerance_;
  std::vector<bool> opened_;      // By node.
  std::vector<Sum> throughputs_;  // What leaves each node on arcs, or is delivered there.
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
