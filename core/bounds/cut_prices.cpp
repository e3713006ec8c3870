#include "bounds/cut_prices.hpp"

#include <cmath>

namespace capscale {

void CutPrices::add(std::vector<Cut> cuts) {
  std::erase_if(cuts_, [](const PricedCut& each) { return each.price == 0; });
  for (Cut& cut : cuts) {
    const auto same = [&](const PricedCut& each) { return *each.cut == cut; };
    if (std::none_of(cuts_.begin(), cuts_.end(), same))
      cuts_.push_back({std::make_shared<const Cut>(std::move(cut))});
  }
}

void CutPrices::restrict_to_free(std::vector<ArcPoint>& arcs, const FlowTables& flows) {
  for (; !flow_terms_.empty(); flow_terms_.pop_back()) {
    const FlowTerm& term = flow_terms_.back();
    flows.unit_costs[term.block].set(term.lane, term.full_cost);
  }
  rows_.clear();
  terms_.clear();
  for (ArcPoint& point : arcs) point.credit = point.inertia = 0;
  for (auto& [cut, price] : cuts_) {
    const std::size_t begin = terms_.size();
    double least = cut->least;
    double given = 0;
    double surely_given = 0;
    double norm = 0;
    for (const auto& [arc, weight] : cut->terms) {
      if (arcs[arc].state == LinkState::kOpen) least -= weight;
      if (arcs[arc].state != LinkState::kFree) continue;
      terms_.push_back({arc, static_cast<float>(weight)});
      given += weight * arcs[arc].openness;
      surely_given += std::min(weight, 0.0);
      norm += std::abs(weight) *
              (arcs[arc].openness > 0 && arcs[arc].openness < 1 ? 1 : tuning_.settled_weight);
    }
    const std::size_t flows_begin = flow_terms_.size();
    for (const auto& [arc, commodity, unit_weight] : cut->flow_terms) {
      if (arcs[arc].state == LinkState::kClosed) continue;
      const int column = flows.layout.places[commodity] / Lanes::kCount;
      const int lane = flows.layout.places[commodity] % Lanes::kCount;
      const std::size_t block = arc * flows.layout.width + column;
      const float rebate = narrowed(unit_weight * flows.layout.flow_unit);
      const float weight = rebate * flows.layout.demands[column][lane];
      flow_terms_.push_back({block, lane, weight, rebate, 0});
      given += weight * flows.shares[block][lane];
      surely_given += std::min(weight, 0.0F);
      norm += tuning_.flow_weight * weight * rebate;
    }
    if (least <= surely_given + 1e-9) {
      price = 0;
      flow_terms_.resize(flows_begin);
      terms_.resize(begin);
    }
    for (std::size_t t = begin; t < terms_.size(); ++t) {
      const auto [arc, weight] = terms_[t];
      arcs[arc].credit += static_cast<float>(price) * weight;
      arcs[arc].inertia += tuning_.cut_step * std::abs(weight);
    }
    for (std::size_t t = flows_begin; t < flow_terms_.size(); ++t) {
      FlowTerm& term = flow_terms_[t];
      term.full_cost = flows.unit_costs[term.block][term.lane];
      term.lower_cost(flows, static_cast<float>(price));
    }
    const bool idle = terms_.size() == begin && flow_terms_.size() == flows_begin && least <= 1e-9;
    rows_.push_back({terms_.size(), flow_terms_.size(), idle ? 0 : static_cast<float>(least),
                     static_cast<float>(boldness_ * tuning_.cut_step / std::max(norm, 0.5)),
                     idle ? 0 : static_cast<float>(least - given)});
  }
}

void CutPrices::update(std::vector<ArcPoint>& arcs, const FlowTables& flows) noexcept {
  std::size_t flows_begin = 0;
  std::size_t begin = 0;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    Row& row = rows_[r];
    float shortfall = row.least;
    for (std::size_t t = begin; t < row.end; ++t)
      shortfall -= terms_[t].weight * arcs[terms_[t].arc].openness;
    for (std::size_t t = flows_begin; t < row.flows_end; ++t)
      shortfall -= flow_terms_[t].weight * flows.shares[flow_terms_[t].block][flow_terms_[t].lane];
    const auto price = static_cast<float>(cuts_[r].price);
    const float change = std::max(-price, row.step * (2 * shortfall - row.shortfall));
    row.shortfall = shortfall;
    cuts_[r].price = price + change;
    for (std::size_t t = begin; t < row.end && change != 0; ++t)
      arcs[terms_[t].arc].credit += change * terms_[t].weight;
    for (std::size_t t = flows_begin; t < row.flows_end && change != 0; ++t)
      flow_terms_[t].lower_cost(flows, change);
    begin = row.end;
    flows_begin = row.flows_end;
  }
}

double CutPrices::penalty(const FlowTables& flows) const noexcept {
  double total = 0;
  std::size_t t = 0;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    float shortfall = rows_[r].shortfall;
    for (; t < rows_[r].flows_end; ++t)
      shortfall += flow_terms_[t].weight * flows.shares[flow_terms_[t].block][flow_terms_[t].lane];
    total += cuts_[r].price * shortfall;
  }
  return total;
}

}  // namespace capscale
