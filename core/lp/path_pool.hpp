// What the path master carries from one LP to the next: paths, rows, and their place in the basis.
#pragma once

#include <vector>

#include "lp/flow_problem.hpp"
#include "lp/linear_program.hpp"

namespace capscale {

struct Path {
  std::vector<int> arcs;  // None for demand that goes unserved.
  double flow = 0;        // z_p
  bool basic = false;
  int idle = 0;       // LPs since it was last basic
  bool fresh = true;  // It has been in no LP yet.
};

/// A row's place in the last LP.
struct RowState {
  double price = 0;  // the dual, for each unit of flow
  bool binding = false;
  bool overflows = false;  // Its artificial column is basic.
  int idle = 0;            // LPs since it was last binding
};

struct PathRow : RowState {
  enum class Kind : std::uint8_t {
    kCapacity,  // dual u_a
    kForcing,   // dual w_ak
    kSized,     // a commodity uses no more of a module than its own demand
    kLimit,     // a commodity's own limit, where no forcing row implies it
  };
  static constexpr int kKinds = 4;

  PathRow(Kind of_kind, int on_arc) : kind(of_kind), arc(on_arc) {}

  Kind kind;
  int arc;  // A channel for a capacity row. The others count both arcs of this link.
};

struct PooledRow : RowState {
  SharedRow row;
  /// No longer part of the problem. It stays, without its bound, until the basis can spare it.
  bool retired = false;
};

struct PathPool {
  explicit PathPool(const Network& network)
      : paths(network.commodity_count()),
        commodity_rows(network.commodity_count()),
        counts(network.purchase_count()),
        statuses(network.purchase_count(), BasisStatus::kAtLower) {}

  /// Calls `visit(row, k)` for the capacity rows, with k = 0, and for each commodity's.
  template <class Visit>
  void each_row(Visit visit) const {
    for (const PathRow& row : capacity_rows) visit(row, 0);
    for (int k = 0; k < std::ssize(commodity_rows); ++k) {
      for (const PathRow& row : commodity_rows[k]) visit(row, k);
    }
  }

  std::vector<std::vector<Path>> paths;  // by commodity
  std::vector<std::vector<PathRow>> commodity_rows;
  std::vector<PathRow> capacity_rows;
  std::vector<PooledRow> purchase_rows;
  std::vector<double> counts;  // by purchase: each link's y, then its modules
  std::vector<BasisStatus> statuses;
};

}  // namespace capscale
