#include "lp/failure_check.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "network/designs.hpp"

namespace capscale {
namespace {

/// Failures × (commodities + purchases) up to which each failure keeps its paths and its basis.
constexpr double kMostRemembered = 4e5;
/// A demand that needs more new paths than this is left to the LP.
constexpr int kMostDetours = 12;
/// An LP for an inequality stops once it has proven an overflow of this share of a mean capacity.
constexpr double kEnoughOverflowToCut = 0.3;

NetworkData with_only_required_demand(const Network& network) {
  NetworkData data = network.data();
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.penalty(k) < kInfinity) data.commodities[k].demand = 0;
  }
  for (int l = 0; l < network.link_count(); ++l) {
    Link& link = data.links[l];
    link.unit_cost = link.fixed_cost = 0;
    link.capacity = network.capacity(l);
    link.modules.clear();
  }
  data.unit_costs.clear();
  data.penalties.clear();
  data.rules = {};
  return data;
}

}  // namespace

FailureCheck::Program::Program(const Network& whole)
    : network(with_only_required_demand(whole)), master(network) {}

FailureCheck::FailureCheck(const Network& network)
    : network_(network),
      demands_(network.commodity_count()),
      commodities_from_(network.node_count()),
      order_(network.rules().failures.size()),
      loads_(network),
      shortest_(network) {
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.penalty(k) < kInfinity || network.demand(k) == 0) continue;
    demands_[k] = network.demand(k);
    commodities_from_[network.commodity(k).origin].push_back(k);
  }
  for (const int l : network.usable_links()) {
    if (network.link(l).is_choice) choices_.push_back(l);
  }
  std::iota(order_.begin(), order_.end(), 0);
  const double each = network.commodity_count() + network.purchase_count() / 8.0;
  if (each * static_cast<double>(order_.size()) <= kMostRemembered) memories_.resize(order_.size());
}

std::vector<double> FailureCheck::left_in(int failure, std::vector<double> capacities) const {
  for (const int l : choices_) capacities[l] = network_.capacity(l);
  for (const int l : network_.rules().failures[failure]) capacities[l] = 0;
  return capacities;
}

/// Keeps the known paths that fit, and finds new ones for the rest.
bool FailureCheck::reroute_from(const PathFlows& known) {
  std::fill(loads_.loads.begin(), loads_.loads.end(), 0);
  needs_ = demands_;
  paths_.clear();
  for (int p = 0; p < known.count(); ++p) loads_.keep(known, p, needs_, paths_);
  work_ += 12 * known.length() + 2.0 * network_.arc_count() + 4.0 * network_.commodity_count();
  for (int k = 0; k < network_.commodity_count(); ++k) {
    if (!send(k)) return false;
  }
  return true;
}

bool FailureCheck::send(int k) {
  double& need = needs_[k];
  for (int detours = 0; !loads_.is_met(k, need); ++detours) {
    if (detours == kMostDetours) return false;
    shortest_.grow_for(k, [&](int a) {
      if (loads_.is_limited(a, k)) return kInfinity;
      const double spare = loads_.spare(a);
      if (loads_.fits(a, need)) return 1 + need / std::max(spare, need);
      return spare > need / 256 ? 2 + need / spare : kInfinity;
    });
    const Subnetwork& own = network_.subnetworks().of(k);
    work_ += 100 + 12.0 * static_cast<double>(own.steps.size());
    const int destination = network_.commodity(k).destination;
    if (shortest_.distance(destination) == kInfinity) return false;
    double amount = need;
    path_.clear();
    shortest_.trace(destination, [&](int a) {
      path_.push_back(a);
      if (!loads_.fits(a, amount)) amount = loads_.spare(a);
    });
    loads_.add(range_of(path_), amount);
    paths_.add(k, range_of(path_), amount);
    need -= amount;
  }
  return true;
}

