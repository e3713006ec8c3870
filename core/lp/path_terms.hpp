// A FlowProblem with its defaults filled in: the costs and rows that one stage of the path master
// sees. Every row reads: flow ≤ a constant + Σ room × purchase.
#pragma once

#include "lp/path_pool.hpp"
#include "network/single_paths.hpp"

namespace capscale {

/// What one pass of column generation minimises.
enum class Stage {
  kPenalised,    // The cost, with rows allowed to overflow at a price. Usually the only pass.
  kFeasibility,  // The overflow alone, which is what can prove infeasibility.
  kStrict,       // The cost, with no overflow.
};

struct PathTerms {
  const Network& network;
  const FlowProblem& problem;
  bool precise = false;  // To the last digits, where the simplex method alone gives nine.
  Stage stage = Stage::kPenalised;
  double penalty = 0;  // for each unit of overflow

  /// A row is broken once its flow passes its room by this share.
  double violation() const { return precise ? kFit / 4 : 2e-9; }

  bool is_sizing() const { return problem.purchases != nullptr; }
  bool is_free(int l) const { return problem.states[l] == LinkState::kFree; }
  double max_load(int l) const {
    return problem.max_loads.empty() ? network.capacity(l) : problem.max_loads[l];
  }
  double capacity(int l) const {
    return problem.capacities.empty() ? network.charge(l).capacity : problem.capacities[l];
  }
  /// False where nothing that gives capacity may be bought.
  bool may_carry(int l) const {
    if (!is_sizing()) return problem.states[l] != LinkState::kClosed;
    bool has_room = network.own_capacity(l) > 0;
    for (const int p : network.module_purchases(l)) has_room = has_room || upper(p) > 0;
    return has_room && upper(l) > 0;
  }

  // The purchases. Outside sizing they are the links' y alone.
  int purchase_count() const {
    return is_sizing() ? network.purchase_count() : network.link_count();
  }
  double lower(int p) const { return is_sizing() ? problem.purchases->lower[p] : 0; }
  /// Finite even where y has no limit: no flow needs more than this.
  double upper(int p) const {
    if (is_sizing()) return problem.purchases->upper[p];
    const double most = std::max(0.0, max_load(p) - network.charge(p).free);
    return std::min(most, std::max(capacity(p), network.total_demand())) / capacity(p);
  }
  double cost(int p) const {
    if (stage == Stage::kFeasibility) return 0;
    return is_sizing() ? network.purchase(p).cost : network.charge(p).cost;
  }

  bool costs_differ_by_commodity() const {
    return network.has_commodity_costs() || std::ssize(problem.slopes) > network.link_count();
  }
  [[gnu::always_inline]] double unit_cost(int a, int k) const {
    if (stage == Stage::kFeasibility) return 0;
    if (problem.slopes.empty()) return network.unit_cost(a, k);
    const int l = network.link_of(a);
    const bool by_link = std::ssize(problem.slopes) == network.link_count();
    return std::max(0.0,
                    network.unit_cost(a, k) + problem.slopes[by_link ? l : network.pair(l, k)]);
  }
  bool is_banned(int a, int k) const {
    const auto is_it = [&](const PathBan& ban) { return ban.commodity == k && ban.arc == a; };
    return is_sizing() &&
           std::any_of(problem.purchases->bans.begin(), problem.purchases->bans.end(), is_it);
  }
  /// Of the empty path; kInfinity where there is none.
  double unserved_cost(int k) const {
    if (network.penalty(k) == kInfinity || is_banned(-1, k)) return kInfinity;
    return stage == Stage::kFeasibility ? 0 : network.penalty(k);
  }
  double unit_cost(const Path& path, int k) const {
    double sum = path.arcs.empty() ? unserved_cost(k) : 0;
    for (const int a : path.arcs) sum += unit_cost(a, k);
    return sum;
  }

  /// Calls `visit(purchase, room)` for each term of a row, and returns its constant. `k` is ignored
  /// for a capacity row.
  template <class Visit>
  double each_term(const PathRow& row, int k, Visit visit) const {
    const int l = network.link_of(row.arc);
    if (row.kind == PathRow::Kind::kLimit) return network.flow_limit(l, k);
    if (row.kind == PathRow::Kind::kForcing) {
      visit(l, network.flow_limit(l, k));
      return 0;
    }
    if (!is_free(l)) return max_load(l);
    if (!is_sizing()) {
      visit(l, capacity(l));
      return network.charge(l).free;
    }
    const double own = network.own_capacity(l);
    if (row.kind == PathRow::Kind::kSized && takes_one_size(l, k)) {
      for (const int p : network.module_purchases(l)) {
        if (holds_whole(network, own + network.purchase(p).capacity, k))
          visit(p, network.demand(k));
      }
      return 0;
    }
    const double most =
        row.kind == PathRow::Kind::kSized ? network.flow_limit(l, k) - own : kInfinity;
    if (own > 0) visit(l, own);
    for (const int p : network.module_purchases(l))
      visit(p, std::min(most, network.purchase(p).capacity));
    return 0;
  }
  /// Whether the demand can use the link only with one module that holds all of it.
  bool takes_one_size(int l, int k) const {
    return network.is_single_path(k) && network.link(l).max_modules == 1 &&
           network.link(l).beside < 0 && !holds_whole(network, network.own_capacity(l), k);
  }
  /// The right-hand side at given counts.
  double room(const PathRow& row, int k, const std::vector<double>& counts) const {
    double bought = 0;
    const double constant =
        each_term(row, k, [&](int p, double each) { bought += each * counts[p]; });
    return constant + bought;
  }

  /// False where the row means nothing, or the others imply it.
  bool needs(const PathRow& row, int k) const {
    const int l = network.link_of(row.arc);
    if (problem.states[l] == LinkState::kClosed) return false;
    switch (row.kind) {
      case PathRow::Kind::kCapacity:
        if (!is_free(l)) return max_load(l) < network.total_demand();
        if (is_sizing())
          return network.is_modular(l) || max_load(l) < network.total_demand() ||
                 network.is_optional(l);
        return !has_forcing(l) || capacity(l) < network.total_demand();
      case PathRow::Kind::kForcing:
        return has_forcing(l);
      case PathRow::Kind::kSized:
        return is_sizing() && problem.forcing && network.is_modular(l) &&
               network.flow_limit(l, k) > network.own_capacity(l) &&
               network.flow_limit(l, k) <
                   network.own_capacity(l) + network.link(l).modules.back().capacity;
      case PathRow::Kind::kLimit:
        return network.flow_limit(l, k) < network.demand(k) && (!has_forcing(l) || upper(l) > 1);
    }
    return false;
  }
  bool has_forcing(int l) const {
    if (is_sizing()) return problem.forcing && network.is_optional(l);
    return is_free(l) && problem.forcing && network.charge(l).free == 0;
  }
};

}  // namespace capscale
