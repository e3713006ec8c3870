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

void CutPrices::restrict_to_free(std::vector<ArcPoint>& arcs) {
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
    if (least <= surely_given + 1e-9) {
      price = 0;
      terms_.resize(begin);
    }
    for (std::size_t t = begin; t < terms_.size(); ++t) {
      const auto [arc, weight] = terms_[t];
      arcs[arc].credit += static_cast<float>(price) * weight;
      arcs[arc].inertia += tuning_.cut_step * std::abs(weight);
    }
    const bool idle = terms_.size() == begin && least <= 1e-9;
    rows_.push_back({terms_.size(), idle ? 0 : static_cast<float>(least),
                     static_cast<float>(tuning_.cut_step / std::max(norm, 0.5)),
                     idle ? 0 : static_cast<float>(least - given)});
  }
}

void CutPrices::update(std::vector<ArcPoint>& arcs) noexcept {
  std::size_t begin = 0;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    Row& row = rows_[r];
    float shortfall = row.least;
    for (std::size_t t = begin; t < row.end; ++t)
      shortfall -= terms_[t].weight * arcs[terms_[t].arc].openness;
    const auto price = static_cast<float>(cuts_[r].price);
    const float change = std::max(-price, row.step * (2 * shortfall - row.shortfall));
    row.shortfall = shortfall;
    cuts_[r].price = price + change;
    for (std::size_t t = begin; t < row.end && change != 0; ++t)
      arcs[terms_[t].arc].credit += change * terms_[t].weight;
    begin = row.end;
  }
}

double CutPrices::penalty() const noexcept {
  double total = 0;
  for (std::size_t r = 0; r < rows_.size(); ++r) total += cuts_[r].price * rows_[r].shortfall;
  return total;
}

}  // namespace capscale
