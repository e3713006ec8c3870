// The vector loops of PrimalDual: one iteration, and the estimate.
#include "bounds/primal_dual.hpp"

namespace capscale {

/// One arc's rows, as plain pointers that the compiler can keep in registers.
template <bool kByCommodity>
struct PrimalDual::ArcView {
  ArcView(PrimalDual& lp, int arc) noexcept
      : width(lp.tables_.width),
        from(&lp.prices_[lp.constants_[arc].from]),
        to(&lp.prices_[lp.constants_[arc].to]),
        demands(lp.tables_.demands.data()),
        flows(&lp.flows_[arc * width]),
        unit_costs(kByCommodity ? &lp.unit_costs_[arc * width] : nullptr),
        shares(kByCommodity ? &lp.shares_[arc * width] : nullptr),
        charge(
            Lanes::all(lp.arcs_[arc].price + (kByCommodity ? 0 : lp.constants_[arc].unit_cost))) {}

  /// What a unit of flow gains here, after its cost and α.
  Lanes profit(std::size_t i) const noexcept {
    if constexpr (kByCommodity) return to[i] - from[i] - charge - unit_costs[i];
    return to[i] - from[i] - charge;
  }
  Lanes shared(std::size_t i, const Lanes& value) const noexcept {
    if constexpr (kByCommodity) return shares[i] * value;
    return value;
  }

