#include "lp/path_master.hpp"

#include <array>
#include <unordered_set>
#include <utility>

#include "graph/path_decomposition.hpp"
#include "lp/bottleneck.hpp"
#include "lp/path_program.hpp"

namespace capscale {
namespace {

/// Less of a demand than this is no path to start from.
constexpr double kLeastShare = 2e-9;
constexpr double kLeastRoughShare = 1e-3;
/// A row among purchases is broken by more than this.
constexpr double kPurchaseViolation = 1e-7;
/// A sized row is broken by more than this share of its demand.
constexpr double kSizedViolation = 0.02;
/// An LP's value and its duals' bound should agree to this.
constexpr double kDualityGap = 1e-8;
/// A certificate of infeasibility must hold by this share of its terms.
constexpr double kCertain = 1e-10;
constexpr double kPreciselyCertain = 0x1p-50;
/// A row this full at the start is there at once.
constexpr double kNearlyFull = 0.8;
/// Paths and rows idle for this many LPs go. Fewer makes each LP smaller, but more of them return.
constexpr int kMaxIdle = 6;
/// After this many LPs on one problem nothing more is dropped, so that generation must end.
constexpr int kRoundsWithDropping = 200;
/// After this many more, the arithmetic is going round in circles.
constexpr int kMostPreciseRounds = 1000;
/// Overflow costs this many times the dearest route. Less needs the later stages more often.
constexpr double kPenaltyFactor = 16;
/// After a failure of GLPK, the problem is tried again with no paths, rows or basis.
constexpr int kAttempts = 2;

}  // namespace

PathMaster::PathMaster(const Network& network)
    : network_(network), pool_(network), pricer_(network), amounts_(network.arc_count()) {}

FlowSolution PathMaster::solve(const FlowProblem& problem, const StopCheck& should_stop) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    try {
      return solve_to_precision(problem, should_stop);
    } catch (const Breakdown&) {
      pool_ = PathPool(network_);
    }
  }
  return solve_without_rows({network_, problem}, should_stop);
}

FlowSolution PathMaster::solve_without_rows(const PathTerms& terms, const StopCheck& should_stop) {
  Progress progress;
  price(terms, progress, should_stop);
  for (int k = 0; k < network_.commodity_count(); ++k) {
    for (Path& only : pool_.paths[k]) only.flow = network_.demand(k);
  }
  FlowSolution found = solution(terms, progress);
  found.broke_down = true;
  return found;
}

FlowSolution PathMaster::solve_to_precision(const FlowProblem& problem,
                                            const StopCheck& should_stop) {
  const PathTerms terms{network_, problem, problem.precision == Precision::kFull};
  FlowSolution found = solve_stages(terms, should_stop);
  if (problem.precision != Precision::kToFit || found.status == FlowStatus::kInfeasible ||
      found.status == FlowStatus::kCutOff || fits(terms, found))
    return found;
  return solve_stages({network_, problem, true}, should_stop);
}

bool PathMaster::fits(const PathTerms& terms, const FlowSolution& found) const {
  if (found.status != FlowStatus::kOptimal || found.bound < found.value * (1 - kDualityGap))
    return false;
  const auto within = [](double amount, double most) { return amount <= most * (1 + kFit / 2); };
  for (int k = 0; k < network_.commodity_count(); ++k) {
    double sent = 0;
    for (const Path& path : pool_.paths[k]) sent += path.flow;
    if (!within(sent, network_.demand(k)) || !within(network_.demand(k), sent)) return false;
  }
  for (const NetworkFlow& flow : found.flows) {
    if (!within(flow.amount, network_.flow_limit(flow.arc, flow.commodity))) return false;
  }
  const std::vector<double> loads = link_loads(network_, found.flows);
  return std::all_of(network_.usable_links().begin(), network_.usable_links().end(),
                     [&](int l) { return within(loads[l], terms.max_load(l)); });
}

