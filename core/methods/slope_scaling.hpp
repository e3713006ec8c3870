// Slope scaling (Kim and Pardalos, 1999; for this problem, Crainic, Gendron and Hernu, 2004). Each
// fixed cost is spread over the flow that the arc last carried, and the flow LP is solved again.
// An iteration costs one warm LP and at most one routing.
#pragma once

#include <set>
#include <vector>

#include "lp/path_master.hpp"
#include "lp/router.hpp"
#include "methods/method.hpp"

namespace capscale {

class SlopeScaling : public Method {
 public:
  explicit SlopeScaling(const MethodContext& context);

  NetworkIteration step() override;
  /// True once a flow has repeated.
  bool finished() const override { return repeated_; }

  /// ρ for the next step, by Network::pair.
  std::vector<double> slopes_by_pair() const;
  /// Goes on from other slopes, by Network::pair, with the flows seen so far forgotten.
  void restart(std::vector<double> slopes);

 private:
  NetworkSolution best_routing(const std::vector<NetworkFlow>& flows, const Design& design);
  void rescale(const std::vector<double>& loads);
  void note_mean_slope(int a);

  MethodContext context_;
  PathMaster master_;
  Router router_;
  FlowProblem problem_;              // Its slopes are by arc until a restart.
  std::vector<double> mean_slopes_;  // by arc, for the trace
  std::set<std::vector<float>> loads_seen_;
  bool first_ = true;
  bool repeated_ = false;
};

}  // namespace capscale
