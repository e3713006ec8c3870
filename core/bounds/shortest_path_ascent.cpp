#include "bounds/shortest_path_ascent.hpp"

#include "bounds/lane_tables.hpp"

namespace capscale {
namespace {

/// As a share of the mean cost of sending one unit.
constexpr double kFirstStep = 0.1;
/// The step grows with each gain, and shrinks after a run of failures. Slower shrinking ends
/// higher, and later.
constexpr double kGrowth = 1.1;
constexpr double kShrinkage = 0.8;
constexpr int kFailuresToShrink = 10;
/// The newest paths' weight in the average starts high to move fast, and falls to settle.
constexpr double kFirstWeight = 0.1;
constexpr double kLeastWeight = 0.01;
constexpr double kStepsToHalveWeight = 200;

}  // namespace

ShortestPathAscent::ShortestPathAscent(const Network& network)
    : network_(network),
      relaxation_(network),
      rows_(network.arc_count()),
      places_(network.pair_count()),
      alpha_(network.arc_count()),
      beta_(network.pair_count()),
      openness_(network.arc_count()) {
  // Fixed costs spread over the capacities: the weak LP's bound, where no capacity binds.
  for (int a = 0; a < network.arc_count(); ++a) {
    const double capacity = relaxation_.capacity(a);
    if (capacity == 0) continue;
    alpha_[a] = network.arc(a).fixed_cost / capacity;
    rows_[a].push_back({.commodity = -1, .room = capacity, .trial = alpha_[a]});
  }
}

void ShortestPathAscent::climb(int steps, const StopCheck& should_stop) {
  for (int i = 0; i < steps; ++i) step(should_stop);
}

void ShortestPathAscent::step(const StopCheck& should_stop) {
  const bool first = steps_ == 0;
  for (int a = 0; a < network_.arc_count() && !first; ++a) move_prices(a);
  const double value = relaxation_.evaluate(alpha_, beta_, should_stop);
  read_paths();
  const bool improved = first || value > best_;
  if (first) {
    const double price =
        value > 0 ? value / network_.total_demand() : LaneTables(network_).price_unit;
    step_size_ = kFirstStep * price;
  } else {
    adapt_step(improved);
  }
  if (improved) best_ = value;

  const double weight =
      first ? 1 : std::max(kLeastWeight, kFirstWeight / (1 + steps_ / kStepsToHalveWeight));
  for (std::vector<Row>& rows : rows_) {
    for (Row& row : rows) {
      row.use += weight * (row.new_use - row.use);
      if (improved) row.price = row.trial;
    }
  }
  ++steps_;
}

void ShortestPathAscent::move_prices(int a) {
  std::vector<Row>& rows = rows_[a];
  const double fixed_cost = network_.arc(a).fixed_cost;
  // The income is convex and falls with y, so Newton's method from 0 reaches the fixed cost
  // exactly.
  double y = 0;
  for (bool settled = rows.empty(); !settled;) {
    double income = 0;
    double fall = 0;
    for (Row& row : rows) {
      row.trial = std::max(0.0, row.price + step_size_ * (row.use - y));
      income += row.room * row.trial;
      if (row.trial > 0) fall += row.room * step_size_;
    }
    const double next = fall > 0 ? std::min(1.0, y + (income - fixed_cost) / fall) : y;
    settled = next <= y + 1e-9;
    if (!settled) y = next;
  }
  openness_[a] = y;
  for (const Row& row : rows) {
    (row.commodity < 0 ? alpha_[a] : beta_[network_.pair(a, row.commodity)]) = row.trial;
  }
}

void ShortestPathAscent::read_paths() {
  for (std::vector<Row>& rows : rows_) {
    for (Row& row : rows) row.new_use = 0;
  }
  for (const auto& [k, a, amount] : relaxation_.flows()) {
    std::vector<Row>& rows = rows_[a];
    int& place = places_[network_.pair(a, k)];
    if (place == 0) {
      place = static_cast<int>(rows.size());
      rows.push_back({.commodity = k, .room = network_.flow_limit(a, k)});
    }
    rows[place].new_use = amount / rows[place].room;
    rows.front().new_use += amount / rows.front().room;
  }
}

void ShortestPathAscent::adapt_step(bool improved) {
  if (improved) {
    failures_ = 0;
    step_size_ *= kGrowth;
  } else if (++failures_ == kFailuresToShrink) {
    failures_ = 0;
    step_size_ *= kShrinkage;
  }
}

}  // namespace capscale
