#include "heuristics/protection_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace capscale {
namespace {

/// The first cooling's work for each link that is bought and each commodity, and how coolings grow.
constexpr double kFirstCooling = 3e5;
constexpr double kCoolingGrowth = 1.4;
constexpr double kLongestCooling = 4e9;
/// Temperatures at the start of a cooling, as shares of a typical link's cost.
constexpr double kLeastHeat = 0.04;
constexpr double kMostHeat = 0.25;
/// A demand that needs more new paths than this ends the move.
constexpr int kMostNewPaths = 10;
/// An arc's spare capacity is used for a part of a demand if it holds this share of it.
constexpr double kLeastPart = 1.0 / 16;
/// What a link costs a path even if it is paid for, as a share of a typical link's cost.
constexpr double kHopToll = 1e-4;
/// Each link too many costs this many typical ones, and each unit over a budget this many units.
constexpr double kBreachPrice = 30;
/// Verifying a design takes about this much work for each failure and each arc of a normal path.
constexpr double kVerifyingWork = 400;

}  // namespace

ProtectionSearch::ProtectionSearch(const Network& network, Random& random,
                                   const StopCheck& should_stop)
    : network_(network),
      random_(random),
      should_stop_(should_stop),
      router_(network),
      shortest_(network),
      failures_of_(failures_by_link(network)),
      loads_(network),
      open_counts_(network.rules().limits.size()),
      peaks_(network.link_count()),
      needs_(network.commodity_count()),
      cut_paths_(network.rules().failures.size()),
      order_(cut_paths_.size()),
      lost_(network.link_count()) {
  std::iota(order_.begin(), order_.end(), 0);
  double total = 0;
  for (const int l : network.design_links()) {
    (network.link(l).is_choice ? choices_ : sized_).push_back(l);
    total += network.charge(l).cost;
  }
  if (total > 0) typical_cost_ = total / static_cast<double>(sized_.size());
}

void ProtectionSearch::load_sizes(const State& state) {
  loads_.capacities = state.capacities;
  next_.paid = state.paid;
  for (std::size_t i = 0; i < open_counts_.size(); ++i) {
    open_counts_[i] = 0;
    for (const int l : network_.rules().limits[i].links)
      open_counts_[i] += state.capacities[l] > 0 ? 1 : 0;
  }
}

/// To the cheapest size that holds a load.
void ProtectionSearch::resize(int l, double load) {
  const double given = network_.is_optional(l) ? 0 : network_.own_capacity(l);
  const Staircase::Step step =
      network_.staircase(l).holding(std::min(network_.capacity(l), std::max(load, given)));
  const double opened = (step.capacity > 0 ? 1 : 0) - (loads_.capacities[l] > 0 ? 1 : 0);
  for (const int i : network_.limits_on(l)) open_counts_[i] += opened;
  loads_.capacities[l] = std::min(step.capacity, network_.capacity(l));
  allowance_ -= step.cost - next_.paid[l];
  next_.paid[l] = step.cost;
}

/// Of making room on an arc that has too little.
double ProtectionSearch::added_cost(int a, double amount) const {
  const int l = network_.link_of(a);
  double cost = network_.staircase(l).holding(loads_.load(a) + amount).cost - next_.paid[l];
  if (loads_.capacities[l] == 0) {
    for (const int i : network_.limits_on(l)) {
      if (open_counts_[i] >= network_.rules().limits[i].max_open)
        cost += kBreachPrice * typical_cost_;
    }
  }
  return std::max(0.0, cost);
}

bool ProtectionSearch::send(int k, bool is_normal, PathFlows& paths) {
  double& need = needs_[k];
  const double toll = kHopToll * typical_cost_;
  // A demand that is split would mostly reach a node with a single source over two arcs.
  bool whole = is_normal && (network_.is_single_path(k) || !choices_.empty());
  for (int tries = 0; !loads_.is_met(k, need); ++tries) {
    if (tries == kMostNewPaths) return false;
    const double part = whole ? need : need * kLeastPart;
    const auto room = [&](int a) { return network_.capacity(a) - loads_.load(a); };
    shortest_.grow_for(k, [&](int a) {
      const int l = network_.link_of(a);
      if (lost_[l] || loads_.is_limited(a, k)) return kInfinity;
      const double length = toll + (is_normal ? need * network_.unit_cost(a, k) : 0);
      if (loads_.fits(a, need)) return length;
      if (loads_.fits(a, part)) return length + 2 * toll;
      if (l == frozen_ || room(a) < part * (1 - PathLoads::kNoise)) return kInfinity;
      const double amount = std::min(need, room(a));
      return length + added_cost(a, amount) * need / amount;
    });
    work_ += 100 + 18.0 * static_cast<double>(network_.subnetworks().of(k).steps.size());
    const int destination = network_.commodity(k).destination;
    const double distance = shortest_.distance(destination);
    if (distance == kInfinity && whole && !network_.is_single_path(k)) {
      whole = false;
      continue;
    }
    if (distance >= need * network_.penalty(k)) return network_.penalty(k) < kInfinity;
    double amount = need;
    path_.clear();
    shortest_.trace(destination, [&](int a) {
      path_.push_back(a);
      if (loads_.fits(a, need) || whole) return;
      amount = std::min(amount, loads_.fits(a, part) ? loads_.spare(a) : room(a));
    });
    for (const int a : path_) {
      if (!loads_.fits(a, amount)) resize(network_.link_of(a), loads_.load(a) + amount);
    }
    if (allowance_ < 0) return false;
    loads_.add(range_of(path_), amount);
    paths.add(k, range_of(path_), amount);
    need -= amount;
  }
  return true;
}

