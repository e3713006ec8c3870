#include "support/rule_instances.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/random.hpp"
#include "support/layered_instances.hpp"
#include "support/wide_instances.hpp"

namespace capscale::testing {
namespace {

class RuleMaker {
 public:
  RuleMaker(std::uint32_t seed, unsigned rules, bool medium)
      : random_((std::uint64_t{seed} << 32U) + rules), rules_(rules), medium_(medium) {
    data_ = network(seed).data();
    for (const Commodity& commodity : data_.commodities) total_demand_ += commodity.demand;
  }

  Instance make() && {
    if (has(kSinglePaths)) add_single_paths();
    if (has(kSinkPenalties)) add_sink_penalties();
    if (has(kListedFailures | kEachArcFails)) add_failures();
    if (has(kSiteStatus)) add_site_status();
    if (has(kSiteSizes)) add_site_sizes();
    if (has(kSingleSources)) add_single_sources();
    for (const RuleFeature kind : {kOpenCounts, kBudgets}) {
      for (int left = random_.chance(0.25) ? 2 : 1; has(kind) && left > 0; --left) add_limit(kind);
    }
    return Instance(std::move(data_));
  }

 private:
  /// A copy of the flows for each arc is too much for a peer beyond this many.
  static constexpr int kMostFailures = 16;

  bool has(unsigned rules) const { return (rules_ & rules) != 0; }
  int node_count() const { return static_cast<int>(data_.nodes.size()); }
  int arc_count() const { return static_cast<int>(data_.arcs.size()); }
  double number(int low, int high) { return low + random_.below(high - low + 1); }

  /// Some of 0 to count − 1, and never none.
  std::vector<int> some_of(int count, double chance) {
    std::vector<int> chosen;
    for (int i = 0, sure = random_.below(count); i < count; ++i) {
      if (i == sure || random_.chance(chance)) chosen.push_back(i);
    }
    return chosen;
  }

  Instance network(std::uint32_t seed) {
    if (random_.chance(medium_ ? 0.6 : 0.3))
      return layered_instance(seed, static_cast<Shape>(random_.below(kShapeCount)), medium_);
    if (medium_) return modular_instance(seed);
    // Some keep to the paper's problem, where the rule is all that is new.
    const unsigned features = random_.chance(0.2) ? 0 : random_features(seed);
    return wide_instance(seed, features & static_cast<unsigned>(random_.next() | random_.next()));
  }

  void add_single_paths() {
    const bool has_tables = !data_.unit_costs.empty() || !data_.limits.empty();
    for (const int k : some_of(static_cast<int>(data_.commodities.size()), 0.7)) {
      const Commodity whole = data_.commodities[k];
      data_.commodities[k].single_path = true;
      for (std::size_t i = 0; i < whole.sinks.size(); ++i) {
        const Commodity part{.origin = random_.pick(whole.sources).node,
                             .destination = whole.sinks[i].node,
                             .demand = whole.sinks[i].amount,
                             .penalty = whole.penalty,
                             .single_path = true};
        if (i == 0) {
          data_.commodities[k] = part;
        } else if (!has_tables && data_.commodities.size() < (medium_ ? 12U : 4U)) {
          data_.commodities.push_back(part);
        }
      }
    }
    for (Commodity& commodity : data_.commodities) {
      if (commodity.single_path && random_.chance(0.25)) commodity.penalty = number(5, 60);
    }
  }

  void add_sink_penalties() {
    for (const int k : some_of(static_cast<int>(data_.commodities.size()), 0.6)) {
      Commodity& commodity = data_.commodities[k];
      if (commodity.single_path) continue;
      if (!commodity.has_terminals()) {
        commodity.sources = {{commodity.origin, kInfinity}};
        commodity.sinks = {{commodity.destination, commodity.demand},
                           {random_.below(node_count()), number(0, 5)}};
      }
      for (const int i : some_of(static_cast<int>(commodity.sinks.size()), 0.4))
        commodity.sink_penalties[commodity.sinks[i].node] = random_.chance(0.1) ? 0 : number(3, 40);
    }
  }

  /// Whether the loss of the node would leave no design, for lack of a penalty.
  bool is_vital(int n) const {
    return std::any_of(data_.commodities.begin(), data_.commodities.end(), [&](const auto& each) {
      if (each.penalty_at(n)) return false;
      if (!each.has_terminals()) return each.origin == n || each.destination == n;
      return (each.sources.size() == 1 && each.sources[0].node == n) ||
             std::any_of(each.sinks.begin(), each.sinks.end(),
                         [&](const Terminal& sink) { return sink.node == n; });
    });
  }

