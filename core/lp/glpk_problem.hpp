// A LinearProgram loaded into GLPK.
#pragma once

#include <glpk.h>

#include <cstdint>
#include <functional>

#include "lp/linear_program.hpp"

namespace capscale {

/// These two only under guard_glpk. Columns count from 0, and the basis is of the problem's size.
void bound_column(glp_prob* lp, int column, double lower, double upper);
void load_basis(glp_prob* lp, const Basis& basis);

BasisStatus status_from_glpk(int status);

/// A power of two that puts the largest cost near 512, so that tolerances mean the same in any
/// unit.
double cost_scale_of(const LinearProgram& program);

class GlpkProblem {
 public:
  /// GLPK sees every cost times `cost_scale`. Throws SolverError.
  explicit GlpkProblem(const LinearProgram& program, double cost_scale = 1);
  ~GlpkProblem();
  GlpkProblem(const GlpkProblem&) = delete;
  GlpkProblem& operator=(const GlpkProblem&) = delete;

  /// False once any failure of GLPK has freed it, or on another thread.
  bool is_alive() const;

  /// Runs `calls` under guard_glpk, whose rules apply. GLPK counts rows and columns from 1.
  void with(const std::function<void(glp_prob*)>& calls);

 private:
  glp_prob* problem_ = nullptr;
  std::uint64_t environment_ = 0;
};

}  // namespace capscale
