// The cuts of a PrimalDual, and their prices, which it moves with every iteration.
#pragma once

#include <vector>

#include "bounds/cut.hpp"

namespace capscale {

/// What PrimalDual holds for an arc. Costs are in its own unit.
struct ArcPoint {
  LinkState state = LinkState::kClosed;
  bool idle = true;       // Its flows are all 0.
  bool awake = false;     // The iterations visit it.
  std::uint8_t rest = 0;  // reviews that it may sleep through
  float openness = 0;     // y
  float price = 0;        // α
  float load = 0;
  float held = 0;     // Asleep: the demand that would gain by it.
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
};

class CutPrices {
 public:
  explicit CutPrices(const CutPriceTuning& tuning) : tuning_(tuning) {}

  const std::vector<PricedCut>& cuts() const { return cuts_; }
  void assign(const std::vector<PricedCut>& cuts) { cuts_ = cuts; }
  /// Also drops the cuts that have no price.
  void add(std::vector<Cut> cuts);

  /// Call it after any change to the cuts or to the arcs' states, before the two below.
  void restrict_to_free(std::vector<ArcPoint>& arcs);
  void update(std::vector<ArcPoint>& arcs) noexcept;
  /// The cuts' part of the Lagrangian.
  double penalty() const noexcept;
  std::size_t free_terms() const noexcept { return terms_.size(); }

 private:
  struct Term {
    int arc;
    float weight;
  };
  struct Row {
    std::size_t end;  // in `terms_`
    float least;      // less what the fixed arcs give
    float step;
    float shortfall;
  };

  CutPriceTuning tuning_;
  std::vector<PricedCut> cuts_;
  std::vector<Row> rows_;
  std::vector<Term> terms_;
};

}  // namespace capscale
