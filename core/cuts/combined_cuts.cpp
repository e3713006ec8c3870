#include "cuts/combined_cuts.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <numeric>
#include <utility>

#include "cuts/mixed_rounding.hpp"

namespace capscale {
namespace {

/// A sum is taken as less by this share of the numbers that make it up, far more than their
/// rounding.
constexpr double kSumCaution = 1e-13;
/// A smaller remainder magnifies the errors, and a larger one cuts off next to nothing.
constexpr double kLeastSumRemainder = 0.02;
/// A weight this near to an integer is made one, at the expense of the right-hand side.
constexpr double kNearlyWhole = 1e-6;
constexpr int kMostMultiple = 12;
/// Weights that differ by more make the simplex method lose its digits.
constexpr double kMostWeightRatio = 1e4;
/// Shallower cuts, and those more parallel to a deeper one, slow the LP more than they raise it.
constexpr double kLeastCombinedDepth = 0.01;
constexpr double kMostCosine = 0.8;
/// Elimination looks at so many rows and columns.
constexpr std::size_t kMostEliminated = 512;

double length_of(const PurchaseRow& row) {
  double squares = 0;
  for (const auto& term : row.terms) squares += term.weight * term.weight;
  return std::sqrt(squares);
}

bool is_odd(double whole) { return std::floor(whole / 2) * 2 != whole; }

}  // namespace

CombinedCuts::CombinedCuts(std::vector<double> upper, int whole_columns)
    : upper_(std::move(upper)), whole_columns_(whole_columns) {}

double CombinedCuts::distance(int column, const std::vector<double>& point) const {
  return std::min(point[column], upper_[column] - point[column]);
}

bool CombinedCuts::is_whole(const PurchaseRow& row) const {
  return row.least == std::floor(row.least) &&
         std::all_of(row.terms.begin(), row.terms.end(), [&](const auto& term) {
           return term.purchase < whole_columns_ && term.weight == std::floor(term.weight);
         });
}

PurchaseRow CombinedCuts::tidied(PurchaseRow row) const {
  std::erase_if(row.terms, [&](const auto& term) { return upper_[term.purchase] == 0; });
  for (double multiple = 1; multiple <= kMostMultiple; ++multiple) {
    double loss = kSumCaution * std::abs(row.least * multiple);
    const auto fits = [&](const PurchaseRow::Term& term) {
      const double weight = term.weight * multiple;
      const double excess = weight - std::rint(weight);
      loss += (std::max(0.0, excess) + kSumCaution * std::abs(weight)) * upper_[term.purchase];
      return term.purchase < whole_columns_ && std::abs(excess) <= kNearlyWhole;
    };
    if (!std::all_of(row.terms.begin(), row.terms.end(), fits) || loss > 0.01) continue;
    for (auto& term : row.terms) term.weight = std::rint(term.weight * multiple);
    std::erase_if(row.terms, [](const auto& term) { return term.weight == 0; });
    row.least = std::ceil(row.least * multiple - loss - kNearlyWhole);
    return row;
  }
  double heaviest = 0;
  for (const auto& term : row.terms) heaviest = std::max(heaviest, std::abs(term.weight));
  if (heaviest == 0) return row;
  // A power of two, which rounds nothing.
  const double scale = std::ldexp(1.0, 1 - std::ilogb(heaviest));
  const double lightest = heaviest / kMostWeightRatio;
  for (auto& [column, weight] : row.terms) {
    // No column is negative, so a weight may always be raised.
    if (std::abs(weight) < lightest) {
      if (weight * upper_[column] < lightest) {
        row.least -= std::max(0.0, weight) * upper_[column];
        weight = 0;
      } else {
        weight = lightest;
      }
    }
    weight *= scale;
  }
  row.least *= scale;
  std::erase_if(row.terms, [](const auto& term) { return term.weight == 0; });
  return row;
}

/// Each row is an equation with its slack. Columns near their upper ends count down from there.
std::optional<PurchaseRow> CombinedCuts::rounded_sum(const std::vector<Part>& parts,
                                                     const std::vector<double>& point) {
  std::vector<double> weights(upper_.size());
  double least = 0;
  double magnitude = 1;
  for (const auto& [row, multiplier, whole] : parts) {
    least += multiplier * row->least;
    double size = std::abs(row->least);
    for (const auto& [column, weight] : row->terms) {
      weights[column] += multiplier * weight;
      size += std::abs(weight) * upper_[column];
    }
    magnitude += (1 + std::abs(multiplier)) * size;
    work_ += 10 + 4.0 * static_cast<double>(row->terms.size());
  }
  work_ += 200 + 12.0 * static_cast<double>(weights.size());
  const auto counts_down = [&](int j) { return 2 * point[j] > upper_[j]; };
  for (int j = 0; j < std::ssize(weights); ++j)
    least -= counts_down(j) ? weights[j] * upper_[j] : 0;
  least -= kSumCaution * magnitude;
  const double remainder = least - std::floor(least);
  if (remainder < kLeastSumRemainder || remainder > 1 - kLeastSumRemainder) return std::nullopt;
  const auto round = [&](double weight, bool whole) {
    return whole ? rounded(weight, remainder) : std::max(0.0, weight) / remainder;
  };

  PurchaseRow cut{.least = std::ceil(least) - kSumCaution * magnitude / remainder};
  for (int j = 0; j < std::ssize(weights); ++j) {
    if (weights[j] == 0) continue;
    const double sign = counts_down(j) ? -1 : 1;
    weights[j] = sign * round(sign * weights[j], j < whole_columns_);
    if (sign < 0) cut.least += weights[j] * upper_[j];
  }
  for (const auto& [row, multiplier, whole] : parts) {
    const double of_slack = round(-multiplier, whole);
    if (of_slack == 0) continue;
    cut.least += of_slack * row->least;
    for (const auto& [column, weight] : row->terms) weights[column] += of_slack * weight;
  }
  for (int j = 0; j < std::ssize(weights); ++j) {
    if (weights[j] != 0) cut.terms.push_back({j, weights[j]});
  }
  return tidied(std::move(cut));
}

std::vector<PurchaseRow> CombinedCuts::deepest(std::vector<PurchaseRow> cuts,
                                               const std::vector<double>& point, std::size_t most) {
  std::vector<std::pair<double, int>> order;
  std::vector<double> lengths;
  for (const PurchaseRow& cut : cuts) {
    // Columns that the point leaves at 0 say little about the depth.
    double squares = 1e-9;
    for (const auto& [column, weight] : cut.terms)
      squares += point[column] > 0 ? weight * weight : 0;
    const double depth = cut.shortfall(point) / std::sqrt(squares);
    if (depth > kLeastCombinedDepth && cut.shortfall(point) > 1e-3)
      order.emplace_back(-depth, lengths.size());
    lengths.push_back(length_of(cut));
  }
  std::sort(order.begin(), order.end());
  std::vector<PurchaseRow> chosen;
  std::vector<std::vector<double>> directions;
  for (const auto& ranked : order) {
    PurchaseRow& cut = cuts[ranked.second];
    const double length = lengths[ranked.second];
    const auto is_parallel = [&](const std::vector<double>& direction) {
      work_ += static_cast<double>(cut.terms.size());
      return cut.least - cut.shortfall(direction) > kMostCosine * length;
    };
    if (std::any_of(directions.begin(), directions.end(), is_parallel)) continue;
    std::vector<double>& direction = directions.emplace_back(upper_.size());
    for (const auto& [column, weight] : cut.terms) direction[column] = weight / length;
    chosen.push_back(std::move(cut));
    if (chosen.size() == most) break;
  }
  return chosen;
}

std::vector<PurchaseRow> CombinedCuts::gomory(const std::vector<SharedRow>& tight,
                                              const std::vector<double>& point, std::size_t most) {
  std::vector<int> columns;
  for (int j = 0; j < std::ssize(upper_); ++j) {
    if (distance(j, point) > kNearlyWhole) columns.push_back(j);
  }
  if (std::max(columns.size(), tight.size()) > kMostEliminated) return {};
  // The rows may be too few to clear every column, so the largest go first.
  std::stable_sort(columns.begin(), columns.end(), [&](int one, int other) {
    return distance(one, point) > distance(other, point);
  });
  const int width = static_cast<int>(columns.size());
  const int height = static_cast<int>(tight.size());
  std::vector<int> place(upper_.size(), -1);
  for (int c = 0; c < width; ++c) place[columns[c]] = c;
  // Gauss-Jordan elimination, with each row's multipliers to the right of its weights.
  std::vector table(height, std::vector<double>(width + height));
  std::vector<std::uint8_t> whole;
  for (int i = 0; i < height; ++i) {
    for (const auto& [column, weight] : tight[i]->terms) {
      if (place[column] >= 0) table[i][place[column]] = weight;
    }
    table[i][width + i] = 1;
    whole.push_back(is_whole(*tight[i]));
  }
  int rank = 0;
  for (int c = 0; c < width && rank < height; ++c) {
    const auto best = std::max_element(
        table.begin() + rank, table.end(),
        [&](const auto& one, const auto& other) { return std::abs(one[c]) < std::abs(other[c]); });
    const double pivot = (*best)[c];
    if (std::abs(pivot) < 1e-6) continue;
    std::vector<double>& lead = table[rank++];
    lead.swap(*best);
    for (double& entry : lead) entry /= pivot;
    for (std::vector<double>& row : table) {
      const double factor = row[c];
      if (&row == &lead || std::abs(factor) < 1e-13) continue;
      for (int j = 0; j < width + height; ++j) row[j] -= factor * lead[j];
      work_ += 0.4 * (width + height);
    }
  }

  std::vector<PurchaseRow> cuts;
  std::vector<Part> parts;
  for (int r = 0; r < rank; ++r) {
    parts.clear();
    for (int i = 0; i < height; ++i) {
      // An integer multiple of an integer row changes no cut.
      const double entry = table[r][width + i];
      const double multiplier = whole[i] ? entry - std::rint(entry) : entry;
      if (std::abs(multiplier) > 1e-10)
        parts.push_back({tight[i].get(), multiplier, whole[i] != 0});
    }
    if (parts.empty()) continue;
    if (auto cut = rounded_sum(parts, point)) cuts.push_back(std::move(*cut));
  }
  return deepest(std::move(cuts), point, most);
}

std::vector<PurchaseRow> CombinedCuts::zero_half(const std::vector<SharedRow>& rows,
                                                 const std::vector<double>& point,
                                                 std::size_t most) {
  using Bits = std::bitset<kMostEliminated>;
  struct Sum {
    Bits odd_columns;
    Bits rows;
    bool is_odd = false;
    double slack = 0;  // at most
    bool has_led = false;
  };
  std::vector<int> columns;
  for (int j = 0; j < whole_columns_; ++j) {
    if (distance(j, point) > kNearlyWhole) columns.push_back(j);
  }
  if (columns.size() > kMostEliminated) return {};
  std::stable_sort(columns.begin(), columns.end(), [&](int one, int other) {
    return distance(one, point) > distance(other, point);
  });
  std::vector<int> place(upper_.size(), -1);
  for (int c = 0; c < std::ssize(columns); ++c) place[columns[c]] = c;

  std::vector<std::pair<double, const PurchaseRow*>> near;
  for (const SharedRow& row : rows) {
    work_ += 10 + 1.5 * static_cast<double>(row->terms.size());
    const double slack = std::max(0.0, -row->shortfall(point));
    if (slack < 0.7 && is_whole(*row))
      near.emplace_back(slack < kNearlyWhole ? 0 : slack, row.get());
  }
  std::stable_sort(near.begin(), near.end(), [](const auto& one, const auto& other) {
    return std::pair(one.first, one.second->terms.size()) <
           std::pair(other.first, other.second->terms.size());
  });
  near.resize(std::min(near.size(), kMostEliminated));
  std::vector<Sum> sums(near.size());
  for (std::size_t i = 0; i < near.size(); ++i) {
    double least = near[i].second->least;
    for (const auto& [column, weight] : near[i].second->terms) {
      if (2 * point[column] > upper_[column]) least -= weight * upper_[column];
      if (place[column] >= 0) sums[i].odd_columns[place[column]] = is_odd(weight);
    }
    sums[i].rows[i] = true;
    sums[i].is_odd = is_odd(least);
    sums[i].slack = near[i].first;
  }

  std::vector<std::pair<double, Bits>> found;
  const auto consider = [&](const Sum& sum) {
    double loss = sum.slack;
    for (std::size_t c = 0; c < columns.size() && loss < 0.9; ++c)
      loss += sum.odd_columns[c] ? distance(columns[c], point) : 0;
    work_ += 20.0 + static_cast<double>(columns.size());
    if (loss < 0.9)
      found.emplace_back((loss - 1) / std::sqrt(static_cast<double>(sum.rows.count())), sum.rows);
  };
  for (std::size_t c = 0; c < columns.size(); ++c) {
    Sum* lead = nullptr;
    for (Sum& sum : sums) {
      if (!sum.has_led && sum.odd_columns[c] && (lead == nullptr || sum.slack < lead->slack))
        lead = &sum;
    }
    work_ += 3.0 * static_cast<double>(sums.size());
    if (lead == nullptr) continue;
    lead->has_led = true;
    for (Sum& sum : sums) {
      if (&sum == lead || !sum.odd_columns[c]) continue;
      sum.odd_columns ^= lead->odd_columns;
      sum.rows ^= lead->rows;
      sum.is_odd = sum.is_odd != lead->is_odd;
      sum.slack += lead->slack;
      if (sum.is_odd) consider(sum);
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& one, const auto& other) { return one.first < other.first; });
  found.resize(std::min(found.size(), 4 * most));
  std::vector<PurchaseRow> cuts;
  for (const auto& [score, chosen] : found) {
    std::vector<Part> parts;
    for (std::size_t i = 0; i < near.size(); ++i) {
      if (chosen[i]) parts.push_back({near[i].second, 0.5, true});
    }
    if (auto cut = rounded_sum(parts, point)) cuts.push_back(std::move(*cut));
  }
  return deepest(std::move(cuts), point, most);
}

}  // namespace capscale
