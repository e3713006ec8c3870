// The best routing over exactly one design, which pays for its idle parts too. That is an LP,
// except with single paths or single sources, where `auto` searches the network as built.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "methods/run.hpp"

namespace capscale {

/// The `method` of an evaluation's result, whose bounds and status are of that design alone.
constexpr std::string_view kEvaluation = "evaluate";

class Evaluation {
 public:
  /// What `design` builds must exist in the instance, which must outlive this. Its flows are the
  /// first routing, if they verify. The limits in `settings` hold only for the search.
  /// Throws InputError for bad settings.
  Evaluation(const Instance& instance, Solution design, const Settings& settings, RunHooks hooks);
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;

  /// Says whether there is more to do. Throws SolverError, after which `result` still works.
  bool step();
  Result result() const;

 private:
  bool route();
  bool search();
  void offer(const Solution& routed);
  double seconds() const { return hooks_.seconds ? hooks_.seconds() : 0; }

  const Instance& instance_;
  Solution design_;
  Settings settings_;
  RunHooks hooks_;
  Bounds bounds_;
  double building_cost_ = 0;
  std::optional<Infeasibility> infeasibility_;
  std::optional<Instance> as_built_;
  std::unique_ptr<Run> search_;
  double seconds_ = 0;
  bool interrupted_ = false;
};

/// Steps an evaluation to its end.
Result evaluate_design(const Instance& instance, Solution design, const Settings& settings,
                       RunHooks hooks = {});

/// The design of `settings.start` with verified flows, for each Run to adopt. If there are none, a
/// notice says why. A search for them takes at most half of the time limit.
std::optional<Solution> starting_solution(const Instance& instance, const Settings& settings,
                                          RunHooks hooks, Notices& notices);

}  // namespace capscale