bool ProtectionSearch::fit_normal(const State& from, double resent_share) {
  std::fill(loads_.loads.begin(), loads_.loads.end(), 0);
  for (int k = 0; k < network_.commodity_count(); ++k) needs_[k] = network_.demand(k);
  PathFlows& normal = next_.normal;
  normal.clear();
  for (int p = 0; p < from.normal.count(); ++p) {
    const int k = from.normal.commodity(p);
    const bool is_split = !loads_.is_met(k, network_.demand(k) - from.normal.amount(p));
    if ((is_split && network_.is_single_path(k)) ||
        (resent_share > 0 && random_.chance(resent_share)))
      continue;
    loads_.keep(from.normal, p, needs_, normal);
  }
  for (const int l : choices_) {
    if (loads_.capacities[l] > 0 && loads_.load(l) == 0) resize(l, 0);
  }
  waiting_.clear();
  for (int k = 0; k < network_.commodity_count(); ++k) {
    if (!loads_.is_met(k, needs_[k])) waiting_.push_back(k);
  }
  random_.shuffle(waiting_);
  if (!std::all_of(waiting_.begin(), waiting_.end(), [&](int k) { return send(k, true, normal); }))
    return false;
  next_.cost = 0;
  for (const int k : waiting_) {
    if (!loads_.is_met(k, needs_[k])) next_.cost += needs_[k] * network_.penalty(k);
  }
  std::fill(needs_.begin(), needs_.end(), 0);
  std::fill(peaks_.begin(), peaks_.end(), 0);
  for (std::vector<int>& paths : cut_paths_) paths.clear();
  normal_loads_ = loads_.loads;
  for (int p = 0; p < normal.count(); ++p) {
    const int k = normal.commodity(p);
    for (const int a : normal.arcs(p)) {
      const int l = network_.link_of(a);
      next_.cost += normal.amount(p) * network_.unit_cost(a, k);
      peaks_[l] = std::max(peaks_[l], loads_.load(a));
      if (network_.penalty(k) < kInfinity) {
        normal_loads_[network_.arc(a).channel] -= normal.amount(p);
        continue;
      }
      for (const int f : failures_of_[l]) {
        if (cut_paths_[f].empty() || cut_paths_[f].back() != p) cut_paths_[f].push_back(p);
      }
    }
  }
  loads_.loads = normal_loads_;
  return true;
}

/// Leaves the loads as it found them, unless it fails.
bool ProtectionSearch::fit_failure(const State& from, int failure) {
  const PathFlows& normal = next_.normal;
  PathFlows& detours = next_.detours;
  const std::vector<int>& cut = cut_paths_[failure];
  const int first = detours.count();
  next_.detours_of[failure] = {first, first};
  if (cut.empty()) return true;
  for (const int p : cut) {
    loads_.add(normal.arcs(p), -normal.amount(p));
    needs_[normal.commodity(p)] += normal.amount(p);
  }
  for (int p = from.detours_of[failure].first; p < from.detours_of[failure].second; ++p)
    loads_.keep(from.detours, p, needs_, detours);
  const std::vector<int>& lost = network_.rules().failures[failure];
  for (const int l : lost) lost_[l] = 1;
  const bool sent = std::all_of(cut.begin(), cut.end(),
                                [&](int p) { return send(normal.commodity(p), false, detours); });
  for (const int l : lost) lost_[l] = 0;
  if (!sent) return false;
  next_.detours_of[failure].second = detours.count();
  const auto restore = [&](int a) {
    const int channel = network_.arc(a).channel;
    loads_.loads[channel] = normal_loads_[channel];
  };
  for (int p = first; p < detours.count(); ++p) {
    for (const int a : detours.arcs(p)) {
      const int l = network_.link_of(a);
      if (!network_.link(l).is_choice) peaks_[l] = std::max(peaks_[l], loads_.load(a));
      restore(a);
    }
  }
  for (const int p : cut) {
    needs_[normal.commodity(p)] = 0;
    for (const int a : normal.arcs(p)) restore(a);
  }
  return true;
}

