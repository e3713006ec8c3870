#include "methods/catalogue.hpp"

#include "methods/ascent_bound.hpp"
#include "methods/automatic.hpp"
#include "methods/automatic_general.hpp"
#include "methods/branch_and_bound.hpp"
#include "methods/capacity_scaling.hpp"
#include "methods/column_generation.hpp"
#include "methods/exact.hpp"
#include "methods/lp_bound.hpp"
#include "methods/slope_lagrangian.hpp"
#include "methods/slope_scaling.hpp"
#include "model/errors.hpp"
#include "network/products.hpp"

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

/// Past this spread of its numbers, single precision and GLPK's own tree lose their way.
constexpr double kWideSpread = 1e6;
/// Past this many pairs of an arc and a commodity, `auto` would not end a proof in any case.
constexpr std::size_t kFewPairs = 2000;

std::unique_ptr<Method> start_auto(const MethodContext& context) {
  const Network& network = context.network;
  const bool delicate = network.pair_count() <= kFewPairs && network.spread() > kWideSpread;
  const bool is_dense = !network.subnetworks().is_sparse() && !has_several_sources(network);
  return network.is_plain() && is_dense && !delicate ? start<Automatic>(context)
                                                     : start<AutomaticGeneral>(context);
}

std::unique_ptr<Method> start_exact(const MethodContext& context) {
  const bool for_glpk = context.network.is_plain() && context.network.spread() <= kWideSpread;
  return for_glpk ? start<Exact>(context)
                  : start<BranchAndBound, BranchAndBound::Kind::kFast>(context);
}

/// It has no settings, and no limits of its own.
MethodEntry relaxation(std::string_view name, std::string_view summary, std::string_view algorithm,
                       decltype(MethodEntry::start) starter) {
  return {Goal::kBound, name, summary, algorithm, {}, std::nullopt, std::nullopt, starter};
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
       start_auto,
       Takes::kRules,
       PairCount::kUsable},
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
       start<SlopeScaling>,
       Takes::kPlain},
      {Goal::kSolve,
       "slope-lagrangian",
       "slope scaling with Lagrangian perturbation and memory",
       "perturbed-slope-scaling",
       {"perturbation", "memory", "asPrinted"},
       kSlopeIterations,
       std::nullopt,
       start<SlopeLagrangian>,
       Takes::kPlain},
      {Goal::kSolve,
       "exact",
       "GLPK's branch and cut",
       "branch-and-cut",
       {},
       std::nullopt,
       kSearchSeconds,
       start_exact,
       Takes::kRules},
      {Goal::kSolve,
       "branch",
       "branch and bound, one LP at a time",
       "branch-and-bound",
       {},
       std::nullopt,
       kSearchSeconds,
       start<BranchAndBound, BranchAndBound::Kind::kWatched>,
       Takes::kRules},
      {Goal::kSolve,
       "branch-and-cut",
       "the same with rounded cutsets",
       "branch-and-bound",
       {},
       std::nullopt,
       kSearchSeconds,
       start<BranchAndBound, BranchAndBound::Kind::kWatchedWithCuts>,
       Takes::kRules},
      relaxation("weak", "the LP without forcing constraints", "linear-program",
                 start<LpBound, Strength::kWeak>),
      relaxation("strong", "the LP with forcing constraints", "linear-program",
                 start<LpBound, Strength::kStrong>),
      {Goal::kBound,
       "knapsack",
       "Lagrangian: one continuous knapsack for each arc",
       "knapsack-ascent",
       {},
       std::nullopt,
       std::nullopt,
       start<AscentBound<KnapsackAscent>>,
       Takes::kPlain},
      {Goal::kBound,
       "shortest-path",
       "Lagrangian: one shortest path for each commodity",
       "shortest-path-ascent",
       {},
       std::nullopt,
       std::nullopt,
       start<AscentBound<ShortestPathAscent>>,
       Takes::kPlain},
      {Goal::kBound,
       "paths",
       "the weak LP, one round of column generation at a time",
       "column-generation",
       {},
       std::nullopt,
       std::nullopt,
       start<ColumnGeneration>,
       Takes::kPlain},
  };
  return entries;
}

const MethodEntry& find_method(Goal goal, std::string_view name) {
  std::vector<Message> names;
  for (const MethodEntry& entry : catalogue()) {
    if (entry.goal != goal) continue;
    if (entry.name == name) return entry;
    names.emplace_back(entry.name);
  }
  throw InputError({"method.unknown", "{0} must be one of {1}, not \"{2}\"",
                    goal == Goal::kSolve ? term("method") : term("relaxation"), listed(names),
                    name});
}

void check_takes(const MethodEntry& entry, const Network& network) {
  if (entry.takes_all_of(network)) return;
  throw InputError(Message{"method.lacks_feature", "{0} does not take {1}; {2} does", entry.name,
                           network.wider_feature(),
                           entry.goal == Goal::kSolve || network.has_rules() ? "auto" : "strong"});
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
