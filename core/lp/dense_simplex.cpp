#include "lp/dense_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/instance.hpp"
#include "model/random.hpp"
#include "model/tolerances.hpp"

namespace capscale {
namespace {

constexpr double kPrimalTolerance = 2e-7;
/// As a share of the LP's value.
constexpr double kDualTolerance = 1e-11;
constexpr double kLeastPivot = 1e-7;
/// Each cost is lowered by up to this share, against cycling. The bound loses no more.
constexpr double kPerturbation = 2e-8;
/// The inverse is made afresh after so many pivots.
constexpr int kMostUpdates = 200;
/// A row that has been slack at so many starts leaves. Fewer makes pivots quicker, but more return.
constexpr int kMostIdleStarts = 4;
/// So many of the most broken rows and bounds are compared by their edges' true steepness.
constexpr std::size_t kSteepestOf = 6;

}  // namespace

DenseSimplex::DenseSimplex(std::vector<LinearProgram::Column> columns)
    : columns_(std::move(columns)), values_(columns_.size()), sides_(columns_.size(), 1) {
  Random random(1);
  for (const auto& column : columns_)
    costs_.push_back(column.cost * (1 - kPerturbation * random.unit()));
}

void DenseSimplex::bound_column(int column, double lower, double upper) {
  columns_[column].lower = lower;
  columns_[column].upper = upper;
}

DenseSimplex::Row& DenseSimplex::hold(const HeldRow& held) {
  Row*& row = held_[held.row.get()];
  if (row != nullptr) return *row;
  row = rows_.emplace_back(std::make_unique<Row>(Row{held, std::vector<double>(columns_.size())}))
            .get();
  double squares = 1e-9;
  for (const auto& [column, weight] : held.row->terms) {
    row->weights[column] += weight;
    squares += sides_[column] == 0 ? weight * weight : 0.1 * weight * weight;
  }
  row->length = std::sqrt(squares);
  row->slack = -held.row->shortfall(values_);
  work_ += 200 + 0.3 * static_cast<double>(columns_.size()) + 4.0 * std::ssize(held.row->terms);
  return *row;
}

bool DenseSimplex::add_row(const HeldRow& held) {
  const std::size_t before = rows_.size();
  hold(held);
  return rows_.size() > before;
}

void DenseSimplex::drop_rows(const std::vector<SharedRow>& local_rows) {
  const auto is_void = [&](const Row* row) {
    return row->local &&
           std::find(local_rows.rbegin(), local_rows.rend(), row->row) == local_rows.rend();
  };
  if (std::any_of(binding_.begin(), binding_.end(), is_void)) clear_basis();
  std::erase_if(rows_, [&](const std::unique_ptr<Row>& row) {
    row->idle = row->binds ? 0 : row->idle + 1;
    return !row->binds && (row->idle > kMostIdleStarts || is_void(row.get())) &&
           held_.erase(row->row.get()) > 0;
  });
  work_ += 20.0 * static_cast<double>(rows_.size());
}

void DenseSimplex::clear_basis() {
  for (Row* row : binding_) row->binds = false;
  binding_.clear();
  basic_.clear();
  inverse_.clear();
  std::fill(sides_.begin(), sides_.end(), 1);
  updates_ = 0;
}

std::vector<DenseSimplex::HeldRow> DenseSimplex::binding() const {
  std::vector<HeldRow> rows;
  rows.reserve(binding_.size());
  for (const Row* row : binding_) rows.push_back(*row);
  return rows;
}

DenseSimplex::StoredBasis DenseSimplex::basis() const {
  StoredBasis stored{binding(), basic_};
  for (int j = 0; j < std::ssize(sides_); ++j) {
    if (sides_[j] < 0 && columns_[j].upper > 0) stored.at_upper.push_back(j);
  }
  return stored;
}

std::shared_ptr<const DenseSimplex::StoredBasis> DenseSimplex::store() {
  saved_inverse_ = inverse_;
  saved_updates_ = updates_;
  work_ += 1000 + 0.3 * inverse_.size() * inverse_.size();
  return saved_ = std::make_shared<StoredBasis>(basis());
}

void DenseSimplex::restore(const std::shared_ptr<const StoredBasis>& stored) {
  if (stored != saved_) return invert(*stored);
  clear_basis();
  inverse_ = saved_inverse_;
  updates_ = saved_updates_;
  basic_ = stored->basic;
  for (const HeldRow& held : stored->binding) binding_.emplace_back(&hold(held))->binds = true;
  for (const int j : basic_) sides_[j] = 0;
  for (const int j : stored->at_upper) sides_[j] = -1;
  work_ += (30 + 0.3 * inverse_.size()) * inverse_.size();
}

/// Brings in the rows one by one, each with the best of the columns that are left.
void DenseSimplex::invert(const StoredBasis& stored) {
  clear_basis();
  std::vector<int> left = stored.basic;
  for (const HeldRow& held : stored.binding) {
    const Broken broken{&hold(held)};
    find_shares(broken);
    rates_.clear();
    for (const int j : left) rates_.push_back(broken.row->weights[j]);
    for (int r = 0; r < inverse_.size(); ++r) {
      if (std::abs(shares_[r]) < DenseInverse::kNoise) continue;
      for (std::size_t i = 0; i < left.size(); ++i)
        rates_[i] -= shares_[r] * binding_[r]->weights[left[i]];
      work_ += static_cast<double>(left.size());
    }
    const auto best = std::max_element(rates_.begin(), rates_.end(), [](double one, double other) {
      return std::abs(one) < std::abs(other);
    });
    if (!(std::abs(*best) > 1e-10)) return clear_basis();
    const auto column = left.begin() + (best - rates_.begin());
    shares_.push_back(*best);
    exchange(broken, free_column(*column));
    left.erase(column);
  }
  for (const int j : stored.at_upper) sides_[j] = -1;
  updates_ = 0;
}

void DenseSimplex::start() {
  const int size = inverse_.size();
  duals_.assign(size, 0);
  for (int s = 0; s < size; ++s)
    DenseInverse::subtract(duals_.data(), -costs_[basic_[s]], inverse_.line(s), size);
  reduced_ = costs_;
  double scale = 0;
  for (int r = 0; r < size; ++r) {
    scale += std::abs(duals_[r] * binding_[r]->row->least);
    for (const auto& [column, weight] : binding_[r]->row->terms)
      reduced_[column] -= duals_[r] * weight;
    work_ += static_cast<double>(binding_[r]->row->terms.size());
  }
  dual_tolerance_ = kDualTolerance * scale;
  if (!std::all_of(duals_.begin(), duals_.end(),
                   [&](double dual) { return dual >= -1e-7 * scale; })) {
    clear_basis();
    return start();
  }
  // With both bounds finite, each column has an end at which its reduced cost has the right sign.
  sparse_.clear();
  for (int j = 0; j < std::ssize(columns_); ++j) {
    if (sides_[j] == 0) continue;
    if (sides_[j] * reduced_[j] < -10 * dual_tolerance_) sides_[j] = -sides_[j];
    values_[j] = sides_[j] > 0 ? columns_[j].lower : columns_[j].upper;
    if (values_[j] != 0) sparse_.emplace_back(j, values_[j]);
  }
  shares_.resize(size);
  for (int r = 0; r < size; ++r) {
    double rest = binding_[r]->row->least;
    for (const auto& [j, value] : sparse_) rest -= binding_[r]->weights[j] * value;
    shares_[r] = rest;
  }
  for (int s = 0; s < size; ++s) {
    double value = 0;
    for (int r = 0; r < size; ++r) value += inverse_.line(s)[r] * shares_[r];
    sparse_.emplace_back(basic_[s], values_[basic_[s]] = value);
  }
  for (const auto& row : rows_) {
    double slack = 0;
    if (!row->binds) {
      slack = -row->row->least;
      for (const auto& [j, value] : sparse_) slack += row->weights[j] * value;
    }
    row->slack = slack;
  }
  work_ += 5.0 * std::ssize(columns_) + size * size + 1.0 * std::ssize(rows_) * std::ssize(sparse_);
}

double DenseSimplex::value() const {
  double sum = 0;
  for (std::size_t j = 0; j < values_.size(); ++j) sum += columns_[j].cost * values_[j];
  return sum;
}

DenseSimplex::Broken DenseSimplex::most_broken() {
  candidates_.clear();
  for (int s = 0; s < inverse_.size(); ++s) {
    const double below = columns_[basic_[s]].lower - values_[basic_[s]];
    const double above = values_[basic_[s]] - columns_[basic_[s]].upper;
    if (const double shortfall = std::max(below, above); shortfall > kPrimalTolerance)
      candidates_.push_back({shortfall, {nullptr, s, below > above ? 1.0 : -1.0, shortfall}});
  }
  for (const auto& row : rows_) {
    if (!row->binds && row->slack < -kPrimalTolerance)
      candidates_.push_back({-row->slack / row->length, {row.get(), -1, 1, -row->slack}});
  }
  Broken best;
  double steepest = -1;
  for (std::size_t tried = 0; tried < std::min(kSteepestOf, candidates_.size()); ++tried) {
    auto& [score, broken] = *std::max_element(
        candidates_.begin(), candidates_.end(),
        [](const auto& one, const auto& other) { return one.first < other.first; });
    score = 0;
    find_shares(broken);
    double squares = 1;
    for (const double share : shares_) squares += share * share;
    if (const double slope = broken.shortfall * broken.shortfall / squares; slope > steepest) {
      steepest = slope;
      best = broken;
      moves_.swap(shares_);
    }
  }
  moves_.swap(shares_);
  return best;
}

void DenseSimplex::find_shares(const Broken& broken) {
  const int size = inverse_.size();
  shares_.assign(size, 0);
  for (int s = 0; s < size; ++s) {
    const double weight = broken.row != nullptr ? broken.row->weights[basic_[s]]
                          : s == broken.place   ? broken.sign
                                                : 0;
    if (weight == 0) continue;
    DenseInverse::subtract(shares_.data(), -weight, inverse_.line(s), size);
    work_ += 5 + 0.3 * size;
  }
  work_ += 3.0 * size;
}

void DenseSimplex::find_rates(const Broken& broken) {
  const int count = static_cast<int>(columns_.size());
  if (broken.row != nullptr) rates_ = broken.row->weights;
  if (broken.row == nullptr) rates_.assign(count, 0);
  for (int r = 0; r < inverse_.size(); ++r) {
    const double share = shares_[r];
    if (std::abs(share) < DenseInverse::kNoise) continue;
    const auto& terms = binding_[r]->row->terms;
    if (4 * std::ssize(terms) > count) {
      DenseInverse::subtract(rates_.data(), share, binding_[r]->weights.data(), count);
    } else {
      for (const auto& [column, weight] : terms) rates_[column] -= share * weight;
    }
    work_ += 5 + std::min(0.3 * count, 1.2 * std::ssize(terms));
  }
}

/// In two passes (Harris, 1973): of the steps that are nearly the shortest, the largest pivot.
DenseSimplex::Release DenseSimplex::ratio_test() {
  const int size = inverse_.size();
  const auto rate_and_room = [&](int i) {
    return i < size ? std::pair(shares_[i], duals_[i])
                    : std::pair(sides_[i - size] * rates_[i - size],
                                sides_[i - size] * reduced_[i - size]);
  };
  sparse_.clear();
  double longest = kInfinity;
  for (int i = 0; i < size + std::ssize(columns_); ++i) {
    const auto [rate, room] = rate_and_room(i);
    if (rate < kLeastPivot || room > longest * rate) continue;
    if (i >= size && columns_[i - size].lower == columns_[i - size].upper) continue;
    longest = std::min(longest, (std::max(0.0, room) + dual_tolerance_) / rate);
    sparse_.emplace_back(i, room / rate);
  }
  int best = -1;
  for (const auto& [i, step] : sparse_) {
    if (step <= longest && (best < 0 || rate_and_room(i).first > rate_and_room(best).first))
      best = i;
  }
  return best < size ? Release{.place = best} : Release{.column = best - size};
}

/// Makes a column basic, with its bound as a binding row, and returns that row's place.
int DenseSimplex::free_column(int column) {
  const int size = inverse_.size();
  sparse_.clear();
  for (int r = 0; r < size; ++r) {
    if (const double weight = binding_[r]->weights[column]; weight != 0)
      sparse_.emplace_back(r, weight);
  }
  moves_.resize(size);
  for (int s = 0; s < size; ++s) {
    double move = 0;
    for (const auto& [r, weight] : sparse_) move -= inverse_.line(s)[r] * weight;
    moves_[s] = move;
  }
  work_ += size * (6 + 0.8 * std::ssize(sparse_));
  inverse_.grow(moves_);
  basic_.push_back(column);
  binding_.push_back(nullptr);
  sides_[column] = 0;
  return size;
}

void DenseSimplex::exchange(const Broken& broken, int place) {
  work_ += 0.3 * inverse_.replace(place, shares_) + 5.0 * inverse_.size();
  if (binding_[place] != nullptr) binding_[place]->binds = false;
  binding_[place] = broken.row;
  if (broken.row != nullptr) {
    broken.row->binds = true;
    broken.row->slack = 0;
    return;
  }
  const int column = basic_[broken.place];
  sides_[column] = broken.sign;
  values_[column] = broken.sign > 0 ? columns_[column].lower : columns_[column].upper;
  reduced_[column] = broken.sign * duals_[place];
  inverse_.shrink(broken.place, place);
  const auto remove = [](auto& items, int at) {
    items[at] = items.back();
    items.pop_back();
  };
  remove(basic_, broken.place);
  remove(binding_, place);
  remove(duals_, place);
}

DenseSimplex::Step DenseSimplex::pivot() {
  if (updates_ >= kMostUpdates) {
    invert(basis());
    start();
  }
  const Broken broken = most_broken();
  if (broken.shortfall == 0) return Step::kOptimal;
  find_rates(broken);
  auto [place, column] = ratio_test();
  work_ += 300 + 5.0 * std::ssize(columns_) + 3.0 * std::ssize(rows_);
  if (place < 0 && column < 0) {
    std::vector<double> reduced;
    if (lagrangian(&broken, reduced) > 0) return Step::kInfeasible;
    if (updates_ == 0) return Step::kStuck;
    updates_ = kMostUpdates;
    return Step::kPivoted;
  }
  if (column >= 0) {
    shares_.push_back(rates_[column]);
    duals_.push_back(reduced_[column]);
    place = free_column(column);
  }
  const double dual_step = std::max(0.0, duals_[place] / shares_[place]);
  DenseInverse::subtract(duals_.data(), dual_step, shares_.data(), inverse_.size());
  DenseInverse::subtract(reduced_.data(), dual_step, rates_.data(),
                         static_cast<int>(rates_.size()));
  duals_[place] = dual_step;

  const double step = broken.shortfall / shares_[place];
  sparse_.clear();
  for (int s = 0; s < inverse_.size(); ++s) {
    const double move = inverse_.line(s)[place];
    if (std::abs(move) < DenseInverse::kNoise) continue;
    values_[basic_[s]] += step * move;
    sparse_.emplace_back(basic_[s], step * move);
  }
  for (const auto& row : rows_) {
    if (row->binds) continue;
    double change = 0;
    for (const auto& [j, move] : sparse_) change += row->weights[j] * move;
    row->slack += change;
  }
  work_ += 0.8 * std::ssize(sparse_) * (std::ssize(rows_) - inverse_.size());
  if (binding_[place] != nullptr) binding_[place]->slack = step;
  // A small pivot costs digits.
  updates_ += std::abs(shares_[place]) < 1e-4 ? kMostUpdates / 2 : 1;
  exchange(broken, place);
  return Step::kPivoted;
}

/// The least that the columns can cost with the rows priced into them. Along a ray there are no
/// costs, and more than 0 proves that nothing is feasible.
double DenseSimplex::lagrangian(const Broken* ray, std::vector<double>& reduced) {
  reduced.assign(columns_.size(), 0);
  double bound = 0;
  double magnitude = 0;
  const auto price = [&](const PurchaseRow& row, double dual) {
    if (!(dual > 0)) return;
    bound += dual * row.least;
    double size = std::abs(row.least);
    for (const auto& [column, weight] : row.terms) {
      reduced[column] -= dual * weight;
      size += std::abs(weight) * columns_[column].upper;
    }
    magnitude += dual * size;
    work_ += 1.5 * static_cast<double>(row.terms.size());
  };
  for (int r = 0; r < inverse_.size(); ++r)
    price(*binding_[r]->row, ray != nullptr ? -shares_[r] : duals_[r]);
  if (ray != nullptr && ray->row != nullptr) price(*ray->row->row, 1);
  for (std::size_t j = 0; j < reduced.size(); ++j) {
    if (ray == nullptr) reduced[j] += columns_[j].cost;
    const double term = reduced[j] * (reduced[j] < 0 ? columns_[j].upper : columns_[j].lower);
    bound += term;
    magnitude += std::abs(term);
  }
  work_ += 3.0 * static_cast<double>(reduced.size());
  return bound - rounding_allowance(inverse_.size() + std::ssize(reduced)) * magnitude;
}

}  // namespace capscale
