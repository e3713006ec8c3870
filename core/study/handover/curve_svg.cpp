#include "study/handover/curve_svg.hpp"

#include <algorithm>
#include <cmath>

#include "study/handover/number_formats.hpp"
#include "study/handover/wording.hpp"

namespace capscale {
namespace {

// The plot within a picture of 600 by 300.
constexpr double kPlotRight = 560;
constexpr double kPlotTop = 36;
constexpr double kPlotBottom = 238;
constexpr double kDigitWidth = 10;

struct CurveAxis {
  double low = kInfinity;
  double high = -kInfinity;
  double start = 0;  // In pixels, like `end`.
  double end = 0;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  double at(double value) const {
    return std::round(start + (end - start) * (high > low ? (value - low) / (high - low) : 0.5));
  }
};

/// Widens the axis to multiples of 1, 2 or 5 times a power of ten, and gives that step.
double widen_to_ticks(CurveAxis& axis) {
  const double span = std::max(axis.high - axis.low, axis.high > 0 ? axis.high / 100 : 1);
  double step = 1;
  while (step > span / 5) step /= 10;
  while (step * 10 <= span / 5) step *= 10;
  step *= span <= 5 * step ? 1 : span <= 10 * step ? 2 : span <= 25 * step ? 5 : 10;
  axis.low = std::floor(axis.low / step) * step;
  axis.high = std::max(std::ceil(axis.high / step) * step, axis.low + step);
  return step;
}

/// The line breaks where a variant has no such figure.
void add_series(Markup& out, const ComparedStudy& study, const std::vector<int>& sweep,
                const CurveAxis& across, const CurveAxis& up, bool is_lower) {
  const char* kind = is_lower ? "lower" : "upper";
  const auto figure = is_lower ? &VariantFigures::lower_bound : &VariantFigures::upper_bound;
  out.add(R"(<path class="$" d=")", kind);
  const char* command = "M";
  for (const int v : sweep) {
    const VariantFigures& figures = study.rows[v].figures;
    const bool is_drawn = figures.overview && figures.*figure;
    if (is_drawn)
      out.add("$$ $", command, across.at(figures.point->value), up.at(*(figures.*figure)));
    command = is_drawn ? "L" : "M";
  }
  out.add(R"("/>)");
  for (const int v : sweep) {
    const VariantFigures& figures = study.rows[v].figures;
    if (!figures.overview || !(figures.*figure)) continue;
    out.add(R"(<circle class="$" cx="$" cy="$" r="$"/>)", kind, across.at(figures.point->value),
            up.at(*(figures.*figure)), is_lower ? 6 : 3);
  }
}

}  // namespace

void add_curve(Markup& out, const ComparedStudy& study, const std::vector<int>& sweep) {
  CurveAxis across{.end = kPlotRight};
  CurveAxis up{.start = kPlotBottom, .end = kPlotTop};
  bool has_gaps = false;
  for (const int v : sweep) {
    const VariantFigures& figures = study.rows[v].figures;
    across.include(figures.point->value);
    has_gaps = has_gaps || !figures.overview;
    if (!figures.overview) continue;
    up.include(study.cost(v));
    if (figures.lower_bound) up.include(*figures.lower_bound);
  }
  if (up.low > up.high) return;
  const double step = widen_to_ticks(up);
  const auto tick_text = [](double value) { return grouped_text(std::round(value * 1e6) / 1e6); };
  const auto width_of = [](const std::string& text) {
    return kDigitWidth * static_cast<double>(text.size());
  };
  const double left = width_of(tick_text(up.high)) + 24;
  across.start = left + 24;

  const SweepPoint& first = *study.rows[sweep[0]].figures.point;
  const Message parameter = parameter_name(first.parameter);
  out.add(R"(<figure><svg class="curve" viewBox="0 0 600 300" role="img" aria-label="$">)"
          R"(<text y="17">$</text><text x="$" y="294" text-anchor="middle">$</text>)",
          Message("handover.curve", "Curve of the total cost in “{0}”", first.sweep),
          term("Total cost"), (across.start + across.end) / 2, parameter);
  for (int tick = 0; up.low + (tick - 0.5) * step < up.high; ++tick) {
    const double value = up.low + tick * step;
    out.add(
        R"(<path class="rule" d="M$ $H590"/><text x="$" y="$" dy=".35em" text-anchor="end">$</text>)",
        left, up.at(value), left - 8, up.at(value), tick_text(value));
  }
  double free_from = 0;
  for (const int v : sweep) {
    const double value = study.rows[v].figures.point->value;
    const double x = across.at(value);
    const std::string text = grouped_text(value);
    if (study.overview(v) == nullptr)
      out.add(R"(<text x="$" y="$" text-anchor="middle">×</text>)", x, kPlotBottom + 17);
    if (x - width_of(text) / 2 < free_from) continue;
    free_from = x + width_of(text) / 2 + kDigitWidth;
    out.add(R"(<path class="rule" d="M$ $v6"/><text x="$" y="272" text-anchor="middle">$</text>)",
            x, kPlotBottom, x, text);
  }
  add_series(out, study, sweep, across, up, true);
  add_series(out, study, sweep, across, up, false);

  out.add(R"(</svg><ul class="legend">)");
  const char* key = R"(<li><svg viewBox="-14 -14 28 28" aria-hidden="true">)"
                    R"(<path class="$" d="M-14 0h28"/><circle class="$" r="$"/></svg>$</li>)";
  out.add(key, "upper", "upper", 3, term("Cost of the plan found"));
  out.add(key, "lower", "lower", 6, term("Lower bound: no plan can cost less"));
  if (has_gaps) out.add("<li>× $</li>", term("No plan"));
  out.add("</ul></figure>\n");
}

}  // namespace capscale
