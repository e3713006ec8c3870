#include "study/handover/number_formats.hpp"

#include <algorithm>
#include <cmath>

#include "model/number_text.hpp"

namespace capscale {
namespace {

/// With more decimals where it would otherwise have fewer than two significant digits.
double rounded_for_reading(double value, double steps_per_unit) {
  while (value != 0 && std::abs(value) < 1 && std::abs(value) * steps_per_unit < 10)
    steps_per_unit *= 10;
  return std::round(value * steps_per_unit) / steps_per_unit;
}

}  // namespace

std::string grouped_text(double value) {
  std::string text = exact_text(std::abs(value));
  for (std::size_t end = std::min(text.find_first_of(".e"), text.size()); end > 3; end -= 3)
    text.insert(end - 3, ",");
  return value < 0 ? "−" + text : text;
}

std::string amount_text(double value, double scale) {
  if (std::abs(value) <= 1e-9 * scale) return "0";
  return grouped_text(
      rounded_for_reading(value, std::max(std::abs(value), scale) >= 1000 ? 1 : 100));
}

std::string signed_text(double value, double scale) {
  const std::string text = amount_text(value, scale);
  return value > 0 && text != "0" ? "+" + text : text;
}

std::string percent_text(double share) {
  return grouped_text(rounded_for_reading(100 * share, 10)) + "\u00a0%";
}

}  // namespace capscale
