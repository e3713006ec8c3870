#include "network/products.hpp"

#include <algorithm>

#include "model/sum.hpp"

namespace capscale {
namespace {

/// Below this, sums of whole amounts are exact, and a design cannot miss one by a unit.
constexpr double kLargestExactTotal = 1e12;
/// Each pass carries a capacity at least one arc further.
constexpr int kPropagationPasses = 8;
/// A search from each arc takes quadratic time, so the searches end after visiting so many arcs.
constexpr double kMostReachSteps = 1e7;

bool routes_alike(const Network& network, int one, int other) {
  if (!network.has_commodity_costs() && !network.has_commodity_limits()) return true;
  const auto is_unlimited = [&](int l, int k) {
    return network.flow_limit(l, k) == network.demand(k);
  };
  return std::all_of(network.usable_links().begin(), network.usable_links().end(), [&](int l) {
    if (network.flow_limit(l, one) == 0 && network.flow_limit(l, other) == 0) return true;
    return is_unlimited(l, one) && is_unlimited(l, other) &&
           network.unit_cost(l, one) == network.unit_cost(l, other);
  });
}

/// Whether the node's only arcs are given links that leave it.
bool only_feeds(const Network& network, int node) {
  for (int a = 0; a < network.arc_count(); ++a) {
    if (!network.usable(a)) continue;
    const NetworkArc& arc = network.arc(a);
    if (arc.to == node || (arc.from == node && !network.link(arc.link).given)) return false;
  }
  return true;
}

/// If the arcs from the origin are free and must all be full, their heads become the sources.
void fix_supplies(Product& product, int origin) {
  const auto leaves = [&](const ProductArc& arc) { return arc.from == origin; };
  Sum supply;
  for (const ProductArc& arc : product.arcs) {
    if (!leaves(arc)) continue;
    if (arc.unit_cost > 0 || arc.arc < 0) return;
    supply += arc.capacity;
  }
  if (std::abs(supply.value() - product.total) > product.tolerance / 4) return;
  for (const ProductArc& arc : product.arcs) {
    if (leaves(arc)) product.demands[arc.to] -= arc.capacity;
  }
  product.demands[origin] = 0;
  std::erase_if(product.arcs, leaves);
}

/// One direction of the reasoning on capacities: what is wanted beyond an arc's head, or what can
/// reach its tail.
class Side {
 public:
  Side(Product& product, const Incidence& incidence, bool forward)
      : product_(product),
        onward_(forward ? incidence.out : incidence.in),
        forward_(forward),
        seen_from_(product.demands.size(), -1) {}

  /// A path through an arc never comes back to its other end.
  void limit_by_reach(const StopCheck& should_stop) {
    PacedPoll paced;
    std::vector<int> reached;
    double steps = 0;
    for (int a = 0; a < std::ssize(product_.arcs) && steps < kMostReachSteps; ++a) {
      ProductArc& arc = product_.arcs[a];
      seen_from_[arc.from] = seen_from_[arc.to] = a;
      reached = {far(arc)};
      double sum = 0;
      for (std::size_t i = 0; i < reached.size() && sum < arc.capacity; ++i) {
        sum += std::max(0.0, need(reached[i]));
        steps += static_cast<double>(onward_[reached[i]].size());
        for (const int next : onward_[reached[i]]) {
          const int node = far(product_.arcs[next]);
          if (std::exchange(seen_from_[node], a) != a) reached.push_back(node);
        }
      }
      arc.capacity = std::min(arc.capacity, sum);
      paced(5 * steps, should_stop);
    }
  }

  /// While an arc has flow, the arcs that lead straight back have none.
  bool limit_by_balance() {
    bool tightened = false;
    for (ProductArc& arc : product_.arcs) {
      double sum = need(far(arc)) + product_.tolerance;
      for (const int next : onward_[far(arc)]) {
        if (sum >= arc.capacity) break;
        if (far(product_.arcs[next]) != near(arc)) sum += product_.arcs[next].capacity;
      }
      sum = std::max(0.0, sum);
      tightened |= sum < arc.capacity;
      arc.capacity = std::min(arc.capacity, sum);
    }
    return tightened;
  }

