#include "cli/flag_numbers.hpp"

#include <fast_float/fast_float.h>

#include <cmath>

#include "model/errors.hpp"

namespace capscale {

double real_number(const std::string& flag, const std::string& text) {
  const char* end = text.data() + text.size();
  double value = 0;
  const auto parsed = fast_float::from_chars(text.data(), end, value);
  if (parsed.ec == std::errc() && parsed.ptr == end && std::isfinite(value)) return value;
  throw InputError(flag + " needs a finite number, written like 10 or 0.5, not \"" + text + "\"");
}

std::uint32_t whole_number(const std::string& flag, const std::string& text, std::uint32_t most) {
  const double value = real_number(flag, text);
  const std::string given = ", not " + text;
  if (value < 0) throw InputError(flag + " cannot be negative, as " + text + " is");
  if (value != std::floor(value)) throw InputError(flag + " needs a whole number" + given);
  if (value > most) throw InputError(flag + " must be at most " + std::to_string(most) + given);
  return static_cast<std::uint32_t>(value);
}

}  // namespace capscale
