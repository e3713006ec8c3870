#pragma once

#include <cmath>
#include <utility>

namespace capscale {

/// A sum that keeps what each addition and product rounds away (Ogita, Rump and Oishi, 2005), so
/// that a 1 is not lost beside a million terms of a billion, however they cancel.
class Sum {
 public:
  Sum& operator+=(double term) {
    const double next = rounded_ + term;
    const double taken = next - rounded_;
    lost_ += (rounded_ - (next - taken)) + (term - taken);
    rounded_ = next;
    return *this;
  }
  Sum& operator-=(double term) { return *this += -term; }
  /// Adds a product.
  void add(double one, double other) {
    const double product = one * other;
    const auto [a, b] = halves(one);
    const auto [c, d] = halves(other);
    *this += product;
    lost_ += b * d - (((product - a * c) - b * c) - a * d);
  }
  void add(const Sum& sum, double factor) {
    add(sum.rounded_, factor);
    add(sum.lost_, factor);
  }
  double value() const { return std::isfinite(lost_) ? rounded_ + lost_ : rounded_; }

 private:
  /// Dekker's split: WebAssembly has no fused multiply-add.
  static std::pair<double, double> halves(double value) {
    const double shifted = value * (0x1p27 + 1);
    const double high = shifted - (shifted - value);
    return {high, value - high};
  }

  double rounded_ = 0;
  double lost_ = 0;
};

}  // namespace capscale
