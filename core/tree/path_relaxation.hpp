// The path LP as a tree's relaxation. It takes every network.
#pragma once

#include <optional>

#include "lp/path_master.hpp"
#include "tree/node_relaxation.hpp"

namespace capscale {

class PathRelaxation : public NodeRelaxation {
 public:
  PathRelaxation(const Network& network, const StopCheck& should_stop);

  FlowSolution solve(const Purchases& purchases, const NodeLimits& limits) override;
  /// With modules, forcing constraints can double the bound or only slow the LP, so they are on
  /// trial.
  bool strengthen(double bound) override;
  bool heeds_bans() const override { return true; }
  double work() const override { return master_.work(); }

 private:
  /// The root as it was before it tried forcing constraints.
  struct Trial {
    PathPool pool;
    double bound = 0;
    double until = 0;
  };

  const Network& network_;
  const StopCheck& should_stop_;
  PathMaster master_;
  std::optional<Trial> trial_;
  bool forcing_;
};

}  // namespace capscale
