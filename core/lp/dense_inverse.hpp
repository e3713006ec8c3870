// The inverse of a small square matrix whose rows and columns come and go: the binding rows of an
// LP in its basic columns. Entry (s, r) says how far basic column s moves as row r gains a unit of
// slack.
#pragma once

#include <cmath>
#include <vector>

namespace capscale {

class DenseInverse {
 public:
  int size() const { return size_; }
  const double* line(int s) const { return lines_[s].data(); }
  void clear() { size_ = 0; }

  /// A nonbasic column joins, with its bound as a last row. `moves` are the basic columns' for a
  /// unit of it.
  void grow(const std::vector<double>& moves) {
    if (size_ == std::ssize(lines_)) lines_.emplace_back();
    for (int s = 0; s < size_; ++s) lines_[s].push_back(moves[s]);
    lines_[size_].assign(size_ + 1, 0);
    lines_[size_][size_] = 1;
    ++size_;
  }

  /// Row r gives way to the row that is Σ `shares` × the present ones. Returns the entries changed.
  int replace(int r, const std::vector<double>& shares) {
    int changed = 0;
    for (int s = 0; s < size_; ++s) {
      double* const line = lines_[s].data();
      const double factor = std::abs(line[r]) < kNoise ? 0 : line[r] / shares[r];
      if (factor != 0) {
        subtract(line, factor, shares.data(), size_);
        changed += size_;
      }
      line[r] = factor;
    }
    return changed;
  }

  /// Row r is the bound of column s, and both go. The last of each takes its place.
  void shrink(int s, int r) {
    lines_[s].swap(lines_[--size_]);
    for (int each = 0; each < size_; ++each) {
      lines_[each][r] = lines_[each].back();
      lines_[each].pop_back();
    }
  }

  static void subtract(double* __restrict from, double factor, const double* __restrict other,
                       int count) {
    for (int i = 0; i < count; ++i) from[i] -= factor * other[i];
  }

  /// What is left of a zero after rounding.
  static constexpr double kNoise = 1e-13;

 private:
  std::vector<std::vector<double>> lines_;
  int size_ = 0;
};

}  // namespace capscale
