#include "cuts/tier_cutsets.hpp"

#include <map>
#include <utility>

namespace capscale {
namespace {

constexpr int kMostTiers = 6;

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
        if (network.is_optional(l) || network.is_modular(l)) {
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

}  // namespace capscale
