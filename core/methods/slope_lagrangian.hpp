// Slope scaling with Lagrangian perturbation and long-term memory, after Crainic, Gendron and Hernu
// (2004). The first phase is the whole of plain slope scaling. Each later one starts it again from
// other slopes, and lasts until it stalls.
#pragma once

#include <cstdint>
#include <vector>

#include "bounds/knapsack_ascent.hpp"
#include "methods/slope_restarts.hpp"
#include "methods/slope_scaling.hpp"

namespace capscale {

class SlopeLagrangian : public Method {
 public:
  explicit SlopeLagrangian(const MethodContext& context);

  NetworkIteration step() override;
  bool finished() const override;

 private:
  enum class Phase : std::uint8_t { kScaling, kPerturbation, kIntensification, kDiversification };

  bool stalled() const;
  void restart();
  std::vector<double> perturbed(std::vector<double> slopes);

  MethodContext context_;
  SlopeScaling scaling_;
  KnapsackAscent ascent_;
  FlowMemory memory_;
  Phase phase_ = Phase::kScaling;
  int restarts_ = 0;
  std::vector<NetworkFlow> flows_;  // x̄, of the last LP
  double best_before_phase_ = kInfinity;
  double best_of_phase_ = kInfinity;
  int idle_iterations_ = 0;  // since this phase last bettered itself
};

}  // namespace capscale
