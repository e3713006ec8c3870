#include "network/staircase.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// Up to this many modules on a link, the mixes are listed one more module at a time.
constexpr double kMostLayers = 16;

}  // namespace

Staircase::Staircase(Step opening, std::vector<Module> modules, double max_modules,
                     double greatest_load, int most_steps)
    : modules_(std::move(modules)), max_modules_(max_modules), mixes_{{opening}}, steps_{0} {
  for (int m = 0; m < std::ssize(modules_); ++m) {
    const Module& best = modules_[best_value_];
    if (modules_[m].cost * best.capacity <= best.cost * modules_[m].capacity) best_value_ = m;
  }
  if (max_modules <= kMostLayers) {
    list_by_layers(greatest_load, most_steps);
  } else {
    list_by_merging(greatest_load, most_steps);
  }
  for (const int mix : steps_) {
    capacities_.push_back(mixes_[mix].step.capacity);
    costs_.push_back(mixes_[mix].step.cost);
  }
}

Staircase::Mix Staircase::extended(int mix, int module) const {
  const Mix& parent = mixes_[mix];
  return {
      {parent.step.capacity + modules_[module].capacity, parent.step.cost + modules_[module].cost},
      parent.count + 1,
      mix,
      module};
}

void Staircase::list_by_layers(double greatest_load, int most_steps) {
  for (int layer = 0; layer < max_modules_; ++layer) {
    // Each candidate, with its place among the mixes if it has one yet.
    std::vector<std::pair<Mix, int>> candidates;
    for (const int mix : steps_) {
      candidates.emplace_back(mixes_[mix], mix);
      if (mixes_[mix].count < layer || mixes_[mix].step.capacity >= greatest_load) continue;
      for (int m = 0; m < std::ssize(modules_); ++m) candidates.emplace_back(extended(mix, m), -1);
    }
    std::stable_sort(candidates.begin(), candidates.end(), [](const auto& one, const auto& other) {
      return std::pair(one.first.step.cost, -one.first.step.capacity) <
             std::pair(other.first.step.cost, -other.first.step.capacity);
    });
    steps_.clear();
    for (const auto& [mix, place] : candidates) {
      if (!steps_.empty() && mix.step.capacity <= mixes_[steps_.back()].step.capacity) continue;
      if (layer > 0 && std::ssize(steps_) >= most_steps) {
        complete_ = false;
        break;
      }
      steps_.push_back(place >= 0 ? place : static_cast<int>(mixes_.size()));
      if (place < 0) mixes_.push_back(mix);
    }
  }
}

/// The next step is the cheapest way to pass the last one by adding a module to an earlier one.
void Staircase::list_by_merging(double greatest_load, int most_steps) {
  std::vector<int> bases(modules_.size());
  while (!modules_.empty() && std::ssize(mixes_) < most_steps &&
         mixes_.back().step.capacity < greatest_load) {
    const double last = mixes_.back().step.capacity;
    Mix next{{0, kInfinity}};
    for (int m = 0; m < std::ssize(modules_); ++m) {
      while (bases[m] < std::ssize(mixes_) && extended(bases[m], m).step.capacity <= last)
        ++bases[m];
      if (bases[m] == std::ssize(mixes_)) continue;
      const Mix mix = extended(bases[m], m);
      if (std::pair(mix.step.cost, -mix.step.capacity) <
          std::pair(next.step.cost, -next.step.capacity))
        next = mix;
    }
    if (next.step.cost == kInfinity) break;
    if (next.count <= max_modules_) steps_.push_back(static_cast<int>(mixes_.size()));
    mixes_.push_back(next);
  }
  complete_ = steps_.size() == mixes_.size() && mixes_.back().step.capacity >= greatest_load;
}

Staircase::Choice Staircase::choose(double load) const {
  // Half of what the verifier allows, so that rounding noise buys no module.
  load *= 1 - kFit / 2;
  const auto listed = [&](double rest) {
    const auto step = std::lower_bound(capacities_.begin(), capacities_.end() - 1, rest);
    return steps_[step - capacities_.begin()];
  };
  if (load <= capacities_.back()) return {listed(load)};
  if (modules_.empty()) return {};
  const double unit = modules_[best_value_].capacity;
  const double bulk = std::ceil((load - capacities_.back()) / unit);
  const int mix = listed(load - bulk * unit);
  if (mixes_[mix].count + bulk <= max_modules_) return {mix, best_value_, bulk};
  const double largest =
      std::ceil((load - mixes_.front().step.capacity) / modules_.back().capacity);
  if (largest > max_modules_) return {};
  return {0, static_cast<int>(modules_.size()) - 1, largest};
}

Staircase::Step Staircase::holding(double load) const {
  if (load <= 0) return {};
  const auto [mix, module, bulk] = choose(load);
  if (mix < 0) return {0, kInfinity};
  const Step& step = mixes_[mix].step;
  if (bulk == 0) return step;
  return {step.capacity + bulk * modules_[module].capacity,
          step.cost + bulk * modules_[module].cost};
}

double Staircase::capacity_below(double load) const {
  if (load <= 0) return 0;
  const auto [mix, module, bulk] = choose(load);
  if (mix < 0) return capacities_.back();
  const auto step =
      std::lower_bound(capacities_.begin(), capacities_.end(), mixes_[mix].step.capacity);
  if (bulk == 0) return step == capacities_.begin() ? 0 : step[-1];
  const double unit = modules_[module].capacity;
  return std::max(step == capacities_.begin() ? 0 : step[-1] + bulk * unit,
                  mixes_[mix].step.capacity + (bulk - 1) * unit);
}

Staircase::Span Staircase::span(double load) const {
  if (load <= 0) return {};
  Step below;
  Step step;
  if (load <= capacities_.back()) {
    const auto s = std::lower_bound(capacities_.begin(), capacities_.end(), load * (1 - kFit / 2)) -
                   capacities_.begin();
    step = {capacities_[s], costs_[s]};
    if (s > 0 && capacities_[s - 1] > 0) below = {capacities_[s - 1], costs_[s - 1]};
  } else {
    step = holding(load);
    below.capacity = capacity_below(load);
    below.cost = std::min(step.cost, holding(below.capacity).cost);
    if (step.cost == kInfinity) return {below.capacity, kInfinity, kInfinity};
  }
  return {below.capacity, step.capacity, below.cost, step.cost - below.cost,
          1 / (step.capacity - below.capacity)};
}

std::vector<double> Staircase::counts(double load) const {
  std::vector<double> counts(modules_.size());
  if (load <= 0 || modules_.empty()) return counts;
  const auto [last, module, bulk] = choose(load);
  counts[module] = bulk;
  for (int mix = last; mix > 0; mix = mixes_[mix].parent) ++counts[mixes_[mix].module];
  return counts;
}

}  // namespace capscale
