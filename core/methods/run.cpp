#include "methods/run.hpp"

#include <utility>

#include "graph/diagnosis.hpp"
#include "graph/greedy_routing.hpp"
#include "lp/failure_check.hpp"
#include "lp/router.hpp"
#include "methods/broken_rules.hpp"
#include "methods/lifted_iteration.hpp"
#include "methods/shortage.hpp"
#include "model/errors.hpp"
#include "model/verifier.hpp"
#include "network/designs.hpp"

namespace capscale {
namespace {

/// Where a method allows it, the trace thins out after this many rows: to those with a better
/// design, and one for each 1/`kThinning` that the run has grown by.
constexpr std::int64_t kRowsInFull = 300;
constexpr std::int64_t kThinning = 25;
/// From this many links × commodities, shortest paths get a try before the LP.
constexpr std::size_t kPairsForGreedyStart = 1'000'000;

/// The page's first screen comes with a small build of the core: see wasm/CMakeLists.txt.
#ifdef CAPSCALE_STARTER
constexpr bool kHasRules = false;
#else
constexpr bool kHasRules = true;
#endif

}  // namespace

Run::Run(const Instance& instance, Goal goal, const Settings& settings, RunHooks hooks)
    : goal_(goal),
      settings_(completed(goal, settings)),
      hooks_(std::move(hooks)),
      lowering_(instance, find_method(goal, settings_.method).pair_count),
      bounds_(instance),
      should_stop_([this] {
        return (hooks_.should_stop && hooks_.should_stop()) ||
               (settings_.time_limit && seconds() >= *settings_.time_limit);
      }) {
  if (CapacityRule& rule = settings_.next_capacity) rule = guarded(rule, instance.arc_count());
  check_takes(find_method(goal_, settings_.method), lowering_.network());
}

bool Run::step() {
  if (ended_at_) return false;
  try {
    poll(should_stop_);
    if ((method_ || start()) && iterate()) return true;
  } catch (const Stopped&) {
    interrupted_ = true;
  } catch (...) {
    interrupted_ = true;
    ended_at_ = seconds();
    throw;
  }
  ended_at_ = seconds();
  record_last_gains();
  return false;
}

bool Run::iterate() {
  network_bounds_.catch_up(should_stop_);
  NetworkIteration iteration = method_->step();
  // A search can end within the optimal gap on rough flows, and report 262.0000057 for 262.
  if (method_->finished() && !method_->keeps_every_iteration())
    network_bounds_.route_best(should_stop_);
  if (kHasRules && network_bounds_.is_ruled_out()) {
    infeasibility_ = hooks_.explains_rules ? why_ruled_out(lowering_.instance(), should_stop_)
                                           : Infeasibility{.kind = Infeasibility::Kind::kRule};
    return false;
  }
  method_->correspond(mail_);
  ++steps_;
  const bool more =
      !method_->finished() && !(settings_.iterations && steps_ >= *settings_.iterations);
  if (!more || worth_recording()) record(std::move(iteration));
  return more;
}

bool Run::has_new_design() const {
  return bounds_.best() &&
         (iterations_.empty() || bounds_.upper() != iterations_.back().upper_bound);
}

bool Run::worth_recording() const {
  return method_->keeps_every_iteration() || steps_ <= kRowsInFull || has_new_design() ||
         steps_ - last_recorded_step_ > steps_ / kThinning;
}

/// A thinned trace that was cut short must still end on the bounds of the result.
void Run::record_last_gains() {
  if (iterations_.empty() || method_->keeps_every_iteration()) return;
  const Iteration& last = iterations_.back();
  if (has_new_design() || bounds_.lower() != last.lower_bound) record({.phase = last.phase});
}

bool Run::start() {
  const Network& network = lowering_.network();
  Routing routing;
  if (network.pair_count() >= kPairsForGreedyStart) {
    if (std::optional<std::vector<NetworkFlow>> flows = greedy_flows(network, should_stop_)) {
      NetworkSolution greedy = built_for(network, std::move(*flows));
      if (faults_of(lowering_.instance(), lowering_.lifted(greedy), kFit).empty())
        routing.solution = std::move(greedy);
    }
  }
  if (!routing.solution) routing = Router(network).route(every_usable_link(network), should_stop_);
  // A cut needs only sums, which no range of magnitudes upsets.
  if (!routing.solution && !routing.infeasibility)
    routing.infeasibility = overfull_cut(network, should_stop_);
  if (routing.infeasibility) {
    infeasibility_ = why_infeasible(lowering_, *routing.infeasibility, should_stop_);
    return false;
  }
  if (!routing.solution) {
    throw SolverError(
        "the simplex method cannot tell whether the demands fit the capacities: they may fit too "
        "narrowly, or the numbers may span too wide a range");
  }
  all_open_ = std::move(*routing.solution);
  if (lowering_.instance().has_rules() && !may_meet_rules()) return false;
  method_ = find_method(goal_, settings_.method)
                .start({network, settings_, all_open_, network_bounds_, should_stop_,
                        [this](NetworkIteration iteration) {
                          ++steps_;
                          record(std::move(iteration));
                        }});
  return true;
}

/// False if some rule is broken even by the most generous design.
bool Run::may_meet_rules() {
  if (!kHasRules) throw SolverError("this build of the solver takes no rules");
  const Network& network = lowering_.network();
  infeasibility_ = plainly_broken_rule(lowering_.instance());
  if (infeasibility_ || !network.has_failures()) return !infeasibility_;
  const std::vector<double> capacities = full_capacities(network);
  FailureCheck failures(network);
  FailureCheck::Outcome outcome = failures.check(capacities, all_open_.flows, should_stop_);
  all_open_.reroutes = std::move(outcome.reroutes);
  if (!outcome.reason) return true;
  infeasibility_ =
      unsurvivable(lowering_, outcome.failure, failures.left_in(outcome.failure, capacities),
                   *outcome.reason, should_stop_);
  return false;
}

void Run::record(NetworkIteration inner) {
  Iteration iteration = lifted(lowering_, std::move(inner));
  // A row of a thinned trace stands for many tries, and shows the one that counted.
  if (!method_->keeps_every_iteration() && has_new_design()) iteration.note_design(*bounds_.best());
  last_recorded_step_ = steps_;
  iteration.number = static_cast<int>(iterations_.size()) + 1;
  iteration.seconds = seconds();
  iteration.lower_bound = bounds_.lower();
  iteration.upper_bound = bounds_.upper();
  IterationDetail detail = std::exchange(iteration.detail, {});
  iterations_.push_back(iteration);
  iteration.detail = std::move(detail);
  if (hooks_.on_iteration) hooks_.on_iteration(iteration);
}

Result Run::result() const {
  Status status = Status::kUnknown;
  if (infeasibility_) status = Status::kInfeasible;
  if (bounds_.best()) status = bounds_.have_met() ? Status::kOptimal : Status::kFeasible;
  return {.goal = goal_,
          .settings = settings_,
          .status = status,
          .best = bounds_.best(),
          .lower_bound = infeasibility_ ? std::nullopt : bounds_.lower(),
          .gap = bounds_.gap(),
          .infeasibility = infeasibility_,
          .seconds = ended_at_ ? *ended_at_ : seconds(),
          .interrupted = interrupted_,
          .iterations = iterations_};
}

Result run_to_end(const Instance& instance, Goal goal, const Settings& settings, RunHooks hooks) {
  Run run(instance, goal, settings, std::move(hooks));
  while (run.step()) {
  }
  return run.result();
}

}  // namespace capscale
