#include "network/tightened_sites.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "model/sum.hpp"

namespace capscale {

std::optional<Network> with_tightened_sites(const Network& network) {
  std::vector<std::vector<int>> arcs_into(network.node_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    if (network.usable(a)) arcs_into[network.arc(a).to].push_back(a);
  }
  for (int k = 0; k < network.commodity_count(); ++k) {
    arcs_into[network.commodity(k).origin].clear();
    arcs_into[network.commodity(k).destination].clear();
  }
  const auto is_plain = [&](int a) {
    return network.arc(a).twin < 0 && !network.is_modular(network.link_of(a));
  };
  std::optional<NetworkData> data;
  for (const int l : network.design_links()) {
    const int tail = network.arc(l).from;
    const std::vector<int>& feeders = arcs_into[tail];
    if (!is_plain(l) || feeders.empty() || network.arcs_from(tail).size() > 1) continue;
    Sum sum;
    for (const int a : feeders) sum += network.capacity(a);
    double most = sum.value();
    if ((sum -= most).value() > 0) most = std::nextafter(most, kInfinity);
    if (most >= std::min(network.capacity(l), network.total_demand())) continue;
    if (!data) data = network.data();
    data->links[l].capacity = most;
    // The site now limits its only feeder, which then needs no price of its own.
    if (const int only = feeders.front();
        feeders.size() == 1 && is_plain(only) && network.link(only).given)
      data->links[only].capacity = kInfinity;
  }
  if (!data) return std::nullopt;
  return Network(std::move(*data));
}

}  // namespace capscale
