// Flows as a flat list of paths, which is cheap to copy and to reroute in part, and their loads.
#pragma once

#include <vector>

#include "network/network.hpp"
#include "network/network_solution.hpp"

namespace capscale {

struct ArcRange {
  const int* first = nullptr;
  const int* last = nullptr;
  const int* begin() const { return first; }
  const int* end() const { return last; }
};

inline ArcRange range_of(const std::vector<int>& arcs) {
  return {arcs.data(), arcs.data() + arcs.size()};
}

class PathFlows {
 public:
  PathFlows() = default;
  /// `flows` are listed by commodity.
  PathFlows(const Network& network, const std::vector<NetworkFlow>& flows);

  int count() const { return static_cast<int>(paths_.size()); }
  int commodity(int p) const { return paths_[p].commodity; }
  double amount(int p) const { return paths_[p].amount; }
  ArcRange arcs(int p) const {
    return {arcs_.data() + paths_[p].first, arcs_.data() + paths_[p].last};
  }
  /// Of all paths together.
  double length() const { return static_cast<double>(arcs_.size()); }

  void add(int commodity, ArcRange arcs, double amount) {
    const int first = static_cast<int>(arcs_.size());
    for (const int a : arcs) arcs_.push_back(a);
    paths_.push_back({commodity, first, static_cast<int>(arcs_.size()), amount});
  }
  void clear() {
    paths_.clear();
    arcs_.clear();
  }

  /// By commodity, then arc.
  std::vector<NetworkFlow> flows() const;
  /// These paths as all the flows in a failure. It lists the commodities that leave `normal`.
  NetworkReroute as_reroute(int failure, const std::vector<NetworkFlow>& normal) const;

 private:
  struct Entry {
    int commodity = 0;
    int first = 0;
    int last = 0;
    double amount = 0;
  };

  std::vector<Entry> paths_;
  std::vector<int> arcs_;
};

/// Paths within capacities.
struct PathLoads {
  /// A load may pass its capacity, and a demand be short, by this share: less than a design may.
  static constexpr double kNoise = kFit / 4;

  explicit PathLoads(const Network& of_network)
      : network(of_network), capacities(network.link_count()), loads(network.arc_count()) {}

  double load(int a) const { return loads[network.arc(a).channel]; }
  double spare(int a) const { return capacities[network.link_of(a)] - load(a); }
  bool fits(int a, double amount) const {
    const double capacity = capacities[network.link_of(a)];
    return capacity > 0 && load(a) + amount <= capacity * (1 + kNoise);
  }
  bool fits(ArcRange arcs, double amount) const {
    return std::all_of(arcs.begin(), arcs.end(), [&](int a) { return fits(a, amount); });
  }
  void add(ArcRange arcs, double amount) {
    for (const int a : arcs) loads[network.arc(a).channel] += amount;
  }
  /// Loads path `p` of `from` if it fits, with no more than its commodity still `needs`.
  void keep(const PathFlows& from, int p, std::vector<double>& needs, PathFlows& kept) {
    const int k = from.commodity(p);
    const double amount = std::min(from.amount(p), needs[k]);
    if (is_met(k, amount) || !fits(from.arcs(p), amount)) return;
    add(from.arcs(p), amount);
    kept.add(k, from.arcs(p), amount);
    needs[k] -= amount;
  }
  bool is_met(int k, double need) const { return need <= kNoise * network.demand(k); }
  /// New paths avoid an arc that limits the commodity, so that its flow there need not be known.
  bool is_limited(int a, int k) const {
    return network.has_commodity_limits() && network.flow_limit(a, k) < network.demand(k);
  }

  const Network& network;
  std::vector<double> capacities;  // by link
  std::vector<double> loads;       // by channel
};

/// By link: the failures that take it away.
std::vector<std::vector<int>> failures_by_link(const Network& network);

}  // namespace capscale
