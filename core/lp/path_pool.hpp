// What the path master carries from one LP to the next: paths, rows, and their place in the basis.
#pragma once

#include <vector>

#include "lp/flow_problem.hpp"
#include "lp/linear_program.hpp"

namespace capscale {

struct Path {
  std::vector<int> arcs;
  double flow = 0;  // z_p
  bool basic = false;
  int idle = 0;  // LPs since it was last basic
};

struct PathRow {
  enum class Kind : std::uint8_t {
    kCapacity,  // dual u_a
    kForcing,   // dual w_ak
    kLimit,     // a commodity's own limit, where no forcing row implies it
  };
  Kind kind = Kind::kCapacity;
  int arc = 0;
  double price = 0;  // the dual, for each unit of flow
  bool binding = false;
  bool overflows = false;  // Its artificial column is basic.
  int idle = 0;            // LPs since it was last binding
};

struct PathPool {
  explicit PathPool(const Network& network)
      : paths(network.commodity_count()),
        commodity_rows(network.commodity_count()),
        openness(network.arc_count()),
        openness_status(network.arc_count(), BasisStatus::kAtLower) {}

  std::vector<std::vector<Path>> paths;  // by commodity
  std::vector<std::vector<PathRow>> commodity_rows;
  std::vector<PathRow> capacity_rows;
  std::vector<double> openness;  // y, by arc
  std::vector<BasisStatus> openness_status;
};

/// What one pass of column generation minimises.
enum class Stage {
  kPenalised,    // The cost, with rows allowed to overflow at a price. Usually the only pass.
  kFeasibility,  // The overflow alone, which is what can prove infeasibility.
  kStrict,       // The cost, with no overflow.
};

/// A FlowProblem with its defaults filled in, as one stage sees it.
struct PathTerms {
  const Network& network;
  const FlowProblem& problem;
  Stage stage = Stage::kPenalised;
  double penalty = 0;  // for each unit of overflow

  bool is_free(int a) const { return problem.states[a] == LinkState::kFree; }
  double max_load(int a) const {
    return problem.max_loads.empty() ? network.capacity(a) : problem.max_loads[a];
  }
  double capacity(int a) const {
    return problem.capacities.empty() ? network.capacity(a) : problem.capacities[a];
  }
  /// Finite even where y has no limit: no flow needs more than this.
  double max_openness(int a) const {
    return std::min(max_load(a), std::max(capacity(a), network.total_demand())) / capacity(a);
  }
  double fixed_cost(int a) const {
    return stage == Stage::kFeasibility ? 0 : network.arc(a).fixed_cost;
  }
  bool costs_differ_by_commodity() const {
    return network.has_commodity_costs() || std::ssize(problem.slopes) > network.arc_count();
  }
  double unit_cost(int a, int k) const {
    if (stage == Stage::kFeasibility) return 0;
    if (problem.slopes.empty()) return network.unit_cost(a, k);
    const bool by_arc = std::ssize(problem.slopes) == network.arc_count();
    return std::max(0.0, network.unit_cost(a, k) + problem.slopes[by_arc ? a : network.pair(a, k)]);
  }
  double unit_cost(const Path& path, int k) const {
    double cost = 0;
    for (const int a : path.arcs) cost += unit_cost(a, k);
    return cost;
  }

  /// A row reads: flow ≤ `room` × y where it `has_openness`, and flow ≤ `room` otherwise.
  /// `k` is ignored for a capacity row.
  bool has_openness(const PathRow& row) const {
    return row.kind != PathRow::Kind::kLimit && is_free(row.arc);
  }
  double room(const PathRow& row, int k) const {
    if (row.kind != PathRow::Kind::kCapacity) return network.flow_limit(row.arc, k);
    return is_free(row.arc) ? capacity(row.arc) : max_load(row.arc);
  }
  /// False where the row means nothing, or the others imply it.
  bool needs(const PathRow& row, int k) const {
    if (problem.states[row.arc] == LinkState::kClosed) return false;
    if (row.kind == PathRow::Kind::kCapacity) return room(row, k) < network.total_demand();
    if (row.kind == PathRow::Kind::kForcing) return is_free(row.arc);
    return room(row, k) < network.demand(k) && (!is_free(row.arc) || max_openness(row.arc) > 1);
  }
};

}  // namespace capscale