FlowSolution PathMaster::solve_stages(PathTerms terms, const StopCheck& should_stop) {
  drop_unneeded(terms);
  if (network_.total_demand() == 0) return solution(terms, {.status = FlowStatus::kOptimal});

  Progress progress;
  pricer_.keep_arcs(terms);
  price(terms, progress, should_stop);
  if (!progress.pricing.stranded.empty()) {
    return {.status = FlowStatus::kInfeasible,
            .bound = kInfinity,
            .infeasibility = no_path_for(network_, progress.pricing.stranded)};
  }
  terms.penalty = penalty_for(terms);
  generate(terms, progress, should_stop);
  if (progress.status != FlowStatus::kOptimal) return solution(terms, progress);

  if (progress.overflow <= terms.violation()) {
    FlowSolution found = solution(terms, progress);
    if (found.bound >= found.value * (1 - kDualityGap) || terms.is_sizing()) return found;
    // The simplex method's tolerance is relative to the largest cost, so try without the large
    // ones.
    for (auto& paths : pool_.paths)
      std::erase_if(paths, [](const Path& path) { return !path.basic; });
    terms.stage = Stage::kStrict;
    generate(terms, progress, should_stop);
    if (progress.status == FlowStatus::kUnfinished) return found;
    return solution(terms, progress);
  }

  // A penalty that is paid proves nothing: it may just be too low.
  terms.stage = Stage::kFeasibility;
  Progress feasibility{.pivots = progress.pivots};
  generate(terms, feasibility, should_stop);
  if (feasibility.pricing.bound >
      (terms.precise ? kPreciselyCertain : kCertain) * feasibility.pricing.magnitude) {
    return {.status = FlowStatus::kInfeasible,
            .bound = kInfinity,
            .infeasibility = bottleneck(terms, feasibility.pricing)};
  }
  terms.stage = Stage::kStrict;
  progress.pivots = feasibility.pivots;
  generate(terms, progress, should_stop);
  return solution(terms, progress);
}

void PathMaster::start_from(const std::vector<NetworkFlow>& flows) {
  fill_pool(flows, kLeastShare, std::vector<double>(network_.link_count(), 1));
}

void PathMaster::start_near(const std::vector<NetworkFlow>& flows) {
  const auto share = [&](const NetworkFlow& flow) {
    return flow.amount / network_.flow_limit(flow.arc, flow.commodity);
  };
  std::vector<double> openness = link_loads(network_, flows);
  for (const int l : network_.usable_links()) openness[l] /= network_.capacity(l);
  for (const NetworkFlow& flow : flows)
    openness[flow.arc] = std::max(openness[flow.arc], share(flow));
  fill_pool(flows, kLeastRoughShare, openness);
  pricer_.look_ahead();
  for (const NetworkFlow& flow : flows) {
    if (share(flow) > kNearlyFull * openness[flow.arc])
      pool_.commodity_rows[flow.commodity].emplace_back(PathRow::Kind::kForcing, flow.arc);
  }
}

void PathMaster::fill_pool(const std::vector<NetworkFlow>& flows, double least_share,
                           const std::vector<double>& openness) {
  pool_ = PathPool(network_);
  decompose(network_, flows, least_share, [&](int k, const std::vector<int>& arcs, double amount) {
    pool_.paths[k].push_back({arcs, amount});
  });
  const std::vector<double> loads = link_loads(network_, flows);
  for (int l = 0; l < network_.link_count(); ++l) {
    if (loads[l] > kNearlyFull * openness[l] * network_.capacity(l))
      pool_.capacity_rows.emplace_back(PathRow::Kind::kCapacity, l);
  }
}

