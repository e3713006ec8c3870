#include "bounds/primal_dual.hpp"

#include <cmath>

namespace capscale {
namespace {

/// A saving of one mean route's price moves this much of a demand in a step. More favours the
/// flows' convergence, less the prices'.
constexpr double kFlowStep = 1.2;
/// A node's prices move by 1 over its degree, but at least by this. Few of a node's arcs are
/// undecided at once, as a rule, so the theory's limit would be far too careful.
constexpr float kLeastNodeStep = 0.12F;
/// Damp the Newton step on y and on α, in mean demands. Less is quicker, until it swings.
constexpr float kOpennessInertia = 0.15F;
constexpr float kPriceInertia = 1.5F;

}  // namespace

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

PrimalDual::PrimalDual(const Instance& instance, const Multipliers& multipliers, double value)
    : instance_(instance),
      tables_(instance),
      price_unit_((value > 0 ? value / instance.total_demand() : tables_.price_unit) / kFlowStep),
      cost_unit_(price_unit_ * tables_.flow_unit),
      arcs_(instance.arc_count()),
      flows_(instance.arc_count() * tables_.width, Lanes::all(0)),
      prices_(tables_.table_of(multipliers, price_unit_)),
      node_steps_(instance.node_count()) {
  const int commodities = instance.commodity_count();
  for (int n = 0; n < instance.node_count(); ++n) {
    append_by_commodity(needs_, commodities, [&](int k) {
      const Commodity& commodity = instance.commodity(k);
      if (instance.demand(k) == 0 || (n != commodity.origin && n != commodity.destination))
        return 0;
      return n == commodity.origin ? -1 : 1;
    });
  }
  imbalance_ = needs_;
  live_arcs_.reserve(instance.arc_count());
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    constants_.push_back({arc.from * tables_.width, arc.to * tables_.width,
                          narrowed(arc.unit_cost / price_unit_),
                          narrowed(arc.fixed_cost / cost_unit_), tables_.capacities[a]});
    if (instance.usable(a)) set_state(a, ArcState::kFree);
    if (!instance.has_commodity_costs() && !instance.has_commodity_limits()) continue;
    append_by_commodity(unit_costs_, commodities,
                        [&](int k) { return instance.unit_cost(a, k) / price_unit_; });
    append_by_commodity(shares_, commodities, [&](int k) {
      return instance.demand(k) > 0 ? instance.flow_limit(a, k) / instance.demand(k) : 0;
    });
  }
}

void PrimalDual::set_state(int arc, ArcState state) noexcept {
  ArcPoint& point = arcs_[arc];
  if (point.state == state) return;
  listed_ = false;
  point.state = state;
  if (state == ArcState::kOpen) point.openness = 1;
  if (state == ArcState::kClosed) point = {.price = point.price};
}

void PrimalDual::set_states(const std::vector<ArcState>& states) noexcept {
  for (int a = 0; a < instance_.arc_count(); ++a) set_state(a, states[a]);
}

void PrimalDual::set_fixed_cost(int arc, double cost) noexcept {
  constants_[arc].fixed_cost = narrowed(cost / cost_unit_);
}

void PrimalDual::save(Snapshot& snapshot) const {
  snapshot.arcs = arcs_;
  snapshot.prices = prices_;
  snapshot.cuts = cuts_.cuts();
  snapshot.flows.clear();
  for (std::size_t a = 0; a < arcs_.size(); ++a) {
    const Lanes* row = &flows_[a * tables_.width];
    if (!arcs_[a].idle) snapshot.flows.insert(snapshot.flows.end(), row, row + tables_.width);
  }
}

void PrimalDual::restore(const Snapshot& snapshot) {
  arcs_ = snapshot.arcs;
  prices_ = snapshot.prices;
  cuts_.assign(snapshot.cuts);
  const Lanes* row = snapshot.flows.data();
  for (std::size_t a = 0; a < arcs_.size(); ++a) {
    if (arcs_[a].idle) continue;
    std::copy_n(row, tables_.width, &flows_[a * tables_.width]);
    row += tables_.width;
  }
  listed_ = false;
}

