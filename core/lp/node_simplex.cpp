#include "lp/node_simplex.hpp"

#include <algorithm>
#include <cmath>

namespace capscale {
namespace {

/// Matrix entries × pivots between two looks at the stop check. Each slice starts with new weights.
constexpr int kNodeSliceWork = 50'000'000;
constexpr int kMinNodeSlicePivots = 20;
/// Up to here, a node's LP takes a fraction of a second.
constexpr std::size_t kManyColumns = 15'000;
/// In a row whose largest entry is near 1.
constexpr double kTinyEntry = 1e-4;

bool solve_node(glp_prob* lp, glp_smcp& options, const std::function<bool()>& keep_going) {
  const int size = glp_get_num_rows(lp) + glp_get_num_cols(lp);
  // No healthy solve takes this long.
  const int patience = 1000 + 50 * size;
  options.it_lim =
      std::min(patience, kMinNodeSlicePivots + kNodeSliceWork / (size + glp_get_num_nz(lp)));
  int code = GLP_EITLIM;
  for (int pivots = 0; code == GLP_EITLIM && pivots < patience; pivots += options.it_lim) {
    if (!keep_going()) return false;
    code = glp_simplex(lp, &options);
  }
  return code == 0 || code == GLP_EOBJUL;
}

}  // namespace

bool solve_in_slices(glp_prob* lp, double cutoff, const std::function<bool()>& keep_going) {
  glp_smcp options;
  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.meth = GLP_DUALP;
  if (std::isfinite(cutoff)) options.obj_ul = cutoff;
  const double usual_tolerance = options.tol_bnd;
  options.tol_bnd = options.tol_dj = 1e-9;
  if (solve_node(lp, options, keep_going)) return true;
  // A singular or ill-conditioned basis: the one of slacks alone is neither.
  glp_std_basis(lp);
  options.tol_bnd = usual_tolerance;
  return solve_node(lp, options, keep_going);
}

bool needs_solving_ahead(const LinearProgram& program) {
  const auto tiny = [](const LinearProgram::Entry& entry) {
    return std::abs(entry.value) < kTinyEntry;
  };
  return program.columns.size() > kManyColumns ||
         std::any_of(program.entries.begin(), program.entries.end(), tiny);
}

bool solve_ahead(glp_prob* lp, double cutoff, const std::function<bool()>& keep_going) {
  glp_prob* copy = glp_create_prob();
  glp_copy_prob(copy, lp, GLP_OFF);
  const bool solved = solve_in_slices(copy, cutoff, keep_going);
  for (int i = glp_get_num_rows(lp); i >= 1; --i)
    glp_set_row_stat(lp, i, glp_get_row_stat(copy, i));
  for (int j = glp_get_num_cols(lp); j >= 1; --j)
    glp_set_col_stat(lp, j, glp_get_col_stat(copy, j));
  glp_delete_prob(copy);
  return solved;
}

}  // namespace capscale
