#include "cuts/flow_cover.hpp"

#include "model/instance.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"

using namespace capscale;

namespace {

/// Over every design and all flows in whole units that bring in `demand` units or more.
double worst_shortfall(const ProductCut& cut, const std::vector<BorderArc>& border, double unit,
                       std::vector<ArcValue>& point, int demand) {
  if (point.size() == border.size()) return demand <= 0 ? cut.shortfall(point) : -kInfinity;
  const BorderArc& next = border[point.size()];
  double worst = -kInfinity;
  for (int units = -1; units < next.capacity / unit + 0.5; ++units) {
    const int flow = std::max(units, 0);
    point.push_back({flow * unit, units < 0 ? 0.0 : 1.0});
    worst = std::max(
        worst, worst_shortfall(cut, border, unit, point, demand + (next.enters ? -flow : flow)));
    point.pop_back();
  }
  return worst;
}

}  // namespace

TEST_CASE("a flow cover cuts off the LP's point, and no design with its flows, in any unit") {
  int cuts = 0;
  int complemented = 0;
  for (std::uint32_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const double unit = random.pick<double>({1, 0.1, 1e-7, 1e9 / 3});
    std::vector<BorderArc> border;
    std::vector<ArcValue> point;
    int demand = 0;
    for (int a = 0; a < 4; ++a) {
      const int capacity = 1 + random.below(8);
      const int flow = random.below(capacity + 1);
      point.push_back({flow * unit, random.chance(0.8) ? 1.0 * flow / capacity : 1});
      border.push_back({a, random.chance(0.6), capacity * unit, point.back()});
      demand += border.back().enters ? flow : -flow;
    }
    FlowCover cover(1e-11 * unit);
    if (cover.choose(border, demand * unit, seed % 2 == 0) < 1e-6) continue;
    const ProductCut cut = cover.cut(border, demand * unit).value();
    ++cuts;
    for (const BorderArc& each : border) complemented += each.complemented ? 1 : 0;
    CHECK(cut.shortfall(point) > 0);
    point.clear();
    CHECK(worst_shortfall(cut, border, unit, point, demand) <= 0);
  }
  CHECK(cuts > 300);
  CHECK(complemented > 200);
}

TEST_CASE("a demand that is fed through large arcs gives the dicut inequality") {
  std::vector<BorderArc> border = {{0, true, 100, {3, 0.03}}, {1, true, 100, {2, 0.02}}};
  FlowCover cover(1e-10);
  REQUIRE(cover.choose(border, 5, true) == Approx(0.95));
  const ProductCut cut = cover.cut(border, 5).value();
  CHECK(cut.least == Approx(1));
  REQUIRE(cut.terms.size() == 2);
  for (const ProductCut::Term& term : cut.terms) {
    CHECK(term.flow_weight == 0);
    CHECK(term.opening_weight == Approx(1));
  }
}
