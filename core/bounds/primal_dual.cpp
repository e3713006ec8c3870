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
      arcs_(network.arc_count()),
      flows_(network.arc_count() * tables_.width, Lanes::all(0)),
      prices_(tables_.table_of(multipliers, price_unit_)),
      node_steps_(network.node_count()) {
  const int commodities = network.commodity_count();
  for (int n = 0; n < network.node_count(); ++n) {
    append_by_commodity(needs_, commodities, [&](int k) {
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
    if (!network.has_commodity_costs() && !network.has_commodity_limits()) continue;
    append_by_commodity(unit_costs_, commodities,
                        [&](int k) { return network.unit_cost(a, k) / price_unit_; });
    append_by_commodity(shares_, commodities, [&](int k) {
      return network.demand(k) > 0 ? network.flow_limit(a, k) / network.demand(k) : 0;
    });
  }
}

void PrimalDual::set_state(int arc, LinkState state) noexcept {
  ArcPoint& point = arcs_[arc];
  if (point.state == state) return;
  listed_ = false;
  point.state = state;
  if (state == LinkState::kOpen) point.openness = 1;
  if (state == LinkState::kClosed) point = {.price = point.price};
}

void PrimalDual::set_states(const std::vector<LinkState>& states) noexcept {
  for (int a = 0; a < network_.arc_count(); ++a) set_state(a, states[a]);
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
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (arcs_[a].state == LinkState::kClosed) continue;
    live_arcs_.push_back(a);
    ++node_steps_[network_.arc(a).from];
    ++node_steps_[network_.arc(a).to];
  }
  for (float& step : node_steps_)
    step = boldness_ * std::max(tuning_.least_node_step, 1 / std::max(step, 3.0F));
  cuts_.restrict_to_free(arcs_);
  effort_->listed(arcs_.size(), cuts_.cuts().size());
  listed_ = true;
}

void PrimalDual::iterate(int iterations) {
  if (!listed_) list_arcs();
  for (int i = 0; i < iterations; ++i) {
    effort_->poll();
    sweep();
  }
}

KnapsackBound PrimalDual::iterate_and_prove(int iterations) {
  NodeTable total(prices_.size(), Lanes::all(0));
  std::vector<PricedCut> cuts = cuts_.cuts();
  for (PricedCut& cut : cuts) cut.price = 0;
  for (int i = 0; i < iterations; ++i) {
    iterate(1);
    for (std::size_t j = 0; j < total.size(); ++j) total[j] = total[j] + prices_[j];
    for (std::size_t c = 0; c < cuts.size(); ++c)
      cuts[c].price += cuts_.cuts()[c].price * cost_unit_ / iterations;
  }
  effort_->proved(arcs_.size(), live_arcs_.size() * tables_.width, prices_.size());
  const std::vector<LinkState> fixed = states();
  return with_cuts(
      network_,
      knapsack_bound(network_, tables_.multipliers_of(total, price_unit_ / iterations), fixed),
      fixed, cuts);
}

std::size_t PrimalDual::snapshots_affordable() const {
  const std::size_t bytes =
      (prices_.size() + flows_.size() / 2) * sizeof(Lanes) + arcs_.size() * sizeof(ArcPoint);
  return std::max<std::size_t>(1, tuning_.snapshot_bytes / (bytes + 1));
}

std::vector<LinkState> PrimalDual::states() const {
  std::vector<LinkState> states(arcs_.size());
  for (std::size_t a = 0; a < arcs_.size(); ++a) states[a] = arcs_[a].state;
  return states;
}

std::vector<Flow> PrimalDual::flows() const {
  std::vector<Flow> flows;
  for (int k = 0; k < network_.commodity_count(); ++k) {
    for (int a = 0; a < network_.arc_count(); ++a) {
      const float share =
          arcs_[a].idle ? 0 : flows_[a * tables_.width + k / Lanes::kCount][k % Lanes::kCount];
      if (share > 0) flows.push_back({k, a, share * network_.demand(k)});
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

}  // namespace capscale