void PrimalDual::list_arcs() {
  live_arcs_.clear();
  std::fill(node_steps_.begin(), node_steps_.end(), 0);
  for (int a = 0; a < instance_.arc_count(); ++a) {
    if (arcs_[a].state == ArcState::kClosed) continue;
    live_arcs_.push_back(a);
    ++node_steps_[instance_.arc(a).from];
    ++node_steps_[instance_.arc(a).to];
  }
  for (float& step : node_steps_)
    step = boldness_ * std::max(kLeastNodeStep, 1 / std::max(step, 3.0F));
  cuts_.restrict_to_free(arcs_);
  work_ += 4.0 * instance_.arc_count() + 100.0 * static_cast<double>(cuts_.cuts().size());
  listed_ = true;
}

void PrimalDual::iterate(int iterations, const StopCheck& should_stop) {
  if (!listed_) list_arcs();
  for (int i = 0; i < iterations; ++i) {
    poll_(work_, should_stop);
    sweep();
  }
}

KnapsackBound PrimalDual::iterate_and_prove(int iterations, const StopCheck& should_stop) {
  NodeTable total(prices_.size(), Lanes::all(0));
  std::vector<PricedCut> cuts = cuts_.cuts();
  for (PricedCut& cut : cuts) cut.price = 0;
  for (int i = 0; i < iterations; ++i) {
    iterate(1, should_stop);
    for (std::size_t j = 0; j < total.size(); ++j) total[j] = total[j] + prices_[j];
    for (std::size_t c = 0; c < cuts.size(); ++c)
      cuts[c].price += cuts_.cuts()[c].price * cost_unit_ / iterations;
  }
  work_ += static_cast<double>(30 * prices_.size() + 20 * arcs_.size() +
                               16 * live_arcs_.size() * tables_.width);
  const std::vector<ArcState> fixed = states();
  return with_cuts(
      knapsack_bound(instance_, tables_.multipliers_of(total, price_unit_ / iterations), fixed),
      fixed, cuts);
}

std::vector<ArcState> PrimalDual::states() const {
  std::vector<ArcState> states(arcs_.size());
  for (std::size_t a = 0; a < arcs_.size(); ++a) states[a] = arcs_[a].state;
  return states;
}

std::vector<Flow> PrimalDual::flows() const {
  std::vector<Flow> flows;
  for (int k = 0; k < instance_.commodity_count(); ++k) {
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const float share =
          arcs_[a].idle ? 0 : flows_[a * tables_.width + k / Lanes::kCount][k % Lanes::kCount];
      if (share > 0) flows.push_back({k, a, share * instance_.demand(k)});
    }
  }
  return flows;
}

void PrimalDual::slow_down() noexcept {
  boldness_ /= 2;
  listed_ = false;
}

void PrimalDual::add_cuts(std::vector<Cut> cuts) {
  cuts_.add(std::move(cuts));
  listed_ = false;
}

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
  work_ += static_cast<double>(2 * cuts_.free_terms() + prices_.size() +
                               live_arcs_.size() * (12 + 4 * width));
}

template <bool kByCommodity>
void PrimalDual::update_arcs() noexcept {
  // Two loops, so that one arc's Newton step overlaps the next arc's scan.
  for (const int a : live_arcs_) {
    const ArcPoint& point = arcs_[a];
    if (point.state == ArcState::kFree) {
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
  const float give = 1 / (held + point.inertia + kOpennessInertia);
  const float stiffness = between + kPriceInertia;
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
  point.price = std::max(0.0F, point.price + excess / (sum(between) + kPriceInertia));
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
  work_ += static_cast<double>(prices_.size() + live_arcs_.size() * (4 + width));
  return cost_unit_ * (sum(revenue) + cuts_.penalty() +
                       (shares_.empty() ? arc_terms<false>() : arc_terms<true>()));
}

}  // namespace capscale
