#include "lp/simplex.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lp/glpk_problem.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

/// GLPK cannot be interrupted, so it runs in slices of about this many matrix entries × pivots.
/// Smaller ones answer a stop sooner, but each starts with a new factorisation and new weights.
constexpr std::int64_t kSliceWork = 20'000'000;
constexpr std::int64_t kMinSlicePivots = 20;

/// Tried in turn when the simplex method breaks down. The first is what the verifier needs.
constexpr std::array kTolerances = {1e-9, 1e-9, 1e-8, 1e-7};

bool fits(const Basis& basis, const LinearProgram& program) {
  const auto basic = [](const std::vector<BasisStatus>& statuses) {
    return std::count(statuses.begin(), statuses.end(), BasisStatus::kBasic);
  };
  return basis.rows.size() == program.rows.size() &&
         basis.columns.size() == program.columns.size() &&
         basic(basis.rows) + basic(basis.columns) == std::ssize(program.rows);
}

void read_solution(glp_prob* lp, double cost_scale, LpSolution& solution, Basis& basis) {
  solution.objective = glp_get_obj_val(lp) / cost_scale;
  for (int i = 0; i < std::ssize(basis.rows); ++i) {
    basis.rows[i] = status_from_glpk(glp_get_row_stat(lp, i + 1));
    solution.duals[i] = glp_get_row_dual(lp, i + 1) / cost_scale;
  }
  for (int j = 0; j < std::ssize(basis.columns); ++j) {
    basis.columns[j] = status_from_glpk(glp_get_col_stat(lp, j + 1));
    solution.values[j] = glp_get_col_prim(lp, j + 1);
  }
}

/// Fixes the columns at their lower bounds, or frees them again from there.
void hold_columns(GlpkProblem& problem, const LinearProgram& program,
                  const std::vector<int>& columns, bool held) {
  problem.with([&](glp_prob* lp) {
    for (const int j : columns) {
      const LinearProgram::Column& column = program.columns[j];
      bound_column(lp, j, column.lower, held ? column.lower : column.upper);
      if (glp_get_col_stat(lp, j + 1) != GLP_BS) glp_set_col_stat(lp, j + 1, GLP_NL);
    }
  });
}

LpStatus pivot_to_end(GlpkProblem& problem, const LinearProgram& program, bool dual,
                      std::int64_t pivot_limit, const StopCheck& should_stop,
                      std::int64_t& pivots) {
  const std::int64_t size = std::ssize(program.rows) + std::ssize(program.columns);
  const std::int64_t slice =
      std::max(kMinSlicePivots, kSliceWork / (1 + size + std::ssize(program.entries)));
  // No healthy solve takes this long: past it, the method is going round in circles.
  const std::int64_t patience = 1000 + 50 * size;

  glp_smcp parameters;
  glp_init_smcp(&parameters);
  parameters.msg_lev = GLP_MSG_OFF;
  parameters.meth = dual ? GLP_DUALP : GLP_PRIMAL;
  for (const double tolerance : kTolerances) {
    parameters.tol_bnd = parameters.tol_dj = tolerance;
    const std::int64_t give_up = pivots + patience;
    int code = GLP_EITLIM;
    int status = GLP_UNDEF;
    while (code == GLP_EITLIM && pivots < give_up) {
      if (pivots >= pivot_limit) return LpStatus::kPivotLimit;
      poll(should_stop);
      parameters.it_lim = static_cast<int>(std::min({slice, patience, pivot_limit - pivots}));
      problem.with([&](glp_prob* lp) {
        code = glp_simplex(lp, &parameters);
        status = glp_get_status(lp);
        pivots = glp_get_it_cnt(lp);
      });
    }
    if (code == 0 && status == GLP_OPT) return LpStatus::kOptimal;
    if (code == 0 && status == GLP_NOFEAS) return LpStatus::kInfeasible;
    // A singular or ill-conditioned basis: the one of slacks alone is neither.
    problem.with([](glp_prob* lp) { glp_std_basis(lp); });
    parameters.meth = GLP_PRIMAL;
    // The ratio test may have skipped a tiny entry that was the only thing in a column's way.
    parameters.tol_piv = 1e-13;
  }
  throw Breakdown("GLPK's simplex method broke down: the numbers may span too wide a range");
}

}  // namespace

LpSolution solve_lp(const LinearProgram& program, Basis& basis, const SimplexOptions& options,
                    const StopCheck& should_stop) {
  const double cost_scale = cost_scale_of(program);
  GlpkProblem problem(program, cost_scale);
  if (fits(basis, program)) problem.with([&](glp_prob* lp) { load_basis(lp, basis); });

  LpSolution solution;
  const auto pivot = [&](bool dual) {
    return pivot_to_end(problem, program, dual, options.pivot_limit, should_stop, solution.pivots);
  };
  const bool in_two_passes = options.dual && !options.new_columns.empty();
  if (in_two_passes) {
    hold_columns(problem, program, options.new_columns, true);
    pivot(true);
    hold_columns(problem, program, options.new_columns, false);
  }
  solution.status = pivot(options.dual && !in_two_passes);
  solution.values.resize(program.columns.size());
  solution.duals.resize(program.rows.size());
  basis.columns.resize(program.columns.size());
  basis.rows.resize(program.rows.size());
  problem.with([&](glp_prob* lp) { read_solution(lp, cost_scale, solution, basis); });
  return solution;
}

bool glpk_is_thread_safe() { return glp_config("TLS") != nullptr; }

}  // namespace capscale
