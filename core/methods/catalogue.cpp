#include "methods/catalogue.hpp"

#include "methods/ascent_bound.hpp"
#include "methods/automatic.hpp"
#include "methods/capacity_scaling.hpp"
#include "methods/exact.hpp"
#include "methods/lp_bound.hpp"
#include "methods/slope_lagrangian.hpp"
#include "methods/slope_scaling.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

constexpr int kPaperIterations = 100;
constexpr int kSlopeIterations = 400;
constexpr double kSearchSeconds = 10;

/// The page's first screen comes with a small build of the core: see wasm/CMakeLists.txt.
#ifdef CAPSCALE_STARTER
template <class Kind>
constexpr bool kIsBuilt = std::is_same_v<Kind, CapacityScaling>;
#else
template <class Kind>
constexpr bool kIsBuilt = true;
#endif

template <class Kind, auto... kArguments>
std::unique_ptr<Method> start([[maybe_unused]] const MethodContext& context) {
  if constexpr (kIsBuilt<Kind>) return std::make_unique<Kind>(context, kArguments...);
  throw SolverError("this build of the solver has only capacity scaling");
}

}  // namespace

const std::vector<MethodEntry>& catalogue() {
  static const std::vector<std::string_view> scaling = {"lambda",     "threshold", "delta",
                                                        "roundEvery", "asPrinted", "formulation"};
  static const std::vector<MethodEntry> entries = {
      {Goal::kSolve,
       "auto",
       "bound, capacity scaling, search and proof",
       "automatic",
       {"seed", "threads"},
       std::nullopt,
       kSearchSeconds,
       start<Automatic>},
      {Goal::kSolve, "strong", "capacity scaling on the strong LP", "capacity-scaling", scaling,
       kPaperIterations, std::nullopt, start<CapacityScaling, Strength::kStrong>},
      {Goal::kSolve, "weak", "capacity scaling on the weak LP", "capacity-scaling", scaling,
       kPaperIterations, std::nullopt, start<CapacityScaling, Strength::kWeak>},
      {Goal::kSolve,
       "slope",
       "slope scaling",
       "slope-scaling",
       {},
       kSlopeIterations,
       std::nullopt,
       start<SlopeScaling>},
      {Goal::kSolve,
       "slope-lagrangian",
       "slope scaling with Lagrangian perturbation and memory",
       "perturbed-slope-scaling",
       {"perturbation", "memory", "asPrinted"},
       kSlopeIterations,
       std::nullopt,
       start<SlopeLagrangian>},
      {Goal::kSolve,
       "exact",
       "GLPK's branch and cut",
       "branch-and-cut",
       {},
       std::nullopt,
       kSearchSeconds,
       start<Exact>},
      {Goal::kBound,
       "weak",
       "the LP without forcing rows",
       "linear-program",
       {},
       std::nullopt,
       std::nullopt,
       start<LpBound, Strength::kWeak>},
      {Goal::kBound,
       "strong",
       "the LP with forcing rows",
       "linear-program",
       {},
       std::nullopt,
       std::nullopt,
       start<LpBound, Strength::kStrong>},
      {Goal::kBound,
       "knapsack",
       "Lagrangian: one continuous knapsack for each arc",
       "knapsack-ascent",
       {},
       std::nullopt,
       std::nullopt,
       start<AscentBound<KnapsackAscent>>},
      {Goal::kBound,
       "shortest-path",
       "Lagrangian: one shortest path for each commodity",
       "shortest-path-ascent",
       {},
       std::nullopt,
       std::nullopt,
       start<AscentBound<ShortestPathAscent>>},
  };
  return entries;
}

const MethodEntry& find_method(Goal goal, std::string_view name) {
  std::string names;
  for (const MethodEntry& entry : catalogue()) {
    if (entry.goal != goal) continue;
    if (entry.name == name) return entry;
    names += (names.empty() ? "" : ", ") + std::string(entry.name);
  }
  throw InputError(std::string(goal == Goal::kSolve ? "method" : "relaxation") +
                   " must be one of " + names + ", not \"" + std::string(name) + "\"");
}

void check_takes(const MethodEntry& entry, const Network& network) {
  if (network.is_plain()) return;
  const char* feature = "penalties";
  if (network.has_two_way_links()) feature = "two-way links";
  if (network.has_modules()) feature = "modules";
  throw InputError(std::string(entry.name) + " cannot handle " + feature);
}

Settings completed(Goal goal, Settings settings) {
  const MethodEntry& entry = find_method(goal, settings.method);
  check_ranges(run_options(), settings);
  if (settings.next_capacity && !entry.reads("lambda")) {
    throw InputError({"rule.other_method",
                      "nextCapacity is for the methods strong and weak, not {0}", entry.name});
  }
  if (!settings.time_limit && !settings.iterations) settings.time_limit = entry.default_time_limit;
  if (!settings.iterations) settings.iterations = entry.default_iterations;
  return settings;
}

}  // namespace capscale
