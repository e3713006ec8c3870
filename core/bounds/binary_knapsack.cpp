#include "bounds/binary_knapsack.hpp"

#include <algorithm>
#include <utility>

namespace capscale {
namespace {

constexpr std::size_t kLargestCore = 64;
/// More states close more of the gap to the continuous knapsack, and slow every iteration.
constexpr std::size_t kMostKnapsackStates = 400;

/// What a packing could gain if it filled its room at the next profit, or shed its excess.
double completed(double gain, double room, double next_in, double next_out) {
  return gain + room * (room >= 0 ? next_in : next_out);
}

/// Stands for the profit of an offer to take out, where none is left.
constexpr double kNothingToShed = 1e300;

}  // namespace

/// Merges the states with their changed copies, and drops those that cannot beat the best.
void BinaryKnapsack::branch(const State& change, double capacity, double next_in, double next_out) {
  merged_.clear();
  double most = -kNothingToShed;
  const auto consider = [&](const State& state) {
    if (state.gain <= most) return;
    most = state.gain;
    const double room = capacity - state.amount;
    if (room >= 0 && state.gain > best_.gain) best_ = state;
    if (completed(state.gain, room, next_in, next_out) > best_.gain) merged_.push_back(state);
  };
  auto kept = states_.begin();
  for (const State& state : states_) {
    const State changed{state.amount + change.amount, state.gain + change.gain,
                        state.changes | change.changes};
    for (; kept != states_.end() && kept->amount <= changed.amount; ++kept) consider(*kept);
    consider(changed);
  }
  for (; kept != states_.end(); ++kept) consider(*kept);
  work_ += 20 + 14.0 * static_cast<double>(states_.size());
  states_.swap(merged_);
}

BinaryKnapsack::Packing BinaryKnapsack::pack(std::vector<KnapsackOffer>& offers, int count,
                                             double capacity) {
  best_ = {};
  int critical = 0;
  for (; critical < count && best_.amount + offers[critical].amount <= capacity; ++critical) {
    best_.amount += offers[critical].amount;
    best_.gain += offers[critical].amount * offers[critical].profit;
  }
  if (critical == count) return {best_.gain, count};
  const double rate = offers[critical].profit;
  const double continuous = best_.gain + (capacity - best_.amount) * rate;

  states_.assign(1, best_);
  core_.clear();
  int in = critical;
  int out = critical - 1;
  const auto next_in = [&] { return in < count ? offers[in].profit : 0; };
  const auto next_out = [&] { return out >= 0 ? offers[out].profit : kNothingToShed; };
  for (bool adds = true; !states_.empty() && (in < count || out >= 0); adds = !adds) {
    if (core_.size() == kLargestCore || states_.size() > kMostKnapsackStates) break;
    if (adds ? in == count : out < 0) continue;
    const int i = adds ? in++ : out--;
    const double amount = adds ? offers[i].amount : -offers[i].amount;
    if (continuous + amount * (offers[i].profit - rate) <= best_.gain) continue;
    branch({amount, amount * offers[i].profit, std::uint64_t{1} << core_.size()}, capacity,
           next_in(), next_out());
    core_.push_back(i);
  }

  Packing packing{best_.gain};
  for (const State& state : states_) {
    packing.bound = std::max(packing.bound,
                             completed(state.gain, capacity - state.amount, next_in(), next_out()));
  }
  packed_.assign(count, 0);
  std::fill_n(packed_.begin(), critical, 1);
  for (std::size_t place = 0; place < core_.size(); ++place) {
    if (((best_.changes >> place) & 1U) != 0) packed_[core_[place]] ^= 1U;
  }
  for (int i = 0; i < count; ++i) {
    if (packed_[i]) std::swap(offers[i], offers[packing.count++]);
  }
  work_ += 50 + 8.0 * count;
  return packing;
}

}  // namespace capscale
