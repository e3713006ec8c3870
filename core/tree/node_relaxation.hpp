// What bounds the nodes of a BranchAndCutTree. The tree owns the ranges of the purchases and the
// branching; a relaxation owns its formulation, its own cuts and its warm starts.
#pragma once

#include <cstdint>
#include <memory>

#include "lp/flow_problem.hpp"

namespace capscale {

/// Where a relaxation stood, such as a basis or multipliers. Only its maker can read it.
struct WarmStart {
  virtual ~WarmStart() = default;
};

struct NodeLimits {
  double cutoff = kInfinity;  // Give up once the bound is proven to be at least this.
  std::int64_t pivot_limit = 0;
  bool at_root = false;
  bool precise = false;  // The usual digits did not settle the node.
  bool probing = false;  // For strong branching: only the bound and the status are read.
};

class NodeRelaxation {
 public:
  virtual ~NodeRelaxation() = default;

  /// `bound` must be proven for all designs within `purchases`, whatever the status. With kOptimal,
  /// `value` and `counts` are filled in. `reduced_costs` and `flows` may be left empty; any flows
  /// must meet the demands. With kUnfinished and `pivots` at the limit, the tree calls again.
  virtual FlowSolution solve(const Purchases& purchases, const NodeLimits& limits) = 0;

  /// Looks, for about `effort` of work, for cuts of its own that the last solution breaks and that
  /// hold in every node. True if it has added some.
  virtual bool add_cuts(double /*effort*/, bool /*at_root*/) { return false; }
  /// Called once, when cuts no longer raise the root. True if the root is worth solving again.
  virtual bool strengthen(double /*bound*/) { return false; }

  /// Whether its flows keep to the bans, so that a tree can branch on paths.
  virtual bool heeds_bans() const { return false; }

  /// Null if it has none. Strong branching needs them.
  virtual std::shared_ptr<const WarmStart> warm_start() { return nullptr; }
  virtual void restore(const WarmStart& /*start*/) {}

  /// The effort so far, in steps of roughly a nanosecond.
  virtual double work() const = 0;
};

}  // namespace capscale
