#include "heuristics/product_graph.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <utility>

namespace capscale {
namespace {

/// As a share of a product's demand. It is well above what millions of pivots can add up to.
constexpr double kProductDust = 1e-10;

/// One product's flow on arcs, from which each sink takes its paths back to the origin.
class SharedFlow {
 public:
  SharedFlow(const Network& network, double dust)
      : network_(network), dust_(dust), into_(network.node_count()), place_(into_.size(), -1) {}

  void add(int a, double amount) { into_[network_.arc(a).to].push_back({a, amount}); }

  void take(int k, double wanted, std::vector<NetworkFlow>& flows) {
    std::map<int, double> taken;
    while (wanted > dust_ && find_path(network_.commodity(k))) {
      const double amount = withdraw(0, wanted);
      for (const Part* part : path_) taken[part->arc] += amount;
      wanted -= amount;
    }
    for (const auto& [a, amount] : taken) flows.push_back({k, a, amount});
  }

 private:
  struct Part {
    int arc;
    double amount;
  };

  /// Takes as much as it can, up to `most`, off the path from its arc `first` on.
  double withdraw(std::size_t first, double most) {
    for (std::size_t p = first; p < path_.size(); ++p) most = std::min(most, path_[p]->amount);
    for (std::size_t p = first; p < path_.size(); ++p) path_[p]->amount -= most;
    return most;
  }

  /// Cancels the cycles that it meets.
  bool find_path(const Demand& demand) {
    path_.clear();
    for (int node = demand.destination; node != demand.origin;) {
      std::vector<Part>& parts = into_[node];
      while (!parts.empty() && parts.back().amount <= dust_) parts.pop_back();
      if (parts.empty()) return false;
      place_[node] = static_cast<int>(path_.size());
      path_.push_back(&parts.back());
      node = network_.arc(parts.back().arc).from;
      const auto seen = static_cast<std::size_t>(place_[node]);
      if (seen >= path_.size() || network_.arc(path_[seen]->arc).to != node) continue;
      withdraw(seen, kInfinity);
      path_.resize(seen);
    }
    return true;
  }

  const Network& network_;
  double dust_;
  std::vector<std::vector<Part>> into_;  // by node
  std::vector<int> place_;               // by node: where it last was in a path
  std::vector<Part*> path_;
};

}  // namespace

ProductGraph::ProductGraph(const Network& network, std::vector<int> commodities)
    : network_(network), commodities_(std::move(commodities)), is_own_(network.commodity_count()) {
  add_reachable_arcs();
  for (const int k : commodities_) {
    is_own_[k] = 1;
    demand_ += network.demand(k);
    if (network.penalty(k) == kInfinity) continue;
    edges_.push_back({origin(), network.commodity(k).destination});
    arcs_.push_back({.unserved = k});
  }
}

double ProductGraph::dust() const { return kProductDust * demand_; }

/// Only a commodity that is a product by itself has a limit other than a ban.
double ProductGraph::limit(int a) const {
  const int k = commodities_.front();
  return network_.flow_limit(a, k) < network_.demand(k) ? network_.flow_limit(a, k) : kInfinity;
}

void ProductGraph::add_reachable_arcs() {
  std::vector<char> reached(network_.node_count());
  std::vector<int> queue{origin()};
  reached[origin()] = 1;
  // By node: the edges into it that have no backward arc yet.
  std::vector<std::vector<int>> waiting(reached.size());
  std::vector<int> edge_from(reached.size(), -1);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int node = queue[next];
    for (const int e : waiting[node]) edge_from[edges_[e].from] = e;
    for (const int a : network_.arcs_from(node)) {
      const int to = network_.arc(a).to;
      if (limit(a) == 0 || to == origin()) continue;
      if (const int e = std::exchange(edge_from[to], -1); e >= 0) {
        arcs_[e].by_way[1] = a;
        continue;
      }
      waiting[to].push_back(edge_count());
      edges_.push_back({node, to});
      arcs_.push_back({{a, -1}});
      if (!std::exchange(reached[to], 1)) queue.push_back(to);
    }
    for (const int e : waiting[node]) edge_from[edges_[e].from] = -1;
  }
}

std::vector<FlowEdge> ProductGraph::edges_under(const std::vector<NetworkFlow>& flows,
                                                const LinkSwap& swap) const {
  std::vector<double> own(network_.arc_count());
  std::vector<double> others(network_.arc_count());  // by channel
  std::vector<char> paid(network_.link_count());
  for (const auto& [k, a, amount] : flows) {
    (is_own_[k] ? own[a] : others[network_.arc(a).channel]) += amount;
    if (!is_own_[k] && amount > 0) paid[network_.link_of(a)] = 1;
  }
  if (swap.waived >= 0) paid[swap.waived] = 1;
  const std::vector<double> unserved = unserved_by(network_, flows);
  std::vector<FlowEdge> edges = edges_;
  for (int e = 0; e < edge_count(); ++e) {
    if (const int k = arcs_[e].unserved; k >= 0) {
      edges[e].ways[0] = {network_.demand(k), network_.penalty(k), 0};
      edges[e].flow = unserved[k];
    }
    for (const int way : {0, 1}) {
      const int a = arcs_[e].by_way[way];
      if (a < 0) continue;
      const NetworkArc& arc = network_.arc(a);
      const double room = std::min(limit(a), arc.capacity - others[arc.channel]);
      if (room <= dust()) continue;
      // A capacity that cannot bind would only make pivots degenerate.
      edges[e].ways[way] = {room >= demand_ ? kInfinity : room,
                            network_.unit_cost(a, commodities_.front()),
                            paid[arc.link] ? 0 : arc.fixed_cost};
      if (arc.link == swap.taxed) edges[e].ways[way].unit_cost += swap.tax;
      edges[e].flow += way == 0 ? own[a] : -own[a];
    }
  }
  return edges;
}

std::vector<NetworkFlow> ProductGraph::with_amounts(const std::vector<NetworkFlow>& flows,
                                                    const std::vector<double>& amounts) const {
  SharedFlow shared(network_, dust());
  std::vector<double> unserved(network_.commodity_count());
  for (int e = 0; e < edge_count(); ++e) {
    double amount = std::abs(amounts[e]);
    if (amount == 0) continue;
    if (network_.has_whole_amounts()) amount = snapped(amount, dust() / amount);
    if (arcs_[e].unserved >= 0) {
      unserved[arcs_[e].unserved] = amount;
    } else {
      shared.add(arcs_[e].by_way[amounts[e] < 0], amount);
    }
  }
  std::vector<NetworkFlow> result;
  std::copy_if(flows.begin(), flows.end(), std::back_inserter(result),
               [&](const NetworkFlow& flow) { return !is_own_[flow.commodity]; });
  for (const int k : commodities_) shared.take(k, network_.demand(k) - unserved[k], result);
  std::stable_sort(result.begin(), result.end(),
                   [](const NetworkFlow& one, const NetworkFlow& other) {
                     return one.commodity < other.commodity;
                   });
  return result;
}

}  // namespace capscale
