// A method against the real clock, with one Run for each thread. The first runs on the caller's
// thread and gives the trace; the others help it through an Exchange, and end when it does.
#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>

#include "methods/run.hpp"

namespace capscale {

/// Both are called on the caller's thread only, may be empty, and may throw.
struct TeamHooks {
  StopCheck should_stop;
  std::function<void(const Iteration&)> on_iteration;
};

struct TeamResult {
  Result result;               // All that was verified or proven, even after a failure.
  std::exception_ptr failure;  // What a run or a hook threw first, if anything.
  Notices notices{};           // Of a starting design that was of no use.
};

/// Why these settings get one thread when they ask for more.
std::optional<std::string> reason_for_one_thread(const Settings& settings);

/// Throws InputError for bad settings.
TeamResult run_team(const Instance& instance, Goal goal, Settings settings, const TeamHooks& hooks);

/// The best routing over one design, on the caller's thread. Throws InputError or SolverError.
Result run_evaluation(const Instance& instance, Solution design, const Settings& settings,
                      StopCheck should_stop);

}  // namespace capscale
