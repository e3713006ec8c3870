#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace capscale {

/// SplitMix64 (Steele, Lea and Flood). The standard distributions differ between libraries; these
/// give the same numbers everywhere. Generated instances depend on every bit of this.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() noexcept {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }
  /// In [0, count).
  int below(int count) noexcept {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
  }
  /// In [0, 1).
  double unit() noexcept { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  double between(double low, double high) noexcept { return low + (high - low) * unit(); }
  /// Close to exponential with mean 1. Piecewise linear, because `log` differs between libraries.
  double exponential() noexcept {
    constexpr double kLn2 = 0.6931471805599453;
    const int halvings = std::countr_zero(next());
    return kLn2 * (halvings + unit());
  }
  bool chance(double probability) noexcept { return unit() < probability; }

  template <class Item>
  const Item& pick(const std::vector<Item>& items) noexcept {
    return items[below(static_cast<int>(items.size()))];
  }
  template <class Item>
  void shuffle(std::vector<Item>& items) noexcept {
    for (int i = static_cast<int>(items.size()); i > 1; --i) {
      std::swap(items[i - 1], items[below(i)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace capscale