/// Shrinks every link to its greatest load, and adds up the cost.
void ProtectionSearch::price() {
  for (const int l : network_.design_links()) {
    if (loads_.capacities[l] > 0) resize(l, peaks_[l]);
    next_.cost += next_.paid[l];
  }
  next_.capacities = loads_.capacities;
  next_.breach = 0;
  for (std::size_t i = 0; i < open_counts_.size(); ++i) {
    const LinkLimit& limit = network_.rules().limits[i];
    double spent = 0;
    double cheapest_closed = kInfinity;
    for (const int l : limit.links) {
      spent += next_.paid[l];
      if (next_.capacities[l] == 0)
        cheapest_closed = std::min(cheapest_closed, network_.link(l).fixed_cost);
    }
    if (open_counts_[i] < limit.min_open)
      next_.cost += (limit.min_open - open_counts_[i]) * cheapest_closed;
    next_.breach +=
        kBreachPrice * (typical_cost_ * std::max(0.0, open_counts_[i] - limit.max_open) +
                        std::max(0.0, spent - limit.max_cost));
  }
}

/// Makes `next_` from the paths of `from` and the sizes at hand. False if some demand finds no way,
/// or more than `allowance` would have to be bought.
bool ProtectionSearch::fit(const State& from, double resent_share, double allowance) {
  allowance_ = allowance;
  work_ += 500 + 25 * from.normal.length() + 8.0 * network_.arc_count() +
           10.0 * static_cast<double>(order_.size());
  if (!fit_normal(from, resent_share)) return false;
  for (const int l : choices_) loads_.capacities[l] = network_.capacity(l);
  next_.detours.clear();
  next_.detours_of.resize(order_.size());
  random_.shuffle(order_);
  const bool fits = std::all_of(order_.begin(), order_.end(), [&](int f) {
    if (allowance == kInfinity) poll(should_stop_);
    return fit_failure(from, f);
  });
  work_ += 25 * next_.detours.length();
  if (!fits) return false;
  for (const int l : choices_) loads_.capacities[l] = peaks_[l] > 0 ? network_.capacity(l) : 0;
  price();
  return true;
}

void ProtectionSearch::accept() {
  std::swap(now_, next_);
  if (now_.breach > 0 || !is_cheaper(now_.cost, best_.cost)) return;
  best_ = now_;
  best_is_new_ = true;
}

void ProtectionSearch::move(double temperature) {
  load_sizes(now_);
  allowance_ = 0;
  frozen_ = -1;
  const auto some_link = [&](auto suits) {
    for (std::size_t tries = 0; tries < 4 * sized_.size(); ++tries) {
      if (const int l = random_.pick(sized_); suits(l)) return l;
    }
    return -1;
  };
  const auto is_bought = [&](int l) {
    return next_.paid[l] > 0 || (network_.link(l).counted && loads_.capacities[l] > 0);
  };
  const auto shrink = [&](int l) {
    resize(l, random_.chance(0.2) ? 0 : network_.staircase(l).span(loads_.capacities[l]).bottom);
  };
  const auto is_near = [&](int l) {
    if (frozen_ < 0 || network_.subnetworks().is_sparse()) return l != frozen_;
    const NetworkArc& one = network_.arc(l);
    const NetworkArc& other = network_.arc(frozen_);
    return l != frozen_ && (one.from == other.from || one.to == other.to || one.from == other.to ||
                            one.to == other.from);
  };
  const double kind = random_.unit();
  if (kind < 0.9) frozen_ = some_link(is_bought);
  if (frozen_ >= 0) shrink(frozen_);
  if (kind < 0.25) {
    if (const int l = some_link([&](int each) { return is_bought(each) && is_near(each); }); l >= 0)
      shrink(l);
  }
  const double saved = allowance_;
  double resent_share = 0;
  if (kind > 0.65) {
    // It is paid for only if it is used.
    const int l = some_link([&](int each) {
      return loads_.capacities[each] < network_.capacity(each) && is_near(each);
    });
    if (l >= 0) resize(l, std::max(loads_.capacities[l] * (1 + kOptimalGap), 1e-300));
    if (kind > 0.85) resent_share = random_.unit() * random_.unit();
  }
  const double threshold = temperature * random_.exponential();
  const double allowance = 2 * saved + typical_cost_ / 2 + threshold + now_.breach;
  if (fit(now_, resent_share, allowance) &&
      next_.cost + next_.breach <= now_.cost + now_.breach + threshold)
    accept();
}

