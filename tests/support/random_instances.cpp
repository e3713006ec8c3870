#include "support/random_instances.hpp"

#include <cmath>
#include <utility>

#include "model/random.hpp"

namespace capscale::testing {
namespace {

class Maker {
 public:
  Maker(std::uint32_t seed, const Oddities& oddities) : random_(seed), oddities_(oddities) {}

  Instance make() && {
    data_.nodes.resize(ring_);
    add_arcs();
    add_commodities();
    add_tables();
    if (!oddities_.maybe_infeasible) make_room_on_the_ring();
    return Instance(std::move(data_));
  }

 private:
  double number(int low, int high) {
    if (oddities_.zeros && random_.chance(0.15)) return 0;
    // Round numbers of unequal size would fit or not by less than any solver's tolerance.
    if (oddities_.unequal_magnitudes) {
      const double magnitude = std::pow(10.0, random_.below(10) - 3);
      return magnitude * random_.between(low, high);
    }
    if (oddities_.fractions) return random_.between(low, high);
    return low + random_.below(high - low + 1);
  }

  void add_arc(int from, int to) {
    const bool unlimited = oddities_.zeros && random_.chance(0.15);
    data_.arcs.push_back(
        {from, to, number(1, 9), unlimited ? kInfinity : number(3, 20), number(5, 80)});
  }

  void add_arcs() {
    std::vector<std::pair<int, int>> chords;
    for (int n = 0; n < ring_; ++n) {
      add_arc(n, (n + 1) % ring_);
      for (int step = 2; step < ring_; ++step) chords.emplace_back(n, (n + step) % ring_);
    }
    random_.shuffle(chords);
    chords.resize(std::min(std::ssize(chords), std::ptrdiff_t{9} - ring_));
    for (const auto& [from, to] : chords) add_arc(from, to);
    if (oddities_.parallel_arcs) {
      const Arc twin = random_.pick(data_.arcs);
      add_arc(twin.from, twin.to);
    }
    if (oddities_.loops) {
      const int node = random_.below(ring_);
      add_arc(node, node);
      if (ring_ < 5) data_.nodes.emplace_back();
    }
  }

  void add_commodities() {
    for (int count = 1 + random_.below(4); count > 0; --count) {
      const int origin = random_.below(ring_);
      const bool stays = oddities_.loops && random_.chance(0.2);
      const int destination = stays ? origin : (origin + 1 + random_.below(ring_ - 1)) % ring_;
      data_.commodities.push_back({origin, destination, number(2, 12)});
    }
  }

  void add_tables() {
    for (std::size_t pair = 0; pair < data_.arcs.size() * data_.commodities.size(); ++pair) {
      if (oddities_.commodity_costs) data_.unit_costs.push_back(number(1, 9));
      if (!oddities_.commodity_limits) continue;
      double limit = kInfinity;
      if (random_.chance(0.4)) limit = random_.chance(0.3) ? 0 : number(1, 8);
      data_.limits.push_back(limit);
    }
  }

  void make_room_on_the_ring() {
    // Sums of fractions are rounded, so they get a margin.
    const double margin = oddities_.fractions || oddities_.unequal_magnitudes ? 1.01 : 1;
    std::vector<double> loads(ring_);
    for (std::size_t k = 0; k < data_.commodities.size(); ++k) {
      const Commodity& commodity = data_.commodities[k];
      const double demand = commodity.demand;
      for (int a = commodity.origin; a != commodity.destination; a = (a + 1) % ring_) {
        loads[a] += demand * margin;
        data_.arcs[a].capacity = std::max(data_.arcs[a].capacity, loads[a]);
        if (data_.limits.empty()) continue;
        double& limit = data_.limits[a * data_.commodities.size() + k];
        limit = std::max(limit, demand);
      }
    }
  }

  Random random_;
  Oddities oddities_;
  int ring_ = 3 + random_.below(3);
  InstanceData data_;
};

}  // namespace

Instance random_instance(std::uint32_t seed, const Oddities& oddities) {
  return Maker(seed, oddities).make();
}

Oddities random_oddities(std::uint32_t seed) {
  Random random(~std::uint64_t{seed});
  return {.fractions = random.chance(0.4),
          .commodity_costs = random.chance(0.3),
          .commodity_limits = random.chance(0.3),
          .parallel_arcs = random.chance(0.3),
          .loops = random.chance(0.3),
          .zeros = random.chance(0.3)};
}

Instance in_other_units(const Instance& instance, double money, double amount) {
  InstanceData data = instance.data();
  for (Arc& arc : data.arcs) {
    arc.unit_cost *= money / amount;
    arc.capacity *= amount;
    arc.fixed_cost *= money;
    arc.existing_capacity *= amount;
    for (Module& module : arc.modules) module = {module.capacity * amount, module.cost * money};
  }
  for (Node& node : data.nodes) {
    node.capacity *= amount;
    if (node.fixed_cost) *node.fixed_cost *= money;
    for (Module& module : node.modules) module = {module.capacity * amount, module.cost * money};
  }
  for (DesignLimit& limit : data.design_limits) {
    if (limit.max_cost) *limit.max_cost *= money;
  }
  for (Commodity& commodity : data.commodities) {
    commodity.demand = commodity.has_terminals() ? 0 : commodity.demand * amount;
    for (Terminal& source : commodity.sources) source.amount *= amount;
    for (Terminal& sink : commodity.sinks) sink.amount *= amount;
    if (commodity.penalty) *commodity.penalty *= money / amount;
    for (auto& [node, penalty] : commodity.sink_penalties) penalty *= money / amount;
  }
  for (double& cost : data.unit_costs) cost *= money / amount;
  for (double& limit : data.limits) limit *= amount;
  return Instance(std::move(data));
}

}  // namespace capscale::testing
