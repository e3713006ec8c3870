#include "cuts/cut_selection.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace capscale {
namespace {

/// Lower keeps the LP smaller, and takes more rounds.
constexpr double kParallelCosine = 0.9;

}  // namespace

void merge_terms(PurchaseRow& row) {
  std::stable_sort(row.terms.begin(), row.terms.end(), [](const auto& one, const auto& other) {
    return one.purchase < other.purchase;
  });
  for (std::size_t i = 1; i < row.terms.size(); ++i) {
    if (row.terms[i].purchase == row.terms[i - 1].purchase)
      row.terms[i].weight += std::exchange(row.terms[i - 1].weight, 0);
  }
  std::erase_if(row.terms, [](const auto& term) { return term.weight == 0; });
}

std::vector<PurchaseRow> select_cuts(std::vector<RatedRow> rows, const std::vector<double>& values,
                                     std::size_t most_rows, std::size_t most_terms, double& work) {
  std::stable_sort(rows.begin(), rows.end(),
                   [](const auto& one, const auto& other) { return one.depth > other.depth; });
  std::vector<PurchaseRow> chosen;
  // By column in use: the chosen rows that have it, each scaled to length 1 on those columns.
  std::vector<std::vector<std::pair<int, double>>> entries(values.size());
  std::vector<double> cosines;
  std::size_t terms = 0;
  for (auto& [row, depth] : rows) {
    if (chosen.size() >= most_rows || terms >= most_terms) break;
    double length = 0;
    cosines.assign(chosen.size(), 0);
    for (const auto& [column, weight] : row.terms) {
      const double part = weight * values[column];
      length += part * part;
      for (const auto& [other, its_part] : entries[column]) cosines[other] += part * its_part;
      work += 3 + static_cast<double>(entries[column].size());
    }
    length = std::sqrt(length);
    const auto is_parallel = [&](double cosine) { return cosine > kParallelCosine * length; };
    if (std::any_of(cosines.begin(), cosines.end(), is_parallel)) continue;
    for (const auto& [column, weight] : row.terms) {
      if (values[column] > 0 && length > 0)
        entries[column].emplace_back(chosen.size(), weight * values[column] / length);
    }
    terms += row.terms.size();
    chosen.push_back(std::move(row));
  }
  return chosen;
}

}  // namespace capscale