void PathMaster::price(const PathTerms& terms, Progress& progress, const StopCheck& should_stop) {
  progress.pricing = pricer_.price(terms, pool_, should_stop);
  if (progress.pricing.bound >= progress.bound) {
    progress.bound = progress.pricing.bound;
    progress.reduced_costs = std::move(progress.pricing.reduced_costs);
  }
  const Subnetworks& own = network_.subnetworks();
  const double trees = std::min(network_.node_count(), network_.commodity_count());
  work_ +=
      30.0 * network_.arc_count() + 100.0 * network_.commodity_count() +
      (own.is_sparse() ? (terms.is_sizing() ? 15.0 : 2.0) * static_cast<double>(own.usable_pairs())
                       : 40.0 * network_.node_count() * trees);
}

void PathMaster::generate(const PathTerms& terms, Progress& progress,
                          const StopCheck& should_stop) {
  const double cutoff = terms.stage == Stage::kFeasibility ? kInfinity : terms.problem.cutoff;
  // A tree changes bounds and adds rows, which leaves the basis dual feasible.
  bool dual = terms.is_sizing() && terms.stage == Stage::kPenalised;
  for (int round = 0; progress.bound < cutoff; ++round) {
    // The strict stage stays feasible only by keeping the paths that the one before it found.
    if (terms.stage == Stage::kPenalised && round < kRoundsWithDropping) drop_idle();
    PathProgram program(terms, pool_);
    const LpSolution lp = program.solve(
        {.dual = dual, .pivot_limit = terms.problem.pivot_limit - progress.pivots}, should_stop);
    progress.pivots += lp.pivots;
    last_size_ = {static_cast<int>(lp.duals.size()), static_cast<int>(lp.values.size())};
    progress.overflow = program.overflow();
    work_ += 15'000 + (300 + 12.0 * static_cast<double>(lp.pivots)) *
                          static_cast<double>(lp.values.size() + lp.duals.size());
    if (lp.status != LpStatus::kOptimal || (terms.precise && round > kMostPreciseRounds)) {
      progress.status = FlowStatus::kUnfinished;
      return;
    }

    const int new_rows = add_violated_rows(terms) + add_broken_purchase_rows(terms);
    dual = new_rows > 0;
    price(terms, progress, should_stop);
    if (new_rows == 0 && progress.pricing.new_paths == 0 && !program.has_light_key()) {
      progress.status = FlowStatus::kOptimal;
      return;
    }
    if (terms.problem.one_round && terms.stage == Stage::kPenalised) return;
  }
  progress.status = FlowStatus::kCutOff;
}

void PathMaster::drop_unneeded(const PathTerms& terms) {
  const auto closed = [&](int a) {
    return terms.problem.states[network_.link_of(a)] == LinkState::kClosed;
  };
  std::unordered_set<const PurchaseRow*> wanted;
  if (terms.is_sizing()) {
    for (const SharedRow& row : terms.problem.purchases->rows) wanted.insert(row.get());
  }
  for (PooledRow& pooled : pool_.purchase_rows) {
    pooled.retired = !wanted.contains(pooled.row.get());
    if (pooled.retired) pooled.price = 0;
  }
  std::erase_if(pool_.purchase_rows, [&](const PooledRow& pooled) {
    return pooled.retired && (!pooled.binding || !terms.is_sizing());
  });
  std::erase_if(pool_.capacity_rows, [&](const PathRow& row) { return !terms.needs(row, 0); });
  for (int k = 0; k < network_.commodity_count(); ++k) {
    std::erase_if(pool_.commodity_rows[k],
                  [&](const PathRow& row) { return !terms.needs(row, k); });
    std::erase_if(pool_.paths[k], [&](const Path& path) {
      return std::any_of(path.arcs.begin(), path.arcs.end(), closed);
    });
  }
  if (!terms.is_sizing()) return;
  for (const PathBan& ban : terms.problem.purchases->bans) {
    std::erase_if(pool_.paths[ban.commodity], [&](const Path& path) {
      return ban.arc < 0
                 ? path.arcs.empty()
                 : std::find(path.arcs.begin(), path.arcs.end(), ban.arc) != path.arcs.end();
    });
  }
}

