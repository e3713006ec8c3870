// The unit of a column's numbers.
#pragma once

#include <cstdint>

namespace capscale {

enum class Dimension : std::uint8_t {
  kNone,
  kScale,  // Thousands, millions.
  kCurrency,
  kLength,
  kDuration,
  kHaul,  // Tonne-kilometres.
  // The rest measure flow.
  kMass,
  kVolume,
  kDataRate,
  kData,
  kPower,
  kEnergy,
  kThings,  // Pallets, vehicles or people: each kind is its own, and converts to no other.
};

struct Measure {
  Dimension dimension = Dimension::kNone;
  /// In metres, days, tonnes and so on. Of a currency or a thing, a number that tells it apart.
  double size = 1;
  bool operator==(const Measure&) const = default;
  explicit operator bool() const { return dimension != Dimension::kNone; }
};

/// As in "thousand € per tonne per km". A part that the heading lacks is empty, or 1.
struct Unit {
  double scale = 1;
  Measure currency;
  Measure flow;  // Of a cost, what it is paid for.
  Measure length;
  Measure duration;
  double per_count = 1;  // As in "per 100 kg".
  bool operator==(const Unit&) const = default;
};

}  // namespace capscale
