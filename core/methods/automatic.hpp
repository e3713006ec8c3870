// `auto`: a Lagrangian bound, capacity scaling on it, then a search for designs and a proof by
// branch and bound, in turns. Effort is counted in work done, never in time, so a run with an
// iteration limit is the same on every machine.
#pragma once

#include <optional>

#include "bounds/knapsack_ascent.hpp"
#include "methods/method.hpp"
#include "search/evolution.hpp"
#include "search/proof_tree.hpp"
#include "search/scaling_descent.hpp"

namespace capscale {

class Automatic : public Method {
 public:
  explicit Automatic(MethodContext context) : context_(std::move(context)) {}

  Iteration step() override;
  bool finished() const override { return context_.bounds.have_met(); }
  bool keeps_every_iteration() const override { return false; }

 private:
  Iteration start();
  Iteration ascend();
  Iteration solve_root();
  Iteration scale();
  Iteration search();
  Iteration prove();
  bool proof_is_due() const;
  std::vector<double> openness() const;

  MethodContext context_;
  std::optional<KnapsackAscent> ascent_;
  std::optional<Workbench> bench_;
  std::optional<ScalingDescent> descent_;
  std::optional<Evolution> evolution_;
  std::optional<ProofTree> proof_;
  int steps_ = 0;
};

}  // namespace capscale
