#include "lp/path_pricer.hpp"

#include <numeric>

#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// A path must be shorter than the pool's by this share to be worth a column.
constexpr double kLeastSaving = 1e-10;
constexpr double kLeastPreciseSaving = 0x1p-50;
/// Arcs scanned between two looks at the stop check.
constexpr std::int64_t kScansBetweenPolls = 1'000'000;
/// Paths of one commodity that idle links may turn away in one pricing.
constexpr int kMostDeterred = 30;

/// Without them the LP would send a whole demand down the new path, only to take it back.
void add_rows_ahead(const PathTerms& terms, int k, const Path& path, PathPool& pool) {
  const auto add = [&](std::vector<PathRow>& rows, PathRow row) {
    const auto same = [&](const PathRow& held) {
      return held.kind == row.kind && held.arc == row.arc;
    };
    if (terms.needs(row, k) && std::none_of(rows.begin(), rows.end(), same)) rows.push_back(row);
  };
  for (const int a : path.arcs) {
    add(pool.capacity_rows, {PathRow::Kind::kCapacity, a});
    // At y = 0 a forcing row is degenerate, and costs more pivots than it saves.
    if (pool.counts[a] > 0 && pool.counts[a] < 1)
      add(pool.commodity_rows[k], {PathRow::Kind::kForcing, a});
  }
}

/// By commodity: the arcs that cannot hold a demand that takes a single path.
std::vector<std::vector<int>> arcs_too_small(const Network& network) {
  std::vector<std::vector<int>> arcs(network.commodity_count());
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (!network.is_single_path(k)) continue;
    for (const Subnetwork::Step& step : network.subnetworks().of(k).steps) {
      if (!can_carry_whole(network, step.arc, k)) arcs[k].push_back(step.arc);
    }
  }
  return arcs;
}

/// What the priced rows give back: their room, at the best purchases.
void credit_rows(const PathTerms& terms, const PathPool& pool, Sum& bound, Pricing& pricing) {
  std::vector<Sum> reduced(terms.purchase_count());
  pool.each_row([&](const PathRow& row, int k) {
    if (row.price == 0) return;
    const double constant =
        terms.each_term(row, k, [&](int p, double room) { reduced[p].add(-row.price, room); });
    bound.add(-row.price, constant);
    pricing.magnitude += row.price * constant;
  });
  for (const PooledRow& pooled : pool.purchase_rows) {
    if (pooled.price == 0) continue;
    for (const auto& [p, weight] : pooled.row->terms) reduced[p].add(-pooled.price, weight);
    bound.add(pooled.price, pooled.row->least);
    pricing.magnitude += pooled.price * std::abs(pooled.row->least);
  }
  if (terms.is_sizing()) pricing.reduced_costs.resize(reduced.size());
  for (int p = 0; p < std::ssize(reduced); ++p) {
    const double worth = std::abs(reduced[p].value());
    if (worth == 0 && !terms.is_sizing()) continue;
    reduced[p] += terms.cost(p);
    const double count = reduced[p].value() < 0 ? terms.upper(p) : terms.lower(p);
    bound.add(reduced[p], count);
    pricing.magnitude += worth * std::max(count, pool.counts[p]);
    if (terms.is_sizing()) pricing.reduced_costs[p] = reduced[p].value();
  }
}

}  // namespace

PathPricer::PathPricer(const Network& network)
    : network_(network),
      shortest_(network),
      by_origin_(network.commodity_count()),
      lengths_(network.arc_count()),
      capacity_price_(network.arc_count()),
      own_price_(network.arc_count()),
      banned_(network.commodity_count()) {
  std::iota(by_origin_.begin(), by_origin_.end(), 0);
  std::erase_if(by_origin_, [&](int k) { return network.demand(k) == 0; });
  std::stable_sort(by_origin_.begin(), by_origin_.end(), [&](int one, int other) {
    return network.commodity(one).origin < network.commodity(other).origin;
  });
}

void PathPricer::keep_arcs(const PathTerms& terms) {
  shortest_.keep_arcs([&](int a) { return terms.may_carry(network_.link_of(a)); });
  for (std::vector<int>& arcs : banned_) arcs.clear();
  if (!terms.is_sizing()) return;
  if (network_.has_single_paths()) {
    if (too_small_.empty()) too_small_ = arcs_too_small(network_);
    banned_ = too_small_;
  }
  for (const auto& [k, a] : terms.problem.purchases->bans) {
    if (a >= 0) banned_[k].push_back(a);
  }
}

Pricing PathPricer::price(const PathTerms& terms, PathPool& pool, const StopCheck& should_stop) {
  const bool own_costs = terms.costs_differ_by_commodity();
  std::fill(capacity_price_.begin(), capacity_price_.end(), 0);
  for (const PathRow& row : pool.capacity_rows) capacity_price_[row.arc] = row.price;
  for (int a = 0; a < std::ssize(lengths_); ++a)
    lengths_[a] =
        (own_costs ? 0 : terms.unit_cost(a, 0)) + capacity_price_[network_.arc(a).channel];

  idle_links_.reset();
  if (looks_ahead_ && !terms.precise && terms.stage == Stage::kPenalised)
    idle_links_.emplace(terms, pool);

  Pricing pricing;
  bound_ = {};
  tree_origin_ = -1;
  std::int64_t scans = 0;
  for (const int k : by_origin_) {
    scans += std::ssize(network_.subnetworks().of(k).steps);
    if (scans > kScansBetweenPolls) {
      poll(should_stop);
      scans = 0;
    }
    price_commodity(terms, k, pool, pricing);
  }
  credit_rows(terms, pool, bound_, pricing);
  pricing.bound = bound_.value();
  if (terms.precise) {
    // The sums are exact, but 0.1 is not.
    if (!network_.has_whole_amounts()) pricing.bound -= 0x1p-52 * pricing.magnitude;
  } else if (pricing.magnitude > 1e3 * pricing.bound) {
    // Only where prices dwarf the bound can cancellation reach the digits that matter.
    pricing.bound -= network_.rounding_allowance() * pricing.magnitude;
  }
  return pricing;
}

