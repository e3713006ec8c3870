#include "lp/path_pricer.hpp"

#include <numeric>

#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// A path must be shorter than the pool's by this share to be worth a column.
constexpr double kLeastSaving = 1e-10;
/// Arcs scanned between two looks at the stop check.
constexpr std::int64_t kScansBetweenPolls = 1'000'000;

/// What the priced rows give back: their room, at the best y.
void credit_rows(const PathTerms& terms, const PathPool& pool, Pricing& pricing) {
  std::vector<double> openness_credit(terms.network.arc_count());
  const auto credit = [&](const PathRow& row, int k) {
    if (row.price == 0) return;
    const double worth = row.price * terms.room(row, k);
    pricing.magnitude += worth;
    if (terms.has_openness(row)) {
      openness_credit[row.arc] += worth;
    } else {
      pricing.bound -= worth;
    }
  };
  for (const PathRow& row : pool.capacity_rows) credit(row, 0);
  for (int k = 0; k < terms.network.commodity_count(); ++k) {
    for (const PathRow& row : pool.commodity_rows[k]) credit(row, k);
  }
  for (int a = 0; a < terms.network.arc_count(); ++a) {
    const double profit = openness_credit[a] - terms.fixed_cost(a);
    if (profit > 0) pricing.bound -= profit * terms.max_openness(a);
  }
}

}  // namespace

PathPricer::PathPricer(const Network& network)
    : shortest_(network),
      by_origin_(network.commodity_count()),
      lengths_(network.arc_count()),
      own_price_(network.arc_count()) {
  std::iota(by_origin_.begin(), by_origin_.end(), 0);
  std::erase_if(by_origin_, [&](int k) { return network.demand(k) == 0; });
  std::stable_sort(by_origin_.begin(), by_origin_.end(), [&](int one, int other) {
    return network.commodity(one).origin < network.commodity(other).origin;
  });
}

void PathPricer::keep_arcs(const std::vector<LinkState>& states) {
  shortest_.keep_arcs([&](int a) { return states[a] != LinkState::kClosed; });
}

Pricing PathPricer::price(const PathTerms& terms, PathPool& pool, const StopCheck& should_stop) {
  const bool own_costs = terms.costs_differ_by_commodity();
  for (int a = 0; a < std::ssize(lengths_); ++a)
    lengths_[a] = own_costs ? 0 : terms.unit_cost(a, 0);
  for (const PathRow& row : pool.capacity_rows) lengths_[row.arc] += row.price;

  Pricing pricing;
  tree_origin_ = -1;
  std::int64_t scans = 0;
  for (const int k : by_origin_) {
    scans += std::ssize(lengths_);
    if (scans > kScansBetweenPolls) {
      poll(should_stop);
      scans = 0;
    }
    price_commodity(terms, k, pool, pricing);
  }
  credit_rows(terms, pool, pricing);
  // Only where prices dwarf the bound can cancellation reach the digits that matter.
  if (pricing.magnitude > 1e3 * pricing.bound)
    pricing.bound -= terms.network.rounding_allowance() * pricing.magnitude;
  return pricing;
}

void PathPricer::price_commodity(const PathTerms& terms, int k, PathPool& pool, Pricing& pricing) {
  const Network& network = terms.network;
  const Demand& commodity = network.commodity(k);
  const bool own_costs = terms.costs_differ_by_commodity();
  bool shares_tree = !own_costs && !network.has_commodity_limits();
  for (const PathRow& row : pool.commodity_rows[k]) {
    own_price_[row.arc] += row.price;
    shares_tree = shares_tree && row.price == 0;
  }
  const auto length = [&](int a) {
    if (network.has_commodity_limits() && network.flow_limit(a, k) == 0) return kInfinity;
    return lengths_[a] + own_price_[a] + (own_costs ? terms.unit_cost(a, k) : 0);
  };
  if (!shares_tree) {
    shortest_.grow(commodity.origin, commodity.destination, length);
    tree_origin_ = -1;
  } else if (tree_origin_ != commodity.origin) {
    shortest_.grow(commodity.origin, ShortestPaths::kEveryNode, [&](int a) { return lengths_[a]; });
    tree_origin_ = commodity.origin;
  }

  double known = kInfinity;
  for (const Path& path : pool.paths[k]) {
    double sum = 0;
    for (const int a : path.arcs) sum += length(a);
    known = std::min(known, sum);
  }
  for (const PathRow& row : pool.commodity_rows[k]) own_price_[row.arc] = 0;

  const double distance = shortest_.distance(commodity.destination);
  if (distance == kInfinity) {
    pricing.stranded.push_back(k);
    return;
  }
  pricing.bound += distance * commodity.demand;
  if (terms.stage == Stage::kFeasibility && distance > 0) pricing.charged.push_back(k);
  if (distance < known * (1 - kLeastSaving)) {
    Path& path = pool.paths[k].emplace_back();
    shortest_.trace(commodity.destination, [&](int a) { path.arcs.push_back(a); });
    ++pricing.new_paths;
  }
}

}  // namespace capscale
