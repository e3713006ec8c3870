#include "study/starts.hpp"

#include <algorithm>
#include <utility>

#include "evaluation/as_built.hpp"
#include "model/errors.hpp"
#include "model/tolerances.hpp"
#include "model/verifier.hpp"
#include "study/outcome.hpp"

namespace capscale {
namespace {

/// Each start costs an LP, and each try at one a pass over the arcs.
constexpr std::size_t kMostStarts = 24;
constexpr int kMostTries = 200;
/// Of the time limit, and in seconds: the search itself finds good designs soon.
constexpr double kShareForStarts = 0.1;
constexpr double kSecondsForStarts = 2;
/// For the flows of one start, where they may not split.
constexpr int kIterationsForStart = 10;

void open_largest(const Instance& instance, int n, Solution& design) {
  const Node& node = instance.node(n);
  if (!set_open(design, {false, n}, true)) return;
  if (node.capacity > 0 || node.modules.empty() || node.max_modules == 0) return;
  const auto largest = std::max_element(
      node.modules.begin(), node.modules.end(),
      [](const Module& one, const Module& other) { return one.capacity < other.capacity; });
  design.site_modules.push_back({n, static_cast<int>(largest - node.modules.begin()), 1});
}

/// Follows the statuses, drops the arcs of closed sites, and takes every arc that is free.
Solution fitted_design(const Instance& instance, Solution design) {
  for (int n = 0; n < instance.node_count(); ++n) {
    const Node& node = instance.node(n);
    if (node.status == ArcStatus::kRequired) open_largest(instance, n, design);
    if (node.status == ArcStatus::kForbidden) set_open(design, {false, n}, false);
  }
  const std::vector<double> room = built_node_capacities(instance, design);
  for (int a = 0; a < instance.arc_count(); ++a) {
    const Arc& arc = instance.arc(a);
    if (arc.status == ArcStatus::kRequired) {
      design.design[a] = 1;
    } else if (design.design[a] &&
               (arc.status == ArcStatus::kForbidden || room[arc.from] == 0 || room[arc.to] == 0)) {
      set_open(design, {true, a}, false);
    }
  }
  for (const int a : free_arcs_left_out(instance, design)) design.design[a] = 1;
  return design;
}

class StartList {
 public:
  explicit StartList(const Instance& instance) : instance_(instance) {}

  bool is_full() const { return starts_.size() >= kMostStarts || tries_ >= kMostTries; }

  /// Says whether it keeps the rules.
  bool offer(const Solution& design) {
    ++tries_;
    if (!faults_of_building(instance_, design).empty()) return false;
    const bool is_known = std::any_of(starts_.begin(), starts_.end(), [&](const Solution& each) {
      return each.open_nodes == design.open_nodes && each.design == design.design &&
             each.modules == design.modules && each.site_modules == design.site_modules;
    });
    if (!is_known) starts_.push_back(design);
    return true;
  }

  /// Those with one more site, or one fewer.
  void offer_neighbours(const Solution& design) {
    for (const int n : instance_.sites_of({.covers_all = true})) {
      if (is_full()) return;
      if (instance_.node(n).status != ArcStatus::kCandidate) continue;
      Solution neighbour = design;
      if (!set_open(neighbour, {false, n}, false)) open_largest(instance_, n, neighbour);
      offer(fitted_design(instance_, std::move(neighbour)));
    }
  }

  std::vector<Solution> starts() && { return std::move(starts_); }

 private:
  const Instance& instance_;
  std::vector<Solution> starts_;
  int tries_ = 0;
};

}  // namespace

std::vector<Solution> fitted_starts(const Instance& instance,
                                    const std::vector<Solution>& designs) {
  StartList list(instance);
  std::vector<Solution> unfit;
  for (auto each = designs.rbegin(); each != designs.rend() && !list.is_full(); ++each) {
    if (!is_well_formed(instance, without_flows(*each))) continue;
    Solution design = fitted_design(instance, without_flows(*each));
    const bool lost_a_site = design.open_nodes.size() < each->open_nodes.size();
    if (!list.offer(design) || lost_a_site) unfit.push_back(std::move(design));
  }
  for (const Solution& design : unfit) list.offer_neighbours(design);
  return std::move(list).starts();
}

std::optional<Solution> best_start(const PreparedVariant& prepared, const Settings& settings,
                                   const RunHooks& hooks) {
  const Instance& instance = prepared.variant.reading.instance;
  double deadline = kInfinity;
  if (settings.time_limit && hooks.seconds) {
    deadline =
        hooks.seconds() + std::min(*settings.time_limit * kShareForStarts, kSecondsForStarts);
  }
  const StopCheck should_stop = [&] {
    return (hooks.should_stop && hooks.should_stop()) ||
           (hooks.seconds && hooks.seconds() >= deadline);
  };
  std::optional<Solution> best;
  for (const Solution& start : prepared.starts) {
    if (should_stop()) break;
    if (best && cost_of(instance, start) >= best->cost) continue;
    try {
      Result routed = evaluate_design(instance, start,
                                      {.iterations = kIterationsForStart, .seed = settings.seed},
                                      {.should_stop = should_stop});
      if (routed.best && (!best || is_cheaper(routed.best->cost, best->cost)))
        best = std::move(routed.best);
    } catch (const SolverError&) {  // NOLINT(bugprone-empty-catch): the search needs no start.
    }
  }
  return best;
}

}  // namespace capscale
