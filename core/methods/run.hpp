// One method on one instance, an iteration at a time. The caller owns the clock and the threads.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "methods/catalogue.hpp"

namespace capscale {

enum class Status { kOptimal, kFeasible, kInfeasible, kUnknown };

struct Result {
  Goal goal = Goal::kSolve;
  Settings settings;
  Status status = Status::kUnknown;
  std::optional<Solution> best;
  std::optional<double> lower_bound;
  std::optional<double> gap;
  std::optional<Infeasibility> infeasibility;
  double seconds = 0;
  bool interrupted = false;           // By the clock or the user, so another run may differ.
  std::vector<Iteration> iterations;  // Without their detail.
};

struct RunHooks {
  std::function<double()> seconds;  // Since the start. May be empty, like the others.
  StopCheck should_stop;            // Run adds the time limit, by `seconds`.
  std::function<void(const Iteration&)> on_iteration;
  bool explains_rules = true;  // Whether further runs may look for the rule that leaves no design.
};

class Run {
 public:
  /// Throws InputError for bad settings. The instance must outlive the run.
  Run(const Instance& instance, Goal goal, const Settings& settings, RunHooks hooks = {});
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  /// Does one iteration, and says whether there is more to do. The first call also decides whether
  /// the instance is feasible. After an exception the run is over, and `result` still works.
  bool step();

  /// Takes what another worker on the same instance has found. The solution is verified here.
  void adopt(const Solution& solution) { network_bounds_.adopt(solution); }
  void adopt_lower_bound(double proven) { bounds_.prove(proven); }
  /// Between steps, the caller takes each message from the outbox to its worker's inbox. Messages
  /// are trusted, as an adopted bound is.
  Mail& mail() { return mail_; }

  const Settings& settings() const { return settings_; }
  const Bounds& bounds() const { return bounds_; }
  /// The state so far; may be called at any time, from `on_iteration` too.
  Result result() const;

 private:
  bool start();
  bool may_meet_rules();
  bool iterate();
  bool has_new_design() const;
  bool worth_recording() const;
  void record(NetworkIteration inner);
  void record_last_gains();
  double seconds() const { return hooks_.seconds ? hooks_.seconds() : 0; }

  Goal goal_;
  Settings settings_;
  RunHooks hooks_;
  Lowering lowering_;
  Bounds bounds_;
  NetworkBounds network_bounds_{lowering_, bounds_};
  StopCheck should_stop_;
  NetworkSolution all_open_;
  std::optional<Infeasibility> infeasibility_;
  Mail mail_;
  std::unique_ptr<Method> method_;
  std::vector<Iteration> iterations_;
  std::optional<double> ended_at_;
  bool interrupted_ = false;
  std::int64_t steps_ = 0;  // Iterations done, recorded or not.
  std::int64_t last_recorded_step_ = 0;
};

/// Steps a run to its end.
Result run_to_end(const Instance& instance, Goal goal, const Settings& settings,
                  RunHooks hooks = {});

}  // namespace capscale
