#include "lp/path_master.hpp"

#include <array>
#include <utility>

#include "graph/path_decomposition.hpp"
#include "lp/bottleneck.hpp"
#include "lp/path_program.hpp"

namespace capscale {
namespace {

/// A row is broken once its flow passes its room by this share.
constexpr double kViolation = 2e-9;
/// An LP's value and its duals' bound should agree to this.
constexpr double kDualityGap = 1e-8;
/// A certificate of infeasibility must hold by this share of its terms.
constexpr double kCertain = 1e-10;
/// An arc this full at the start gets its row at once.
constexpr double kNearlyFull = 0.8;
/// Paths and rows idle for this many LPs go. Fewer makes each LP smaller, but more of them return.
constexpr int kMaxIdle = 6;
/// After this many LPs on one problem nothing more is dropped, so that generation must end.
constexpr int kRoundsWithDropping = 200;
/// Overflow costs this many times the dearest route. Less needs the later stages more often.
constexpr double kPenaltyFactor = 16;

}  // namespace

PathMaster::PathMaster(const Network& network)
    : network_(network), pool_(network), pricer_(network), amounts_(network.arc_count()) {}

FlowSolution PathMaster::solve(const FlowProblem& problem, const StopCheck& should_stop) {
  PathTerms terms{network_, problem};
  drop_unneeded(terms);
  if (network_.total_demand() == 0) return solution(terms, {.status = FlowStatus::kOptimal});

  Progress progress;
  pricer_.keep_arcs(problem.states);
  price(terms, progress, should_stop);
  if (!progress.pricing.stranded.empty()) {
    return {.status = FlowStatus::kInfeasible,
            .bound = kInfinity,
            .infeasibility = no_path_for(network_, progress.pricing.stranded)};
  }
  terms.penalty = penalty_for(terms);
  generate(terms, progress, should_stop);
  if (progress.status != FlowStatus::kOptimal) return solution(terms, progress);

  if (progress.overflow <= kViolation) {
    FlowSolution found = solution(terms, progress);
    if (found.bound >= found.value * (1 - kDualityGap)) return found;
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
  if (feasibility.pricing.bound > kCertain * feasibility.pricing.magnitude) {
    return {.status = FlowStatus::kInfeasible,
            .bound = kInfinity,
            .infeasibility = bottleneck(terms, feasibility.pricing)};
  }
  terms.stage = Stage::kStrict;
  progress.pivots = feasibility.pivots;
  generate(terms, progress, should_stop);
  return solution(terms, progress);
}

void PathMaster::start_from(const std::vector<Flow>& flows) {
  pool_ = PathPool(network_);
  decompose(network_, flows, kViolation, [&](int k, const std::vector<int>& arcs, double amount) {
    pool_.paths[k].push_back({arcs, amount});
  });
  const std::vector<double> loads = link_loads(network_, flows);
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (loads[a] > kNearlyFull * network_.capacity(a)) pool_.capacity_rows.push_back({.arc = a});
  }
}

void PathMaster::price(const PathTerms& terms, Progress& progress, const StopCheck& should_stop) {
  progress.pricing = pricer_.price(terms, pool_, should_stop);
  progress.bound = std::max(progress.bound, progress.pricing.bound);
  work_ +=
      30.0 * network_.arc_count() + 100.0 * network_.commodity_count() +
      40.0 * network_.node_count() * std::min(network_.node_count(), network_.commodity_count());
}

void PathMaster::generate(const PathTerms& terms, Progress& progress,
                          const StopCheck& should_stop) {
  const double cutoff = terms.stage == Stage::kFeasibility ? kInfinity : terms.problem.cutoff;
  bool dual = false;
  for (int round = 0; progress.bound < cutoff; ++round) {
    // The strict stage stays feasible only by keeping the paths that the one before it found.
    if (terms.stage == Stage::kPenalised && round < kRoundsWithDropping) drop_idle();
    PathProgram program(terms, pool_);
    const LpSolution lp = program.solve(
        {.dual = dual, .pivot_limit = terms.problem.pivot_limit - progress.pivots}, should_stop);
    progress.pivots += lp.pivots;
    progress.overflow = program.overflow();
    work_ += 15'000 + (300 + 12.0 * static_cast<double>(lp.pivots)) *
                          static_cast<double>(lp.values.size() + lp.duals.size());
    if (lp.status != LpStatus::kOptimal) {
      progress.status = FlowStatus::kUnfinished;
      return;
    }

    const int new_rows = add_violated_rows(terms);
    dual = new_rows > 0;
    price(terms, progress, should_stop);
    if (new_rows == 0 && progress.pricing.new_paths == 0 && !program.has_light_key()) {
      progress.status = FlowStatus::kOptimal;
      return;
    }
  }
  progress.status = FlowStatus::kCutOff;
}

void PathMaster::drop_unneeded(const PathTerms& terms) {
  const auto closed = [&](int a) { return terms.problem.states[a] == LinkState::kClosed; };
  std::erase_if(pool_.capacity_rows, [&](const PathRow& row) { return !terms.needs(row, 0); });
  for (int k = 0; k < network_.commodity_count(); ++k) {
    std::erase_if(pool_.commodity_rows[k],
                  [&](const PathRow& row) { return !terms.needs(row, k); });
    std::erase_if(pool_.paths[k], [&](const Path& path) {
      return std::any_of(path.arcs.begin(), path.arcs.end(), closed);
    });
  }
}

void PathMaster::drop_idle() {
  const auto idle = [](const auto& item) { return item.idle > kMaxIdle; };
  std::erase_if(pool_.capacity_rows, idle);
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
        if (terms.is_free(a))
          cost += terms.fixed_cost(a) / std::min(terms.max_load(a), network_.demand(k));
      }
      cheapest = std::min(cheapest, cost);
    }
    dearest = std::max(dearest, cheapest);
  }
  return kPenaltyFactor * dearest;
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
  std::vector<std::array<int, 3>> holder(network_.arc_count(), {-1, -1, -1});
  const auto holder_of = [&](const PathRow& row) -> int& {
    return holder[row.arc][static_cast<int>(row.kind)];
  };
  const auto check = [&](std::vector<PathRow>& rows, PathRow row, int k, double flow) {
    if (holder_of(row) == k || !terms.needs(row, k)) return;
    const double openness = terms.has_openness(row) ? pool_.openness[row.arc] : 1;
    if (flow <= terms.room(row, k) * openness * (1 + kViolation)) return;
    rows.push_back(row);
    ++added;
  };
  std::vector<double> loads(network_.arc_count());
  for (int k = 0; k < network_.commodity_count(); ++k) {
    for (const PathRow& row : pool_.commodity_rows[k]) holder_of(row) = k;
    each_flow(k, [&](int a, double amount) {
      loads[a] += amount;
      check(pool_.commodity_rows[k], {PathRow::Kind::kForcing, a}, k, amount);
      check(pool_.commodity_rows[k], {PathRow::Kind::kLimit, a}, k, amount);
    });
  }
  for (const PathRow& row : pool_.capacity_rows) holder_of(row) = 0;
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (loads[a] > 0) check(pool_.capacity_rows, {PathRow::Kind::kCapacity, a}, 0, loads[a]);
  }
  return added;
}

