#include "network/pendant_trees.hpp"

#include <map>
#include <set>
#include <utility>

namespace capscale {
namespace {

/// Takes away nodes with one neighbour until none is left. By node, the backbone's have no parent
/// and the last turn.
struct Peeling {
  explicit Peeling(const Network& network);

  std::vector<int> parents;
  std::vector<int> turns;
  int count = 0;
};

Peeling::Peeling(const Network& network)
    : parents(network.node_count(), -1), turns(parents.size(), network.node_count()) {
  std::vector<std::set<int>> neighbours(network.node_count());
  std::vector<std::uint8_t> stays(network.node_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    if (!network.usable(a)) continue;
    const NetworkArc& arc = network.arc(a);
    neighbours[arc.from].insert(arc.to);
    neighbours[arc.to].insert(arc.from);
    // At a site the two arcs of a link have different ends.
    if (arc.twin >= 0 &&
        (network.arc(arc.twin).from != arc.to || network.arc(arc.twin).to != arc.from))
      stays[arc.from] = stays[arc.to] = 1;
  }
  for (int first = 0; first < network.node_count(); ++first) {
    for (int n = first; neighbours[n].size() == 1 && !stays[n]; n = parents[n]) {
      parents[n] = *neighbours[n].begin();
      turns[n] = count++;
      neighbours[n].clear();
      neighbours[parents[n]].erase(n);
    }
  }
}

}  // namespace

std::optional<PendantTrees> pendant_trees(const Network& network) {
  if (network.has_failures() || network.has_penalties() || network.has_commodity_costs() ||
      network.has_commodity_limits())
    return std::nullopt;
  const Peeling peeling(network);
  if (peeling.count == 0) return std::nullopt;
  const std::vector<int>& parents = peeling.parents;
  const auto hangs = [&](int n) { return parents[n] >= 0; };

  std::map<std::pair<int, int>, double> pieces;
  for (int k = 0; k < network.commodity_count(); ++k) {
    auto [from, to, demand] = network.commodity(k);
    if (demand == 0) continue;
    while (from != to && (hangs(from) || hangs(to))) {
      if (peeling.turns[from] < peeling.turns[to]) {
        pieces[{from, parents[from]}] += demand;
        from = parents[from];
      } else {
        pieces[{parents[to], to}] += demand;
        to = parents[to];
      }
    }
    if (from != to) pieces[{from, to}] += demand;
  }

  NetworkData whole{network.node_count(), network.data().links};
  NetworkData backbone{2, whole.links};
  std::vector<int> numbers(network.node_count());
  for (int n = 0; n < network.node_count(); ++n) numbers[n] = hangs(n) ? 0 : backbone.nodes++;
  for (const auto& [ends, demand] : pieces) {
    whole.commodities.push_back({ends.first, ends.second, demand});
    if (!hangs(ends.first) && !hangs(ends.second))
      backbone.commodities.push_back({numbers[ends.first], numbers[ends.second], demand});
  }
  if (backbone.commodities.empty()) return std::nullopt;
  int links = 0;
  for (Link& link : backbone.links) {
    if (link.from != link.to && (hangs(link.from) || hangs(link.to))) {
      link.from = link.back_to = 0;
      link.to = link.back_from = 1;
    } else {
      ++links;
      for (int* end : {&link.from, &link.to, &link.back_from, &link.back_to}) *end = numbers[*end];
    }
  }
  return PendantTrees{Network(std::move(whole)), Network(std::move(backbone)), links};
}

}  // namespace capscale