void PathMaster::drop_idle() {
  const auto idle = [](const auto& item) { return item.idle > kMaxIdle; };
  std::erase_if(pool_.capacity_rows, idle);
  std::erase_if(pool_.purchase_rows, idle);
  for (auto& rows : pool_.commodity_rows) std::erase_if(rows, idle);
  for (auto& paths : pool_.paths) {
    if (!std::all_of(paths.begin(), paths.end(), idle)) std::erase_if(paths, idle);
  }
}

double PathMaster::penalty_for(const PathTerms& terms) const {
  double dearest = 0;
  for (int k = 0; k < network_.commodity_count(); ++k) {
    double cheapest = pool_.paths[k].empty() ? 0 : kInfinity;
    for (const Path& path : pool_.paths[k]) {
      double cost = terms.unit_cost(path, k);
      for (const int a : path.arcs) {
        const int l = network_.link_of(a);
        if (terms.is_free(l))
          cost += network_.charge(l).cost / std::min(terms.max_load(l), network_.demand(k));
      }
      cheapest = std::min(cheapest, cost);
    }
    dearest = std::max(dearest, cheapest);
  }
  if (dearest > 0) return kPenaltyFactor * dearest;
  // Every commodity has a free route, so the other links' costs must set the scale.
  for (const int l : network_.usable_links()) {
    const double charge = terms.is_free(l) ? network_.charge(l).cost : 0;
    dearest = std::max(dearest, terms.unit_cost(l, 0) + charge / network_.total_demand());
  }
  return dearest > 0 ? kPenaltyFactor * dearest : 1;
}

template <class Visit>
void PathMaster::each_flow(int k, Visit visit) {
  used_arcs_.clear();
  for (const Path& path : pool_.paths[k]) {
    if (path.flow == 0) continue;
    for (const int a : path.arcs) {
      if (amounts_[a] == 0) used_arcs_.push_back(a);
      amounts_[a] += path.flow;
    }
  }
  std::sort(used_arcs_.begin(), used_arcs_.end());
  for (const int a : used_arcs_) visit(a, std::exchange(amounts_[a], 0));
}

int PathMaster::add_violated_rows(const PathTerms& terms) {
  int added = 0;
  // For each arc and kind of row, the last commodity that was seen to have one.
  std::vector<std::array<int, PathRow::kKinds>> holder(network_.arc_count(), {-1, -1, -1, -1});
  const auto holder_of = [&](const PathRow& row) -> int& {
    return holder[row.arc][static_cast<int>(row.kind)];
  };
  const auto check = [&](std::vector<PathRow>& rows, PathRow row, int k, double flow) {
    if (holder_of(row) == k || !terms.needs(row, k)) return;
    // A sized row only strengthens the bound, and is not worth having for a trifle.
    const double slack =
        row.kind == PathRow::Kind::kSized ? kSizedViolation * network_.demand(k) : 0;
    if (flow <= terms.room(row, k, pool_.counts) * (1 + terms.violation()) + slack) return;
    rows.push_back(row);
    holder_of(row) = k;
    ++added;
  };
  std::vector<double> loads(network_.arc_count());
  const bool has_own_rows = terms.problem.forcing || network_.has_commodity_limits();
  for (int k = 0; k < network_.commodity_count(); ++k) {
    // One path needs no summing by arc.
    if (const std::vector<Path>& paths = pool_.paths[k]; !has_own_rows && paths.size() == 1) {
      for (const int a : paths[0].arcs) loads[network_.arc(a).channel] += paths[0].flow;
      continue;
    }
    std::vector<PathRow>& rows = pool_.commodity_rows[k];
    for (const PathRow& row : rows) holder_of(row) = k;
    each_flow(k, [&](int a, double amount) {
      const NetworkArc& arc = network_.arc(a);
      loads[arc.channel] += amount;
      if (!has_own_rows) return;
      // Forward arcs come first, while the backward amount is still there.
      if (arc.twin > a) amount += amounts_[arc.twin];
      check(rows, {PathRow::Kind::kForcing, arc.link}, k, amount);
      check(rows, {PathRow::Kind::kLimit, arc.link}, k, amount);
      if (terms.is_sizing()) check(rows, {PathRow::Kind::kSized, arc.link}, k, amount);
    });
  }
  for (const PathRow& row : pool_.capacity_rows) holder_of(row) = 0;
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (loads[a] > 0) check(pool_.capacity_rows, {PathRow::Kind::kCapacity, a}, 0, loads[a]);
  }
  return added;
}

