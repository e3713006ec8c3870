// Local search on the links' sizes alone, for networks where flow costs nothing, or where
// failures make the sizes most of the cost.
//
// Sizes are feasible exactly if they meet every metric inequality. The search knows some of these,
// and looks for cheaper sizes that meet them, making each one that stays broken weigh more. Sizes
// that pass are checked by the cutsets and then the LP, which give a design or a new
// inequality.
#pragma once

#include <optional>
#include <vector>

#include "cuts/metrics.hpp"
#include "cuts/partition_cuts.hpp"
#include "heuristics/heuristic.hpp"
#include "lp/failure_check.hpp"

namespace capscale {

class CapacitySearch : public Heuristic {
 public:
  static bool suits(const Network& network);

  CapacitySearch(const Network& network, Random& random, const StopCheck& should_stop);

  std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                         double effort) override;
  double promise() const override { return promise_; }
  double work() const override {
    return work_ + partitions_.work() + metrics_.work() + (failures_ ? failures_->work() : 0);
  }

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
  std::optional<NetworkSolution> repair(const NetworkSolution& best);
  bool shrink_one();
  bool mend_one();
  bool passes_cutsets();
  std::optional<NetworkSolution> route(double cost_to_beat);

  const Network& network_;
  Random& random_;
  const StopCheck& should_stop_;
  PartitionCuts partitions_;
  Metrics metrics_;
  std::optional<FailureCheck> failures_;
  bool is_flow_free_;
  double flow_cost_ = 0;  // of the best design, and expected of any other
  double promise_ = 1;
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
