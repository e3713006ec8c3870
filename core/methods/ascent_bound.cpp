#include "methods/ascent_bound.hpp"

#include "bounds/knapsack_bound.hpp"

namespace capscale {
namespace {

/// The bound climbs fast at first, so early rows hold few steps: 100 rows make about 2,500.
constexpr int kRowsPerExtraStep = 2;
constexpr int kMaxRows = 200;
/// The ascent ends once so many steps have gained less than this share.
constexpr int kStepsToStall = 400;
constexpr double kLeastGain = 5e-5;

double proven_bound(const Network& network, const KnapsackAscent& ascent) {
  return knapsack_bound(network, ascent.multipliers()).value;
}

double proven_bound(const Network& /*network*/, const ShortestPathAscent& ascent) {
  return ascent.value();
}

}  // namespace

template <class Ascent>
NetworkIteration AscentBound<Ascent>::step() {
  const int steps = 1 + rows_++ / kRowsPerExtraStep;
  ascent_.climb(steps, context_.should_stop);
  const double bound = proven_bound(context_.network, ascent_);
  context_.bounds.prove(bound);

  steps_since_gain_ += steps;
  if (bound > bound_at_gain_ * (1 + kLeastGain)) {
    bound_at_gain_ = bound;
    steps_since_gain_ = 0;
  }
  finished_ = steps_since_gain_ >= kStepsToStall || rows_ == kMaxRows;
  return {.phase = "ascent", .relaxation = bound, .detail = {.openness = ascent_.openness()}};
}

template class AscentBound<KnapsackAscent>;
template class AscentBound<ShortestPathAscent>;

}  // namespace capscale
