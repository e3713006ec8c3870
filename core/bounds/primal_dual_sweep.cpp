// The vector loops of PrimalDual: one iteration, the review, and the estimate.
#include "bounds/primal_dual.hpp"

namespace capscale {

template <class Vector, bool kByCommodity>
class PrimalDual::Sweep {
 public:
  explicit Sweep(PrimalDual& lp) noexcept : lp_(lp), width_(lp.tables_.width) {}

  [[gnu::always_inline]] void update_arcs() noexcept {
    // Two loops, so that one arc's Newton step overlaps the next arc's scan.
    for (const int a : lp_.awake_arcs_) {
      const ArcPoint& point = lp_.arcs_[a];
      if (point.state == LinkState::kFree) {
        update_openness(a);
      } else if (point.price > 0 || point.load > lp_.constants_[a].capacity) {
        update_price(a);
      }
    }
    for (const int a : lp_.awake_arcs_) {
      ArcPoint& point = lp_.arcs_[a];
      if (point.idle && point.openness == 0) continue;
      point.load = update_flows(a);
      point.idle = point.openness == 0;
    }
  }

  [[gnu::always_inline]] void update_prices(float weight_in_mean) noexcept {
    for (std::size_t n = 0; n < lp_.node_steps_.size(); ++n) {
      Lanes* prices = lp_.prices_.data() + n * width_;
      Lanes* imbalance = lp_.imbalance_.data() + n * width_;
      const Lanes* needs = lp_.needs_.data() + n * width_;
      if (weight_in_mean > 0) {
        Lanes* mean = lp_.mean_prices_.data() + n * width_;
        const Vector step = Vector::all(weight_in_mean * lp_.node_steps_[n]);
        lp_.touched_.each(
            n, [&](std::size_t i) { (load(mean[i]) + step * load(imbalance[i])).store(mean[i]); });
      }
      const Vector step = Vector::all(lp_.node_steps_[n]);
      lp_.touched_.each(n, [&](std::size_t i) {
        (load(prices[i]) + step * load(imbalance[i])).store(prices[i]);
        load(needs[i]).store(imbalance[i]);
      });
    }
  }

  /// Decides whether iterations visit the arc, and chooses its active blocks. Returns the blocks
  /// looked at.
  [[gnu::always_inline]] std::size_t review(int arc) noexcept {
    ArcPoint& point = lp_.arcs_[arc];
    if (point.state == LinkState::kClosed) return 0;
    if (point.rest > 0) {
      --point.rest;
      return 0;
    }
    const bool shut = point.idle && point.openness == 0;
    const bool was_awake = point.awake;
    point.awake = !shut || !may_sleep(arc);
    if (!point.awake) lp_.active_.clear(arc);
    if (point.awake) choose_blocks(arc);
    return point.awake && !was_awake ? 2 * width_ : width_;
  }

  [[gnu::always_inline]] double lagrangian() noexcept {
    Vector revenue = Vector::all(0);
    const Lanes* demands = lp_.tables_.demands.data();
    for (std::size_t n = 0; n < lp_.node_steps_.size(); ++n) {
      lp_.needy_.each(n, [&](std::size_t i) {
        revenue = revenue + load(lp_.needs_[n * width_ + i]) * load(lp_.prices_[n * width_ + i]) *
                                load(demands[i]);
      });
    }
    double total = sum(revenue);
    for (const int a : lp_.awake_arcs_) {
      const ArcPoint& point = lp_.arcs_[a];
      total += point.openness *
               (lp_.constants_[a].fixed_cost - point.price * lp_.constants_[a].capacity);
      if (point.idle) continue;
      const Row row = row_of(a);
      Vector profit = Vector::all(0);
      lp_.active_.each(
          a, [&](std::size_t i) { profit = profit + row.demand(i) * row.flow(i) * row.profit(i); });
      total -= sum(profit);
    }
    return total;
  }

 private:
  [[gnu::always_inline]] static Vector load(const Lanes& stored) noexcept {
    return Vector::load(stored);
  }

  /// One arc's rows, as plain pointers that the compiler can keep in registers.
  struct Row {
    [[gnu::always_inline]] Vector demand(std::size_t i) const noexcept { return load(demands[i]); }
    [[gnu::always_inline]] Vector flow(std::size_t i) const noexcept { return load(flows[i]); }
    /// What a unit of flow gains here, after its cost and α.
    [[gnu::always_inline]] Vector profit(std::size_t i) const noexcept {
      if constexpr (kByCommodity) return load(to[i]) - load(from[i]) - charge - load(unit_costs[i]);
      return load(to[i]) - load(from[i]) - charge;
    }
    [[gnu::always_inline]] Vector shared(std::size_t i, const Vector& value) const noexcept {
      if constexpr (kByCommodity) return load(shares[i]) * value;
      return Vector::load(value);
    }

    Vector charge;
    const Lanes* from;
    const Lanes* to;
    const Lanes* demands;
    Lanes* flows;
    const Lanes* unit_costs;
    const Lanes* shares;
  };

