#include "methods/run.hpp"

#include <utility>

#include "lp/router.hpp"
#include "model/errors.hpp"

namespace capscale {

Run::Run(const Instance& instance, Goal goal, const Settings& settings, RunHooks hooks)
    : instance_(instance),
      goal_(goal),
      settings_(completed(goal, settings)),
      hooks_(std::move(hooks)),
      bounds_(instance),
      should_stop_([this] {
        return (hooks_.should_stop && hooks_.should_stop()) ||
               (settings_.time_limit && seconds() >= *settings_.time_limit);
      }) {}

bool Run::step() {
  if (ended_at_) return false;
  try {
    poll(should_stop_);
    if (method_ || start()) {
      record(method_->step());
      const bool at_limit =
          settings_.iterations && std::ssize(iterations_) >= *settings_.iterations;
      if (!method_->finished() && !at_limit) return true;
    }
  } catch (const Stopped&) {
    interrupted_ = true;
  } catch (...) {
    interrupted_ = true;
    ended_at_ = seconds();
    throw;
  }
  ended_at_ = seconds();
  return false;
}

bool Run::start() {
  Routing routing = Router(instance_).route(every_usable_arc(instance_), should_stop_);
  infeasibility_ = std::move(routing.infeasibility);
  if (infeasibility_) return false;
  if (!routing.solution) {
    throw SolverError(
        "the demands fit the capacities too narrowly to tell whether they fit at all");
  }
  all_open_ = std::move(*routing.solution);
  method_ = find_method(goal_, settings_.method)
                .start({instance_, settings_, all_open_, bounds_, should_stop_,
                        [this](Iteration iteration) { record(std::move(iteration)); }});
  return true;
}

void Run::record(Iteration iteration) {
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
          .lower_bound = bounds_.lower(),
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
