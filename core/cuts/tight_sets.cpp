#include "cuts/tight_sets.hpp"

#include <algorithm>

namespace capscale {

TightSets::TightSets(const Network& network, const std::vector<double>& capacities, bool both_ways)
    : network_(network),
      both_ways_(both_ways),
      nodes_(network.node_count()),
      joint_(static_cast<std::size_t>(nodes_) * nodes_),
      alone_(nodes_) {
  for (int a = 0; a < network.arc_count(); ++a) {
    const NetworkArc& arc = network.arc(a);
    if (network.usable(a) && (arc.channel == a || !both_ways))
      add(arc.from, arc.to, capacities[arc.link]);
  }
  for (int k = 0; k < network.commodity_count(); ++k) {
    const auto [origin, destination, demand] = network.commodity(k);
    if (origin != destination && network.penalty(k) == kInfinity) add(origin, destination, -demand);
  }
}

void TightSets::add(int from, int to, double amount) {
  for (const int node : {from, to}) {
    if (node == to && !both_ways_) continue;
    alone_[node] += amount;
    joint_[from * nodes_ + to] += amount;
    joint_[to * nodes_ + from] += amount;
  }
}

void TightSets::add_capacity(int l, double amount) {
  if (!network_.usable(l)) return;
  for (const int a : {l, network_.arc(l).twin}) {
    if (a >= 0 && (network_.arc(a).channel == a || !both_ways_))
      add(network_.arc(a).from, network_.arc(a).to, amount);
  }
}

void TightSets::start(const std::vector<std::uint8_t>& inside) {
  gains_ = alone_;
  inside_.assign(nodes_, 0);
  free_at_.assign(nodes_, 0);
  spare_ = 0;
  size_ = 0;
  for (int n = 0; n < nodes_; ++n) {
    if (inside[n]) flip(n);
  }
}

void TightSets::flip(int node) {
  const int sign = inside_[node] ? -1 : 1;
  inside_[node] ^= 1U;
  size_ += sign;
  spare_ += sign * gains_[node];
  const double* row = &joint_[static_cast<std::size_t>(node) * nodes_];
  for (int n = 0; n < nodes_; ++n) gains_[n] -= sign * row[n];
}

int TightSets::step(int rest) {
  ++steps_;
  int best = -1;
  double least = kInfinity;
  for (int n = 0; n < nodes_; ++n) {
    const double change = inside_[n] ? -gains_[n] : gains_[n];
    if (change >= least || free_at_[n] > steps_ || size_ == (inside_[n] ? 1 : nodes_ - 1)) continue;
    least = change;
    best = n;
  }
  if (best < 0) return best;
  flip(best);
  free_at_[best] = steps_ + rest + 1;
  return best;
}

}  // namespace capscale