/// Starts from the best design, from another search's flows, from a relaxation's or from nothing.
void ProtectionSearch::begin(const NetworkSolution& best, const Hints& hints) {
  State start{std::vector<double>(network_.link_count()), std::vector<double>(peaks_.size())};
  start.detours_of.resize(order_.size());
  load_sizes(start);
  std::vector<double> sizes(network_.link_count());
  const double choice = random_.unit();
  const bool has_failed = coolings_ > 0 && now_.cost == kInfinity;
  if (coolings_ > 0 && !has_failed && choice < 0.5 && best_.cost <= best.cost * 1.01) {
    start = best_;
    sizes = best_.capacities;
  } else if (coolings_ > 0 && choice < 0.5) {
    start.normal = PathFlows(network_, best.flows);
    sizes = capacities_of(network_, best.design, best.modules);
  } else if (coolings_ > 0 && choice < 0.9) {
    const bool is_hinted = suggested_.empty() || (choice > 0.75 && !hints.flows.empty());
    const std::vector<NetworkFlow>& flows = is_hinted ? hints.flows : suggested_;
    start.normal = PathFlows(network_, flows);
    sizes = link_loads(network_, flows);
  }
  for (const int l : network_.usable_links()) resize(l, sizes[l]);
  frozen_ = -1;
  ++coolings_;
  now_.cost = best_.cost = kInfinity;
  best_is_new_ = false;
  begun_at_ = work_;
  work_ += 300 * start.normal.length();
  const double first =
      kFirstCooling * static_cast<double>(sized_.size() + network_.commodity_count());
  if (!has_failed) length_ = std::min(kLongestCooling, std::max(first, length_ * kCoolingGrowth));
  heat_ = random_.between(kLeastHeat, kMostHeat);
  if (fit(start, 0, kInfinity)) accept();
}

NetworkSolution ProtectionSearch::solution_of(const State& state) {
  NetworkSolution solution{.flows = state.normal.flows()};
  const auto has_cost = [&](const NetworkFlow& flow) {
    return network_.unit_cost(flow.arc, flow.commodity) > 0;
  };
  if (!network_.has_single_paths() && report_at_ > 0 &&
      (network_.has_penalties() ||
       std::any_of(solution.flows.begin(), solution.flows.end(), has_cost))) {
    router_.start_from(solution.flows);
    Routing cheapest = router_.route_within(state.capacities, should_stop_);
    if (cheapest.solution) solution.flows = std::move(cheapest.solution->flows);
  }
  const Design used = links_with_flow(network_, solution.flows);
  PathFlows paths;
  for (int f = 0; f < std::ssize(order_); ++f) {
    const std::vector<int>& lost = network_.rules().failures[f];
    if (std::none_of(lost.begin(), lost.end(), [&](int l) { return used[l]; })) continue;
    poll(should_stop_);
    for (const int l : lost) lost_[l] = 1;
    paths.clear();
    for (int p = 0; p < state.normal.count(); ++p) {
      const ArcRange arcs = state.normal.arcs(p);
      const int k = state.normal.commodity(p);
      if (network_.penalty(k) == kInfinity &&
          std::none_of(arcs.begin(), arcs.end(), [&](int a) { return lost_[network_.link_of(a)]; }))
        paths.add(k, arcs, state.normal.amount(p));
    }
    for (const int l : lost) lost_[l] = 0;
    for (int p = state.detours_of[f].first; p < state.detours_of[f].second; ++p)
      paths.add(state.detours.commodity(p), state.detours.arcs(p), state.detours.amount(p));
    solution.reroutes.push_back(paths.as_reroute(f, solution.flows));
    work_ += 100 * paths.length();
  }
  return without_idle_links(network_, std::move(solution));
}

std::optional<NetworkSolution> ProtectionSearch::advance(const NetworkSolution& best,
                                                         const Hints& hints, double effort) {
  if (now_.cost == kInfinity || work_ >= begun_at_ + length_) begin(best, hints);
  if (now_.cost == kInfinity) return std::nullopt;
  const double end = begun_at_ + length_;
  for (const double pause = std::min(end, work_ + effort); work_ < pause;) {
    poll(should_stop_);
    const double left = (end - work_) / length_;
    move(typical_cost_ * heat_ * left * left);
  }
  // The cheapest flows may yet make the end of a cooling the best design.
  const bool has_ended = work_ >= end;
  if (!best_is_new_ || !is_cheaper(best_.cost, best.cost * (has_ended ? 1.01 : 1)) ||
      (work_ < report_at_ && !has_ended))
    return std::nullopt;
  best_is_new_ = false;
  const double work_before = work();
  NetworkSolution found = solution_of(best_);
  const double verifying =
      kVerifyingWork * best_.normal.length() * static_cast<double>(found.reroutes.size());
  report_at_ = work_ + 4 * (verifying + work() - work_before);
  return found;
}

}  // namespace capscale
