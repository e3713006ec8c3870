// Puts demand back into a Loading, along the paths that add the least energy.
#pragma once

#include <vector>

#include "graph/shortest_paths.hpp"
#include "heuristics/loading.hpp"

namespace capscale {

class Sender {
 public:
  Sender(const Network& network, Loading& loading);

  /// These two hold until `lift_orders`. No load on the link may pass `most`.
  void restrict(int link, double most);
  /// Sees only this share of the link's energy.
  void discount(int link, double share);
  void lift_orders();

  /// Up to `splits` times, part of the amount may take a path whose spare capacity cannot hold the
  /// whole; `reluctance` is the share of the purchase so avoided that is charged all the same.
  /// False if some of it finds no path.
  bool send(int commodity, double amount, int splits, double reluctance);
  /// Sends it along one path, even if that overflows, or else leaves it all unserved at its
  /// penalty. False if it can do neither.
  bool send_whole(int commodity, double amount);

  double work() const { return work_; }

 private:
  double room(int arc, int commodity) const;
  void count_own_flow(int commodity);
  double taken_beside(int arc, double amount) const;
  void add_path(int commodity, double amount);

  const Network& network_;
  Loading& loading_;
  ShortestPaths shortest_;
  std::vector<double> most_;    // by link
  std::vector<double> shares_;  // by link
  std::vector<int> ordered_;    // links whose two above are not the usual
  std::vector<double> own_;     // by link: the flow of the commodity at hand, if it has limits
  std::vector<std::uint8_t> dead_end_;  // by node: it has one neighbour
  std::vector<int> path_;
  std::vector<double> beside_;  // by place in `path_`: what existing capacity takes of the amount
  double work_ = 0;
};

}  // namespace capscale