 private:
  int far(const ProductArc& arc) const { return forward_ ? arc.to : arc.from; }
  int near(const ProductArc& arc) const { return forward_ ? arc.from : arc.to; }
  double need(int node) const {
    return forward_ ? product_.demands[node] : -product_.demands[node];
  }

  Product& product_;
  const std::vector<std::vector<int>>& onward_;
  bool forward_;
  std::vector<int> seen_from_;  // by node: the last arc whose search met it
};

void tighten_capacities(Product& product, const StopCheck& should_stop) {
  const Incidence incidence(product);
  Side heads(product, incidence, true);
  Side tails(product, incidence, false);
  heads.limit_by_reach(should_stop);
  tails.limit_by_reach(should_stop);
  for (int pass = 0; pass < kPropagationPasses; ++pass) {
    poll(should_stop);
    const bool tightened = heads.limit_by_balance();
    if (!tails.limit_by_balance() && !tightened) break;
  }
  std::erase_if(product.arcs, [](const ProductArc& arc) { return arc.capacity == 0; });
}

}  // namespace

Incidence::Incidence(const Product& product)
    : in(product.demands.size()), out(product.demands.size()) {
  for (int a = 0; a < std::ssize(product.arcs); ++a) {
    out[product.arcs[a].from].push_back(a);
    in[product.arcs[a].to].push_back(a);
  }
}

std::vector<std::vector<int>> commodities_by_product(const Network& network) {
  std::vector<std::vector<int>> products;
  std::vector<std::vector<int>> products_from(network.node_count());
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.demand(k) == 0) continue;
    std::vector<int>& known = products_from[network.commodity(k).origin];
    const auto same = std::find_if(known.begin(), known.end(), [&](int product) {
      return routes_alike(network, products[product].front(), k);
    });
    if (same != known.end()) {
      products[*same].push_back(k);
    } else {
      known.push_back(static_cast<int>(products.size()));
      products.push_back({k});
    }
  }
  return products;
}

bool has_several_sources(const Network& network) {
  std::vector<std::uint8_t> checked(network.node_count());
  for (int k = 0; k < network.commodity_count(); ++k) {
    const int origin = network.commodity(k).origin;
    if (network.demand(k) == 0 || std::exchange(checked[origin], 1)) continue;
    if (network.arcs_from(origin).size() > 1 && only_feeds(network, origin)) return true;
  }
  return false;
}

Product product_of(const Network& network, const std::vector<int>& commodities,
                   const StopCheck& should_stop) {
  const int first = commodities.front();
  const int origin = network.commodity(first).origin;
  Product product{.demands = std::vector<double>(network.node_count())};
  Sum total;
  for (const int k : commodities) {
    const int sink = network.commodity(k).destination;
    product.demands[sink] += network.demand(k);
    total += network.demand(k);
    if (network.penalty(k) < kInfinity)
      product.arcs.push_back({origin, sink, -1, -1, network.penalty(k), network.demand(k)});
  }
  product.total = total.value();
  product.demands[origin] = -product.total;
  if (!network.has_whole_amounts() || product.total > kLargestExactTotal)
    product.tolerance = 16 * kFit * product.total;

  for (int a = 0; a < network.arc_count(); ++a) {
    const NetworkArc& arc = network.arc(a);
    const double limit = network.flow_limit(a, first);
    if (!network.usable(a) || limit == 0 || arc.to == origin) continue;
    product.arcs.push_back(
        {arc.from, arc.to, a, network.is_optional(arc.link) ? arc.link : -1,
         network.unit_cost(a, first),
         std::min(arc.capacity, limit < network.demand(first) ? limit : product.total)});
  }
  if (only_feeds(network, origin)) fix_supplies(product, origin);
  tighten_capacities(product, should_stop);
  return product;
}

}  // namespace capscale
