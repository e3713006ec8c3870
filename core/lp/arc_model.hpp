// The arc formulation, as the paper writes it: a flow variable for each arc and commodity.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/flow_problem.hpp"
#include "lp/linear_program.hpp"
#include "lp/scaled_relaxation.hpp"

namespace capscale {

/// Left out are arcs that nothing can use, commodities that need no arc, banned pairs and rows that
/// would read 0 = 0. So a model may have no column, and an infeasible one a row with no entry.
/// Every column has finite bounds, the lower being 0. Entries are in no particular order.
struct ArcModel {
  enum class Kind : std::uint8_t {
    kOpenness,  // column y: arc
    kFlow,      // column x: arc, commodity
    kBalance,   // row, outflow − inflow = supply: node, commodity
    kCapacity,  // row, Σ x − C y ≤ 0: arc
    kForcing,   // row, x − d y ≤ 0: arc, commodity
  };
  /// What a row or a column stands for; −1 where an index does not apply.
  struct Meaning {
    Kind kind;
    int arc = -1;
    int commodity = -1;
    int node = -1;
  };

  LinearProgram program;
  std::vector<Meaning> rows;
  std::vector<Meaning> columns;  // By arc: its y, then its flows.
};

/// The design problem, with y binary. A capacity is cut down to the flow that could ever use it:
/// under one of 1e12, a y within a solver's tolerance of 0 would carry everything.
ArcModel design_model(const Network& network, Strength strength);

/// The LP of a FlowProblem. Problems with the same states have the same rows and columns.
ArcModel flow_model(const Network& network, const FlowProblem& problem);

}  // namespace capscale
