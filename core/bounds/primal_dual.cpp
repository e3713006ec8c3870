#include "bounds/primal_dual.hpp"

#include <algorithm>

namespace capscale {

PrimalDual::PrimalDual(const Network& network, const Multipliers& multipliers, double value,
                       Effort& effort, const PrimalDualTuning& tuning)
    : network_(network),
      tuning_(tuning),
      effort_(&effort),
      tables_(network),
      price_unit_((value > 0 ? value / network.total_demand() : tables_.price_unit) /
                  tuning_.flow_step),
      cost_unit_(price_unit_ * tables_.flow_unit),
      needy_(network.node_count(), tables_.width),
      arcs_(network.arc_count()),
      active_(network.arc_count(), tables_.width),
      flows_(network.arc_count() * tables_.width, Lanes::all(0)),
      prices_(tables_.table_of(multipliers, price_unit_)),
      node_steps_(network.node_count()) {
  for (int place = 0; place < network.commodity_count(); ++place) {
    const Demand& commodity = network.commodity(tables_.order[place]);
    for (const int end : {commodity.origin, commodity.destination})
      needy_.insert(end, place / Lanes::kCount);
  }
  for (int n = 0; n < network.node_count(); ++n) {
    tables_.append_row(needs_, [&](int k) {
      const Demand& commodity = network.commodity(k);
      if (network.demand(k) == 0 || (n != commodity.origin && n != commodity.destination)) return 0;
      return n == commodity.origin ? -1 : 1;
    });
  }
  imbalance_ = needs_;
  live_arcs_.reserve(network.arc_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    const NetworkArc& arc = network.arc(a);
    constants_.push_back({arc.from * tables_.width, arc.to * tables_.width,
                          narrowed(arc.unit_cost / price_unit_),
                          narrowed(arc.fixed_cost / cost_unit_), tables_.capacities[a]});
    if (network.usable(a)) set_state(a, LinkState::kFree);
  }
  if (network.has_commodity_costs() || network.has_commodity_limits()) tabulate_arcs();
}

void PrimalDual::tabulate_arcs() {
  for (int a = 0; a < network_.arc_count(); ++a) {
    tables_.append_row(unit_costs_, [&](int k) { return network_.unit_cost(a, k) / price_unit_; });
    tables_.append_row(shares_, [&](int k) {
      return network_.demand(k) > 0 ? network_.flow_limit(a, k) / network_.demand(k) : 0;
    });
  }
}

void PrimalDual::set_state(int arc, LinkState state) {
  ArcPoint& point = arcs_[arc];
  if (point.state == state) return;
  listed_ = false;
  point.state = state;
  if (state == LinkState::kOpen) point.openness = 1;
  if (state == LinkState::kClosed) {
    clear_flows(arc);
    point = {.price = point.price};
  } else if (!point.awake) {
    woken_arcs_.push_back(arc);
  }
}

void PrimalDual::clear_flows(int arc) noexcept {
  Lanes* row = flows_.data() + arc * tables_.width;
  if (!arcs_[arc].idle) active_.each(arc, [&](std::size_t i) { row[i] = Lanes::all(0); });
  active_.clear(arc);
}

void PrimalDual::set_states(const std::vector<LinkState>& states) {
  for (int a = 0; a < network_.arc_count(); ++a) set_state(a, states[a]);
}

void PrimalDual::set_fixed_cost(int arc, double cost) noexcept {
  constants_[arc].fixed_cost = narrowed(cost / cost_unit_);
}

void PrimalDual::save(Snapshot& snapshot) const {
  snapshot.arcs = arcs_;
  snapshot.prices = prices_;
  snapshot.cuts = cuts_.cuts();
  snapshot.active = active_;
  snapshot.flows.clear();
  for (std::size_t a = 0; a < arcs_.size(); ++a) {
    const Lanes* row = flows_.data() + a * tables_.width;
    if (!arcs_[a].idle) active_.each(a, [&](std::size_t i) { snapshot.flows.push_back(row[i]); });
  }
  effort_->copied(arcs_.size(), snapshot.flows.size() + prices_.size());
}

void PrimalDual::restore(const Snapshot& snapshot) {
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (!arcs_[a].idle) clear_flows(a);
  }
  arcs_ = snapshot.arcs;
  active_ = snapshot.active;
  prices_ = snapshot.prices;
  cuts_.assign(snapshot.cuts);
  const Lanes* saved = snapshot.flows.data();
  woken_arcs_.clear();
  for (int a = 0; a < network_.arc_count(); ++a) {
    Lanes* row = flows_.data() + a * tables_.width;
    if (!arcs_[a].idle) active_.each(a, [&](std::size_t i) { row[i] = *saved++; });
    if (!arcs_[a].awake && arcs_[a].state == LinkState::kOpen) woken_arcs_.push_back(a);
  }
  effort_->copied(arcs_.size(), 2 * snapshot.flows.size() + prices_.size());
  listed_ = false;
}

