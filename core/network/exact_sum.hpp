#pragma once

#include <cmath>
#include <utility>

namespace capscale {

/// A sum of products that is right to some thirty digits of its terms, however they cancel (Ogita,
/// Rump and Oishi, 2005).
class ExactSum {
 public:
  void add(double term) {
    const double sum = sum_ + term;
    const double taken = sum - sum_;
    lost_ += (sum_ - (sum - taken)) + (term - taken);
    sum_ = sum;
  }
  void add(double one, double other) {
    const double product = one * other;
    const auto [a, b] = halves(one);
    const auto [c, d] = halves(other);
    add(product);
    lost_ += b * d - (((product - a * c) - b * c) - a * d);
  }
  double value() const { return sum_ + lost_; }

 private:
  /// Dekker's split: WebAssembly has no fused multiply-add.
  static std::pair<double, double> halves(double value) {
    const double shifted = value * (0x1p27 + 1);
    const double high = shifted - (shifted - value);
    return {high, value - high};
  }

  double sum_ = 0;
  double lost_ = 0;
};

}  // namespace capscale
