// Chooses among violated rows by depth, and passes over those that are nearly parallel to a chosen
// one (Achterberg, 2007).
#pragma once

#include <vector>

#include "lp/purchases.hpp"

namespace capscale {

/// Adds up the terms that name the same column, and drops those of weight 0.
void merge_terms(PurchaseRow& row);

struct RatedRow {
  PurchaseRow row;
  double depth = 0;
};

/// The deepest first, up to either limit. Angles are measured on the columns that `values` uses.
/// Adds its effort to `work`.
std::vector<PurchaseRow> select_cuts(std::vector<RatedRow> rows, const std::vector<double>& values,
                                     std::size_t most_rows, std::size_t most_terms, double& work);

}  // namespace capscale
