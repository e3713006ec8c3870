// Whether some capacities survive a network's failures, with the reroutings that prove it, or else
// a metric inequality that they break.
//
// A failure starts from paths that are known, and sends what no longer fits through the spare
// capacity. Only if that fails is its LP solved, from the basis that it last had.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "graph/path_flows.hpp"
#include "graph/shortest_paths.hpp"
#include "lp/router.hpp"
#include "network/network_solution.hpp"
#include "network/requirement.hpp"

namespace capscale {

class FailureCheck {
 public:
  struct Outcome {
    std::vector<NetworkReroute> reroutes;
    int failure = -1;                       // One that was not shown to be survived, if any.
    std::optional<Infeasibility> reason{};  // The proof that it is not.
  };

  explicit FailureCheck(const Network& network);
  FailureCheck(const FailureCheck&) = delete;
  FailureCheck& operator=(const FailureCheck&) = delete;

  /// `capacities` are by link, and `flows` are the normal ones. Throws Stopped.
  Outcome check(const std::vector<double>& capacities, const std::vector<NetworkFlow>& flows,
                const StopCheck& should_stop);
  /// Up to `most` inequalities that every design meets, each of a failure that `capacities` do not
  /// survive. It stops after about `effort` of work, and the next call goes on from there. Throws
  /// Stopped.
  std::vector<Requirement> broken_by(const std::vector<double>& capacities, int most, double effort,
                                     const StopCheck& should_stop);
  /// What is left of `capacities` in a failure. Every choice of a single source is open then.
  std::vector<double> left_in(int failure, std::vector<double> capacities) const;
  double work() const { return work_ + (program_ ? program_->master.work() : 0); }

 private:
  struct Program {
    explicit Program(const Network& whole);
    Network network;  // It has only the demand that must be met, and no costs or rules.
    PathMaster master;
  };
  /// Of one failure.
  struct Memory {
    PathFlows paths;
    std::unique_ptr<PathPool> pool;
  };

  bool reroute_from(const PathFlows& known);
  bool send(int k);
  FlowSolution solve(int failure, double cutoff, Precision precision, const StopCheck& should_stop);
  void remember(int failure);
  std::vector<double> prices_of(const FlowSolution& lp, const std::vector<bool>& lost);
  Requirement inequality(int failure, const FlowSolution& lp);

  const Network& network_;
  std::vector<double> demands_;                     // by commodity: what must be met
  std::vector<std::vector<int>> commodities_from_;  // by node: those with such demand
  std::vector<int> choices_;                        // links
  std::vector<int> order_;                          // Failures that were broken last come first.
  std::vector<Memory> memories_;                    // by failure; empty if they would be too large
  std::unique_ptr<Program> program_;

  // The failure at hand.
  PathLoads loads_;
  PathFlows paths_;
  PathFlows last_paths_;  // of the last failure that was survived
  std::vector<double> needs_;
  ShortestPaths shortest_;
  std::vector<int> path_;
  double work_ = 0;
};

}  // namespace capscale
