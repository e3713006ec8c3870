// Cutset inequalities: the arcs that leave a set of nodes must have room for all demand that leaves
// it. The LP buys just the room it needs. Mixed-integer rounding (Marchand and Wolsey, 2001) makes
// it buy whole arcs, which matters most where capacities are tight.
#pragma once

#include <optional>
#include <vector>

#include "cuts/flow_cutsets.hpp"

namespace capscale {

struct CutsetTuning {
  /// The table between nodes grows with their square; beyond this there are no cuts.
  int max_nodes = 500;
  /// Larger sets are rarely tight, and each node added costs a pass over all.
  int largest_set = 8;
  /// Of one call. More lift the LP sooner, and slow each of its iterations.
  int most_cuts = 12;
  /// A cut must be broken by this distance to be worth its price.
  double least_violation = 0.08;
  double fractional = 0.02;
  /// A set is tried where its slack is below this share of what the fractional arc gives.
  double tight = 0.9;
  /// Capacities tried as the unit of rounding; each costs a pass over the cutset.
  int most_divisors = 32;
  /// After this many calls in a row without a cut, only one call in as many looks.
  int patience = 8;

  FlowCutsetTuning flows;
};

/// The most violated rounding of Σ capacity × y ≥ demand over `arcs`, if the LP's y breaks any.
std::optional<Cut> rounded_cutset(const Network& network, const std::vector<int>& arcs,
                                  double demand, const std::vector<double>& openness,
                                  const CutsetTuning& tuning = {});

class Cutsets {
 public:
  Cutsets(const Network& network, Effort& effort, const CutsetTuning& tuning = {});

  /// Adds to the LP some cuts that its y breaks, and says whether there were any.
  bool separate(PrimalDual& lp);

 private:
  double room(int arc) const { return std::min(network_.capacity(arc), network_.total_demand()); }
  void separate_by_capacity(const PrimalDual& lp);
  void shift(int from, int to, double amount);
  void weigh(double sign);
  void grow(int arc, bool from_tail);
  std::optional<Cut> cut_around(bool leaving);

  const Network& network_;
  Effort& effort_;
  CutsetTuning tuning_;
  FlowCutsets flow_cutsets_{network_, effort_, tuning_.flows};
  std::size_t nodes_;
  /// Capacity bought less demand: between two nodes both ways, and out of and into each node.
  std::vector<double> slack_between_;
  std::vector<double> slack_out_;
  std::vector<double> slack_in_;
  std::vector<double> openness_;
  std::vector<int> bought_;  // arcs with y above 0
  std::vector<std::uint8_t> inside_;
  std::vector<double> slack_added_;  // by taking each node inside
  std::vector<int> crossing_;
  std::vector<std::uint64_t> seen_;
  std::vector<Cut> found_;
  std::size_t turn_ = 0;
  int misses_ = 0;
  int calls_ = 0;
};

}  // namespace capscale
