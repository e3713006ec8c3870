// Approximates the strong LP by the primal-dual method of Chambolle and Pock (2011). The flow rows
// are priced; each arc's capacity and forcing rows are met by one Newton step on its y and its α.
//
// An iteration costs about as much as two of the volume algorithm, but a warm start keeps the flows
// as well as the prices, so some twenty of them re-estimate the LP after a branching. The estimate
// is no bound: it only guides. Allocates nothing while it iterates.
#pragma once

#include <vector>

#include "bounds/cut_prices.hpp"
#include "bounds/effort.hpp"
#include "bounds/lane_tables.hpp"

namespace capscale {

struct PrimalDualTuning {
  /// Damp the Newton step on y and on α, in mean demands. Less is quicker, until it swings.
  float openness_inertia = 0.15F;
  float price_inertia = 1.5F;
  /// A saving of one mean route's price moves this much of a demand in a step. More favours the
  /// flows' convergence, less the prices'.
  double flow_step = 1.2;
  /// A node's prices move by 1 over its degree, but at least by this. Few of a node's arcs are
  /// undecided at once, as a rule, so the theory's limit would be far too careful.
  float least_node_step = 0.12F;
  /// What one tree may keep to come back to.
  std::size_t snapshot_bytes = std::size_t{160} << 20U;
  CutPriceTuning cuts;
};

class PrimalDual {
 public:
  /// A point to come back to.
  struct Snapshot {
    std::vector<ArcPoint> arcs;
    std::vector<Lanes> flows;  // of the arcs that are not idle
    NodeTable prices;
    std::vector<PricedCut> cuts;
  };

  /// Starts with every usable arc free and no flow. `value` is about the LP's, and sets the steps.
  PrimalDual(const Network& network, const Multipliers& multipliers, double value, Effort& effort,
             const PrimalDualTuning& tuning = {});
  /// A copy whose work counts elsewhere.
  PrimalDual(PrimalDual other, Effort& effort) : PrimalDual(std::move(other)) { effort_ = &effort; }

  const Network& network() const noexcept { return network_; }
  void set_state(int arc, LinkState state) noexcept;
  void set_states(const std::vector<LinkState>& states) noexcept;
  void set_fixed_cost(int arc, double cost) noexcept;
  /// Halves the prices' steps, for where many paths tie and the prices swing.
  void slow_down() noexcept;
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
  std::vector<Flow> flows() const;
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
  template <bool kByCommodity>
  struct ArcView;

  void list_arcs();
  void sweep() noexcept;
  template <bool kByCommodity>
  void update_arcs() noexcept;
  template <bool kByCommodity>
  void update_openness(int arc) noexcept;
  template <bool kByCommodity>
  void update_price(int arc) noexcept;
  template <bool kByCommodity>
  float update_flows(int arc) noexcept;
  template <bool kByCommodity>
  double arc_terms() noexcept;

  const Network& network_;
  PrimalDualTuning tuning_;
  Effort* effort_;
  LaneTables tables_;
  double price_unit_;
  double cost_unit_;
  std::vector<ArcConstants> constants_;
  std::vector<Lanes> unit_costs_;  // These two have a row for each arc if either differs by
  std::vector<Lanes> shares_;      // commodity. A share is the limit over the demand.
  NodeTable needs_;                // 1 at the destination, −1 at the origin

  std::vector<ArcPoint> arcs_;
  std::vector<Lanes> flows_;  // by arc, as shares of the demands
  NodeTable prices_;
  NodeTable imbalance_;
  CutPrices cuts_{tuning_.cuts};
  std::vector<int> live_arcs_;
  std::vector<float> node_steps_;
  float boldness_ = 1;
  bool listed_ = false;
};

}  // namespace capscale