  void add_failures() {
    // Few of the networks would survive anything as they are.
    const double chance = random_.chance(0.85) ? 0.95 : 0.3;
    int modular = 0;
    for (Arc& arc : data_.arcs) {
      // Brute force would take seconds to count the modules of every arc in every failure.
      if (!medium_ && has(kEachArcFails) && !arc.modules.empty() && ++modular > 2)
        arc.modules.clear();
      if (arc.direction == Direction::kOneWay && random_.chance(has(kEachArcFails) ? 0.8 : 0.4))
        arc.direction = random_.chance(0.5) ? Direction::kShared : Direction::kEachWay;
      if (arc.modules.empty() && random_.chance(chance))
        arc.capacity += std::ceil(total_demand_ * random_.between(0.3, 1));
    }
    for (Commodity& commodity : data_.commodities) {
      if (random_.chance(0.15)) commodity.penalty = number(10, 60);
    }
    if (has(kEachArcFails)) data_.failures = each_arc_fails(std::min(arc_count(), kMostFailures));
    for (int left = 1 + random_.below(3); has(kListedFailures) && left > 0; --left) {
      Failure& failure = data_.failures.emplace_back();
      const int n = random_.below(node_count());
      if (random_.chance(is_vital(n) ? 0.05 : 0.8)) failure.nodes = {n};
      if (failure.nodes.empty() || random_.chance(0.2))
        failure.arcs = some_of(arc_count(), medium_ ? 0.03 : 0.08);
    }
  }

  void add_site_status() {
    for (const int n : some_of(node_count(), medium_ ? 0.05 : 0.25)) {
      Node& node = data_.nodes[n];
      const bool forbids = random_.chance(is_vital(n) ? 0.05 : 0.6);
      node.status = forbids ? ArcStatus::kForbidden : ArcStatus::kRequired;
      node.fixed_cost = node.fixed_cost.value_or(random_.chance(0.5) ? 0 : number(5, 40));
    }
  }

  void add_site_sizes() {
    const int most = std::max(4, static_cast<int>(total_demand_));
    for (const int n : some_of(node_count(), medium_ ? 0.15 : 0.25)) {
      Node& node = data_.nodes[n];
      node.capacity = random_.chance(0.7) ? 0 : number(1, 6);
      node.fixed_cost = node.fixed_cost.value_or(random_.chance(0.5) ? 0 : number(5, 40));
      for (int left = 1 + random_.below(3); left > 0; --left) {
        node.modules.push_back({random_.chance(0.08) ? kInfinity : number(most / 4, most),
                                random_.chance(0.05) ? 0 : number(4, 50)});
      }
      if (random_.chance(0.5)) node.max_modules = random_.chance(0.6) ? 1 : random_.below(4);
    }
  }

  void add_single_sources() {
    for (const int n : some_of(node_count(), random_.chance(0.3) ? 1 : 0.5))
      data_.nodes[n].single_source = true;
  }

  void add_limit(RuleFeature kind) {
    DesignLimit limit;
    const int scope = random_.below(4);
    limit.covers_all = scope == 0;
    if (scope % 2 == 1) limit.arcs = some_of(arc_count(), random_.chance(0.3) ? 1 : 0.5);
    if (scope >= 2) limit.nodes = some_of(node_count(), random_.chance(0.5) ? 1 : 0.5);
    for (const int n : limit.nodes) {
      if (!data_.nodes[n].fixed_cost && random_.chance(medium_ ? 0.1 : 0.4))
        data_.nodes[n].fixed_cost = random_.chance(0.3) ? 0 : number(5, 40);
    }
    // A budget is the cost of some design, so that it may be met exactly.
    const double share = random_.between(0.4, 0.95);
    int covered = 0;
    double budget = 0;
    const auto cover = [&](const auto& item, double fixed_cost) {
      ++covered;
      if (item.status != ArcStatus::kRequired && !random_.chance(share)) return;
      budget += fixed_cost + (item.modules.empty() ? 0 : random_.pick(item.modules).cost);
    };
    const auto covers = [&](const std::vector<int>& list, int i) {
      return limit.covers_all || std::binary_search(list.begin(), list.end(), i);
    };
    for (int a = 0; a < arc_count(); ++a) {
      if (covers(limit.arcs, a)) cover(data_.arcs[a], data_.arcs[a].fixed_cost);
    }
    for (int n = 0; n < node_count(); ++n) {
      const Node& node = data_.nodes[n];
      if (covers(limit.nodes, n) && node.fixed_cost) cover(node, *node.fixed_cost);
    }
    if (kind == kBudgets) {
      limit.max_cost = random_.chance(0.5) ? budget : std::floor(budget * random_.between(0.5, 1));
    } else {
      const int count = static_cast<int>(std::ceil(covered * random_.between(0.25, 0.9)));
      const int sides = random_.below(3);
      if (sides != 0) limit.min_open = count;
      if (sides != 1) limit.max_open = count;
    }
    data_.design_limits.push_back(std::move(limit));
  }

  Random random_;
  unsigned rules_;
  bool medium_;
  double total_demand_ = 0;
  InstanceData data_;
};

}  // namespace

Instance rule_instance(std::uint32_t seed, unsigned rules, bool medium) {
  return RuleMaker(seed, rules, medium).make();
}

unsigned random_rules(std::uint32_t seed) {
  Random random(std::uint64_t{seed} << 36U);
  unsigned rules = 0;
  for (int left = 2 + random.below(3); left > 0; --left)
    rules |= 1U << static_cast<unsigned>(random.below(kRuleFeatureCount));
  return rules;
}

}  // namespace capscale::testing
