#include "graph/path_flows.hpp"

#include <algorithm>
#include <numeric>

#include "graph/path_decomposition.hpp"

namespace capscale {

PathFlows::PathFlows(const Network& network, const std::vector<NetworkFlow>& flows) {
  decompose(
      network, flows, PathLoads::kNoise / 8,
      [&](int k, const std::vector<int>& path, double sent) { add(k, range_of(path), sent); });
}

std::vector<NetworkFlow> PathFlows::flows() const {
  std::vector<int> order(paths_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int one, int other) { return commodity(one) < commodity(other); });
  std::vector<NetworkFlow> sums;
  std::vector<std::pair<int, double>> parts;
  for (auto p = order.begin(); p != order.end();) {
    const int k = commodity(*p);
    parts.clear();
    for (; p != order.end() && commodity(*p) == k; ++p) {
      for (const int a : arcs(*p)) parts.emplace_back(a, amount(*p));
    }
    std::sort(parts.begin(), parts.end());
    for (const auto& [a, part] : parts) {
      if (sums.empty() || sums.back().commodity != k || sums.back().arc != a)
        sums.push_back({k, a, 0});
      sums.back().amount += part;
    }
  }
  return sums;
}

NetworkReroute PathFlows::as_reroute(int failure, const std::vector<NetworkFlow>& normal) const {
  const std::vector<NetworkFlow> own = flows();
  NetworkReroute reroute{failure, {}, {}};
  auto was = normal.begin();
  for (auto now = own.begin(); was != normal.end() || now != own.end();) {
    const bool was_first =
        now == own.end() || (was != normal.end() && was->commodity < now->commodity);
    const int k = was_first ? was->commodity : now->commodity;
    const auto is_later = [&](const NetworkFlow& flow) { return flow.commodity != k; };
    const auto was_end = std::find_if(was, normal.end(), is_later);
    const auto now_end = std::find_if(now, own.end(), is_later);
    if (!std::is_permutation(was, was_end, now, now_end)) {
      reroute.commodities.push_back(k);
      reroute.flows.insert(reroute.flows.end(), now, now_end);
    }
    was = was_end;
    now = now_end;
  }
  return reroute;
}

std::vector<std::vector<int>> failures_by_link(const Network& network) {
  std::vector<std::vector<int>> lists(network.link_count());
  for (int f = 0; f < std::ssize(network.rules().failures); ++f) {
    for (const int l : network.rules().failures[f]) {
      if (lists[l].empty() || lists[l].back() != f) lists[l].push_back(f);
    }
  }
  return lists;
}

}  // namespace capscale
