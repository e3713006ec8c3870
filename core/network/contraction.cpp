#include "network/contraction.hpp"

#include <cmath>
#include <map>
#include <utility>

namespace capscale {
namespace {

/// Each pass takes one more level off a tree of dead ends.
constexpr int kMostPasses = 20;
/// A node with more ways through it is not looked at.
constexpr std::size_t kMostTurns = 16;

struct Chain {
  Link link;
  std::vector<int> arcs;  // none once it is gone
};

/// Never above the exact sum, so that a bound on the chains holds for their arcs.
double sum_rounded_down(double one, double other) {
  const double sum = one + other;
  return sum - one == other && sum - other == one ? sum : std::nextafter(sum, 0.0);
}

void join(Chain& first, Chain& second) {
  Link& link = first.link;
  link.to = second.link.to;
  link.unit_cost = sum_rounded_down(link.unit_cost, second.link.unit_cost);
  link.fixed_cost = sum_rounded_down(link.fixed_cost, second.link.fixed_cost);
  link.capacity = std::min(link.capacity, second.link.capacity);
  if (first.arcs.size() < second.arcs.size()) std::swap(first.arcs, second.arcs);
  first.arcs.insert(first.arcs.end(), second.arcs.begin(), second.arcs.end());
  second.arcs.clear();
}

class Chains {
 public:
  explicit Chains(const Network& network) : in_(network.node_count()), out_(in_) {
    for (const int a : network.usable_links()) {
      in_[network.link(a).to].push_back(static_cast<int>(all_.size()));
      out_[network.link(a).from].push_back(static_cast<int>(all_.size()));
      all_.push_back({network.link(a), {a}});
    }
  }

  std::vector<Chain>& all() { return all_; }

  /// Leaves the node without chains, unless a path has a choice there.
  bool bypass(int node) {
    std::vector<int>& in = in_[node];
    std::vector<int>& out = out_[node];
    const auto is_gone = [&](int chain) { return all_[chain].arcs.empty(); };
    std::erase_if(in, is_gone);
    std::erase_if(out, is_gone);
    if (in.size() * out.size() > kMostTurns) return false;

    std::vector<std::pair<int, int>> turns;
    for (const int first : in) {
      for (const int second : out) {
        if (all_[first].link.from == all_[second].link.to) continue;
        for (const auto& [other_first, other_second] : turns) {
          if (other_first == first || other_second == second) return false;
        }
        turns.emplace_back(first, second);
      }
    }
    for (const auto& [first, second] : turns) {
      join(all_[first], all_[second]);
      in_[all_[first].link.to].push_back(first);
      std::erase(in, first);
    }
    for (const int chain : in) all_[chain].arcs.clear();
    for (const int chain : out) all_[chain].arcs.clear();
    return true;
  }

 private:
  std::vector<Chain> all_;
  std::vector<std::vector<int>> in_;  // by node
  std::vector<std::vector<int>> out_;
};

/// Returns each node's new number, or −1 for those that were bypassed.
std::vector<int> bypass_nodes(const Network& network, Chains& chains) {
  std::vector<std::uint8_t> is_end(network.node_count());
  for (const Demand& each : network.data().commodities)
    is_end[each.origin] = is_end[each.destination] = 1;
  std::vector<int> numbers(network.node_count());
  bool changed = true;
  for (int pass = 0; changed && pass < kMostPasses; ++pass) {
    changed = false;
    int kept = 0;
    for (int n = 0; n < network.node_count(); ++n) {
      if (numbers[n] < 0) continue;
      numbers[n] = !is_end[n] && chains.bypass(n) ? -1 : kept++;
      changed |= numbers[n] < 0;
    }
  }
  return numbers;
}

std::pair<int, int> place_of(const NetworkFlow& flow) { return {flow.commodity, flow.arc}; }

}  // namespace

Contraction::Contraction(const Network& whole) : whole_(whole) {
  if (whole.has_commodity_costs() || whole.has_commodity_limits() || whole.total_demand() == 0)
    return;
  Chains chains(whole);
  const std::vector<int> numbers = bypass_nodes(whole, chains);
  NetworkData data{.nodes = *std::max_element(numbers.begin(), numbers.end()) + 1};
  if (data.nodes == whole.node_count()) return;

  for (auto& [link, arcs] : chains.all()) {
    if (arcs.empty()) continue;
    data.links.push_back(
        {numbers[link.from], numbers[link.to], link.unit_cost, link.capacity, link.fixed_cost});
    arcs_of_.push_back(std::move(arcs));
  }
  for (const auto& [origin, destination, demand] : whole.data().commodities)
    data.commodities.push_back({numbers[origin], numbers[destination], demand});
  contracted_.emplace(std::move(data));
}

/// What passes only a part of a chain turns back, and is left out.
NetworkSolution Contraction::contracted(const NetworkSolution& solution) const {
  if (!contracted_) return solution;
  std::vector<int> chain_of(whole_.arc_count(), -1);
  for (int chain = 0; chain < std::ssize(arcs_of_); ++chain) {
    for (const int a : arcs_of_[chain]) chain_of[a] = chain;
  }
  std::map<std::pair<int, int>, double> amounts;
  for (const NetworkFlow& flow : solution.flows) {
    if (chain_of[flow.arc] >= 0) amounts[place_of(flow)] += flow.amount;
  }
  std::vector<NetworkFlow> flows;
  for (const auto& [place, amount] : amounts) {
    const auto [k, a] = place;
    const std::vector<int>& arcs = arcs_of_[chain_of[a]];
    if (a != arcs.front()) continue;
    double least = amount;
    for (const int other : arcs) {
      const auto found = amounts.find({k, other});
      least = std::min(least, found == amounts.end() ? 0 : found->second);
    }
    if (least > 0) flows.push_back({k, chain_of[a], least});
  }
  return built_for(*contracted_, std::move(flows));
}

NetworkSolution Contraction::expanded(const NetworkSolution& solution) const {
  if (!contracted_) return solution;
  std::vector<NetworkFlow> flows;
  for (const NetworkFlow& flow : solution.flows) {
    for (const int a : arcs_of_[flow.arc]) flows.push_back({flow.commodity, a, flow.amount});
  }
  std::sort(flows.begin(), flows.end(), [](const NetworkFlow& one, const NetworkFlow& other) {
    return place_of(one) < place_of(other);
  });
  return built_for(whole_, std::move(flows));
}

std::vector<double> Contraction::expanded(const std::vector<double>& by_chain) const {
  if (!contracted_) return by_chain;
  std::vector<double> by_arc(whole_.arc_count());
  for (int chain = 0; chain < std::ssize(arcs_of_); ++chain) {
    for (const int a : arcs_of_[chain]) by_arc[a] = by_chain[chain];
  }
  return by_arc;
}

}  // namespace capscale