template <class Length>
void PathPricer::deter_paths(int k, double known, Length length) {
  const Demand& commodity = network_.commodity(k);
  std::vector<int> path;
  std::vector<int> charged;
  for (int deterred = 0; deterred < kMostDeterred; ++deterred) {
    const double lead = known - shortest_.distance(commodity.destination);
    if (!(lead > known * kLeastSaving)) break;
    path.clear();
    shortest_.trace(commodity.destination, [&](int a) { path.push_back(a); });
    if (!idle_links_->deter(k, path, lead, own_price_)) break;
    charged.insert(charged.end(), path.begin(), path.end());
    shortest_.grow_for(k, length);
    tree_origin_ = -1;
  }
  for (const int a : charged) own_price_[a] = 0;
}

void PathPricer::price_commodity(const PathTerms& terms, int k, PathPool& pool, Pricing& pricing) {
  const Demand& commodity = network_.commodity(k);
  const bool own_costs = terms.costs_differ_by_commodity();
  bool shares_tree = !own_costs && !network_.has_commodity_limits();
  for (const PathRow& row : pool.commodity_rows[k]) {
    own_price_[row.arc] += row.price;
    if (const int twin = network_.arc(row.arc).twin; twin >= 0) own_price_[twin] += row.price;
    shares_tree = shares_tree && row.price == 0;
  }
  for (const int a : banned_[k]) own_price_[a] = kInfinity;
  shares_tree = shares_tree && banned_[k].empty();
  const auto length = [&](int a) {
    if (network_.has_commodity_limits() && network_.flow_limit(a, k) == 0) return kInfinity;
    return lengths_[a] + own_price_[a] + (own_costs ? terms.unit_cost(a, k) : 0);
  };
  if (!shares_tree) {
    shortest_.grow_for(k, length);
    tree_origin_ = -1;
  } else if (tree_origin_ != commodity.origin) {
    shortest_.grow(commodity.origin, ShortestPaths::kEveryNode, [&](int a) { return lengths_[a]; });
    tree_origin_ = commodity.origin;
  }

  double known = kInfinity;
  for (const Path& path : pool.paths[k]) {
    double sum = path.arcs.empty() ? terms.unserved_cost(k) : 0;
    for (const int a : path.arcs) sum += length(a);
    known = std::min(known, sum);
  }
  if (idle_links_ && known < kInfinity) deter_paths(k, known, length);
  const double served = shortest_.distance(commodity.destination);
  const double distance = std::min(served, terms.unserved_cost(k));
  if (terms.precise && distance < kInfinity) take_off_rounding(terms, k, distance, pool);
  for (const int a : banned_[k]) own_price_[a] = 0;
  for (const PathRow& row : pool.commodity_rows[k]) {
    own_price_[row.arc] = 0;
    if (const int twin = network_.arc(row.arc).twin; twin >= 0) own_price_[twin] = 0;
  }

  if (distance == kInfinity) {
    pricing.stranded.push_back(k);
    return;
  }
  bound_.add(distance, commodity.demand);
  if (terms.stage == Stage::kFeasibility && distance > 0) pricing.charged.push_back(k);
  if (distance >= known * (1 - (terms.precise ? kLeastPreciseSaving : kLeastSaving))) return;
  Path path;
  if (served == distance)
    shortest_.trace(commodity.destination, [&](int a) { path.arcs.push_back(a); });
  const auto same = [&](const Path& other) { return other.arcs == path.arcs; };
  if (std::any_of(pool.paths[k].begin(), pool.paths[k].end(), same)) return;
  if (idle_links_ && known < kInfinity) add_rows_ahead(terms, k, path, pool);
  pool.paths[k].push_back(std::move(path));
  ++pricing.new_paths;
}

/// Rounded distances are still node prices. What they gain over an arc's exact length is given
/// back.
void PathPricer::take_off_rounding(const PathTerms& terms, int k, double distance,
                                   const PathPool& pool) {
  const auto price_at = [&](int node) { return std::min(distance, shortest_.distance(node)); };
  for (const auto& [a, to] : network_.subnetworks().of(k).steps) {
    const NetworkArc& arc = network_.arc(a);
    if (price_at(to) <= price_at(arc.from) || own_price_[a] == kInfinity ||
        !terms.may_carry(arc.link))
      continue;
    Sum slack;
    slack += price_at(arc.from);
    slack -= price_at(arc.to);
    slack += terms.unit_cost(a, k);
    slack += capacity_price_[arc.channel];
    if (own_price_[a] > 0) {
      for (const PathRow& row : pool.commodity_rows[k])
        slack += row.arc == arc.link ? row.price : 0;
    }
    if (slack.value() < 0)
      bound_.add(slack, std::min(network_.flow_limit(a, k), terms.max_load(arc.link)));
  }
}

}  // namespace capscale
