#include "lp/glpk_problem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "lp/glpk_guard.hpp"

namespace capscale {
namespace {

int bound_type(double lower, double upper) {
  if (std::isinf(lower)) return std::isinf(upper) ? GLP_FR : GLP_UP;
  if (std::isinf(upper)) return GLP_LO;
  return lower == upper ? GLP_FX : GLP_DB;
}

int to_glpk(BasisStatus status) {
  if (status == BasisStatus::kBasic) return GLP_BS;
  return status == BasisStatus::kAtUpper ? GLP_NU : GLP_NL;
}

}  // namespace

void bound_column(glp_prob* lp, int column, double lower, double upper) {
  glp_set_col_bnds(lp, column + 1, bound_type(lower, upper), lower, upper);
}

void load_basis(glp_prob* lp, const Basis& basis) {
  for (int i = 0; i < std::ssize(basis.rows); ++i) {
    glp_set_row_stat(lp, i + 1, to_glpk(basis.rows[i]));
  }
  for (int j = 0; j < std::ssize(basis.columns); ++j) {
    glp_set_col_stat(lp, j + 1, to_glpk(basis.columns[j]));
  }
}

double cost_scale_of(const LinearProgram& program) {
  double largest = 0;
  for (const auto& column : program.columns) largest = std::max(largest, std::abs(column.cost));
  return largest > 0 ? std::ldexp(1.0, 8 - std::ilogb(largest)) : 1;
}

BasisStatus status_from_glpk(int status) {
  if (status == GLP_BS) return BasisStatus::kBasic;
  return status == GLP_NU ? BasisStatus::kAtUpper : BasisStatus::kAtLower;
}

GlpkProblem::GlpkProblem(const LinearProgram& program, double cost_scale)
    : environment_(glpk_environment()) {
  const int row_count = static_cast<int>(program.rows.size());
  const int column_count = static_cast<int>(program.columns.size());
  const int entry_count = static_cast<int>(program.entries.size());
  std::vector<int> rows(entry_count + 1);
  std::vector<int> columns(entry_count + 1);
  std::vector<double> values(entry_count + 1);
  for (int e = 0; e < entry_count; ++e) {
    rows[e + 1] = program.entries[e].row + 1;
    columns[e + 1] = program.entries[e].column + 1;
    values[e + 1] = program.entries[e].value;
  }

  guard_glpk([&] {
    problem_ = glp_create_prob();
    // Adding none is an error to GLPK.
    if (row_count > 0) glp_add_rows(problem_, row_count);
    if (column_count > 0) glp_add_cols(problem_, column_count);
    for (int i = 0; i < row_count; ++i) {
      const auto [lower, upper] = program.rows[i];
      glp_set_row_bnds(problem_, i + 1, bound_type(lower, upper), lower, upper);
    }
    for (int j = 0; j < column_count; ++j) {
      const auto [cost, lower, upper, integer] = program.columns[j];
      bound_column(problem_, j, lower, upper);
      glp_set_obj_coef(problem_, j + 1, cost * cost_scale);
      if (integer) glp_set_col_kind(problem_, j + 1, GLP_IV);
    }
    glp_load_matrix(problem_, entry_count, rows.data(), columns.data(), values.data());
  });
}

GlpkProblem::~GlpkProblem() {
  if (is_alive()) glp_delete_prob(problem_);
}

bool GlpkProblem::is_alive() const {
  return problem_ != nullptr && environment_ == glpk_environment();
}

void GlpkProblem::with(const std::function<void(glp_prob*)>& calls) {
  // A failure frees the problem with everything else, so it is ours again only on success.
  glp_prob* problem = std::exchange(problem_, nullptr);
  guard_glpk([&] { calls(problem); });
  problem_ = problem;
}

}  // namespace capscale
