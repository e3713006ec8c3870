#include "heuristics/sender.hpp"

#include <algorithm>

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

bool Sender::send(int commodity, double amount, int splits, double reluctance) {
  const auto [origin, destination, demand] = network_.commodity(commodity);
  for (int paths = 0; amount > 0; ++paths) {
    if (paths == kMostPaths) return false;
    if (network_.has_commodity_limits()) {
      std::fill(own_.begin(), own_.end(), 0);
      loading_.each_use(commodity, [&](int l, double used) { own_[l] += used; });
    }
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
    if (std::min(served, unserved) == kInfinity) return false;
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
