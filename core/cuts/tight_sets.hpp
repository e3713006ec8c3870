// Tabu search for sets of nodes with little capacity to spare across their border. The spare is a
// sum over pairs of nodes, so one step weighs every move in time linear in the nodes.
#pragma once

#include <cstdint>
#include <vector>

#include "network/network.hpp"

namespace capscale {

class TightSets {
 public:
  /// Its table of pairs is dense.
  static constexpr int kMostNodes = 400;

  /// `capacities` are by link. With `both_ways`, what enters a set counts too.
  TightSets(const Network& network, const std::vector<double>& capacities, bool both_ways);

  /// Changes the capacity of a link. `start` must follow.
  void add_capacity(int l, double amount);
  void start(const std::vector<std::uint8_t>& inside);
  /// Moves the best node that has not moved in the last `rest` steps, and returns it; or −1.
  int step(int rest);
  /// Capacity less demand.
  double spare() const { return spare_; }

 private:
  void add(int from, int to, double amount);
  void flip(int node);

  const Network& network_;
  bool both_ways_;
  int nodes_;
  std::vector<double> joint_;  // at [one × nodes + other]: the spare between them, both ways added
  std::vector<double> alone_;  // by node: the spare of it alone
  std::vector<double> gains_;  // by node: what its joining the set would add to the spare
  std::vector<std::uint8_t> inside_;
  std::vector<int> free_at_;
  int size_ = 0;
  int steps_ = 0;
  double spare_ = 0;
};

}  // namespace capscale