FlowSolution FailureCheck::solve(int failure, double cutoff, Precision precision,
                                 const StopCheck& should_stop) {
  if (!program_) program_ = std::make_unique<Program>(network_);
  PathMaster& master = program_->master;
  if (!memories_.empty() && memories_[failure].pool) {
    master.restore(std::move(*std::exchange(memories_[failure].pool, nullptr)));
  } else {
    master.start_from(paths_.flows());
  }
  FlowProblem problem{.max_loads = loads_.capacities, .cutoff = cutoff, .precision = precision};
  for (const double capacity : loads_.capacities)
    problem.states.push_back(capacity > 0 ? LinkState::kOpen : LinkState::kClosed);
  FlowSolution lp = master.solve(problem, should_stop);
  if (!memories_.empty()) memories_[failure].pool = std::make_unique<PathPool>(master.pool());
  work_ += 400.0 * network_.commodity_count();
  if (lp.status != FlowStatus::kOptimal) return lp;
  paths_.clear();
  for (int k = 0; k < network_.commodity_count(); ++k) {
    for (const Path& path : master.pool().paths[k]) {
      if (path.flow > 0) paths_.add(k, range_of(path.arcs), path.flow);
    }
  }
  return lp;
}

void FailureCheck::remember(int failure) {
  if (!memories_.empty()) memories_[failure].paths = paths_;
  std::swap(last_paths_, paths_);
}

FailureCheck::Outcome FailureCheck::check(const std::vector<double>& capacities,
                                          const std::vector<NetworkFlow>& flows,
                                          const StopCheck& should_stop) {
  const Design used = links_with_flow(network_, flows);
  const PathFlows normal(network_, flows);
  work_ += 300 * normal.length();
  Outcome outcome;
  for (auto place = order_.begin(); place != order_.end(); ++place) {
    const int f = *place;
    const std::vector<int>& lost = network_.rules().failures[f];
    if (std::none_of(lost.begin(), lost.end(), [&](int l) { return used[l]; })) continue;
    poll(should_stop);
    loads_.capacities = left_in(f, capacities);
    const bool is_known = !memories_.empty() && memories_[f].paths.count() > 0;
    if (!reroute_from(normal) && !(is_known && reroute_from(memories_[f].paths))) {
      FlowSolution lp = solve(f, kInfinity, Precision::kToFit, should_stop);
      if (lp.status != FlowStatus::kOptimal) {
        std::rotate(order_.begin(), place, place + 1);
        return {{}, f, std::move(lp.infeasibility)};
      }
    }
    outcome.reroutes.push_back(paths_.as_reroute(f, flows));
    work_ += 50 * paths_.length();
    remember(f);
  }
  std::sort(outcome.reroutes.begin(), outcome.reroutes.end(),
            [](const auto& one, const auto& other) { return one.failure < other.failure; });
  return outcome;
}

std::vector<Requirement> FailureCheck::broken_by(const std::vector<double>& capacities, int most,
                                                 double effort, const StopCheck& should_stop) {
  double total = 0;
  double open = 1;
  for (const int l : network_.design_links()) {
    total += capacities[l];
    open += capacities[l] > 0 ? 1 : 0;
  }
  const double cutoff = total > 0 ? kEnoughOverflowToCut * total / open : kInfinity;
  const double until = work() + effort;
  std::vector<Requirement> found;
  std::vector<int> broken;
  std::vector<int> survived;
  auto place = order_.begin();
  for (; place != order_.end() && std::ssize(found) < most && work() < until; ++place) {
    const int f = *place;
    const std::vector<int>& lost = network_.rules().failures[f];
    const auto matters = [&](int l) { return capacities[l] > 0 || network_.link(l).is_choice; };
    survived.push_back(f);
    if (std::none_of(lost.begin(), lost.end(), matters)) continue;
    poll(should_stop);
    loads_.capacities = left_in(f, capacities);
    const bool is_known = !memories_.empty() && memories_[f].paths.count() > 0;
    if (!reroute_from(is_known ? memories_[f].paths : last_paths_)) {
      const FlowSolution lp = solve(f, cutoff, Precision::kPlain, should_stop);
      if (lp.status != FlowStatus::kOptimal) {
        broken.push_back(f);
        survived.pop_back();
        if (Requirement metric = inequality(f, lp); !metric.terms.empty())
          found.push_back(std::move(metric));
        continue;
      }
    }
    remember(f);
  }
  broken.insert(broken.end(), place, order_.end());
  broken.insert(broken.end(), survived.begin(), survived.end());
  order_ = std::move(broken);
  return found;
}

