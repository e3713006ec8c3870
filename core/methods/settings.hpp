#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "methods/capacity_rule.hpp"
#include "model/option.hpp"
#include "model/solution.hpp"

namespace capscale {

enum class Formulation { kPath, kArc };

/// What the user may choose. `completed` checks the ranges and fills in the method's own limits.
struct Settings {
  std::string method = "auto";
  std::optional<double> time_limit;  // seconds
  std::optional<int> iterations;     // t_max
  std::uint32_t seed = 1;
  int threads = 1;  // The caller starts them, with one Run each.
  int worker = 0;   // Which of those runs this is; each searches differently.

  double lambda = 0.1;      // λ
  double threshold = 0.25;  // θ₀
  double delta = 0.05;      // δ
  int round_every = 1;      // t_f
  bool as_printed = false;
  Formulation formulation = Formulation::kPath;

  bool perturbation = true;  // The two halves of slope-lagrangian.
  bool memory = true;

  CapacityRule next_capacity{};     // In place of the paper's, for capacity scaling.
  std::optional<Solution> start{};  // A design to start from. Only what it builds is read.
};

/// Every setting but the method and the rule, in the order of a result's `settings`.
const Options<Settings>& run_options();

}  // namespace capscale
