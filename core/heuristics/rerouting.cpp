#include "heuristics/rerouting.hpp"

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
      paths_(network, effort, tuning.greed),
      residual_(network.arc_count()),
      users_(network.arc_count()),
      arcs_at_(network.node_count()),
      charges_(network.arc_count()),
      unsent_(network.commodity_count()),
      former_costs_(network.commodity_count()) {}

bool Rerouting::start_from(const std::vector<NetworkFlow>& flows, double least_share,
                           const std::vector<int>& candidates) {
  spare_.insert(spare_.end(), laid_.begin(), laid_.end());
  laid_.clear();
  cost_ = 0;
  banned_ = gift_ = -1;
  for (int a = 0; a < network_.arc_count(); ++a) {
    residual_[a] = network_.capacity(a);
    users_[a].clear();
    charges_[a] = network_.arc(a).fixed_cost;
  }
  Design allowed = links_with_flow(network_, flows);
  for (const int a : candidates) allowed[a] = 1;
  candidates_ = open_arcs(allowed);
  paths_.keep_arcs(allowed);
  for (std::vector<int>& arcs : arcs_at_) arcs.clear();
  for (const int a : candidates_) {
    for (const int end : {network_.arc(a).from, network_.arc(a).to}) arcs_at_[end].push_back(a);
  }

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
  pooled_ = 0;
  building_ = flows.empty();
  const bool sent = recreate(kInfinity);
  building_ = false;
  settle(true);
  best_cost_ = cost_;
  best_design_ = design();
  return sent;
}

NetworkSolution Rerouting::solution() const {
  // Crumbs left unsent would fail the verifier, so each commodity's routes make up for them.
  std::vector<double> sent(network_.commodity_count());
  for (const int index : laid_) sent[routes_[index].commodity] += routes_[index].amount;
  std::vector<NetworkFlow> pieces;
  for (const int index : laid_) {
    const Route& route = routes_[index];
    const int k = route.commodity;
    const double amount = route.amount * (network_.demand(k) / sent[k]);
    for (const int a : route.arcs) pieces.push_back({k, a, amount});
  }
  std::stable_sort(
      pieces.begin(), pieces.end(), [](const NetworkFlow& one, const NetworkFlow& other) {
        return std::pair(one.commodity, one.arc) < std::pair(other.commodity, other.arc);
      });
  std::vector<NetworkFlow> flows;
  for (const NetworkFlow& piece : pieces) {
    if (flows.empty() || flows.back().commodity != piece.commodity ||
        flows.back().arc != piece.arc) {
      flows.push_back(piece);
    } else {
      flows.back().amount += piece.amount;
    }
  }
  effort_.decomposed(flows.size());
  return priced(network_, design(), std::move(flows));
}

Design Rerouting::design() const {
  Design design(users_.size());
  for (std::size_t a = 0; a < users_.size(); ++a) design[a] = users_[a].empty() ? 0 : 1;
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
  route.cost = 0;
  for (const int a : arcs) route.cost += amount * network_.unit_cost(a, commodity);
  lay(index);
  added_.push_back(index);
  unsent_[commodity] -= amount;
}

void Rerouting::lay(int index) {
  Route& route = routes_[index];
  route.place = static_cast<int>(laid_.size());
  laid_.push_back(index);
  cost_ += route.cost;
  for (const int a : route.arcs) {
    if (users_[a].empty()) cost_ += network_.arc(a).fixed_cost;
    users_[a].push_back(index);
    residual_[a] -= route.amount;
    charges_[a] = 0;
  }
}

void Rerouting::lift(int index) {
  Route& route = routes_[index];
  routes_[laid_.back()].place = route.place;
  laid_[route.place] = laid_.back();
  laid_.pop_back();
  cost_ -= route.cost;
  std::size_t scanned = 0;
  for (const int a : route.arcs) {
    std::vector<int>& users = users_[a];
    scanned += users.size();
    *std::find(users.rbegin(), users.rend(), index) = users.back();
    users.pop_back();
    residual_[a] += route.amount;
    if (!users.empty()) continue;
    charges_[a] = network_.arc(a).fixed_cost;
    cost_ -= charges_[a];
    residual_[a] = network_.capacity(a);
  }
  effort_.lifted_route(route.arcs.size(), scanned);
}