int PathMaster::add_broken_purchase_rows(const PathTerms& terms) {
  if (!terms.is_sizing()) return 0;
  std::unordered_set<const PurchaseRow*> held;
  for (const PooledRow& pooled : pool_.purchase_rows) held.insert(pooled.row.get());
  int added = 0;
  for (const SharedRow& row : terms.problem.purchases->rows) {
    work_ += 2.0 * static_cast<double>(row->terms.size());
    if (row->shortfall(pool_.counts) <= kPurchaseViolation || held.contains(row.get())) continue;
    pool_.purchase_rows.push_back({.row = row});
    ++added;
  }
  return added;
}

Infeasibility PathMaster::bottleneck(const PathTerms& terms, const Pricing& pricing) const {
  std::vector<int> arcs;
  double dearest = 0;
  const auto collect = [&](const std::vector<PathRow>& rows) {
    for (const PathRow& row : rows) {
      if (row.price > 0) arcs.push_back(network_.link_of(row.arc));
      dearest = std::max(dearest, row.price);
    }
  };
  collect(pool_.capacity_rows);
  for (const auto& rows : pool_.commodity_rows) collect(rows);
  std::vector<double> capacities(network_.link_count());
  for (const int l : network_.usable_links())
    capacities[l] = terms.may_carry(l) ? terms.max_load(l) : 0;
  Infeasibility reason = bottleneck_of(network_, capacities, std::move(arcs), pricing.charged);
  const bool cut = reason.kind == Infeasibility::Kind::kCut;
  reason.shortfall = cut ? reason.demand - reason.capacity : pricing.bound / dearest;
  return reason;
}

FlowSolution PathMaster::solution(const PathTerms& terms, const Progress& progress) {
  FlowSolution result{
      .status = progress.status, .bound = progress.bound, .pivots = progress.pivots};
  if (progress.status == FlowStatus::kCutOff) return result;

  // ỹ is read off the flows, because the LP's own is arbitrary on a link that costs nothing.
  result.openness.resize(network_.link_count());
  for (int k = 0; k < network_.commodity_count(); ++k) {
    each_flow(k, [&](int a, double amount) {
      result.flows.push_back({k, a, amount});
      result.value += amount * terms.unit_cost(a, k);
      const int l = network_.link_of(a);
      if (terms.has_forcing(l))
        result.openness[l] = std::max(result.openness[l], amount / network_.flow_limit(a, k));
    });
    for (const Path& path : pool_.paths[k]) {
      if (path.arcs.empty()) result.value += path.flow * network_.penalty(k);
    }
  }
  if (terms.is_sizing()) {
    result.reduced_costs = progress.reduced_costs;
    for (int p = 0; p < terms.purchase_count(); ++p) {
      result.counts.push_back(std::clamp(pool_.counts[p], terms.lower(p), terms.upper(p)));
      result.value += result.counts[p] * terms.cost(p);
    }
    return result;
  }
  const std::vector<double> loads = link_loads(network_, result.flows);
  for (int l = 0; l < network_.link_count(); ++l) {
    if (terms.problem.states[l] == LinkState::kOpen) result.openness[l] = 1;
    if (!terms.is_free(l)) continue;
    const double paid_load = loads[l] - network_.charge(l).free;
    result.openness[l] =
        std::min(std::max(result.openness[l], paid_load / terms.capacity(l)), terms.upper(l));
    result.value += result.openness[l] * terms.cost(l);
  }
  return result;
}

}  // namespace capscale
