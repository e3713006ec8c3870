#include "methods/slope_lagrangian.hpp"

#include <array>
#include <utility>

namespace capscale {
namespace {

/// A phase stalls after this many iterations without bettering itself. Fewer gives more restarts.
constexpr int kPatience = 4;
/// For each perturbation. More steps raise the bound sooner, but make the restarts more alike.
constexpr int kAscentSteps = 50;
/// Every so many restarts, one is from memory.
constexpr int kRestartsPerMemory = 3;

constexpr std::array kPhaseNames = {"scaling", "perturbation", "intensification",
                                    "diversification"};

}  // namespace

SlopeLagrangian::SlopeLagrangian(const MethodContext& context)
    : context_(context), scaling_(context), ascent_(context.network), memory_(context.network) {}

NetworkIteration SlopeLagrangian::step() {
  if (stalled()) restart();
  NetworkIteration record = scaling_.step();
  record.phase = kPhaseNames[static_cast<int>(phase_)];
  flows_ = record.detail.flows;
  memory_.remember(flows_);

  const double cost = record.candidate.value_or(kInfinity);
  idle_iterations_ = cost < best_of_phase_ ? 0 : idle_iterations_ + 1;
  best_of_phase_ = std::min(best_of_phase_, cost);
  return record;
}

bool SlopeLagrangian::finished() const {
  const bool can_restart = context_.settings.perturbation || context_.settings.memory;
  return stalled() && (!can_restart || context_.bounds.have_met());
}

bool SlopeLagrangian::stalled() const {
  return scaling_.finished() || (phase_ != Phase::kScaling && idle_iterations_ >= kPatience);
}

void SlopeLagrangian::restart() {
  const Settings& settings = context_.settings;
  const bool memory_is_due = ++restarts_ % kRestartsPerMemory == 0 || !settings.perturbation;
  std::vector<double> slopes = scaling_.slopes_by_pair();
  if (!settings.memory || !memory_is_due) {
    phase_ = Phase::kPerturbation;
    slopes = perturbed(std::move(slopes));
  } else if (best_of_phase_ < best_before_phase_) {
    phase_ = Phase::kIntensification;
    slopes = memory_.intensified(std::move(slopes));
  } else {
    phase_ = Phase::kDiversification;
    slopes = memory_.diversified(std::move(slopes));
  }
  scaling_.restart(clamped_slopes(context_.network, std::move(slopes)));
  best_before_phase_ = std::min(best_before_phase_, std::exchange(best_of_phase_, kInfinity));
}

std::vector<double> SlopeLagrangian::perturbed(std::vector<double> slopes) {
  const Network& network = context_.network;
  ascent_.climb(kAscentSteps, context_.should_stop);
  const Multipliers multipliers = ascent_.multipliers();
  context_.bounds.prove(knapsack_bound(network, multipliers).value);
  // The paper keeps the old slopes where nothing flows, and so an arc once priced out stays out.
  if (!context_.settings.as_printed) slopes = slopes_for_openness(network, ascent_.openness());
  return perturbed_slopes(network, std::move(slopes), flows_, multipliers);
}

}  // namespace capscale
