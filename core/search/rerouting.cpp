#include "search/rerouting.hpp"

#include <cmath>

namespace capscale {
namespace {

/// Shares of a demand or a capacity below this are rounding noise.
constexpr double kCrumb = 1e-9;
constexpr double kMostPieces = 12;
constexpr double kExtra = 3;
constexpr double kBan = 0.5;
constexpr double kGift = 0.25;
constexpr double kDiscount = 0.5;
constexpr double kWholeOnly = 0.3;
constexpr double kSecondArc = 0.4;
constexpr double kNodeRuin = 0.2;
constexpr double kSorted = 0.5;
constexpr double kAllOf = 0.3;

}  // namespace

Rerouting::Rerouting(const Instance& instance, Random& random)
    : instance_(instance),
      random_(random),
      shortest_(instance),
      residual_(instance.arc_count()),
      users_(instance.arc_count()),
      charges_(instance.arc_count()),
      unsent_(instance.commodity_count()) {}

void Rerouting::start_from(const Solution& solution, const std::vector<int>& candidates) {
  spare_.insert(spare_.end(), laid_.begin(), laid_.end());
  laid_.clear();
  cost_ = 0;
  for (int a = 0; a < instance_.arc_count(); ++a) {
    residual_[a] = instance_.capacity(a);
    users_[a] = 0;
    charges_[a] = instance_.arc(a).fixed_cost;
  }

  // Takes each commodity's flow apart into paths.
  shortest_.keep_arcs([&](int a) { return solution.design[a] != 0; });
  std::vector<double> left(instance_.arc_count());
  for (auto flow = solution.flows.begin(); flow != solution.flows.end();) {
    const int k = flow->commodity;
    const auto first = flow;
    for (; flow != solution.flows.end() && flow->commodity == k; ++flow)
      left[flow->arc] = flow->amount;
    const Commodity& commodity = instance_.commodity(k);
    while (true) {
      shortest_.grow(commodity.origin, commodity.destination,
                     [&](int a) { return left[a] > kCrumb * commodity.demand ? 1 : kInfinity; });
      if (shortest_.distance(commodity.destination) == kInfinity) break;
      double amount = kInfinity;
      shortest_.trace(commodity.destination, [&](int a) { amount = std::min(amount, left[a]); });
      shortest_.trace(commodity.destination, [&](int a) { left[a] -= amount; });
      laid_.push_back(new_route(k, amount));
      lay(laid_.back());
    }
    for (auto each = first; each != flow; ++each) left[each->arc] = 0;
  }

  Design allowed = solution.design;
  for (const int a : candidates) allowed[a] = 1;
  candidates_ = open_arcs(allowed);
  shortest_.keep_arcs([&](int a) { return allowed[a] != 0; });
  best_cost_ = cost_;
  best_design_ = design();
}

Design Rerouting::design() const {
  Design design(users_.size());
  for (std::size_t a = 0; a < users_.size(); ++a) design[a] = users_[a] > 0 ? 1 : 0;
  return design;
}

/// Along the path that `shortest_` has just found.
int Rerouting::new_route(int commodity, double amount) {
  if (spare_.empty()) {
    spare_.push_back(static_cast<int>(routes_.size()));
    routes_.emplace_back();
  }
  const int index = spare_.back();
  spare_.pop_back();
  Route& route = routes_[index];
  route.commodity = commodity;
  route.amount = amount;
  route.arcs.clear();
  shortest_.trace(instance_.commodity(commodity).destination,
                  [&](int a) { route.arcs.push_back(a); });
  return index;
}

void Rerouting::lay(int route) {
  const auto& [commodity, amount, arcs] = routes_[route];
  for (const int a : arcs) {
    cost_ += amount * instance_.unit_cost(a, commodity);
    if (users_[a]++ == 0) cost_ += instance_.arc(a).fixed_cost;
    residual_[a] -= amount;
    charges_[a] = 0;
  }
}

void Rerouting::lift(int route) {
  const auto& [commodity, amount, arcs] = routes_[route];
  for (const int a : arcs) {
    cost_ -= amount * instance_.unit_cost(a, commodity);
    residual_[a] += amount;
    if (--users_[a] > 0) continue;
    charges_[a] = instance_.arc(a).fixed_cost;
    cost_ -= charges_[a];
    residual_[a] = instance_.capacity(a);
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
  work_ += 6.0 * count;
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
  const auto some = [&] { return 1 + random_.below(kExtra); };
  const auto used_arc = [&] {
    for (int tries = 0; tries < 50; ++tries) {
      const int a = random_.pick(candidates_);
      if (users_[a] > 0) return a;
    }
    return random_.pick(candidates_);
  };
  const auto touches = [&](int node) {
    return crosses([this, node](int a) {
      return instance_.arc(a).from == node || instance_.arc(a).to == node;
    });
  };

  banned_ = gift_ = -1;
  const int arc = used_arc();
  const int node = random_.chance(0.5) ? instance_.arc(arc).from : instance_.arc(arc).to;
  if (random_.chance(kNodeRuin)) {
    lift_where(touches(node), 2 * some());
  } else {
    lift_arc(arc);
    if (random_.chance(kBan)) banned_ = arc;
  }
  if (random_.chance(kSecondArc)) {
    for (int tries = 0; tries < 20; ++tries) {
      const int other = used_arc();
      if (instance_.arc(other).from != node && instance_.arc(other).to != node) continue;
      lift_arc(other);
      break;
    }
  }
  if (random_.chance(kAllOf))
    lift_where([&](const Route& route) { return unsent_[route.commodity] > 0; }, kAll);
  if (random_.chance(0.5)) lift_where(touches(node), some());
  if (random_.chance(0.3)) lift_where([](const Route&) { return true; }, some());
  if (random_.chance(kGift)) {
    const std::vector<int>& leaving = instance_.arcs_from(instance_.arc(arc).from);
    gift_ =
        random_.chance(0.5) && !leaving.empty() ? random_.pick(leaving) : random_.pick(candidates_);
    charges_[gift_] = 0;
  }
}

double Rerouting::room(int arc, int commodity) const {
  if (!instance_.has_commodity_limits()) return residual_[arc];
  return std::min(residual_[arc], instance_.flow_limit(arc, commodity));
}

bool Rerouting::send(int k, double limit) {
  const Commodity& commodity = instance_.commodity(k);
  const double crumb = kCrumb * commodity.demand;
  // Those who come later may share an arc's charge.
  const double discount = waiting_.empty() ? 1 : 1 - kDiscount * random_.unit();
  bool whole = random_.chance(kWholeOnly);
  for (int pieces = 0; unsent_[k] > crumb; ++pieces) {
    if (pieces >= kMostPieces) return false;
    const double wanted = unsent_[k];
    const double least = whole ? wanted - crumb : crumb;
    shortest_.grow(commodity.origin, commodity.destination, [&](int a) {
      const double space = room(a, k);
      work_ += 7;
      if (space <= least || a == banned_) return kInfinity;
      return instance_.unit_cost(a, k) + discount * charges_[a] / std::min(space, wanted);
    });
    work_ += 60 + instance_.node_count();
    if (shortest_.distance(commodity.destination) == kInfinity) {
      if (!std::exchange(whole, false)) return false;
      continue;
    }
    double amount = wanted;
    shortest_.trace(commodity.destination, [&](int a) { amount = std::min(amount, room(a, k)); });
    added_.push_back(new_route(k, amount));
    lay(added_.back());
    unsent_[k] -= amount;
    if (cost_ >= limit) return false;
  }
  return true;
}

bool Rerouting::recreate(double limit) {
  random_.shuffle(waiting_);
  if (random_.chance(kSorted)) {
    std::sort(waiting_.begin(), waiting_.end(), [&](int one, int other) {
      return std::pair(unsent_[one], one) < std::pair(unsent_[other], other);
    });
  }
  bool sent = true;
  while (!waiting_.empty()) {
    const int k = waiting_.back();
    waiting_.pop_back();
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
  if (gift_ >= 0 && users_[gift_] == 0) charges_[gift_] = instance_.arc(gift_).fixed_cost;
}

void Rerouting::anneal(int moves, double temperature) {
  for (int move = 0; move < moves && !laid_.empty(); ++move) {
    const double limit = cost_ - temperature * std::log(1 - random_.unit());
    ruin();
    settle(recreate(limit));
    if (cost_ < best_cost_ * (1 - kCrumb)) {
      best_cost_ = cost_;
      best_design_ = design();
    }
  }
}

}  // namespace capscale