/// Lifts a route as part of a move.
void Rerouting::take_up(int index) {
  const Route& route = routes_[index];
  if (unsent_[route.commodity] == 0) waiting_.push_back(route.commodity);
  unsent_[route.commodity] += route.amount;
  former_costs_[route.commodity] += route.cost;
  lift(index);
  lifted_.push_back(index);
}

void Rerouting::ruin_arc(int arc) {
  while (!users_[arc].empty()) take_up(users_[arc].back());
}

/// An arc with many routes takes long to clear, and is seldom better closed.
bool Rerouting::worth_lifting(int arc) {
  const auto users = static_cast<double>(users_[arc].size());
  return users <= tuning_.few_users ||
         random_.chance(tuning_.few_users / users * tuning_.few_users / users +
                        tuning_.busy_chance);
}

/// -1 if there is none.
int Rerouting::used_arc_at(int node) {
  int chosen = -1;
  int seen = 0;
  for (const int a : arcs_at_[node]) {
    if (!users_[a].empty() && random_.below(++seen) == 0) chosen = a;
  }
  return chosen;
}

void Rerouting::ruin_at(int node, int routes) {
  for (int arc = 0; routes > 0 && (arc = used_arc_at(node)) >= 0; --routes)
    take_up(random_.pick(users_[arc]));
}

/// Makes an arc at the node look free, and lifts routes that could take it.
void Rerouting::give_arc(int node) {
  gift_ = random_.pick(arcs_at_[node]);
  if (!users_[gift_].empty()) return;
  charges_[gift_] = 0;
  const NetworkArc& gift = network_.arc(gift_);
  double room = gift.capacity;
  for (const int a : network_.arcs_from(gift.from)) {
    // Backward, as lifting a route moves the last into its place.
    for (std::size_t i = users_[a].size(); i-- > 0 && room > 0;) {
      const Route& route = routes_[users_[a][i]];
      double onward = 0;
      for (const int each : route.arcs) {
        onward += network_.unit_cost(each, route.commodity);
        if (each == a) break;
      }
      const int destination = network_.commodity(route.commodity).destination;
      if (network_.unit_cost(gift_, route.commodity) +
              tuning_.greed * paths_.least_distance(gift.to, destination) >=
          onward)
        continue;
      room -= route.amount;
      take_up(users_[a][i]);
    }
  }
}

