#include "system/team.hpp"

#include <chrono>
#include <thread>
#include <vector>

#include "evaluation/evaluation.hpp"
#include "lp/simplex.hpp"
#include "system/exchange.hpp"

namespace capscale {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

class Team {
 public:
  Team(const Instance& instance, Goal goal, const Settings& settings)
      : instance_(instance), goal_(goal), settings_(settings), exchange_(instance) {}

  TeamResult run(const TeamHooks& hooks) {
    Run first(instance_, goal_, settings_, hooks_of_first(hooks));
    std::vector<std::thread> others;
    Notices notices;
    guarded([&] {
      start_design_ = starting_solution(instance_, settings_, hooks_of_first(hooks), notices);
      for (int worker = 1; worker < settings_.threads; ++worker) {
        others.emplace_back([this, worker] { assist(worker); });
      }
      step_to_end(first);
    });
    exchange_.close();
    for (std::thread& thread : others) thread.join();
    guarded([&] { trade(first); });

    Result result = first.result();
    result.seconds = seconds();
    // Being stopped by another thread's proof is no interruption.
    if (exchange_.bounds_have_met()) result.interrupted = false;
    return {std::move(result), exchange_.failure(), std::move(notices)};
  }

 private:
  double seconds() const { return seconds_since(start_); }

  RunHooks shared_hooks() const {
    return {.seconds = [this] { return seconds(); },
            .should_stop = [this] { return exchange_.is_closed() || exchange_.bounds_have_met(); }};
  }

  RunHooks hooks_of_first(const TeamHooks& callers) {
    RunHooks hooks = shared_hooks();
    hooks.should_stop = [this, &callers, team_has_ended = hooks.should_stop] {
      guarded([&] {
        if (callers.should_stop && callers.should_stop()) exchange_.close();
      });
      return team_has_ended();
    };
    hooks.on_iteration = [this, &callers](const Iteration& row) {
      if (callers.on_iteration && !exchange_.failure()) guarded([&] { callers.on_iteration(row); });
    };
    return hooks;
  }

  void assist(int worker) {
    guarded([&] {
      Settings own = settings_;
      own.worker = worker;
      Run run(instance_, goal_, own, shared_hooks());
      step_to_end(run);
    });
  }

  void step_to_end(Run& run) {
    if (start_design_) run.adopt(*start_design_);
    for (bool more = true; more;) {
      more = run.step();
      trade(run);
    }
  }

  void trade(Run& run) {
    if (settings_.threads > 1) exchange_.trade(run);
  }

  /// No exception may leave a thread, nor cross GLPK's C frames on its way out of a hook.
  template <class Work>
  void guarded(const Work& work) {
    try {
      work();
    } catch (...) {
      exchange_.fail();
    }
  }

  const Instance& instance_;
  Goal goal_;
  const Settings& settings_;
  Exchange exchange_;
  std::optional<Solution> start_design_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace

std::optional<std::string> reason_for_one_thread(const Settings& settings) {
  if (settings.threads == 1) return std::nullopt;
  const auto uses_threads = [&](const MethodEntry& entry) {
    return entry.name == settings.method && entry.reads("threads");
  };
  if (std::none_of(catalogue().begin(), catalogue().end(), uses_threads)) {
    return settings.method + " runs on one thread; only auto uses more";
  }
  if (!glpk_is_thread_safe()) {
    return "running on one thread: this GLPK was built without thread-local storage";
  }
  return std::nullopt;
}

TeamResult run_team(const Instance& instance, Goal goal, Settings settings,
                    const TeamHooks& hooks) {
  settings = completed(goal, settings);
  if (reason_for_one_thread(settings)) settings.threads = 1;
  return Team(instance, goal, settings).run(hooks);
}

Result run_evaluation(const Instance& instance, Solution design, const Settings& settings,
                      StopCheck should_stop) {
  return evaluate_design(instance, std::move(design), settings,
                         {.seconds = [start = Clock::now()] { return seconds_since(start); },
                          .should_stop = std::move(should_stop)});
}

}  // namespace capscale
