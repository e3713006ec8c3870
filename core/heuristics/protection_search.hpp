// Simulated annealing on a design that survives every failure.
//
// It holds the normal paths and, for each failure, detours for just the paths that the failure
// cuts. A move shrinks or grows a link. Whatever no longer fits is then sent along the paths that
// add the least cost, where capacity that any state has paid for is free to all the others.
#pragma once

#include <optional>
#include <vector>

#include "graph/path_flows.hpp"
#include "graph/shortest_paths.hpp"
#include "heuristics/heuristic.hpp"
#include "lp/router.hpp"
#include "model/random.hpp"

namespace capscale {

class ProtectionSearch : public Heuristic {
 public:
  ProtectionSearch(const Network& network, Random& random, const StopCheck& should_stop);

  /// Normal flows that ignore the failures, for a later cooling to start from.
  void suggest(std::vector<NetworkFlow> flows) { suggested_ = std::move(flows); }
  std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                         double effort) override;
  double work() const override { return work_ + router_.work(); }

 private:
  struct State {
    std::vector<double> capacities;  // by link
    std::vector<double> paid;        // likewise
    PathFlows normal;
    PathFlows detours;
    std::vector<std::pair<int, int>> detours_of;  // by failure: the first, and past the last
    double cost = kInfinity;
    double breach = 0;  // The price of the limits that it breaks.
  };

  void begin(const NetworkSolution& best, const Hints& hints);
  void move(double temperature);
  void load_sizes(const State& state);
  void resize(int l, double load);
  bool fit(const State& from, double resent_share, double allowance);
  bool fit_normal(const State& from, double resent_share);
  bool fit_failure(const State& from, int failure);
  double added_cost(int a, double amount) const;
  bool send(int k, bool is_normal, PathFlows& paths);
  void price();
  void accept();
  NetworkSolution solution_of(const State& state);

  const Network& network_;
  Random& random_;
  const StopCheck& should_stop_;
  Router router_;
  ShortestPaths shortest_;
  std::vector<std::vector<int>> failures_of_;  // by link
  std::vector<int> choices_;                   // links
  std::vector<int> sized_;                     // the other links that are bought
  std::vector<NetworkFlow> suggested_;

  State now_;
  State best_;  // of this cooling
  bool best_is_new_ = false;
  double typical_cost_ = 1;  // of a link that is bought
  int coolings_ = 0;
  double heat_ = 0;
  double begun_at_ = 0;
  double length_ = 0;
  double report_at_ = 0;

  // The move at hand.
  State next_;
  PathLoads loads_;
  int frozen_ = -1;                          // The link that may not grow.
  double allowance_ = 0;                     // What may still be bought.
  std::vector<double> open_counts_;          // by limit
  std::vector<double> peaks_;                // by link
  std::vector<double> normal_loads_;         // by channel, of the demand that must be met
  std::vector<double> needs_;                // by commodity
  std::vector<std::vector<int>> cut_paths_;  // by failure
  std::vector<int> waiting_;
  std::vector<int> order_;  // of the failures
  std::vector<int> lost_;   // by link: whether the failure at hand takes it
  std::vector<int> path_;
  double work_ = 0;
};

}  // namespace capscale
