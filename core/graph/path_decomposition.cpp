#include "graph/path_decomposition.hpp"

#include "graph/shortest_paths.hpp"

namespace capscale {

void decompose(const Network& network, const std::vector<NetworkFlow>& flows, double least_share,
               const std::function<void(int, const std::vector<int>&, double)>& visit) {
  ShortestPaths shortest(network);
  const Design used = links_with_flow(network, flows);
  shortest.keep_arcs([&](int a) { return used[network.link_of(a)] != 0; });
  std::vector<double> left(network.arc_count());
  std::vector<int> path;
  for (auto flow = flows.begin(); flow != flows.end();) {
    const int k = flow->commodity;
    const auto first = flow;
    for (; flow != flows.end() && flow->commodity == k; ++flow) left[flow->arc] = flow->amount;
    const auto& [origin, destination, demand] = network.commodity(k);
    const double least = least_share * demand;
    while (origin != destination) {
      shortest.grow_for(k, [&](int a) { return left[a] > least ? 1 / left[a] : kInfinity; });
      if (shortest.distance(destination) == kInfinity) break;
      path.clear();
      double amount = kInfinity;
      shortest.trace(destination, [&](int a) {
        path.push_back(a);
        amount = std::min(amount, left[a]);
      });
      for (const int a : path) left[a] -= amount;
      visit(k, path, amount);
    }
    for (auto each = first; each != flow; ++each) left[each->arc] = 0;
  }
}

}  // namespace capscale
