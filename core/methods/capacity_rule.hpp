// Step 3 of capacity scaling: one arc's next capacity, by the paper's rule or by the user's own.
#pragma once

#include <functional>

namespace capscale {

/// What a rule may go by.
struct ScaledArc {
  int arc = 0;
  double capacity = 0;       // C(t)
  double true_capacity = 0;  // C
  double openness = 0;       // ỹ
  double load = 0;           // in this iteration's LP
  double lambda = 0;         // λ
  int iteration = 0;         // t, from 1
};

using CapacityRule = std::function<double(const ScaledArc&)>;

/// In capacity_scaling.cpp, with the paper's other steps.
double papers_capacity(const ScaledArc& arc);

/// The user's rule, made safe for the method. It applies to the first `arcs` links, which are the
/// user's own; it may not give a negative or infinite capacity (InputError); and it is cut off at
/// the true capacity, past which the LP could not open the arc in full.
CapacityRule guarded(CapacityRule rule, int arcs);

}  // namespace capscale
