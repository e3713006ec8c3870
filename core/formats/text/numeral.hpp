// One number as people write it: with either decimal mark, thousands separators, an exponent,
// full-width digits or a currency sign. The machine's locale plays no part.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/message.hpp"

namespace capscale {

/// What a word means where the decimal mark is a point, and where it is a comma. A value too large
/// or too small for a double is the nearest finite, non-zero one.
struct Numeral {
  std::optional<double> with_point;
  std::optional<double> with_comma;
};

Numeral parse_numeral(std::string_view word);

bool is_numeral(std::string_view word);

/// The sign at either end of "$5" or "5 €". Empty if there is none.
std::string_view currency_sign_in(std::string_view word);

/// Follows a sheet's number such as 1.125, so that it cannot be read as thousands.
constexpr std::string_view kNoThousands = "e0";

/// What stands in a sheet's text for a formula without a result.
std::string uncalculated(std::string_view formula);
bool is_uncalculated(std::string_view word);
/// Says so of such a word.
Message no_stored_value(std::string_view word);

}  // namespace capscale
