// One number as people write it: with either decimal mark, thousands separators, an exponent,
// full-width digits or a currency sign. The machine's locale plays no part.
#pragma once

#include <optional>
#include <string_view>

namespace capscale {

/// What a word means where the decimal mark is a point, and where it is a comma. A value too large
/// or too small for a double is the nearest finite, non-zero one.
struct Numeral {
  std::optional<double> with_point;
  std::optional<double> with_comma;
};

Numeral parse_numeral(std::string_view word);

bool is_numeral(std::string_view word);

}  // namespace capscale
