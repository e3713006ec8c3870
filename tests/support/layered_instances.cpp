#include "support/layered_instances.hpp"

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "model/random.hpp"

namespace capscale::testing {
namespace {

class ChainMaker {
 public:
  ChainMaker(std::uint32_t seed, bool medium)
      : random_(std::uint64_t{seed} << 28U), medium_(medium), fractions_(random_.chance(0.25)) {}

  Instance make(Shape shape) && {
    switch (shape) {
      case Shape::kTwoTiers:
        add_tiers(/*with_plants=*/false);
        break;
      case Shape::kThreeTiers:
        add_tiers(/*with_plants=*/true);
        break;
      case Shape::kTransportation:
        add_transportation();
        break;
      case Shape::kTransshipment:
        add_transshipment();
        break;
    }
    if (random_.chance(0.2)) add_terms_by_product();
    return Instance(std::move(data_));
  }

 private:
  using Tier = std::vector<int>;

  double number(int low, int high) {
    return fractions_ ? random_.between(low, high) : low + random_.below(high - low + 1);
  }
  /// The first range is for a tiny instance.
  Tier tier(std::pair<int, int> tiny, std::pair<int, int> medium) {
    const auto [least, most] = medium_ ? medium : tiny;
    Tier nodes(least + random_.below(most - least + 1));
    std::iota(nodes.begin(), nodes.end(), static_cast<int>(data_.nodes.size()));
    data_.nodes.resize(data_.nodes.size() + nodes.size());
    return nodes;
  }

  void add_arc(int from, int to, bool charged) {
    data_.arcs.push_back({from, to, number(0, 9), random_.chance(0.15) ? number(4, 25) : kInfinity,
                          charged ? number(5, 60) : 0});
  }
  /// Each node of `to` gets at least one lane.
  void add_lanes(const Tier& from, const Tier& to, bool charged) {
    const double density = random_.chance(0.5) ? 1 : 0.75;
    for (const int head : to) {
      const int sure = random_.pick(from);
      for (const int tail : from) {
        if (tail == sure || random_.chance(density)) add_arc(tail, head, charged);
      }
    }
  }

  /// Returns all their demand. A product's supply is often exactly its demand.
  double add_products(const Tier& sources, const Tier& sinks, double chance_of_no_limit) {
    double total = 0;
    for (int left = random_.chance(0.6) ? 1 : 2 + random_.below(2); left > 0; --left) {
      Commodity& product = data_.commodities.emplace_back();
      const bool unlimited = random_.chance(chance_of_no_limit);
      for (const int node : sources) product.sources.push_back({node, unlimited ? kInfinity : 0});
      double demand = 0;
      for (const int node : sinks) {
        if (!product.sinks.empty() && random_.chance(0.15)) continue;
        demand += product.sinks.emplace_back(Terminal{node, number(1, 12)}).amount;
      }
      const double supply = std::ceil(demand * (random_.chance(0.4) ? 1 : random_.between(1, 2)));
      for (int unit = 0; unit < supply; ++unit)
        product.sources[random_.below(static_cast<int>(sources.size()))].amount += 1;
      if (random_.chance(0.12)) product.penalty = number(8, 40);
      total += demand;
    }
    return total;
  }

  void add_tiers(bool with_plants) {
    const Tier plants = with_plants ? tier({1, 2}, {2, 3}) : Tier{};
    const Tier sites = tier({2, 3}, {4, 8});
    const Tier customers = tier({2, 4}, {8, 20});
    add_lanes(plants.empty() ? sites : plants, plants.empty() ? customers : sites,
              with_plants && random_.chance(0.4));
    const std::size_t trunk_lanes = with_plants ? data_.arcs.size() : 0;
    if (with_plants) add_lanes(sites, customers, /*charged=*/false);
    const double demand = add_products(with_plants ? plants : sites, customers, 0.6);
    const double fair_share = demand / static_cast<double>(sites.size());
    for (const int site : sites) {
      data_.nodes[site].fixed_cost = number(10, 80) * (medium_ ? 4 : 1);
      if (random_.chance(0.8))
        data_.nodes[site].capacity = std::ceil(fair_share * random_.between(0.9, 3));
    }
    // Brute force could not count the trucks of many lanes.
    if (!random_.chance(0.25) || (!medium_ && trunk_lanes > 3)) return;
    for (std::size_t a = 0; a < trunk_lanes; ++a) {
      data_.arcs[a].capacity = 0;
      data_.arcs[a].modules = {{std::ceil(demand / random_.between(2, 5)), number(10, 50)}};
    }
  }

  void add_transportation() {
    const Tier sources = tier({2, 3}, {4, 6});
    const Tier sinks = tier({2, 3}, {6, 9});
    add_lanes(sources, sinks, /*charged=*/true);
    add_products(sources, sinks, 0.05);
  }

  void add_transshipment() {
    Tier nodes = tier({4, 5}, {10, 16});
    const int count = static_cast<int>(nodes.size());
    // A ring lets every source reach every sink.
    for (int n = 0; n < count; ++n) add_arc(n, (n + 1) % count, /*charged=*/true);
    for (int left = medium_ ? 2 * count : 4; left > 0; --left) {
      const int from = random_.below(count);
      const int step = random_.chance(0.5) ? count - 1 : 1 + random_.below(count - 1);
      add_arc(from, (from + step) % count, /*charged=*/true);
    }
    random_.shuffle(nodes);
    const auto first_sink = nodes.begin() + 2 + random_.below(count / 3);
    add_products({nodes.begin(), first_sink}, {first_sink, nodes.end() - count / 5}, 0.1);
  }

  void add_terms_by_product() {
    for (const Arc& arc : data_.arcs) {
      for (std::size_t k = 0; k < data_.commodities.size(); ++k) {
        data_.unit_costs.push_back(arc.unit_cost + number(0, 3));
        data_.limits.push_back(random_.chance(0.08) ? 0 : kInfinity);
      }
    }
  }

  Random random_;
  bool medium_;
  bool fractions_;
  InstanceData data_;
};

}  // namespace

Instance layered_instance(std::uint32_t seed, Shape shape, bool medium) {
  return ChainMaker(seed, medium).make(shape);
}

}  // namespace capscale::testing
