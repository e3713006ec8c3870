// What a tree does with whole counts: it routes them, and holds them to the network's rules.
#pragma once

#include <vector>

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

  /// Takes the nearest whole counts. Throws Stopped.
  Verdict check(std::vector<double> counts);
  double work() const { return router_.work(); }

 private:
  const Network& network_;
  const StopCheck& should_stop_;
  Router router_;
};

}  // namespace capscale
