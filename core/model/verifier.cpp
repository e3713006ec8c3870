#include "model/verifier.hpp"

#include <cmath>
#include <map>

#include "model/number_text.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMaxFaults = 20;

std::string numbered(const char* kind, int index) {
  return kind + (" " + std::to_string(index + 1LL));
}

std::vector<std::string> faults_of_shape(const Instance& instance, const Solution& solution) {
  if (std::ssize(solution.design) != instance.arc_count()) {
    return {"the design does not have one entry for each arc"};
  }
  for (const Flow& flow : solution.flows) {
    if (flow.arc < 0 || flow.arc >= instance.arc_count()) {
      return {"a flow is on " + numbered("arc", flow.arc) + ", which does not exist"};
    }
    if (flow.commodity < 0 || flow.commodity >= instance.commodity_count()) {
      return {"a flow is of " + numbered("commodity", flow.commodity) + ", which does not exist"};
    }
    if (!std::isfinite(flow.amount) || flow.amount < 0) {
      return {numbered("arc", flow.arc) + " has a flow of " + readable_text(flow.amount)};
    }
  }
  return {};
}

void check_arcs(const Instance& instance, const Solution& solution, double tolerance,
                std::vector<std::string>& faults) {
  const std::vector<double> loads = arc_loads(instance, solution.flows);
  for (int a = 0; a < instance.arc_count(); ++a) {
    const double capacity = instance.arc(a).capacity;
    if (loads[a] > 0 && !solution.design[a]) {
      faults.push_back(numbered("arc", a) + " is closed but carries " + readable_text(loads[a]));
    } else if (loads[a] > capacity * (1 + tolerance)) {
      faults.push_back(numbered("arc", a) + " carries " + readable_text(loads[a]) +
                       ", over its capacity of " + readable_text(capacity));
    }
  }
}

void check_commodity(const Instance& instance, int k, const std::map<int, double>& amounts,
                     double tolerance, std::vector<std::string>& faults) {
  const Commodity& commodity = instance.commodity(k);
  std::map<int, double> surplus;
  surplus[commodity.origin] += commodity.demand;
  surplus[commodity.destination] -= commodity.demand;
  for (const auto& [a, amount] : amounts) {
    surplus[instance.arc(a).from] -= amount;
    surplus[instance.arc(a).to] += amount;
    // Without x ≤ d, a huge flow round a cycle could hide a missing one in its rounding.
    double limit = commodity.demand;
    if (instance.has_commodity_limits())
      limit = std::min(limit, instance.data().limits[instance.pair(a, k)]);
    if (amount > limit * (1 + tolerance)) {
      faults.push_back(numbered("commodity", k) + " sends " + readable_text(amount) + " on " +
                       numbered("arc", a) + ", over its limit of " + readable_text(limit));
    }
  }
  for (const auto& [node, amount] : surplus) {
    if (std::abs(amount) <= tolerance * commodity.demand) continue;
    faults.push_back(numbered("commodity", k) + " is out of balance by " + readable_text(amount) +
                     " at node " + instance.node(node).name);
  }
}

}  // namespace

std::vector<std::string> faults_of(const Instance& instance, const Solution& solution,
                                   double tolerance) {
  std::vector<std::string> faults = faults_of_shape(instance, solution);
  if (!faults.empty()) return faults;

  check_arcs(instance, solution, tolerance, faults);
  std::vector<std::map<int, double>> amounts(instance.commodity_count());
  for (const Flow& flow : solution.flows) amounts[flow.commodity][flow.arc] += flow.amount;
  for (int k = 0; k < instance.commodity_count(); ++k) {
    check_commodity(instance, k, amounts[k], tolerance, faults);
  }
  const double cost = priced(instance, solution.design, solution.flows).cost;
  if (!(std::abs(cost - solution.cost) <= tolerance * cost)) {
    faults.push_back("the design costs " + readable_text(cost) + ", not " +
                     readable_text(solution.cost));
  }
  if (faults.size() > kMaxFaults) faults.resize(kMaxFaults);
  return faults;
}

}  // namespace capscale
