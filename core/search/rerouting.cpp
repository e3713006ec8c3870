#include "search/rerouting.hpp"

#include <map>
#include <utility>

#include "graph/path_decomposition.hpp"

namespace capscale {
namespace {

/// Shares of a demand or a capacity below this are rounding noise.
constexpr double kCrumb = 1e-9;

}  // namespace

Rerouting::Rerouting(const Network& network, Random& random, Effort& effort,
                     const ReroutingTuning& tuning)
    : network_(network),
      effort_(effort),
      tuning_(tuning),
      random_(random),
      shortest_(network),
      residual_(network.arc_count()),
      users_(network.arc_count()),
      charges_(network.arc_count()),
      unsent_(network.commodity_count()) {}

bool Rerouting::start_from(const std::vector<Flow>& flows, double least_share,
                           const std::vector<int>& candidates) {
  spare_.insert(spare_.end(), laid_.begin(), laid_.end());
  laid_.clear();
  cost_ = 0;
  banned_ = gift_ = -1;
  for (int a = 0; a < network_.arc_count(); ++a) {
    residual_[a] = network_.capacity(a);
    users_[a] = 0;
    charges_[a] = network_.arc(a).fixed_cost;
  }
  Design allowed = links_with_flow(network_, flows);
  for (const int a : candidates) allowed[a] = 1;
  candidates_ = open_arcs(allowed);
  shortest_.keep_arcs([&](int a) { return allowed[a] != 0; });

  for (int k = 0; k < network_.commodity_count(); ++k) {
    unsent_[k] = network_.demand(k);
    waiting_.push_back(k);
  }
  decompose(network_, flows, least_share, [&](int k, const std::vector<int>& arcs, double amount) {
    // A sliver left over would only have to find a path of its own.
    if (unsent_[k] - amount < least_share * network_.demand(k)) amount = unsent_[k];
    for (const int a : arcs) amount = std::min(amount, room(a, k));
    if (amount > kCrumb * network_.demand(k)) add_route(k, arcs, amount);
  });
  effort_.decomposed(flows.size());
  const bool sent = recreate(kInfinity);
  settle(true);
  best_cost_ = cost_;
  best_design_ = design();
  return sent;
}

Solution Rerouting::solution() const {
  std::map<std::pair<int, int>, double> amounts;
  for (const int index : laid_) {
    const Route& route = routes_[index];
    for (const int a : route.arcs) amounts[{route.commodity, a}] += route.amount;
  }
  std::vector<Flow> flows;
  flows.reserve(amounts.size());
  for (const auto& [pair, amount] : amounts) flows.push_back({pair.first, pair.second, amount});
  return priced(network_, design(), std::move(flows));
}

Design Rerouting::design() const {
  Design design(users_.size());
  for (std::size_t a = 0; a < users_.size(); ++a) design[a] = users_[a] > 0 ? 1 : 0;
  return design;
}

void Rerouting::add_route(int commodity, const std::vector<int>& arcs, double amount) {
  if (spare_.empty()) {
    spare_.push_back(static_cast<int>(routes_.size()));
    routes_.emplace_back();
  }
  const int index = spare_.back();
  spare_.pop_back();
  Route& route = routes_[index];
  route.commodity = commodity;
  route.amount = amount;
  route.arcs = arcs;
  lay(index);
  added_.push_back(index);
  unsent_[commodity] -= amount;
}

void Rerouting::lay(int route) {
  const auto& [commodity, amount, arcs] = routes_[route];
  for (const int a : arcs) {
    cost_ += amount * network_.unit_cost(a, commodity);
    if (users_[a]++ == 0) cost_ += network_.arc(a).fixed_cost;
    residual_[a] -= amount;
    charges_[a] = 0;
  }
}

void Rerouting::lift(int route) {
  const auto& [commodity, amount, arcs] = routes_[route];
  for (const int a : arcs) {
    cost_ -= amount * network_.unit_cost(a, commodity);
    residual_[a] += amount;
    if (--users_[a] > 0) continue;
    charges_[a] = network_.arc(a).fixed_cost;
    cost_ -= charges_[a];
    residual_[a] = network_.capacity(a);
  }
}

template <class Predicate>
void Rerouting::lift_where(Predicate wanted, int most) {
  const int count = static_cast<int>(laid_.size());
  int i = random_.below(count);
  for (int seen = 0; seen < count && most > 0 && !laid_.empty(); ++seen) {
    if (i >= std::ssize(laid_)) i = 0;
    const Route& route = routes_[laid_[i]];
    if (!wanted(route)) {
      ++i;
      continue;
    }
    if (unsent_[route.commodity] == 0) waiting_.push_back(route.commodity);
    unsent_[route.commodity] += route.amount;
    lift(laid_[i]);
    lifted_.push_back(laid_[i]);
    laid_[i] = laid_.back();
    laid_.pop_back();
    --most;
  }
  effort_.scanned_routes(count);
}

void Rerouting::ruin() {
  constexpr int kAll = 1 << 30;
  const auto crosses = [](auto wanted) {
    return [wanted](const Route& route) {
      return std::any_of(route.arcs.begin(), route.arcs.end(), wanted);
    };
  };
  const auto lift_arc = [&](int arc) {
    lift_where(crosses([arc](int a) { return a == arc; }), kAll);
  };
  const auto some = [&] { return 1 + random_.below(tuning_.most_extra); };
  const auto used_arc = [&] {
    for (int tries = 0; tries < 50; ++tries) {
      const int a = random_.pick(candidates_);
      if (users_[a] > 0) return a;
    }
    return random_.pick(candidates_);
  };
  const auto touches = [&](int node) {
    return crosses(
        [this, node](int a) { return network_.arc(a).from == node || network_.arc(a).to == node; });
  };

  banned_ = gift_ = -1;
  const int arc = used_arc();
  const int node = random_.chance(0.5) ? network_.arc(arc).from : network_.arc(arc).to;
  if (random_.chance(tuning_.ruin_node)) {
    lift_where(touches(node), 2 * some());
  } else {
    lift_arc(arc);
    if (random_.chance(tuning_.ban_arc)) banned_ = arc;
  }
  if (random_.chance(tuning_.ruin_second_arc)) {
    for (int tries = 0; tries < 20; ++tries) {
      const int other = used_arc();
      if (network_.arc(other).from != node && network_.arc(other).to != node) continue;
      lift_arc(other);
      break;
    }
  }
  if (random_.chance(tuning_.ruin_whole_commodities))
    lift_where([&](const Route& route) { return unsent_[route.commodity] > 0; }, kAll);
  if (random_.chance(tuning_.ruin_neighbours)) lift_where(touches(node), some());
  if (random_.chance(tuning_.ruin_strangers)) lift_where([](const Route&) { return true; }, some());
  if (random_.chance(tuning_.give_arc)) {
    const std::vector<int>& leaving = network_.arcs_from(network_.arc(arc).from);
    gift_ =
        random_.chance(0.5) && !leaving.empty() ? random_.pick(leaving) : random_.pick(candidates_);
    charges_[gift_] = 0;
  }
}

double Rerouting::room(int arc, int commodity) const {
  if (!network_.has_commodity_limits()) return residual_[arc];
  return std::min(residual_[arc], network_.flow_limit(arc, commodity));
}

bool Rerouting::send(int k, double limit) {
  const Demand& commodity = network_.commodity(k);
  const double crumb = kCrumb * commodity.demand;
  // Those who come later may share an arc's charge.
  const double discount = waiting_.empty() ? 1 : 1 - tuning_.most_discount * random_.unit();
  bool whole = random_.chance(tuning_.avoid_splitting);
  for (int pieces = 0; unsent_[k] > crumb; ++pieces) {
    if (pieces >= tuning_.most_pieces) return false;
    const double wanted = unsent_[k];
    const double least = whole ? wanted - crumb : crumb;
    std::size_t arcs_seen = 0;
    shortest_.grow(commodity.origin, commodity.destination, [&](int a) {
      const double space = room(a, k);
      ++arcs_seen;
      if (space <= least || a == banned_) return kInfinity;
      return network_.unit_cost(a, k) + discount * charges_[a] / std::min(space, wanted);
    });
    effort_.searched_path(network_.node_count(), arcs_seen);
    if (shortest_.distance(commodity.destination) == kInfinity) {
      if (!std::exchange(whole, false)) return false;
      continue;
    }
    double amount = wanted;
    path_.clear();
    shortest_.trace(commodity.destination, [&](int a) {
      path_.push_back(a);
      amount = std::min(amount, room(a, k));
    });
    add_route(k, path_, amount);
    if (cost_ >= limit) return false;
  }
  return true;
}

bool Rerouting::recreate(double limit) {
  random_.shuffle(waiting_);
  if (random_.chance(tuning_.largest_first)) {
    std::sort(waiting_.begin(), waiting_.end(), [&](int one, int other) {
      return std::pair(unsent_[one], one) < std::pair(unsent_[other], other);
    });
  }
  bool sent = true;
  while (!waiting_.empty()) {
    const int k = waiting_.back();
    waiting_.pop_back();
    effort_.poll();
    sent = sent && send(k, limit);
    unsent_[k] = 0;
  }
  return sent;
}

void Rerouting::settle(bool accepted) {
  if (!accepted) {
    for (const int route : added_) lift(route);
    for (const int route : lifted_) lay(route);
    added_.swap(lifted_);
  }
  laid_.insert(laid_.end(), added_.begin(), added_.end());
  spare_.insert(spare_.end(), lifted_.begin(), lifted_.end());
  added_.clear();
  lifted_.clear();
  if (gift_ >= 0 && users_[gift_] == 0) charges_[gift_] = network_.arc(gift_).fixed_cost;
}

void Rerouting::anneal(int moves, double temperature) {
  for (int move = 0; move < moves && !laid_.empty(); ++move) {
    const double limit = cost_ + temperature * random_.exponential();
    ruin();
    settle(recreate(limit));
    if (cost_ < best_cost_ * (1 - kCrumb)) {
      best_cost_ = cost_;
      best_design_ = design();
    }
  }
}

}  // namespace capscale
