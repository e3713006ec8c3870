// GLPK's simplex method, on a program that is loaded for one call.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/glpk_guard.hpp"
#include "lp/linear_program.hpp"
#include "model/stop.hpp"

namespace capscale {

enum class LpStatus { kOptimal, kInfeasible, kPivotLimit };

struct SimplexOptions {
  bool dual = false;  // Better after rows or bounds have changed.
  std::int64_t pivot_limit = 10'000'000;
  /// Columns at their lower bounds that are new to the basis. The dual method would first have to
  /// undo their prices, so they wait until it has mended the rows, and the primal one takes them.
  std::vector<int> new_columns{};
};

struct LpSolution {
  LpStatus status = LpStatus::kOptimal;
  double objective = 0;
  std::vector<double> values;  // by column
  std::vector<double> duals;   // by row; at most 0 on a binding upper limit
  std::int64_t pivots = 0;
};

/// Solves the program without its integrality, from `basis`, and leaves the final basis there.
/// Throws Stopped, or what guard_glpk throws.
LpSolution solve_lp(const LinearProgram& program, Basis& basis, const SimplexOptions& options,
                    const StopCheck& should_stop);

/// Whether this build of GLPK keeps its state by thread, so that runs may work side by side.
bool glpk_is_thread_safe();

}  // namespace capscale
