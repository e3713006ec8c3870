#include "methods/capacity_scaling.hpp"

#include <cmath>
#include <utility>

#include "methods/module_scaling.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

/// The paper's limit for one LP.
constexpr std::int64_t kPivotLimit = 100'000;
/// The least share of its capacity that an arc keeps. Lower floors unsettle the simplex method.
constexpr double kCapacityFloor = 1e-6;
/// A ỹ this close to the threshold has reached it.
constexpr double kOpennessTolerance = 1e-9;
/// Routings kept for reuse; more would only grow with the length of the run.
constexpr std::size_t kRoutingsKept = 128;

}  // namespace

CapacityScaling::CapacityScaling(const MethodContext& context, Strength strength)
    : context_(context),
      strength_(strength),
      solve_(relaxation_solver(context, strength)),
      router_(context.network),
      capacities_(true_capacities(context.network)),
      threshold_(context.settings.threshold) {}

NetworkIteration CapacityScaling::step() {
  ++iteration_;
  NetworkIteration record = solve_relaxation();  // step 2
  const std::vector<double>& openness = record.detail.openness;
  const std::vector<double> loads = link_loads(context_.network, record.detail.flows);
  capacities_ = scaled(openness, loads);  // step 3
  record.threshold = threshold_;
  if (rounding_is_due()) {                                               // step 4
    const bool feasible = try_design(rounded(openness), loads, record);  // step 5
    threshold_ = adjusted_threshold(feasible);                           // step 6
  }
  record.detail.next_capacities = capacities_;
  record.next_threshold = threshold_;
  return record;
}

NetworkIteration CapacityScaling::solve_relaxation() {
  const Network& network = context_.network;
  FlowProblem problem =
      scaled_relaxation(network, strength_, capacities_, context_.settings.as_printed);
  problem.pivot_limit = kPivotLimit;
  FlowSolution relaxed = solve_(problem);
  if (relaxed.status == FlowStatus::kInfeasible) {
    throw SolverError("the relaxation of a feasible instance came out infeasible");
  }
  // Only the first LP has the true capacities. A later one's value can pass the optimum.
  if (iteration_ == 1) context_.bounds.prove(relaxed.bound);

  NetworkIteration record{.phase = "scaling"};
  if (!relaxed.broke_down) record.relaxation = relaxed.value;
  record.detail.openness = openness_of(network, strength_, capacities_, relaxed);
  record.detail.capacities = capacities_;
  record.detail.flows = std::move(relaxed.flows);
  return record;
}

/// C(t+1) = λ C(t) ỹ + (1 − λ) C(t)
double papers_capacity(const ScaledArc& arc) {
  return arc.lambda * arc.capacity * arc.openness + (1 - arc.lambda) * arc.capacity;
}

std::vector<double> CapacityScaling::scaled(const std::vector<double>& openness,
                                            const std::vector<double>& loads) const {
  const Network& network = context_.network;
  const Settings& settings = context_.settings;
  const CapacityRule rule = settings.next_capacity ? settings.next_capacity : papers_capacity;
  std::vector<double> next(capacities_.size());
  for (const int a : network.usable_links()) {
    const double true_capacity = network.charge(a).capacity;
    const double floor = kCapacityFloor * std::min(true_capacity, network.total_demand());
    const double y = openness[a] / charges_paid(network, a, loads[a]);
    next[a] = std::max(
        floor, rule({a, capacities_[a], true_capacity, y, loads[a], settings.lambda, iteration_}));
    // With no demand at all, nothing would hold the capacity above 0.
    if (floor == 0) next[a] = capacities_[a];
  }
  return next;
}

bool CapacityScaling::rounding_is_due() const {
  return iteration_ % context_.settings.round_every == 0 ||
         iteration_ == context_.settings.iterations;
}

Design CapacityScaling::rounded(const std::vector<double>& openness) const {
  Design design = every_usable_link(context_.network);
  for (const int a : context_.network.usable_links()) {
    if (context_.network.link(a).given) continue;
    if (openness[a] < threshold_ * (1 - kOpennessTolerance)) design[a] = 0;
  }
  return design;
}

bool CapacityScaling::try_design(Design design, const std::vector<double>& loads,
                                 NetworkIteration& record) {
  const std::vector<double> sizes = rounded_sizes(context_.network, design, loads, threshold_);
  auto known = routed_.find(sizes);
  if (known == routed_.end()) {
    Routing routing = context_.network.has_modules()
                          ? router_.route_within(sizes, context_.should_stop)
                          : router_.route(design, context_.should_stop);
    if (routing.solution && !context_.settings.as_printed) {
      routing.solution = without_idle_links(context_.network, std::move(*routing.solution));
    }
    if (routed_.size() == kRoutingsKept) routed_.clear();
    known = routed_.emplace(sizes, std::move(routing)).first;
  }
  const Routing& routing = known->second;
  record.detail.tried = std::move(design);
  record.detail.routed = routing.solution;
  record.detail.infeasibility = routing.infeasibility;
  record.outcome = routing.solution ? Outcome::kFeasible : Outcome::kInfeasible;
  if (!routing.solution) return false;
  record.candidate = routing.solution->cost;
  context_.bounds.offer(*routing.solution);
  return true;
}

double CapacityScaling::adjusted_threshold(bool feasible) const {
  const double delta = context_.settings.delta;
  const double next = std::clamp(threshold_ + (feasible ? delta : -delta), 0.0, 1.0);
  // Repeated steps would leave 1e-17 in place of 0.
  return std::round(next * 1e12) / 1e12;
}

}  // namespace capscale
