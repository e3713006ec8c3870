// Eight floats worked on at once. The compiler's vector types become SSE2, NEON or WebAssembly
// SIMD, which every target has. Sums are taken in one order, so all builds give the same bits.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

namespace capscale {

#ifdef CAPSCALE_NO_SIMD
using Register = float;
#else
using Register = float __attribute__((vector_size(16)));
#endif

struct Lanes {
  static constexpr int kCount = 8;
  static constexpr int kRegisters = kCount * sizeof(float) / sizeof(Register);

  std::array<Register, kRegisters> registers;

  static Lanes all(float value) noexcept {
    Lanes lanes;
    for (Register& each : lanes.registers) each = value - Register{};
    return lanes;
  }
  float operator[](int lane) const noexcept {
    float value = 0;
    std::memcpy(&value, reinterpret_cast<const char*>(this) + lane * sizeof value, sizeof value);
    return value;
  }
  void set(int lane, float value) noexcept {
    std::memcpy(reinterpret_cast<char*>(this) + lane * sizeof value, &value, sizeof value);
  }
};

template <class Operation, class... Operands>
[[gnu::always_inline]] inline Lanes lanewise(Operation operation,
                                             const Operands&... operands) noexcept {
  Lanes result;
#pragma GCC unroll 8
  for (int r = 0; r < Lanes::kRegisters; ++r)
    result.registers[r] = operation(operands.registers[r]...);
  return result;
}

inline Lanes operator+(const Lanes& one, const Lanes& other) noexcept {
  return lanewise([](Register a, Register b) { return a + b; }, one, other);
}
inline Lanes operator-(const Lanes& one, const Lanes& other) noexcept {
  return lanewise([](Register a, Register b) { return a - b; }, one, other);
}
inline Lanes operator*(const Lanes& one, const Lanes& other) noexcept {
  return lanewise([](Register a, Register b) { return a * b; }, one, other);
}
inline Lanes least(const Lanes& one, const Lanes& other) noexcept {
  return lanewise([](Register a, Register b) { return b < a ? b : a; }, one, other);
}
inline Lanes most(const Lanes& one, const Lanes& other) noexcept {
  return lanewise([](Register a, Register b) { return a < b ? b : a; }, one, other);
}
/// `value` where `one` > `other`, and 0 elsewhere.
inline Lanes where_above(const Lanes& one, const Lanes& other, const Lanes& value) noexcept {
  return lanewise([](Register a, Register b, Register v) { return a > b ? v : Register{}; }, one,
                  other, value);
}
/// `value` where `one` ≤ `other`, and 0 elsewhere.
inline Lanes where_not_above(const Lanes& one, const Lanes& other, const Lanes& value) noexcept {
  return lanewise([](Register a, Register b, Register v) { return a <= b ? v : Register{}; }, one,
                  other, value);
}

/// Combines lane i with i + 4, then with i + 2, then with i + 1.
template <class Operation>
[[gnu::always_inline]] inline float fold(const Lanes& lanes, Operation operation) noexcept {
#ifdef CAPSCALE_NO_SIMD
  const auto half = [&](int i) { return operation(lanes.registers[i], lanes.registers[i + 4]); };
  return operation(operation(half(0), half(2)), operation(half(1), half(3)));
#else
  const Register half = operation(lanes.registers[0], lanes.registers[1]);
  const Register quarter = operation(half, Register{half[2], half[3], half[0], half[1]});
  return operation(quarter, Register{quarter[1], quarter[0], quarter[3], quarter[2]})[0];
#endif
}
inline float sum(const Lanes& lanes) noexcept {
  return fold(lanes, [](Register a, Register b) { return a + b; });
}
inline float least(const Lanes& lanes) noexcept {
  return fold(lanes, [](Register a, Register b) { return b < a ? b : a; });
}
inline float most(const Lanes& lanes) noexcept {
  return fold(lanes, [](Register a, Register b) { return a < b ? b : a; });
}

}  // namespace capscale
