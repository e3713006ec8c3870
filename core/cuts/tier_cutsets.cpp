#include "cuts/tier_cutsets.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace capscale {
namespace {

constexpr int kMostTiers = 6;

/// A continuous knapsack: the most capacity that `allowance` buys, at `price(l)` for each link of
/// the limit. What the ranges open has been paid for, unless it comes in sizes.
template <class Price>
double most_capacity(const Network& network, const Requirement& tier, const Purchases& ranges,
                     int limit, bool by_size, double allowance, Price price) {
  const auto is_paid = [&](int l) {
    return ranges.lower[l] > 0 && !(by_size && network.is_modular(l));
  };
  for (const int l : network.rules().limits[limit].links) allowance -= is_paid(l) ? price(l) : 0;
  double capacity = 0;
  std::vector<std::pair<double, double>> offers;  // the price of a unit, and the capacity
  for (const auto& [l, weight] : tier.terms) {
    if (ranges.upper[l] == 0) continue;
    const std::vector<int>& limits = network.limits_on(l);
    const double own = weight * network.capacity(l);
    if (is_paid(l) || price(l) == 0 ||
        std::find(limits.begin(), limits.end(), limit) == limits.end()) {
      capacity += own;
    } else {
      offers.emplace_back(price(l) / own, own);
    }
  }
  std::sort(offers.begin(), offers.end());
  for (const auto& [rate, own] : offers) {
    capacity += std::clamp(allowance / rate, 0.0, own);
    allowance -= rate * own;
  }
  return capacity;
}

}  // namespace

std::vector<Requirement> tier_cutsets(const Network& network) {
  std::vector<std::uint8_t> inside(network.node_count());
  std::vector<int> waiting;
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.demand(k) > 0) waiting.push_back(network.commodity(k).origin);
  }
  std::vector<Requirement> cutsets;
  for (int tier = 0; tier < kMostTiers; ++tier) {
    std::vector<int> bought_arcs;
    while (!waiting.empty()) {
      const int node = waiting.back();
      waiting.pop_back();
      if (std::exchange(inside[node], 1)) continue;
      for (const int a : network.arcs_from(node)) {
        const int l = network.link_of(a);
        if ((network.is_optional(l) && !network.link(l).is_choice) || network.is_modular(l)) {
          bought_arcs.push_back(a);
        } else {
          waiting.push_back(network.arc(a).to);
        }
      }
    }
    std::map<int, double> channels;  // that leave the set, by link
    for (const int a : bought_arcs) {
      if (inside[network.arc(a).to]) continue;
      waiting.push_back(network.arc(a).to);
      double& count = channels[network.link_of(a)];
      count = network.link(network.link_of(a)).direction == Direction::kEachWay ? count + 1 : 1;
    }
    Requirement cutset;
    for (const auto& [l, count] : channels) cutset.terms.push_back({l, count});
    for (int k = 0; k < network.commodity_count(); ++k) {
      if (!inside[network.commodity(k).destination] && network.penalty(k) == kInfinity)
        cutset.demand += network.demand(k);
    }
    if (cutset.terms.empty()) break;
    cutsets.push_back(std::move(cutset));
  }
  return cutsets;
}

bool can_hold(const Network& network, const Requirement& tier, const Purchases& ranges) {
  constexpr double kMargin = 1e-9;
  std::vector<int> limits;
  for (const auto& [l, weight] : tier.terms)
    limits.insert(limits.end(), network.limits_on(l).begin(), network.limits_on(l).end());
  std::sort(limits.begin(), limits.end());
  limits.erase(std::unique(limits.begin(), limits.end()), limits.end());
  const auto one = [](int /*link*/) { return 1.0; };
  const auto cost = [&](int l) {
    if (!network.is_modular(l)) return network.link(l).fixed_cost;
    const Charge& charge = network.charge(l);
    return charge.free > 0 ? 0 : charge.cost * network.capacity(l) / charge.capacity;
  };
  const double demand = tier.demand * (1 - kMargin);
  return std::all_of(limits.begin(), limits.end(), [&](int i) {
    const LinkLimit& limit = network.rules().limits[i];
    return most_capacity(network, tier, ranges, i, false, limit.max_open, one) >= demand &&
           most_capacity(network, tier, ranges, i, true, limit.max_cost * (1 + kMargin), cost) >=
               demand;
  });
}

}  // namespace capscale