  [[gnu::always_inline]] Row row_of(int arc) const noexcept {
    const ArcConstants& constants = lp_.constants_[arc];
    return {Vector::all(lp_.arcs_[arc].price + (kByCommodity ? 0 : constants.unit_cost)),
            lp_.prices_.data() + constants.from,
            lp_.prices_.data() + constants.to,
            lp_.tables_.demands.data(),
            lp_.flows_.data() + arc * width_,
            kByCommodity ? lp_.unit_costs_.data() + arc * width_ : nullptr,
            kByCommodity ? lp_.shares_.data() + arc * width_ : nullptr};
  }

  /// What the commodities ask of an arc at its present y and α.
  struct Pressure {
    float pull = 0;     // on y, from the commodities that it holds back
    float held = 0;     // their weight
    float between = 0;  // the weight of those strictly between 0 and y
    float load = 0;
  };

  /// `each_block` visits the blocks that count.
  template <class EachBlock>
  [[gnu::always_inline]] Pressure pressure_on_idle(int arc, EachBlock each_block) const noexcept {
    const Row row = row_of(arc);
    const Vector zero = Vector::all(0);
    Vector pulls = zero;
    Vector weights = zero;
    each_block([&](std::size_t i) {
      const Vector wanted = row.profit(i);
      const Vector weight = where_above(wanted, zero, row.shared(i, row.demand(i)));
      weights = weights + weight;
      pulls = pulls + weight * wanted;
    });
    const float held = sum(weights);
    return {sum(pulls), held, 0, held * lp_.arcs_[arc].openness};
  }

  [[gnu::always_inline]] Pressure pressure_on_busy(int arc) const noexcept {
    const Row row = row_of(arc);
    const Vector zero = Vector::all(0);
    const Vector openness = Vector::all(lp_.arcs_[arc].openness);
    Vector pulls = zero;
    Vector weights = zero;
    Vector positive = zero;
    Vector loads = zero;
    lp_.active_.each(arc, [&](std::size_t i) {
      const Vector wanted = row.flow(i) + row.profit(i);
      const Vector top = row.shared(i, openness);
      const Vector weight = where_above(wanted, top, row.shared(i, row.demand(i)));
      const Vector carried = where_above(wanted, zero, row.demand(i));
      weights = weights + weight;
      pulls = pulls + weight * (wanted - top);
      positive = positive + carried;
      loads = loads + carried * least(wanted, top);
    });
    const float held = sum(weights);
    return {sum(pulls), held, std::max(0.0F, sum(positive) - held), sum(loads)};
  }

  [[gnu::always_inline]] float value_of(int arc, const Pressure& pressure) const noexcept {
    const ArcPoint& point = lp_.arcs_[arc];
    const ArcConstants& constants = lp_.constants_[arc];
    return constants.fixed_cost - point.credit - point.price * constants.capacity - pressure.pull;
  }

  /// For a closed arc any α will do; this moves it to where the arc looks least attractive.
  [[gnu::always_inline]] static float drift_when_shut(float price, float held,
                                                      float capacity) noexcept {
    return std::max(-price, std::clamp((held - capacity) / (capacity + kDust), -1.0F, 1.0F) *
                                (0.2F * price + 0.01F));
  }

  // The projection on to the arc's own rows is flow = clamp(wanted − α, 0, y), for the y and α at
  // which the fixed cost balances what the commodities at y would pay for more, and the load fits.
  [[gnu::always_inline]] void update_openness(int arc) noexcept {
    ArcPoint& point = lp_.arcs_[arc];
    const float capacity = lp_.constants_[arc].capacity;
    const Pressure pressure =
        point.idle ? pressure_on_idle(arc, [&](auto visit) { lp_.active_.each(arc, visit); })
                   : pressure_on_busy(arc);
    point.value = value_of(arc, pressure);
    const float excess = pressure.load - capacity * point.openness;
    const float coupling = pressure.held - capacity;
    const float give =
        1 / (pressure.held + lp_.tuning_.inertia_for_cost * lp_.constants_[arc].fixed_cost +
             point.inertia + lp_.tuning_.openness_inertia);
    const float stiffness = pressure.between + lp_.tuning_.price_inertia +
                            lp_.tuning_.inertia_for_capacity * lp_.constants_[arc].capacity;
    float price_change = std::max(-point.price, (excess - coupling * point.value * give) /
                                                    (stiffness + coupling * coupling * give));
    const float openness = point.openness - (point.value + coupling * price_change) * give;
    if (openness >= 1) {
      price_change = std::max(-point.price, (excess + coupling * (1 - point.openness)) / stiffness);
    } else if (!(openness > 0)) {
      price_change = drift_when_shut(point.price, pressure.held, capacity);
    }
    point.price += price_change;
    point.openness = openness > 1e-6F ? std::min(openness, 1.0F) : 0;
  }

