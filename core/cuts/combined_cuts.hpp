// Cuts that know nothing of networks: the mixed-integer rounding of a weighted sum of rows. The
// weights are only guesses, since any weights give a valid cut.
#pragma once

#include <optional>
#include <vector>

#include "lp/purchases.hpp"

namespace capscale {

class CombinedCuts {
 public:
  /// Each column lies between 0 and its finite `upper`. The first `whole_columns` are integral.
  CombinedCuts(std::vector<double> upper, int whole_columns);

  /// The row or a stronger one, with integers if a small multiple of it nearly has them.
  PurchaseRow tidied(PurchaseRow row) const;
  /// Whether its slack is always an integer.
  bool is_whole(const PurchaseRow& row) const;

  /// Gomory's (1960) mixed-integer cuts, from rows that `point` meets with equality.
  std::vector<PurchaseRow> gomory(const std::vector<SharedRow>& tight,
                                  const std::vector<double>& point, std::size_t most);
  /// Halves of sums of integer rows (Caprara and Fischetti, 1996), found by elimination modulo 2.
  /// Of three cutsets, they make the inequality of a partition into three.
  std::vector<PurchaseRow> zero_half(const std::vector<SharedRow>& rows,
                                     const std::vector<double>& point, std::size_t most);

  double work() const { return work_; }

 private:
  struct Part {
    const PurchaseRow* row = nullptr;
    double multiplier = 0;
    bool whole = false;
  };

  std::optional<PurchaseRow> rounded_sum(const std::vector<Part>& parts,
                                         const std::vector<double>& point);
  std::vector<PurchaseRow> deepest(std::vector<PurchaseRow> cuts, const std::vector<double>& point,
                                   std::size_t most);
  /// From the nearer end of the column's range.
  double distance(int column, const std::vector<double>& point) const;

  std::vector<double> upper_;
  int whole_columns_;
  double work_ = 0;
};

}  // namespace capscale
