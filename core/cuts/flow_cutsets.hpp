// Flow-cutset inequalities. For some commodities and a set of nodes, what leaves less what enters
// is what starts there less what ends there. Each flow in that row may be replaced by its arc's
// room for those commodities times y, and the row is then rounded. These matter where a single
// demand is about as large as a capacity, and they hold at nodes that flow only passes through.
#pragma once

#include <optional>
#include <vector>

#include "bounds/primal_dual.hpp"

namespace capscale {

struct FlowCutsetTuning {
  int largest_set = 5;
  /// Of one call: the cuts returned, and the arcs that sets are grown from. None, unless asked for,
  /// since they slow the LP a good deal.
  int most_cuts = 0;
  int most_seeds = 12;
  /// A cut must be broken by this distance to be worth its price.
  double least_violation = 0.08;
  double fractional = 0.02;
  /// A smaller fractional part makes the weights of flows too steep for the LP.
  double least_fraction = 0.1;
  /// After this many calls in a row without a cut, only one call in as many looks.
  int patience = 8;
};

/// An arc across the cutset, as the LP has it.
struct Crossing {
  int arc;
  bool leaves;  // or enters
  double room;  // for the commodities together
  double flow;
  double openness;
};

/// The most violated rounding of Σ leaving flow − Σ entering flow ≥ `supply`, if the LP breaks any.
/// `demand` is that of all the `commodities`.
std::optional<Cut> rounded_flow_cutset(const std::vector<Crossing>& crossings,
                                       const std::vector<int>& commodities, double supply,
                                       double demand, const FlowCutsetTuning& tuning = {});

class FlowCutsets {
 public:
  FlowCutsets(const Network& network, Effort& effort, const FlowCutsetTuning& tuning);

  std::vector<Cut> separate(const PrimalDual& lp);

 private:
  std::optional<Cut> grow(const PrimalDual& lp, int seed, bool from_tail);
  void list_crossings(const PrimalDual& lp, const std::vector<int>& nodes, double demand);
  double supply_inside() const;

  const Network& network_;
  Effort& effort_;
  FlowCutsetTuning tuning_;
  std::vector<std::vector<int>> arcs_at_;  // by node
  std::vector<int> commodities_;           // of the cut at hand
  std::vector<std::uint8_t> inside_;
  std::vector<Crossing> crossings_;
  std::size_t turn_ = 0;
  int misses_ = 0;
  int calls_ = 0;
};

}  // namespace capscale
