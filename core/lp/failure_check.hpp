// Whether some capacities survive a network's failures, with the reroutings that prove it.
#pragma once

#include <optional>
#include <vector>

#include "lp/router.hpp"
#include "network/network_solution.hpp"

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
  /// What is left of `capacities` in a failure. Every choice of a single source is open then.
  std::vector<double> left_in(int failure, std::vector<double> capacities) const;
  double work() const { return router_.work(); }

 private:
  const Network& network_;
  Network in_failure_;  // It has only the demand that must be met, and no rules.
  Router router_;
};

}  // namespace capscale