  std::size_t width;
  const Lanes* from;
  const Lanes* to;
  const Lanes* demands;
  Lanes* flows;
  const Lanes* unit_costs;
  const Lanes* shares;
  Lanes charge;
};

void PrimalDual::sweep() noexcept {
  if (shares_.empty()) {
    update_arcs<false>();
  } else {
    update_arcs<true>();
  }
  cuts_.update(arcs_);
  const std::size_t width = tables_.width;
  Lanes* prices = prices_.data();
  Lanes* imbalance = imbalance_.data();
  const Lanes* needs = needs_.data();
  for (std::size_t n = 0; n < node_steps_.size(); ++n) {
    const Lanes step = Lanes::all(node_steps_[n]);
    for (std::size_t i = n * width; i < (n + 1) * width; ++i) {
      prices[i] = prices[i] + step * imbalance[i];
      imbalance[i] = needs[i];
    }
  }
  effort_->swept(live_arcs_.size(), width, prices_.size(), cuts_.free_terms());
}

template <bool kByCommodity>
void PrimalDual::update_arcs() noexcept {
  // Two loops, so that one arc's Newton step overlaps the next arc's scan.
  for (const int a : live_arcs_) {
    const ArcPoint& point = arcs_[a];
    if (point.state == LinkState::kFree) {
      update_openness<kByCommodity>(a);
    } else if (point.price > 0 || point.load > constants_[a].capacity) {
      update_price<kByCommodity>(a);
    }
  }
  for (const int a : live_arcs_) {
    ArcPoint& point = arcs_[a];
    if (point.idle && point.openness == 0) continue;
    point.load = update_flows<kByCommodity>(a);
    point.idle = point.openness == 0;
  }
}

// The projection on to the arc's own rows is flow = clamp(wanted − α, 0, y), for the y and α at
// which the fixed cost balances what the commodities at y would pay for more, and the load fits.
template <bool kByCommodity>
void PrimalDual::update_openness(int arc) noexcept {
  ArcPoint& point = arcs_[arc];
  const ArcView<kByCommodity> view(*this, arc);
  const float capacity = constants_[arc].capacity;
  const Lanes zero = Lanes::all(0);
  float pull = 0;     // on y, from the commodities that it holds back
  float held = 0;     // their weight
  float between = 0;  // the weight of those strictly between 0 and y
  float load = 0;
  if (point.idle) {
    Lanes pulls = zero;
    Lanes weights = zero;
    for (std::size_t i = 0; i < view.width; ++i) {
      const Lanes wanted = view.profit(i);
      const Lanes weight = where_above(wanted, zero, view.shared(i, view.demands[i]));
      weights = weights + weight;
      pulls = pulls + weight * wanted;
    }
    pull = sum(pulls);
    held = sum(weights);
    load = held * point.openness;
  } else {
    const Lanes openness = Lanes::all(point.openness);
    Lanes pulls = zero;
    Lanes weights = zero;
    Lanes positive = zero;
    Lanes loads = zero;
    for (std::size_t i = 0; i < view.width; ++i) {
      const Lanes wanted = view.flows[i] + view.profit(i);
      const Lanes top = view.shared(i, openness);
      const Lanes weight = where_above(wanted, top, view.shared(i, view.demands[i]));
      const Lanes carried = where_above(wanted, zero, view.demands[i]);
      weights = weights + weight;
      pulls = pulls + weight * (wanted - top);
      positive = positive + carried;
      loads = loads + carried * least(wanted, top);
    }
    pull = sum(pulls);
    held = sum(weights);
    between = std::max(0.0F, sum(positive) - held);
    load = sum(loads);
  }

  point.value = constants_[arc].fixed_cost - point.credit - point.price * capacity - pull;
  const float excess = load - capacity * point.openness;
  const float coupling = held - capacity;
  const float give = 1 / (held + point.inertia + tuning_.openness_inertia);
  const float stiffness = between + tuning_.price_inertia;
  float price_change = std::max(-point.price, (excess - coupling * point.value * give) /
                                                  (stiffness + coupling * coupling * give));
  const float openness = point.openness - (point.value + coupling * price_change) * give;
  if (openness >= 1) {
    price_change = std::max(-point.price, (excess + coupling * (1 - point.openness)) / stiffness);
  } else if (!(openness > 0)) {
    // Shut, any α will do; this moves it to where the arc looks least attractive.
    price_change = std::max(-point.price, std::clamp(coupling / (capacity + kDust), -1.0F, 1.0F) *
                                              (0.2F * point.price + 0.01F));
  }
  point.price += price_change;
  point.openness = openness > 1e-6F ? std::min(openness, 1.0F) : 0;
}

template <bool kByCommodity>
void PrimalDual::update_price(int arc) noexcept {
  ArcPoint& point = arcs_[arc];
  if (point.idle) return;
  const ArcView<kByCommodity> view(*this, arc);
  const Lanes zero = Lanes::all(0);
  Lanes between = zero;
  Lanes load = zero;
  for (std::size_t i = 0; i < view.width; ++i) {
    const Lanes wanted = view.flows[i] + view.profit(i);
    const Lanes top = view.shared(i, Lanes::all(1));
    const Lanes carried = where_above(wanted, zero, view.demands[i]);
    between = between + where_above(top, wanted, carried);
    load = load + carried * least(wanted, top);
  }
  const float excess = sum(load) - constants_[arc].capacity;
  point.price = std::max(0.0F, point.price + excess / (sum(between) + tuning_.price_inertia));
}

template <bool kByCommodity>
float PrimalDual::update_flows(int arc) noexcept {
  const ArcView<kByCommodity> view(*this, arc);
  const Lanes zero = Lanes::all(0);
  if (arcs_[arc].idle) std::fill_n(view.flows, view.width, zero);
  Lanes* leaving = &imbalance_[constants_[arc].from];
  Lanes* entering = &imbalance_[constants_[arc].to];
  const Lanes openness = Lanes::all(arcs_[arc].openness);
  Lanes load = zero;
  for (std::size_t i = 0; i < view.width; ++i) {
    const Lanes old = view.flows[i];
    const Lanes flow = least(most(old + view.profit(i), zero), view.shared(i, openness));
    const Lanes ahead = flow + flow - old;
    view.flows[i] = flow;
    load = load + flow * view.demands[i];
    leaving[i] = leaving[i] + ahead;
    entering[i] = entering[i] - ahead;
  }
  return sum(load);
}

template <bool kByCommodity>
double PrimalDual::arc_terms() noexcept {
  double total = 0;
  for (const int a : live_arcs_) {
    const ArcPoint& point = arcs_[a];
    total += point.openness * (constants_[a].fixed_cost - point.price * constants_[a].capacity);
    if (point.idle) continue;
    const ArcView<kByCommodity> view(*this, a);
    Lanes profit = Lanes::all(0);
    for (std::size_t i = 0; i < view.width; ++i)
      profit = profit + view.demands[i] * view.flows[i] * view.profit(i);
    total -= sum(profit);
  }
  return total;
}

double PrimalDual::estimate() {
  if (!listed_) list_arcs();
  const std::size_t width = tables_.width;
  Lanes revenue = Lanes::all(0);
  for (std::size_t first = 0; first < needs_.size(); first += width) {
    for (std::size_t i = 0; i < width; ++i)
      revenue = revenue + needs_[first + i] * prices_[first + i] * tables_.demands[i];
  }
  effort_->estimated(live_arcs_.size(), width, prices_.size());
  return cost_unit_ * (sum(revenue) + cuts_.penalty() +
                       (shares_.empty() ? arc_terms<false>() : arc_terms<true>()));
}

}  // namespace capscale
