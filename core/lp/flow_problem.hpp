// The one family of LPs behind every method: relaxations, slope scaling's LP, and routing.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lp/purchases.hpp"
#include "model/infeasibility.hpp"
#include "network/designs.hpp"
#include "network/link_state.hpp"

namespace capscale {

enum class Precision : std::uint8_t {
  kPlain,  // The simplex method's nine digits.
  kToFit,  // More where the flows would otherwise miss `kFit`, or the bound their cost.
  kFull,
};

/// The vectors are by link.
struct FlowProblem {
  std::vector<LinkState> states;
  /// The most that each link may carry; kInfinity for no limit. Empty means the true capacities.
  std::vector<double> max_loads;
  /// What y = 1 buys on a free link, C_a(t); so y ≤ max load / this, which must be 1
  /// or more. Empty means the true ones.
  std::vector<double> capacities;
  /// Added to the unit costs (ρ): empty, one for each link, or one for each Network::pair.
  /// No sum may be negative.
  std::vector<double> slopes;
  /// Give up as soon as the value is proven to be at least this.
  double cutoff = kInfinity;
  std::int64_t pivot_limit = 10'000'000;
  bool forcing = true;  // Whether free links have forcing rows; in sizing, sized rows.
  /// Sizing: every usable link is free, and buys its true modules in place of multiples of its
  /// Network::charge. Only PathMaster takes this.
  const Purchases* purchases = nullptr;
  bool one_round = false;  // Stop, unfinished, after one LP and its pricing.
  Precision precision = Precision::kPlain;
};

enum class FlowStatus {
  kOptimal,
  kInfeasible,  // Proven by a certificate that was checked outside the simplex method.
  kCutOff,
  kUnfinished,  // Out of pivots or of precision: the flows may break a capacity.
};

struct FlowSolution {
  FlowStatus status = FlowStatus::kUnfinished;
  double value = 0;
  /// The Lagrangian bound of the duals: proven whatever the status and the simplex's tolerances.
  double bound = 0;
  std::vector<NetworkFlow> flows;  // by commodity, then arc
  std::vector<double> openness;    // ỹ on free arcs, 1 on open ones
  std::optional<Infeasibility> infeasibility;
  /// In sizing, by purchase. Moving one away from its cheaper end adds its reduced cost to `bound`.
  std::vector<double> counts{};
  std::vector<double> reduced_costs{};
  std::vector<const PurchaseRow*> priced_rows{};  // those of the purchases' rows that bind
  std::int64_t pivots = 0;
  /// GLPK failed, and again from a cold start. The status is kUnfinished, and the flows are
  /// shortest paths that ignore the capacities.
  bool broke_down = false;
};

}  // namespace capscale
