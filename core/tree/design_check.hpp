// What a tree does with integral counts: it routes them, and checks them against the network's
// rules.
#pragma once

#include <optional>
#include <vector>

#include "cuts/failure_cuts.hpp"
#include "lp/router.hpp"

namespace capscale {

class DesignCheck {
 public:
  struct Verdict {
    std::vector<NetworkSolution> solutions;  // to be verified
    double bound = 0;                        // Proven, of exactly these counts.
    std::vector<SharedRow> rows{};  // They hold for every design, and these counts break them.
  };

  DesignCheck(const Network& network, const StopCheck& should_stop)
      : network_(network), should_stop_(should_stop), router_(network) {}

  /// Takes the nearest integral counts. With single paths, which routing would split, it takes
  /// `flows` as they are. Throws Stopped.
  Verdict check(std::vector<double> counts, const std::vector<NetworkFlow>* flows = nullptr);
  double work() const { return router_.work() + (failures_ ? failures_->work() : 0); }

 private:
  const Network& network_;
  const StopCheck& should_stop_;
  Router router_;
  std::optional<FailureCuts> failures_;
  std::vector<double> refused_;  // the last counts that were given rows
};

}  // namespace capscale