  [[gnu::always_inline]] void update_price(int arc) noexcept {
    ArcPoint& point = lp_.arcs_[arc];
    if (point.idle) return;
    const Row row = row_of(arc);
    const Vector zero = Vector::all(0);
    Vector between = zero;
    Vector loads = zero;
    lp_.active_.each(arc, [&](std::size_t i) {
      const Vector wanted = row.flow(i) + row.profit(i);
      const Vector top = row.shared(i, Vector::all(1));
      const Vector carried = where_above(wanted, zero, row.demand(i));
      between = between + where_above(top, wanted, carried);
      loads = loads + carried * least(wanted, top);
    });
    const float excess = sum(loads) - lp_.constants_[arc].capacity;
    point.price = std::max(0.0F, point.price + excess / (sum(between) + lp_.tuning_.price_inertia +
                                                         lp_.tuning_.inertia_for_capacity *
                                                             lp_.constants_[arc].capacity));
  }

  [[gnu::always_inline]] float update_flows(int arc) noexcept {
    const Row row = row_of(arc);
    const Vector zero = Vector::all(0);
    Lanes* leaving = lp_.imbalance_.data() + lp_.constants_[arc].from;
    Lanes* entering = lp_.imbalance_.data() + lp_.constants_[arc].to;
    const Vector openness = Vector::all(lp_.arcs_[arc].openness);
    const Vector stretch = Vector::all(lp_.stretch_);
    Vector loads = zero;
    lp_.active_.each(arc, [&](std::size_t i) {
      const Vector old = row.flow(i);
      const Vector flow = least(most(old + row.profit(i), zero), row.shared(i, openness));
      const Vector ahead = flow + flow - old;
      most(old + stretch * (flow - old), zero).store(row.flows[i]);
      loads = loads + flow * row.demand(i);
      (load(leaving[i]) + ahead).store(leaving[i]);
      (load(entering[i]) - ahead).store(entering[i]);
    });
    return sum(loads);
  }

  /// For an arc with no flow and no y.
  [[gnu::always_inline]] bool may_sleep(int arc) noexcept {
    ArcPoint& point = lp_.arcs_[arc];
    const ArcConstants& constants = lp_.constants_[arc];
    if (point.awake && !(point.value > lp_.tuning_.sleep_share * constants.fixed_cost))
      return false;
    // α moves before it is tried, since a proof will use it as it is left.
    if (!point.awake) point.price += drift_when_shut(point.price, point.held, constants.capacity);
    const Pressure pressure = pressure_on_idle(arc, [&](auto visit) {
      for (std::size_t i = 0; i < width_; ++i) visit(i);
    });
    point.value = value_of(arc, pressure);
    point.held = pressure.held;
    if (!(point.value > lp_.tuning_.sleep_share * constants.fixed_cost)) return false;
    constexpr float kLongestRest = 8;
    point.rest = static_cast<std::uint8_t>(std::min(
        kLongestRest, point.value / (lp_.tuning_.rest_share * constants.fixed_cost + kDust)));
    return true;
  }

  [[gnu::always_inline]] void choose_blocks(int arc) noexcept {
    using Word = BlockSets::Word;
    const Row row = row_of(arc);
    const float least_profit = -lp_.tuning_.margin;
    std::size_t first = 0;
    for (Word& word : lp_.active_.words(arc)) {
      Word near = 0;
      for (std::size_t i = std::min(width_, first + BlockSets::kWordBits); i-- > first;)
        near = 2 * near + (most(row.profit(i)) > least_profit ? 1 : 0);
      for (Word leaving = word & ~near; leaving != 0; leaving &= leaving - 1) {
        const int bit = std::countr_zero(leaving);
        near |= static_cast<Word>(most(row.flow(first + bit)) > 0) << bit;
      }
      word = near;
      first += BlockSets::kWordBits;
    }
  }

  PrimalDual& lp_;
  const std::size_t width_;
};

template <class Loops>
void PrimalDual::with_sweep(const Loops& loops) noexcept {
  if (shares_.empty()) {
    run_in_lanes(tuning_.wide, [&]<class Vector>() { loops(Sweep<Vector, false>(*this)); });
  } else {
    run_in_lanes(tuning_.wide, [&]<class Vector>() { loops(Sweep<Vector, true>(*this)); });
  }
}

void PrimalDual::sweep(float weight_in_mean) noexcept {
  with_sweep([&](auto sweep) {
    sweep.update_arcs();
    sweep.update_prices(weight_in_mean);
  });
  cuts_.update(arcs_, flow_tables());
  effort_->swept(awake_arcs_.size(), active_blocks_, touched_blocks_, cuts_.free_terms());
}

void PrimalDual::review(const std::vector<int>& arcs) noexcept {
  std::size_t blocks = 0;
  with_sweep([&](auto sweep) {
    for (const int a : arcs) blocks += sweep.review(a);
  });
  effort_->reviewed(arcs.size(), blocks);
}

double PrimalDual::estimate() {
  if (!listed_) list_arcs();
  double value = 0;
  with_sweep([&](auto sweep) { value = sweep.lagrangian(); });
  effort_->estimated(awake_arcs_.size(), active_blocks_);
  return cost_unit_ * (value + cuts_.penalty(flow_tables()));
}

}  // namespace capscale
