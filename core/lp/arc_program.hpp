// An arc model made fit for the simplex method, whose tolerances are absolute: every flow column
// and every row is rescaled to be near 1, by powers of two so that no digit is lost.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "lp/arc_model.hpp"

namespace capscale {

/// Of arcs × commodities and of nodes × commodities. GLPK needs over a kilobyte for each.
constexpr std::int64_t kMaxArcModelPairs = 400'000;

/// Throws InputError, naming `user` and the limit. Call it before building a model to solve.
void check_arc_model_size(const Network& network, std::string_view user);

class ArcProgram {
 public:
  explicit ArcProgram(ArcModel model);

  /// Its value is the model's own, in the instance's money.
  const LinearProgram& program() const { return model_.program; }
  const ArcModel::Meaning& column(int j) const { return model_.columns[j]; }

  /// Each commodity's tree of shortest paths, with fixed costs spread over the capacities. It is
  /// dual feasible, and saves a pivot for every balance row.
  Basis shortest_path_basis(const Network& network) const;

  /// By commodity, then arc, in the instance's units and without rounding noise.
  std::vector<NetworkFlow> flows(const std::vector<double>& values) const;

  /// The Lagrangian bound of any row duals. It is proven, whatever the simplex method's status and
  /// tolerances, because every column is bounded (Neumaier and Shcherbina, 2004).
  double dual_bound(const std::vector<double>& duals) const;

  /// Calls `visit(x, y, upper)` with the columns of each forcing row, x ≤ upper × y, that the
  /// values break.
  template <class Visit>
  void each_broken_forcing_row(const std::vector<double>& values, Visit visit) const {
    int y = 0;
    for (int j = 0; j < std::ssize(values); ++j) {
      const double upper = program().columns[j].upper;
      if (column(j).kind == ArcModel::Kind::kOpenness) {
        y = j;
      } else if (values[j] > upper * values[y] + kBrokenBy) {
        visit(j, y, upper);
      }
    }
  }
  /// Adds those rows to a design model, and says how many there were.
  int add_broken_forcing_rows(const std::vector<double>& values);

 private:
  /// Above GLPK's own tolerance, so that no row it has accepted is added a second time.
  static constexpr double kBrokenBy = 2e-7;

  ArcModel model_;
  std::vector<double> units_;  // The flow that 1 in a column stands for.
};

}  // namespace capscale
