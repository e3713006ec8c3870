#include "cuts/implied_bounds.hpp"

#include <algorithm>

namespace capscale {
namespace {

/// As a share of the arc's capacity.
constexpr double kLeastExcess = 1e-3;

}  // namespace

std::vector<ProductCut> implied_bounds(const Product& product, const Incidence& incidence,
                                       const std::vector<ArcValue>& point) {
  std::vector<ProductCut> cuts;
  for (int a = 0; a < std::ssize(product.arcs); ++a) {
    const ProductArc& arc = product.arcs[a];
    if (point[a].flow < kLeastExcess * arc.capacity) continue;
    for (const bool at_head : {false, true}) {
      const double own =
          std::max(0.0, at_head ? product.demands[arc.to] : -product.demands[arc.from]);
      const double rest = arc.capacity - own;
      if (rest <= 0) continue;
      const double unit = 1 / arc.capacity;
      ProductCut cut{{{a, -unit, own * unit}}, -(2 * product.tolerance * unit + kSimplexNoise)};
      for (const int b : at_head ? incidence.out[arc.to] : incidence.in[arc.from]) {
        const ProductArc& next = product.arcs[b];
        if (next.from == arc.to && next.to == arc.from) continue;
        const bool by_opening = rest < next.capacity && rest * point[b].opening <= point[b].flow;
        cut.terms.push_back({b, by_opening ? 0 : unit, by_opening ? rest * unit : 0});
      }
      if (cut.shortfall(point) > kLeastExcess) cuts.push_back(std::move(cut));
    }
  }
  return cuts;
}

}  // namespace capscale