void PrimalDual::list_arcs() {
  live_arcs_.clear();
  std::fill(node_steps_.begin(), node_steps_.end(), 0);
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (arcs_[a].state == LinkState::kClosed) continue;
    live_arcs_.push_back(a);
    ++node_steps_[network_.arc(a).from];
    ++node_steps_[network_.arc(a).to];
  }
  for (float& step : node_steps_)
    step = boldness_ * stretch_ *
           std::max(tuning_.least_node_step, tuning_.node_step / std::max(step, 2.0F));
  const auto has_flows = [](const PricedCut& each) { return !each.cut->flow_terms.empty(); };
  if (shares_.empty() && std::any_of(cuts_.cuts().begin(), cuts_.cuts().end(), has_flows))
    tabulate_arcs();
  cuts_.restrict_to_free(arcs_, flow_tables());
  effort_->listed(arcs_.size(), cuts_.cuts().size());
  for (const int a : woken_arcs_) arcs_[a].rest = 0;
  review(woken_arcs_);
  woken_arcs_.clear();
  list_awake();
  listed_ = true;
}

void PrimalDual::list_awake() {
  awake_arcs_.clear();
  touched_ = needy_;
  active_blocks_ = touched_blocks_ = 0;
  for (const int a : live_arcs_) {
    if (!arcs_[a].awake) continue;
    awake_arcs_.push_back(a);
    active_blocks_ += active_.size(a);
    touched_.insert(network_.arc(a).from, active_.words(a));
    touched_.insert(network_.arc(a).to, active_.words(a));
  }
  for (int n = 0; n < network_.node_count(); ++n) touched_blocks_ += touched_.size(n);
}

void PrimalDual::step(float weight_in_mean) {
  effort_->poll();
  if (!listed_) list_arcs();
  if (++since_review_ >= tuning_.review_every) {
    since_review_ = 0;
    review(live_arcs_);
    list_awake();
  }
  sweep(weight_in_mean);
}

void PrimalDual::iterate(int iterations) {
  for (int i = 0; i < iterations; ++i) step(0);
}

KnapsackBound PrimalDual::iterate_and_prove(int iterations) {
  mean_prices_ = prices_;
  std::vector<double> capacity_prices(arcs_.size());
  std::vector<PricedCut> cuts = cuts_.cuts();
  for (PricedCut& cut : cuts) cut.price = 0;
  for (int i = 0; i < iterations; ++i) {
    // A step of the prices counts in the mean for as long as it lasts.
    step(static_cast<float>(iterations - i) / static_cast<float>(iterations));
    for (const int a : live_arcs_) capacity_prices[a] += arcs_[a].price;
    for (std::size_t c = 0; c < cuts.size(); ++c) cuts[c].price += cuts_.cuts()[c].price;
  }
  for (double& price : capacity_prices) price *= price_unit_ / iterations;
  for (PricedCut& cut : cuts) cut.price *= cost_unit_ / iterations;
  effort_->proved(arcs_.size(), live_arcs_.size() * tables_.width, prices_.size());
  const std::vector<LinkState> fixed = states();
  return with_cuts(network_,
                   bound_.evaluate(mean_prices_, price_unit_, std::move(capacity_prices), fixed,
                                   rebates_of(cuts)),
                   fixed, cuts);
}

std::size_t PrimalDual::snapshots_affordable() const {
  const std::size_t bytes =
      (prices_.size() + active_blocks_) * sizeof(Lanes) + arcs_.size() * sizeof(ArcPoint);
  return std::max<std::size_t>(1, tuning_.snapshot_bytes / (bytes + 1));
}

std::vector<LinkState> PrimalDual::states() const {
  std::vector<LinkState> states(arcs_.size());
  for (std::size_t a = 0; a < arcs_.size(); ++a) states[a] = arcs_[a].state;
  return states;
}

std::vector<NetworkFlow> PrimalDual::flows() const {
  std::vector<NetworkFlow> flows;
  for (int a = 0; a < network_.arc_count(); ++a) {
    active_.each(a, [&](std::size_t block) {
      for (int lane = 0; lane < Lanes::kCount; ++lane) {
        const float share = flows_[a * tables_.width + block][lane];
        const std::size_t place = block * Lanes::kCount + lane;
        if (share > 0 && place < tables_.order.size())
          flows.push_back({tables_.order[place], a, share * network_.demand(tables_.order[place])});
      }
    });
  }
  std::stable_sort(flows.begin(), flows.end(),
                   [](const NetworkFlow& one, const NetworkFlow& other) {
                     return one.commodity < other.commodity;
                   });
  return flows;
}

void PrimalDual::slow_down() noexcept {
  boldness_ /= 2;
  listed_ = false;
}

void PrimalDual::slow_down_cuts() noexcept {
  cuts_.slow_down();
  listed_ = false;
}

void PrimalDual::stretch_steps(float stretch) noexcept {
  stretch_ = stretch;
  listed_ = false;
}

void PrimalDual::add_cuts(std::vector<Cut> cuts) {
  cuts_.add(std::move(cuts));
  listed_ = false;
}

}  // namespace capscale
