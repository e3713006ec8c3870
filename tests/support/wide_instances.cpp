#include "support/wide_instances.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "model/random.hpp"
#include "support/random_instances.hpp"

namespace capscale::testing {
namespace {

class Widener {
 public:
  Widener(std::uint32_t seed, unsigned features, bool unequal_magnitudes)
      : random_(std::uint64_t{seed} << 20U), features_(features), unequal_(unequal_magnitudes) {
    Oddities oddities = random_oddities(seed);
    oddities.maybe_infeasible = random_.chance(0.3);
    oddities.unequal_magnitudes = unequal_;
    fractions_ = oddities.fractions;
    data_ = random_instance(seed, oddities).data();
  }

  Instance make() && {
    for (Commodity& commodity : data_.commodities) {
      if (unequal_ && random_.chance(0.15)) commodity.demand = number(1, 10);
      largest_demand_ = std::max(largest_demand_, commodity.demand);
    }
    for (Arc& arc : data_.arcs) widen(arc);
    for (Node& node : data_.nodes) {
      if (draws(kSites, 0.5)) node.fixed_cost = random_.chance(0.1) ? 0 : number(5, 60);
      if (draws(kNodeCapacities, 0.4))
        node.capacity = number(5, 30) + (unequal_ ? largest_demand_ : 0);
    }
    for (Commodity& commodity : data_.commodities) widen(commodity);
    return Instance(std::move(data_));
  }

 private:
  bool draws(Feature feature, double chance) {
    return (features_ & feature) != 0 && random_.chance(chance);
  }
  double number(int low, int high) {
    if (unequal_) return std::pow(10.0, random_.below(12) - 3) * random_.between(1, 10);
    return fractions_ ? random_.between(low, high) : low + random_.below(high - low + 1);
  }

  void widen(Arc& arc) {
    if (draws(kShared, 0.6)) arc.direction = Direction::kShared;
    if (draws(kEachWay, 0.5)) arc.direction = Direction::kEachWay;
    if (arc.direction != Direction::kOneWay && random_.chance(0.5)) std::swap(arc.from, arc.to);
    if (draws(kExisting, 0.4))
      arc.existing_capacity = random_.chance(0.1) ? kInfinity : number(1, 8);
    if (draws(kStatus, 0.3))
      arc.status = random_.chance(0.7) ? ArcStatus::kRequired : ArcStatus::kForbidden;
    if (unequal_ && random_.chance(0.15)) arc.fixed_cost = number(1, 10);
    const bool few = draws(kFewModules, 0.5);
    if (!few && !draws(kModules, 0.6)) return;
    arc.capacity = random_.chance(0.6) ? 0 : number(1, 5);
    if (random_.chance(0.5)) arc.fixed_cost = 0;
    for (int count = 1 + random_.below(3); count > 0; --count) {
      // Brute force could not count a billion modules.
      const double size =
          std::max(number(2, 16), largest_demand_ / random_.between(5, 9) * (unequal_ ? 1 : 0));
      arc.modules.push_back(
          {random_.chance(0.05) ? kInfinity : size, random_.chance(0.03) ? 0 : number(4, 40)});
    }
    if (few) arc.max_modules = random_.chance(0.5) ? 1 : random_.below(4);
  }

  void widen(Commodity& commodity) {
    if (draws(kPenalties, 0.6)) commodity.penalty = random_.chance(0.05) ? 0 : number(4, 40);
    if (!draws(kTerminals, 0.7)) return;
    const int nodes = static_cast<int>(data_.nodes.size());
    commodity.sources = {{commodity.origin, random_.chance(0.5) ? kInfinity : commodity.demand}};
    commodity.sinks = {{commodity.destination, commodity.demand}};
    if (random_.chance(0.7)) {
      const int node = (commodity.origin + 1 + random_.below(nodes - 1)) % nodes;
      commodity.sources.push_back({node, random_.chance(0.3) ? kInfinity : number(2, 10)});
    }
    if (random_.chance(0.6)) {
      const int node = (commodity.destination + 1 + random_.below(nodes - 1)) % nodes;
      commodity.sinks.push_back({node, std::min(largest_demand_, number(1, 6))});
    }
    commodity.origin = commodity.destination = 0;
    commodity.demand = 0;
  }

  Random random_;
  unsigned features_;
  bool unequal_;
  bool fractions_ = false;
  double largest_demand_ = 0;
  InstanceData data_;
};

}  // namespace

Instance wide_instance(std::uint32_t seed, unsigned features, bool unequal_magnitudes) {
  return Widener(seed, features, unequal_magnitudes).make();
}

Instance modular_instance(std::uint32_t seed) {
  Random random(std::uint64_t{seed} << 24U);
  const int nodes = 4 + random.below(5);
  const bool flow_is_free = random.chance(0.75);
  const auto direction = static_cast<Direction>(random.below(3));
  const auto cost = [&](double chance_of_none, int most) {
    return random.chance(chance_of_none) ? 0.0 : 1.0 + random.below(most);
  };
  const auto other_than = [&](int n) { return (n + 1 + random.below(nodes - 1)) % nodes; };
  InstanceData data{.nodes = std::vector<Node>(nodes)};
  for (int a = 0, arcs = nodes + 1 + random.below(nodes); a < arcs; ++a) {
    // The first arcs are a ring, so that every demand has a path.
    const int from = a < nodes ? a : random.below(nodes);
    Arc arc{from, a < nodes ? (a + 1) % nodes : other_than(from), flow_is_free ? 0 : cost(0.6, 3)};
    arc.fixed_cost = cost(0.6, 30);
    arc.direction = direction;
    arc.existing_capacity = cost(0.85, 6);
    for (int size = 3 + random.below(8), left = 1 + random.below(2); left > 0; --left, size *= 3)
      arc.modules.push_back({static_cast<double>(size), cost(0.05, 10 + 2 * size)});
    data.arcs.push_back(arc);
  }
  for (int left = 2 + random.below(7); left > 0; --left) {
    const int origin = random.below(nodes);
    data.commodities.push_back({origin, other_than(origin), 1.0 + random.below(15)});
  }
  return Instance(std::move(data));
}

unsigned random_features(std::uint32_t seed) {
  return static_cast<unsigned>(Random(std::uint64_t{seed} << 40U).below(1 << kFeatureCount));
}

}  // namespace capscale::testing
