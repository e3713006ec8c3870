// Simulated annealing on the flows themselves: ruin and recreate (Schrimpf and others, 2000). A
// move lifts some related routes and lays them again along shortest paths, on which an idle arc
// also costs its fixed charge. It needs no LP, so it is at its best where the LP guides worst: few
// commodities, high fixed costs and tight capacities. A move takes a few shortest paths.
#pragma once

#include <vector>

#include "lp/shortest_paths.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"

namespace capscale {

class Rerouting {
 public:
  Rerouting(const Instance& instance, Random& random);

  /// Only the solution's arcs and `candidates` will be used.
  void start_from(const Solution& solution, const std::vector<int>& candidates);
  /// Tries some moves, accepting one that costs `temperature` more with probability 1/e.
  void anneal(int moves, double temperature);

  double cost() const { return cost_; }
  Design design() const;
  /// Since the start, or the last `forget_best`.
  double best_cost() const { return best_cost_; }
  const Design& best_design() const { return best_design_; }
  void forget_best() { best_cost_ = kInfinity; }
  double work() const { return work_; }

 private:
  struct Route {
    int commodity = 0;
    double amount = 0;
    std::vector<int> arcs;
  };

  int new_route(int commodity, double amount);
  void lay(int route);
  void lift(int route);
  template <class Predicate>
  void lift_where(Predicate wanted, int most);
  void ruin();
  bool recreate(double limit);
  bool send(int commodity, double limit);
  void settle(bool accepted);
  double room(int arc, int commodity) const;

  const Instance& instance_;
  Random& random_;
  ShortestPaths shortest_;
  std::vector<int> candidates_;

  std::vector<Route> routes_;  // Spare ones keep their storage.
  std::vector<int> spare_;
  std::vector<int> laid_;
  std::vector<double> residual_;  // by arc
  std::vector<int> users_;
  std::vector<double> charges_;  // what taking each arc into use costs, as this move sees it
  double cost_ = 0;

  // The move under way.
  std::vector<int> lifted_;
  std::vector<int> added_;
  std::vector<int> waiting_;    // commodities
  std::vector<double> unsent_;  // by commodity
  int banned_ = -1;
  int gift_ = -1;

  Design best_design_;
  double best_cost_ = kInfinity;
  double work_ = 0;
};

}  // namespace capscale