/// By channel. The LP has no price for a closed link, which gets the least that keeps it from being
/// a short cut.
std::vector<double> FailureCheck::prices_of(const FlowSolution& lp, const std::vector<bool>& lost) {
  std::vector<double> prices(network_.arc_count());
  const auto is_open = [&](int a) { return loads_.capacities[network_.link_of(a)] > 0; };
  const auto length = [&](int a) {
    return is_open(a) ? prices[network_.arc(a).channel] : kInfinity;
  };
  const auto price_closed = [&](int a, double farthest) {
    const NetworkArc& arc = network_.arc(a);
    if (is_open(a) || lost[arc.link]) return;
    const double gain = std::min(farthest, shortest_.distance(arc.to)) -
                        std::min(farthest, shortest_.distance(arc.from));
    prices[arc.channel] = std::max(prices[arc.channel], gain);
  };
  if (lp.infeasibility && lp.infeasibility->kind == Infeasibility::Kind::kNoPath) {
    const int k = lp.infeasibility->commodities.front();
    shortest_.grow_for(k, length);
    for (const auto& step : network_.subnetworks().of(k).steps) price_closed(step.arc, 1);
    return prices;
  }
  for (const PathRow& row : program_->master.pool().capacity_rows)
    prices[row.arc] = std::max(0.0, row.price);
  for (int n = 0; n < network_.node_count(); ++n) {
    if (commodities_from_[n].empty()) continue;
    shortest_.grow(n, ShortestPaths::kEveryNode, length);
    double farthest = 0;
    for (const int k : commodities_from_[n])
      farthest = std::max(farthest, shortest_.distance(network_.commodity(k).destination));
    for (int a = 0; a < network_.arc_count() && farthest < kInfinity; ++a)
      price_closed(a, farthest);
  }
  return prices;
}

/// It holds for any prices, because its demand is measured by shortest paths.
Requirement FailureCheck::inequality(int failure, const FlowSolution& lp) {
  std::vector<bool> lost(network_.link_count());
  for (const int l : network_.rules().failures[failure]) lost[l] = true;
  const std::vector<double> prices = prices_of(lp, lost);
  const auto length = [&](int a) {
    return lost[network_.link_of(a)] ? kInfinity : prices[network_.arc(a).channel];
  };
  Requirement metric;
  for (int n = 0; n < network_.node_count(); ++n) {
    if (commodities_from_[n].empty()) continue;
    shortest_.grow(n, ShortestPaths::kEveryNode, length);
    work_ += 80.0 * network_.node_count() + 15.0 * network_.arc_count();
    for (const int k : commodities_from_[n]) {
      if (network_.has_commodity_limits()) {
        shortest_.grow_for(
            k, [&](int a) { return network_.flow_limit(a, k) > 0 ? length(a) : kInfinity; });
      }
      metric.demand += demands_[k] * shortest_.distance(network_.commodity(k).destination);
    }
  }
  if (metric.demand == kInfinity) return {};
  for (const int l : network_.usable_links()) {
    const int twin = network_.arc(l).twin;
    const double weight = prices[l] + (twin >= 0 ? prices[twin] : 0);
    if (weight == 0 || lost[l]) continue;
    if (network_.link(l).is_choice) {
      metric.demand -= weight * network_.capacity(l) * (1 + kOptimalGap);
    } else {
      metric.terms.push_back({l, weight});
    }
  }
  return metric.demand > 0 ? metric : Requirement{};
}

}  // namespace capscale