Infeasibility PathMaster::bottleneck(const PathTerms& terms, const Pricing& pricing) const {
  std::vector<int> arcs;
  const auto collect = [&](const std::vector<PathRow>& rows) {
    for (const PathRow& row : rows) {
      if (row.price > 0) arcs.push_back(row.arc);
    }
  };
  collect(pool_.capacity_rows);
  for (const auto& rows : pool_.commodity_rows) collect(rows);
  return bottleneck_of(network_, terms.problem.states, std::move(arcs), pricing.charged);
}

FlowSolution PathMaster::solution(const PathTerms& terms, const Progress& progress) {
  FlowSolution result{.status = progress.status, .bound = progress.bound};
  if (progress.status == FlowStatus::kCutOff) return result;

  // ỹ is read off the flows, because the LP's own is arbitrary on an arc that costs nothing.
  result.openness.resize(network_.arc_count());
  for (int k = 0; k < network_.commodity_count(); ++k) {
    each_flow(k, [&](int a, double amount) {
      result.flows.push_back({k, a, amount});
      result.value += amount * terms.unit_cost(a, k);
      result.openness[a] = std::max(result.openness[a], amount / network_.flow_limit(a, k));
    });
  }
  const std::vector<double> loads = link_loads(network_, result.flows);
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (terms.problem.states[a] == LinkState::kOpen) result.openness[a] = 1;
    if (!terms.is_free(a)) continue;
    result.openness[a] =
        std::min(std::max(result.openness[a], loads[a] / terms.capacity(a)), terms.max_openness(a));
    result.value += result.openness[a] * terms.fixed_cost(a);
  }
  return result;
}

}  // namespace capscale
