#include "heuristics/sender.hpp"

#include <algorithm>
#include "network/single_paths.hpp"

namespace capscale {
namespace {

/// Room for less than this share of an amount is no room.
constexpr double kSliver = 1e-9;
/// Spare capacity is worth a split from this share of the amount.
constexpr double kLeastSplit = 0.01;
/// Paths for one amount, where capacities force it apart.
constexpr int kMostPaths = 64;

}  // namespace

Sender::Sender(const Network& network, Loading& loading)
    : network_(network),
      loading_(loading),
      shortest_(network),
      shares_(network.link_count(), 1),
      own_(network.link_count()),
      dead_end_(network.node_count(), 1) {
  for (int l = 0; l < network.link_count(); ++l) most_.push_back(network.capacity(l));
  std::vector<int> neighbour(network.node_count(), -1);
  for (int a = 0; a < network.arc_count(); ++a) {
    const NetworkArc& arc = network.arc(a);
    for (const auto& [node, other] : {std::pair(arc.from, arc.to), std::pair(arc.to, arc.from)}) {
      if (neighbour[node] >= 0 && neighbour[node] != other) dead_end_[node] = 0;
      neighbour[node] = other;
    }
  }
}

void Sender::restrict(int link, double most) {
  most_[link] = most;
  ordered_.push_back(link);
}

void Sender::discount(int link, double share) {
  shares_[link] = share;
  ordered_.push_back(link);
}

void Sender::lift_orders() {
  for (const int l : ordered_) {
    most_[l] = network_.capacity(l);
    shares_[l] = 1;
  }
  ordered_.clear();
}

double Sender::room(int arc, int commodity) const {
  const int l = network_.link_of(arc);
  const double room = most_[l] - loading_.load(arc);
  if (!network_.has_commodity_limits()) return room;
  return std::min(room, network_.flow_limit(arc, commodity) - own_[l]);
}

void Sender::count_own_flow(int commodity) {
  if (!network_.has_commodity_limits()) return;
  std::fill(own_.begin(), own_.end(), 0);
  loading_.each_use(commodity, [&](int l, double used) { own_[l] += used; });
}

/// What the existing capacity beside a candidate has room for.
double Sender::taken_beside(int arc, double amount) const {
  const int other = arc_beside(network_, arc);
  if (other < 0 || !network_.link(network_.link_of(other)).given) return 0;
  const double room = most_[network_.link_of(other)] - loading_.load(other);
  if (room >= amount * (1 - kSliver)) return amount;
  return room > kSliver * amount ? room : 0;
}

bool Sender::send_whole(int commodity, double amount) {
  const int destination = network_.commodity(commodity).destination;
  const bool is_single = network_.is_single_path(commodity);
  count_own_flow(commodity);
  int scans = 0;
  shortest_.grow_for(commodity, [&](int a) {
    const NetworkArc& arc = network_.arc(a);
    if (dead_end_[arc.to] && arc.to != destination) return kInfinity;
    ++scans;
    if (is_single && amount > arc.capacity && !can_carry_whole(network_, a, commodity))
      return kInfinity;
    if (network_.has_commodity_limits() &&
        amount * (1 - kSliver) > network_.flow_limit(a, commodity) - own_[arc.link])
      return kInfinity;
    const double rest = amount - taken_beside(a, amount);
    if (most_[arc.link] < arc.capacity && loading_.load(a) + rest > most_[arc.link])
      return kInfinity;
    return std::max(0.0, loading_.added_energy(a, rest)) * shares_[arc.link] +
           amount * network_.unit_cost(a, commodity);
  });
  work_ += 300 + 30.0 * scans + std::ssize(network_.subnetworks().of(commodity).nodes);

  const double served = shortest_.distance(destination);
  const double unserved = amount * network_.penalty(commodity);
  if (std::min(served, unserved) == kInfinity) return false;
  path_.clear();
  if (served <= unserved) shortest_.trace(destination, [&](int a) { path_.push_back(a); });
  add_path(commodity, amount);
  return true;
}

/// Existing capacity is filled first, so the amount may go in several pieces.
void Sender::add_path(int commodity, double amount) {
  beside_.clear();
  for (const int a : path_) beside_.push_back(taken_beside(a, amount));
  for (std::size_t i = 0; i < path_.size(); ++i) {
    if (beside_[i] > 0) path_[i] = arc_beside(network_, path_[i]);
  }
  for (double sent = 0; sent < amount;) {
    double until = amount;
    for (const double taken : beside_) until = taken > sent ? std::min(until, taken) : until;
    loading_.add(commodity, until - sent, path_);
    sent = until;
    for (std::size_t i = 0; i < path_.size(); ++i) {
      if (beside_[i] == sent) path_[i] = arc_beside(network_, path_[i]);
    }
  }
}

bool Sender::send(int commodity, double amount, int splits, double reluctance) {
  const auto [origin, destination, demand] = network_.commodity(commodity);
  for (int paths = 0; amount > 0; ++paths) {
    if (paths == kMostPaths) return false;
    count_own_flow(commodity);
    // What the arc would take of the amount.
    const auto part = [&](int a) {
      const double most = std::min(amount, room(a, commodity));
      if (most >= amount * (1 - kSliver) && paths >= splits) return amount;
      const double free = paths < splits ? loading_.spare(a) : 0;
      const double taken = free > kLeastSplit * amount ? std::min(most, free) : most;
      return taken >= amount * (1 - kSliver) ? amount : taken;
    };
    int scans = 0;
    shortest_.grow_for(commodity, [&, target = destination](int a) {
      const NetworkArc& arc = network_.arc(a);
      if (dead_end_[arc.to] && arc.to != target) return kInfinity;
      ++scans;
      const double taken = part(a);
      if (taken <= kSliver * amount) return kInfinity;
      double energy = loading_.added_energy(a, taken);
      if (taken < amount) {
        energy *= amount / taken;
        const double whole = std::min(amount, room(a, commodity));
        if (taken < whole)
          energy += reluctance * (1 - taken / amount) * loading_.added_energy(a, whole);
      }
      return std::max(0.0, energy) * shares_[arc.link] + amount * network_.unit_cost(a, commodity);
    });
    work_ += 300 + 30.0 * scans + std::ssize(network_.subnetworks().of(commodity).nodes);

    const double served = shortest_.distance(destination);
    const double unserved = amount * network_.penalty(commodity);
    if (std::min(served, unserved) == kInfinity)
      return loading_.penalties().allows_overflow() && send_whole(commodity, amount);
    path_.clear();
    double sent = amount;
    if (served <= unserved) {
      shortest_.trace(destination, [&](int a) {
        path_.push_back(a);
        sent = std::min(sent, part(a));
      });
    }
    loading_.add(commodity, sent, path_);
    amount -= sent;
  }
  return true;
}

}  // namespace capscale