void Rerouting::ruin() {
  const auto some = [&] { return 1 + random_.below(tuning_.most_extra); };
  int arc = random_.pick(routes_[random_.pick(laid_)].arcs);
  // By the arc and not by the route, if that can be had soon.
  for (int tries = 0; tries < 50; ++tries) {
    const int candidate = random_.pick(candidates_);
    if (users_[candidate].empty() || !worth_lifting(candidate)) continue;
    arc = candidate;
    break;
  }
  const int node = random_.chance(0.5) ? network_.arc(arc).from : network_.arc(arc).to;

  banned_ = gift_ = -1;
  pooled_ = random_.chance(tuning_.pool_charges) ? 1 + random_.below(2) : 0;
  if (random_.chance(tuning_.ruin_node)) {
    ruin_at(node, 2 * some());
  } else {
    ruin_arc(arc);
    if (random_.chance(tuning_.ban_arc)) banned_ = arc;
  }
  if (random_.chance(tuning_.ruin_second_arc)) {
    if (const int other = used_arc_at(node); other >= 0 && worth_lifting(other)) ruin_arc(other);
  }
  if (random_.chance(tuning_.ruin_whole_commodities)) {
    effort_.scanned_routes(laid_.size());
    for (std::size_t i = laid_.size(); i-- > 0;) {
      if (unsent_[routes_[laid_[i]].commodity] > 0) take_up(laid_[i]);
    }
  }
  if (random_.chance(tuning_.ruin_neighbours)) ruin_at(node, some());
  if (random_.chance(tuning_.ruin_strangers)) {
    for (int count = some(); count > 0 && !laid_.empty(); --count) take_up(random_.pick(laid_));
  }
  if (random_.chance(tuning_.give_arc)) give_arc(node);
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
  const double sharers = building_ ? tuning_.sharing * waiting_demand_ / network_.node_count() : 0;
  bool whole = random_.chance(tuning_.avoid_splitting);
  for (int pieces = 0; unsent_[k] > crumb; ++pieces) {
    if (pieces >= tuning_.most_pieces) return false;
    const double wanted = unsent_[k];
    const double least = whole ? wanted - crumb : crumb;
    const double payers = wanted + (pooled_ > 0 ? waiting_demand_ : sharers);
    const auto length = [&](int a) {
      const double space = room(a, k);
      if (space <= least || a == banned_) return kInfinity;
      if (extra_flow_) {
        const double capacity = network_.capacity(a);
        const double load =
            capacity - residual_[a] + std::min(space, wanted + *extra_flow_ * capacity);
        return network_.unit_cost(a, k) + network_.arc(a).fixed_cost / load;
      }
      return network_.unit_cost(a, k) + discount * charges_[a] / std::min(space, payers);
    };
    const double shortest = paths_.least_distance(commodity.origin, commodity.destination);
    const double spare = (limit - cost_) / wanted - shortest;
    if (!paths_.find(commodity.origin, commodity.destination,
                     shortest + spare / tuning_.least_piece, length, path_)) {
      if (!std::exchange(whole, false)) return false;
      continue;
    }
    double amount = wanted;
    for (const int a : path_) {
      amount = std::min(amount, room(a, k));
      if (charges_[a] > 0) --pooled_;
    }
    add_route(k, path_, amount);
    if (cost_ >= limit) return false;
  }
  return true;
}

bool Rerouting::recreate(double limit) {
  random_.shuffle(waiting_);
  if (random_.chance(tuning_.largest_first) || building_) {
    std::sort(waiting_.begin(), waiting_.end(), [&](int one, int other) {
      return std::pair(unsent_[one], one) < std::pair(unsent_[other], other);
    });
  }
  former_cost_ = waiting_demand_ = 0;
  for (const int k : waiting_) {
    former_cost_ += former_costs_[k];
    waiting_demand_ += unsent_[k];
  }
  bool sent = true;
  while (!waiting_.empty()) {
    const int k = waiting_.back();
    waiting_.pop_back();
    former_cost_ -= std::exchange(former_costs_[k], 0);
    waiting_demand_ = std::max(0.0, waiting_demand_ - unsent_[k]);
    effort_.poll();
    sent = sent && send(k, limit - tuning_.optimism * former_cost_);
    unsent_[k] = 0;
  }
  return sent;
}

void Rerouting::settle(bool accepted) {
  if (!accepted) {
    for (auto route = added_.rbegin(); route != added_.rend(); ++route) lift(*route);
    for (const int route : lifted_) lay(route);
    added_.swap(lifted_);
  }
  spare_.insert(spare_.end(), lifted_.begin(), lifted_.end());
  added_.clear();
  lifted_.clear();
  if (gift_ >= 0 && users_[gift_].empty()) charges_[gift_] = network_.arc(gift_).fixed_cost;
}

void Rerouting::share_charges(double extra_flow) {
  std::vector<std::vector<int>> routes(network_.commodity_count());
  for (const int index : laid_) routes[routes_[index].commodity].push_back(index);
  random_.shuffle(routes);
  banned_ = gift_ = -1;
  extra_flow_ = extra_flow;
  for (const std::vector<int>& own : routes) {
    for (const int index : own) take_up(index);
    settle(recreate(kInfinity));
  }
  extra_flow_.reset();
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
