// Approximates the strong LP by the primal-dual method of Chambolle and Pock (2011). The flow
// constraints are priced; each arc's capacity and forcing constraints are met by one Newton step on
// its y and its α.
//
// A warm start keeps the flows as well as the prices, so some twenty iterations re-estimate the LP
// after a branching. An iteration visits only the arcs marked `awake`, and on them only the active
// blocks: those with flow, or about to get some. A review of all others, every few iterations,
// renews both. The estimate is no bound: it only guides.
#pragma once

#include <vector>

#include "bounds/block_sets.hpp"
#include "bounds/cut_prices.hpp"
#include "bounds/effort.hpp"
#include "bounds/lane_bound.hpp"
#include "network/network_solution.hpp"

namespace capscale {

struct PrimalDualTuning {
  /// Damp the Newton step on y and on α, in mean demands. Less is quicker, until it swings. Each
  /// also has a part in proportion to the arc's fixed cost or capacity, for arcs that many share.
  float openness_inertia = 0.15F;
  float price_inertia = 1.5F;
  float inertia_for_cost = 1;
  float inertia_for_capacity = 0.2F;
  /// A saving of one mean route's price moves this much of a demand in a step. More favours the
  /// flows' convergence, less the prices'.
  double flow_step = 1.5;
  /// A node's prices move by `node_step` over its degree, but at least by the second. Few of a
  /// node's arcs are undecided at once, as a rule, so the theory's limit would be far too careful.
  float node_step = 0.55F;
  float least_node_step = 0.1F;
  /// What one tree may keep to come back to.
  std::size_t snapshot_bytes = std::size_t{160} << 20U;
  /// Iterations between reviews. More are cheaper, but new paths are found later.
  int review_every = 8;
  /// A block is active once a commodity in it is this near to a profit, in mean routes' prices.
  float margin = 0.02F;
  /// An idle arc is skipped while its gain is short of its fixed cost by this share, and for one
  /// more review for each `rest_share` that it lacks.
  float sleep_share = 0.1F;
  float rest_share = 0.4F;
  /// Whether to use AVX2 where there is any. It changes nothing but the speed.
  bool wide = true;
  CutPriceTuning cuts;
};

class PrimalDual {
 public:
  /// A point to come back to.
  struct Snapshot {
    std::vector<ArcPoint> arcs;
    BlockSets active;
    std::vector<Lanes> flows;  // of the active blocks
    NodeTable prices;
    std::vector<PricedCut> cuts;
  };

  /// Starts with every usable arc free and no flow. `value` is about the LP's, and sets the steps.
  PrimalDual(const Network& network, const Multipliers& multipliers, double value, Effort& effort,
             const PrimalDualTuning& tuning = {});
  /// A copy whose work counts elsewhere.
  PrimalDual(PrimalDual other, Effort& effort) : PrimalDual(std::move(other)) { effort_ = &effort; }

  const Network& network() const noexcept { return network_; }
  void set_state(int arc, LinkState state);
  void set_states(const std::vector<LinkState>& states);
  void set_fixed_cost(int arc, double cost) noexcept;
  /// Halves the prices' steps, for where many paths tie and the prices swing.
  void slow_down() noexcept;
  /// The same for the cuts' prices alone.
  void slow_down_cuts() noexcept;
  /// Over-relaxation. Steps stretched by nearly 2 converge nearly twice as soon, but may swing.
  void stretch_steps(float stretch) noexcept;
  void add_cuts(std::vector<Cut> cuts);
  void save(Snapshot& snapshot) const;
  /// How deep a tree may go before its snapshots take too much memory.
  std::size_t snapshots_affordable() const;
  void restore(const Snapshot& snapshot);

  /// Throws Stopped.
  void iterate(int iterations);
  /// The same, and proves what the mean of the prices on the way is worth, which is more than the
  /// last.
  KnapsackBound iterate_and_prove(int iterations);

  /// The Lagrangian at the current point. Its error is the product of the flows' and the prices'.
  double estimate();
  LinkState state(int arc) const noexcept { return arcs_[arc].state; }
  std::vector<LinkState> states() const;
  /// By commodity. They balance only roughly.
  std::vector<NetworkFlow> flows() const;
  double flow(int arc, int commodity) const noexcept {
    const int place = tables_.places[commodity];
    return flows_[arc * tables_.width + place / Lanes::kCount][place % Lanes::kCount] *
           network_.demand(commodity);
  }
  double openness(int arc) const noexcept { return arcs_[arc].openness; }
  /// For a free arc: about what raising its y by 1 adds to the value.
  double arc_value(int arc) const noexcept { return arcs_[arc].value * cost_unit_; }

 private:
  struct ArcConstants {
    std::size_t from;  // the first block of each end
    std::size_t to;
    float unit_cost;
    float fixed_cost;
    float capacity;
  };
  template <class Vector, bool kByCommodity>
  class Sweep;

  void tabulate_arcs();
  FlowTables flow_tables() noexcept { return {tables_, flows_, unit_costs_}; }
  void clear_flows(int arc) noexcept;
  void list_arcs();
  void list_awake();
  /// These three are the vector loops.
  void review(const std::vector<int>& arcs) noexcept;
  void sweep(float weight_in_mean) noexcept;
  template <class Loops>
  void with_sweep(const Loops& loops) noexcept;
  void step(float weight_in_mean);

  const Network& network_;
  PrimalDualTuning tuning_;
  Effort* effort_;
  LaneTables tables_;
  double price_unit_;
  double cost_unit_;
  std::vector<ArcConstants> constants_;
  std::vector<Lanes> unit_costs_;  // These two have a row for each arc if either can differ by
  std::vector<Lanes> shares_;      // commodity. A share is the limit over the demand.
  NodeTable needs_;                // 1 at the destination, −1 at the origin
  BlockSets needy_;                // by node: where `needs_` is not 0
  LaneBound bound_{network_, tables_};

  std::vector<ArcPoint> arcs_;
  BlockSets active_;          // by arc
  std::vector<Lanes> flows_;  // by arc, as shares of the demands; 0 outside the active blocks
  NodeTable prices_;
  NodeTable mean_prices_;
  NodeTable imbalance_;
  CutPrices cuts_{tuning_.cuts};

  // What follows from the above.
  std::vector<int> live_arcs_;   // not closed
  std::vector<int> woken_arcs_;  // by a change of state, and not yet reviewed
  std::vector<int> awake_arcs_;
  BlockSets touched_;  // by node: the prices that an iteration can move
  std::size_t active_blocks_ = 0;
  std::size_t touched_blocks_ = 0;
  std::vector<float> node_steps_;
  int since_review_ = 0;
  float boldness_ = 1;
  float stretch_ = 1;
  bool listed_ = false;
};

}  // namespace capscale
