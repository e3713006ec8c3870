#include "network/subnetworks.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/limits.hpp"
#include "network/network.hpp"

namespace capscale {
namespace {

/// A network is sparse if the lists hold less than one in this many of its pairs.
constexpr std::int64_t kSparseRatio = 4;

using ArcLists = std::vector<std::vector<int>>;

/// Names each node's strongly connected component, by Kosaraju's algorithm.
std::vector<int> strong_components(const Network& network, const ArcLists& arcs_into) {
  std::vector<int> finished;
  std::vector<std::size_t> next(network.node_count());
  std::vector<std::uint8_t> seen(network.node_count());
  std::vector<int> stack;
  for (int root = 0; root < network.node_count(); ++root) {
    if (!std::exchange(seen[root], 1)) stack.push_back(root);
    while (!stack.empty()) {
      const int n = stack.back();
      if (next[n] == network.arcs_from(n).size()) {
        finished.push_back(n);
        stack.pop_back();
      } else if (const int to = network.arc(network.arcs_from(n)[next[n]++]).to;
                 !std::exchange(seen[to], 1)) {
        stack.push_back(to);
      }
    }
  }
  std::vector<int> components(network.node_count(), -1);
  for (auto root = finished.rbegin(); root != finished.rend(); ++root) {
    for (stack.assign(1, *root); !stack.empty();) {
      const int n = stack.back();
      stack.pop_back();
      if (components[n] >= 0) continue;
      components[n] = *root;
      for (const int a : arcs_into[n]) stack.push_back(network.arc(a).from);
    }
  }
  return components;
}

Subnetwork subnetwork_of(const Network& network, std::vector<int> nodes,
                         const std::vector<int>& arcs) {
  std::sort(nodes.begin(), nodes.end());
  std::vector<std::pair<int, int>> by_tail;
  by_tail.reserve(arcs.size());
  for (const int a : arcs) by_tail.emplace_back(network.arc(a).from, a);
  std::sort(by_tail.begin(), by_tail.end());
  Subnetwork list{std::move(nodes), {0}};
  list.steps.reserve(arcs.size());
  auto next = by_tail.begin();
  for (const int n : list.nodes) {
    for (; next != by_tail.end() && next->first == n; ++next)
      list.steps.push_back({next->second, network.arc(next->second).to});
    list.first.push_back(static_cast<int>(list.steps.size()));
  }
  return list;
}

/// Finds what lies between an origin and a destination.
class Walker {
 public:
  Walker(const Network& network, const ArcLists& arcs_into)
      : network_(network),
        arcs_into_(arcs_into),
        reached_from_(network.node_count(), -1),
        listed_in_(network.node_count(), -1) {}

  void leave(int origin) {
    origin_ = origin;
    reached_from_[origin] = origin;
    for (std::vector<int> stack{origin}; !stack.empty();) {
      const int n = stack.back();
      stack.pop_back();
      for (const int a : network_.arcs_from(n)) {
        const int to = network_.arc(a).to;
        if (std::exchange(reached_from_[to], origin) != origin) stack.push_back(to);
      }
    }
  }

  void arrive(int destination) {
    ++walks_;
    arcs.clear();
    nodes.assign(1, destination);
    listed_in_[destination] = walks_;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      for (const int a : arcs_into_[nodes[i]]) {
        const int from = network_.arc(a).from;
        if (reached_from_[from] != origin_) continue;
        arcs.push_back(a);
        if (std::exchange(listed_in_[from], walks_) != walks_) nodes.push_back(from);
      }
    }
  }

  std::vector<int> nodes;
  std::vector<int> arcs;

 private:
  const Network& network_;
  const ArcLists& arcs_into_;
  std::vector<int> reached_from_;
  std::vector<int> listed_in_;
  int origin_ = -1;
  int walks_ = 0;
};

}  // namespace

Subnetworks::Subnetworks(const Network& network) : places_(network.commodity_count()) {
  ArcLists arcs_into(network.node_count());
  std::vector<int> all_arcs;
  for (int a = 0; a < network.arc_count(); ++a) {
    if (!network.usable(a)) continue;
    arcs_into[network.arc(a).to].push_back(a);
    all_arcs.push_back(a);
  }
  std::vector<int> all_nodes(network.node_count());
  std::iota(all_nodes.begin(), all_nodes.end(), 0);
  lists_.push_back(subnetwork_of(network, all_nodes, all_arcs));

  const std::vector<int> components = strong_components(network, arcs_into);
  std::vector<std::pair<std::pair<int, int>, int>> order;
  for (int k = 0; k < network.commodity_count(); ++k) {
    const Demand& ends = network.commodity(k);
    order.push_back({{components[ends.origin], components[ends.destination]}, k});
  }
  std::sort(order.begin(), order.end());

  Walker walker(network, arcs_into);
  std::pair walked(-1, -1);
  int place = 0;
  std::int64_t listed_pairs = 0;
  for (const auto& [ends, k] : order) {
    // Past any limit, the count only has to stay past it.
    if (usable_pairs_ > 2 * kMaxUsablePairs) return;
    if (ends != walked) {
      if (ends.first != walked.first) walker.leave(ends.first);
      walker.arrive(ends.second);
      walked = ends;
      place = 2 * walker.arcs.size() > all_arcs.size() ? 0 : static_cast<int>(lists_.size());
      if (place > 0) lists_.push_back(subnetwork_of(network, walker.nodes, walker.arcs));
    }
    places_[k] = place;
    listed_pairs += std::ssize(of(k).steps);
    // A two-way link counts once, like the user's arc.
    const auto counts = [&, commodity = k](int a) {
      return a < network.link_count() && network.flow_limit(a, commodity) > 0;
    };
    usable_pairs_ += std::count_if(walker.arcs.begin(), walker.arcs.end(), counts);
  }
  is_sparse_ = listed_pairs * kSparseRatio < std::ssize(all_arcs) * network.commodity_count();
}

}  // namespace capscale
