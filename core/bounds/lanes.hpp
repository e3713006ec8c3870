// Eight floats worked on at once. The compiler's vector types become SSE2, NEON or WebAssembly
// SIMD, which every target has, or AVX2 where the processor turns out to have it. Sums are taken in
// one order, so all of them give the same bits.
#pragma once

#include <array>
#include <cstring>

namespace capscale {

#ifdef CAPSCALE_NO_SIMD
using CommonRegister = float;
#else
using CommonRegister = float __attribute__((vector_size(16)));
#endif
using WideRegister = float __attribute__((vector_size(32)));

/// Everything is inlined, so that it takes the instructions of the function that uses it.
template <class Register>
struct alignas(32) LanesOf {
  static constexpr int kCount = 8;
  static constexpr int kRegisters = kCount * sizeof(float) / sizeof(Register);

  std::array<Register, kRegisters> registers;

  [[gnu::always_inline]] static LanesOf all(float value) noexcept {
    LanesOf lanes;
    for (Register& each : lanes.registers) each = value - Register{};
    return lanes;
  }
  template <class Other>
  [[gnu::always_inline]] static LanesOf load(const LanesOf<Other>& stored) noexcept {
    LanesOf lanes;
#pragma GCC unroll 8
    for (int r = 0; r < kRegisters; ++r)
      lanes.registers[r] = reinterpret_cast<const Register*>(&stored)[r];
    return lanes;
  }
  template <class Other>
  [[gnu::always_inline]] void store(LanesOf<Other>& stored) const noexcept {
#pragma GCC unroll 8
    for (int r = 0; r < kRegisters; ++r) reinterpret_cast<Register*>(&stored)[r] = registers[r];
  }
  float operator[](int lane) const noexcept {
    float value = 0;
    std::memcpy(&value, reinterpret_cast<const char*>(this) + lane * sizeof value, sizeof value);
    return value;
  }
  void set(int lane, float value) noexcept {
    std::memcpy(reinterpret_cast<char*>(this) + lane * sizeof value, &value, sizeof value);
  }

  [[gnu::always_inline]] friend LanesOf operator+(const LanesOf& one,
                                                  const LanesOf& other) noexcept {
    return lanewise([](Register a, Register b) { return a + b; }, one, other);
  }
  [[gnu::always_inline]] friend LanesOf operator-(const LanesOf& one,
                                                  const LanesOf& other) noexcept {
    return lanewise([](Register a, Register b) { return a - b; }, one, other);
  }
  [[gnu::always_inline]] friend LanesOf operator*(const LanesOf& one,
                                                  const LanesOf& other) noexcept {
    return lanewise([](Register a, Register b) { return a * b; }, one, other);
  }
  [[gnu::always_inline]] friend LanesOf least(const LanesOf& one, const LanesOf& other) noexcept {
    return lanewise([](Register a, Register b) { return b < a ? b : a; }, one, other);
  }
  [[gnu::always_inline]] friend LanesOf most(const LanesOf& one, const LanesOf& other) noexcept {
    return lanewise([](Register a, Register b) { return a < b ? b : a; }, one, other);
  }
  /// `value` where `one` > `other`, and 0 elsewhere.
  [[gnu::always_inline]] friend LanesOf where_above(const LanesOf& one, const LanesOf& other,
                                                    const LanesOf& value) noexcept {
    return lanewise([](Register a, Register b, Register v) { return a > b ? v : Register{}; }, one,
                    other, value);
  }
  /// `value` where `one` ≤ `other`, and 0 elsewhere.
  [[gnu::always_inline]] friend LanesOf where_not_above(const LanesOf& one, const LanesOf& other,
                                                        const LanesOf& value) noexcept {
    return lanewise([](Register a, Register b, Register v) { return a <= b ? v : Register{}; }, one,
                    other, value);
  }

  [[gnu::always_inline]] friend float sum(const LanesOf& lanes) noexcept {
    return lanes.fold([](CommonRegister a, CommonRegister b) { return a + b; });
  }
  [[gnu::always_inline]] friend float least(const LanesOf& lanes) noexcept {
    return lanes.fold([](CommonRegister a, CommonRegister b) { return b < a ? b : a; });
  }
  [[gnu::always_inline]] friend float most(const LanesOf& lanes) noexcept {
    return lanes.fold([](CommonRegister a, CommonRegister b) { return a < b ? b : a; });
  }

 private:
  template <class Operation, class... Operands>
  [[gnu::always_inline]] static LanesOf lanewise(Operation operation,
                                                 const Operands&... operands) noexcept {
    LanesOf result;
#pragma GCC unroll 8
    for (int r = 0; r < kRegisters; ++r) result.registers[r] = operation(operands.registers[r]...);
    return result;
  }

  /// Combines lane i with i + 4, then with i + 2, then with i + 1.
  template <class Operation>
  [[gnu::always_inline]] float fold(Operation operation) const noexcept {
#ifdef CAPSCALE_NO_SIMD
    const auto half = [&](int i) { return operation(registers[i], registers[i + 4]); };
    return operation(operation(half(0), half(2)), operation(half(1), half(3)));
#else
    using Four = CommonRegister;
    Four half;
    if constexpr (kRegisters == 1) {
      const Register all = registers[0];
      half = operation(Four{all[0], all[1], all[2], all[3]}, Four{all[4], all[5], all[6], all[7]});
    } else {
      half = operation(registers[0], registers[1]);
    }
    const Four quarter = operation(half, Four{half[2], half[3], half[0], half[1]});
    return operation(quarter, Four{quarter[1], quarter[0], quarter[3], quarter[2]})[0];
#endif
  }
};

/// As they are stored.
using Lanes = LanesOf<CommonRegister>;

#if defined(__x86_64__) && !defined(CAPSCALE_NO_SIMD)
template <class Loops>
[[gnu::target("avx2"), gnu::noinline, gnu::flatten]] void run_with_avx2(const Loops& loops) {
  loops.template operator()<LanesOf<WideRegister>>();
}
#endif

/// Calls a lambda whose template parameter is the type of lanes to compute in: the widest that this
/// processor has, if `wide`.
template <class Loops>
[[gnu::flatten]] void run_in_lanes([[maybe_unused]] bool wide, const Loops& loops) {
#if defined(__x86_64__) && !defined(CAPSCALE_NO_SIMD)
  if (wide && __builtin_cpu_supports("avx2")) {
    run_with_avx2(loops);
    return;
  }
#endif
  loops.template operator()<Lanes>();
}

}  // namespace capscale
