// Solves capacity scaling's LPs one after another, in the formulation that the settings ask for.
#pragma once

#include <functional>

#include "lp/scaled_relaxation.hpp"
#include "methods/method.hpp"

namespace capscale {

/// Each LP starts where the last one ended. Throws Stopped or SolverError.
using RelaxationSolver = std::function<FlowSolution(const FlowProblem&)>;

RelaxationSolver relaxation_solver(const MethodContext& context, Strength strength);

}  // namespace capscale
