#pragma once

#include <cmath>

namespace capscale {

/// A sum of finite terms that keeps what each addition rounds away (Neumaier, 1974), so that a 1
/// is not lost beside a million terms of a billion.
class Sum {
 public:
  Sum& operator+=(double term) {
    const double next = rounded_ + term;
    lost_ +=
        std::abs(rounded_) >= std::abs(term) ? (rounded_ - next) + term : (term - next) + rounded_;
    rounded_ = next;
    return *this;
  }
  Sum& operator-=(double term) { return *this += -term; }
  double value() const { return std::isfinite(rounded_) ? rounded_ + lost_ : rounded_; }

 private:
  double rounded_ = 0;
  double lost_ = 0;
};

}  // namespace capscale
