// Katayama's capacity scaling heuristic. Shrinking a little-used arc's capacity raises its price
// for each unit of flow, until every ỹ settles near 0 or 1 and rounding finds a good design.
// An iteration costs one warm LP and at most one routing.
#pragma once

#include <map>
#include <vector>

#include "lp/router.hpp"
#include "lp/scaled_relaxation.hpp"
#include "methods/method.hpp"
#include "methods/relaxation_solver.hpp"

namespace capscale {

class CapacityScaling : public Method {
 public:
  CapacityScaling(const MethodContext& context, Strength strength);

  NetworkIteration step() override;
  bool finished() const override { return false; }

 private:
  NetworkIteration solve_relaxation();
  std::vector<double> scaled(const std::vector<double>& openness,
                             const std::vector<double>& loads) const;
  bool rounding_is_due() const;
  Design rounded(const std::vector<double>& openness) const;
  bool try_design(Design design, const std::vector<double>& loads, NetworkIteration& record);
  double adjusted_threshold(bool feasible) const;

  MethodContext context_;
  Strength strength_;
  RelaxationSolver solve_;
  Router router_;
  std::map<std::vector<double>, Routing> routed_;  // A design met before needs no second routing.
  int iteration_ = 0;                              // t
  std::vector<double> capacities_;                 // C(t)
  double threshold_;                               // θ
};

}  // namespace capscale
