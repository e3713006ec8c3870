#include "graph/greedy_routing.hpp"

#include <algorithm>
#include <map>

#include "graph/shortest_paths.hpp"

namespace capscale {
namespace {

/// A commodity that needs more paths than this is better left to the LP.
constexpr int kMostGreedyPaths = 200;

}  // namespace

std::optional<std::vector<NetworkFlow>> greedy_flows(const Network& network,
                                                     const StopCheck& should_stop) {
  std::vector<double> rooms(network.arc_count());  // by channel
  std::vector<double> rates(network.arc_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    if (!network.usable(a)) continue;
    const Charge& charge = network.charge(network.link_of(a));
    rooms[a] = network.capacity(a);
    rates[a] = charge.cost / std::min(charge.capacity, network.total_demand());
  }
  ShortestPaths shortest(network);
  std::vector<NetworkFlow> flows;
  std::vector<double> sent(network.link_count());  // of the commodity at hand
  PacedPoll paced_poll;
  double work = 0;
  for (int k = 0; k < network.commodity_count(); ++k) {
    const int destination = network.commodity(k).destination;
    const auto room = [&](int a) {
      return std::min(rooms[network.arc(a).channel],
                      network.flow_limit(a, k) - sent[network.link_of(a)]);
    };
    std::map<int, double> amounts;  // by arc
    double rest = network.demand(k);
    for (int paths = 0; rest > 0 && paths < kMostGreedyPaths; ++paths) {
      paced_poll(work += 20.0 * std::ssize(network.subnetworks().of(k).steps), should_stop);
      shortest.grow_for(k, [&](int a) {
        return room(a) > kFit * network.demand(k) ? network.unit_cost(a, k) + rates[a] : kInfinity;
      });
      if (shortest.distance(destination) >= network.penalty(k)) break;
      double amount = rest;
      shortest.trace(destination, [&](int a) { amount = std::min(amount, room(a)); });
      shortest.trace(destination, [&](int a) {
        rooms[network.arc(a).channel] -= amount;
        sent[network.link_of(a)] += amount;
        amounts[a] += amount;
      });
      rest = rest - amount > kFit / 4 * network.demand(k) ? rest - amount : 0;
    }
    if (rest > 0 && network.penalty(k) == kInfinity) return std::nullopt;
    for (const auto& [a, amount] : amounts) {
      flows.push_back({k, a, amount});
      sent[network.link_of(a)] = 0;
    }
  }
  return flows;
}

}  // namespace capscale
