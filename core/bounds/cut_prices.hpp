// The cuts of a PrimalDual, and their prices, which it moves with every iteration.
#pragma once

#include <vector>

#include "bounds/cut.hpp"
#include "bounds/lane_tables.hpp"

namespace capscale {

/// What PrimalDual holds for an arc. Costs are in its own unit.
struct ArcPoint {
  LinkState state = LinkState::kClosed;
  bool idle = true;       // Its flows are all 0.
  bool awake = false;     // The iterations visit it.
  std::uint8_t rest = 0;  // reviews that may skip it
  float openness = 0;     // y
  float price = 0;        // α
  float load = 0;
  float held = 0;     // While not visited: the demand that would gain by it.
  float credit = 0;   // what the cuts pay towards its fixed cost
  float inertia = 0;  // Steadies y against the cuts' prices.
  float value = 0;    // what opening it adds
};

struct CutPriceTuning {
  /// A price's step, over the cut's weights. More reaches the price sooner, but swings. Each y gets
  /// inertia in proportion, as Pock and Chambolle (2011) prescribe, since many cuts may share it.
  float cut_step = 0.3F;
  /// An arc at 0 or 1 seldom answers to the price, and so holds the step back only this much.
  double settled_weight = 0.15;
  /// Flows have no inertia to spare, so the square of their weights holds it back, by this much.
  double flow_weight = 1;
};

/// The tables of PrimalDual that terms in flows read and change, a row for each arc.
struct FlowTables {
  const LaneTables& layout;
  const std::vector<Lanes>& shares;  // of the demands
  std::vector<Lanes>& unit_costs;
};

class CutPrices {
 public:
  explicit CutPrices(const CutPriceTuning& tuning) : tuning_(tuning) {}

  const std::vector<PricedCut>& cuts() const { return cuts_; }
  void assign(const std::vector<PricedCut>& cuts) { cuts_ = cuts; }
  /// Also drops the cuts that have no price.
  void add(std::vector<Cut> cuts);

  void slow_down() noexcept { boldness_ /= 2; }

  /// Call it after any change to the cuts or to the arcs' states, before the two below.
  void restrict_to_free(std::vector<ArcPoint>& arcs, const FlowTables& flows);
  void update(std::vector<ArcPoint>& arcs, const FlowTables& flows) noexcept;
  /// The cuts' part of the Lagrangian, but for what is in the unit costs.
  double penalty(const FlowTables& flows) const noexcept;
  std::size_t free_terms() const noexcept { return terms_.size() + 2 * flow_terms_.size(); }

 private:
  struct Term {
    int arc;
    float weight;
  };
  struct FlowTerm {
    std::size_t block;
    int lane;
    float weight;     // of the share
    float rebate;     // on the unit cost, for a price of 1
    float full_cost;  // before this term's rebate

    void lower_cost(const FlowTables& flows, float price) const noexcept {
      Lanes& costs = flows.unit_costs[block];
      costs.set(lane, costs[lane] - price * rebate);
    }
  };
  struct Row {
    std::size_t end;  // in `terms_`
    std::size_t flows_end;
    float least;  // less what the fixed arcs give
    float step;
    float shortfall;
  };

  CutPriceTuning tuning_;
  double boldness_ = 1;
  std::vector<PricedCut> cuts_;
  std::vector<Row> rows_;
  std::vector<Term> terms_;
  std::vector<FlowTerm> flow_terms_;
};

}  // namespace capscale
