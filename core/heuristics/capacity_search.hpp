// Local search on the links' sizes alone, for networks where flow costs nothing.
//
// Sizes are feasible exactly if they meet every metric inequality. The search knows some of these,
// and looks for cheaper sizes that meet them, making each one that stays broken weigh more. Sizes
// that pass are shown to the cutsets and then to the LP: they are a design, or teach a new
// inequality.
#pragma once

#include <optional>
#include <vector>

#include "cuts/metrics.hpp"
#include "cuts/partition_cuts.hpp"
#include "heuristics/heuristic.hpp"

namespace capscale {

class CapacitySearch : public Heuristic {
 public:
  static bool suits(const Network& network);

  CapacitySearch(const Network& network, Random& random, const StopCheck& should_stop);

  std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                         double effort) override;
  double work() const override { return work_ + partitions_.work() + metrics_.work(); }

 private:
  struct Size {
    Staircase::Span now;
    Staircase::Span next;
    std::int64_t changed_at = -1000;
  };
  struct Rule {
    Requirement requirement;  // The largest weight times a typical step is 1.
    double importance = 1;
    std::int64_t broken_at = 0;
  };
  struct Use {
    int rule = 0;
    double weight = 0;
  };

  void start_from(const NetworkSolution& design);
  void resize(int l, double capacity);
  void learn(Requirement requirement);
  void index(int rule);
  void forget_some();
  void descend();
  std::optional<NetworkSolution> repair(double cost_to_beat);
  bool shrink_one();
  bool mend_one();
  bool passes_cutsets();
  std::optional<NetworkSolution> route();

  const Network& network_;
  Random& random_;
  PartitionCuts partitions_;
  Metrics metrics_;
  std::vector<Size> sizes_;  // by link
  double cost_ = 0;
  std::vector<double> cheapest_;      // The capacities that this descent has reached,
  double cheapest_cost_ = kInfinity;  // and their cost.
  std::int64_t gained_at_ = 0;
  int lps_left_ = 0;  // of the repair; none in a descent
  double step_ = 1;   // a typical step of capacity
  std::vector<Rule> rules_;
  std::vector<double> slacks_;          // by rule
  std::vector<std::vector<Use>> uses_;  // by link
  std::vector<int> broken_;
  std::vector<double> scores_;  // by link
  std::int64_t moves_ = 0;
  double work_ = 0;
};

}  // namespace capscale
