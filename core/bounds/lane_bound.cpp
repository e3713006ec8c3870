#include "bounds/lane_bound.hpp"

#include <cmath>

namespace capscale {

namespace {

/// Up to this many commodities, the best α is worth its sorting.
constexpr std::size_t kFewCommodities = 64;

}  // namespace

LaneBound::LaneBound(const Network& network, const LaneTables& tables)
    : network_(network),
      order_(tables.order),
      places_(tables.places),
      length_(tables.width * Lanes::kCount),
      limits_(length_),
      unit_costs_(length_) {
  for (std::size_t place = 0; place < order_.size(); ++place)
    limits_[place] = network.demand(order_[place]);
}

void LaneBound::fill_rows(int arc) noexcept {
  for (std::size_t place = 0; place < order_.size(); ++place) {
    limits_[place] = network_.flow_limit(arc, order_[place]);
    unit_costs_[place] = network_.unit_cost(arc, order_[place]);
  }
}

double LaneBound::best_price(int arc, bool by_commodity) {
  const NetworkArc& ends = network_.arc(arc);
  items_.clear();
  for (std::size_t place = 0; place < order_.size(); ++place) {
    const double profit = prices_[ends.to * length_ + place] -
                          prices_[ends.from * length_ + place] -
                          (by_commodity ? unit_costs_[place] : ends.unit_cost);
    if (profit > 0) items_.push_back({profit, limits_[place]});
  }
  return critical_profit(items_, ends.capacity);
}

template <bool kByCommodity>
double LaneBound::surplus(int arc, double charge) const noexcept {
  const double* from = prices_.data() + network_.arc(arc).from * length_;
  const double* to = prices_.data() + network_.arc(arc).to * length_;
  std::array<double, Lanes::kCount> sums{};
  for (std::size_t first = 0; first < length_; first += Lanes::kCount) {
#pragma GCC unroll 1
    for (std::size_t lane = 0; lane < Lanes::kCount; ++lane) {
      const std::size_t place = first + lane;
      double profit = to[place] - from[place] - charge;
      if constexpr (kByCommodity) profit -= unit_costs_[place];
      // Twice max(0, profit), in a form that compilers turn into vector instructions.
      sums[lane] += (profit + std::abs(profit)) * limits_[place];
    }
  }
  return (((sums[0] + sums[4]) + (sums[2] + sums[6])) +
          ((sums[1] + sums[5]) + (sums[3] + sums[7]))) /
         2;
}

KnapsackBound LaneBound::evaluate(const NodeTable& prices, double unit,
                                  std::vector<double> capacity_prices,
                                  const std::vector<LinkState>& states,
                                  const std::vector<Cut::FlowTerm>& rebates) {
  KnapsackBound bound{0, std::vector<double>(states.size()), std::move(capacity_prices)};
  const bool uneven = network_.has_commodity_costs() || network_.has_commodity_limits();
  prices_.resize(prices.size() * Lanes::kCount);
  double magnitude = 0;
  run_in_lanes(true, [&]<class>() {
    for (std::size_t block = 0; block < prices.size(); ++block) {
      for (int lane = 0; lane < Lanes::kCount; ++lane)
        prices_[block * Lanes::kCount + lane] = prices[block][lane] * unit;
    }
    for (std::size_t place = 0; place < order_.size(); ++place) {
      const auto& [origin, destination, demand] = network_.commodity(order_[place]);
      const double revenue =
          demand * (prices_[destination * length_ + place] - prices_[origin * length_ + place]);
      bound.value += revenue;
      magnitude += std::abs(revenue);
    }
    auto rebate = rebates.begin();
    for (const int a : network_.usable_links()) {
      const NetworkArc& arc = network_.arc(a);
      bound.arc_values[a] = arc.fixed_cost;
      if (states[a] == LinkState::kClosed) continue;
      while (rebate != rebates.end() && rebate->arc < a) ++rebate;
      const bool by_commodity = uneven || (rebate != rebates.end() && rebate->arc == a);
      if (by_commodity) fill_rows(a);
      for (; rebate != rebates.end() && rebate->arc == a; ++rebate)
        unit_costs_[places_[rebate->commodity]] -= rebate->weight;
      if (length_ <= kFewCommodities) bound.capacity_prices[a] = best_price(a, by_commodity);
      const double price = bound.capacity_prices[a];
      const double profit =
          price * arc.capacity +
          (by_commodity ? surplus<true>(a, price) : surplus<false>(a, price + arc.unit_cost));
      bound.arc_values[a] -= profit;
      magnitude += profit;
      if (states[a] == LinkState::kOpen || bound.arc_values[a] < 0)
        bound.value += bound.arc_values[a];
    }
  });
  bound.value -= network_.rounding_allowance() * magnitude;
  // Prices that have run off to infinity prove nothing.
  if (!std::isfinite(bound.value)) return {0, std::vector<double>(states.size()), {}};
  return bound;
}

}  // namespace capscale
