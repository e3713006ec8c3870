#include "evaluation/evaluation.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "evaluation/as_built.hpp"
#include "methods/design_routing.hpp"
#include "model/errors.hpp"
#include "model/verifier.hpp"

namespace capscale {
namespace {

/// For the flows of a starting design, in a run without a time limit.
constexpr int kStartingIterations = 400;

bool forbids_splitting(const InstanceData& data) {
  return std::any_of(data.nodes.begin(), data.nodes.end(),
                     [](const Node& node) { return node.single_source; }) ||
         std::any_of(data.commodities.begin(), data.commodities.end(),
                     [](const Commodity& commodity) { return commodity.single_path; });
}

}  // namespace

Evaluation::Evaluation(const Instance& instance, Solution design, const Settings& settings,
                       RunHooks hooks)
    : instance_(instance),
      design_(std::move(design)),
      settings_(completed(Goal::kSolve, {.time_limit = settings.time_limit,
                                         .iterations = settings.iterations,
                                         .seed = settings.seed})),
      hooks_(std::move(hooks)),
      bounds_(instance),
      building_cost_(cost_of(instance, without_flows(design_))) {}

bool Evaluation::step() {
  bool more = false;
  try {
    more = search_ ? search() : route();
  } catch (const Stopped&) {
    interrupted_ = true;
  }
  seconds_ = seconds();
  return more;
}

void Evaluation::offer(const Solution& routed) {
  Solution solution = without_flows(design_);
  solution.flows = routed.flows;
  solution.unserved = routed.unserved;
  solution.reroutes = routed.reroutes;
  if (!is_well_formed(instance_, solution)) return;
  solution.cost = cost_of(instance_, solution);
  bounds_.offer(solution);
}

bool Evaluation::route() {
  const std::vector<std::string> faults = faults_of_building(instance_, without_flows(design_));
  if (!faults.empty()) {
    infeasibility_ = {.kind = Infeasibility::Kind::kRule,
                      .rule = {"design.breaks_rule", "the design breaks a rule: {0}", faults[0]}};
    return false;
  }
  offer(design_);
  BasicRouting<Solution> routing = route_design(instance_, design_, hooks_.should_stop);
  if (routing.infeasibility) {
    if (!bounds_.best()) infeasibility_ = std::move(routing.infeasibility);
    return false;
  }
  if (routing.solution) offer(*routing.solution);
  bounds_.prove(std::max(routing.bound, building_cost_));
  if (bounds_.have_met() || !forbids_splitting(instance_.data())) return false;

  as_built_.emplace(as_built(instance_, design_));
  search_ = std::make_unique<Run>(
      *as_built_, Goal::kSolve, settings_,
      RunHooks{hooks_.seconds, hooks_.should_stop, {}, /*explains_rules=*/false});
  if (bounds_.best()) search_->adopt(with_everything_open(*as_built_, *bounds_.best()));
  return true;
}

bool Evaluation::search() {
  const bool more = search_->step();
  const Bounds& found = search_->bounds();
  if (found.best() &&
      is_cheaper(found.best()->cost + building_cost_, bounds_.upper().value_or(kInfinity)))
    offer(*found.best());
  if (found.lower()) bounds_.prove(*found.lower() + building_cost_);
  if (bounds_.have_met()) return false;
  if (more) return true;

  Result end = search_->result();
  interrupted_ = end.interrupted;
  if (!end.infeasibility || bounds_.best()) return false;
  infeasibility_ = std::move(end.infeasibility);
  if (infeasibility_->kind == Infeasibility::Kind::kRule && infeasibility_->rule.text().empty()) {
    infeasibility_->rule = {"design.needs_splitting",
                            "the demands fit the design only if they are split, which its single "
                            "paths or single sources forbid"};
  }
  return false;
}

Result Evaluation::result() const {
  Result result{.settings = settings_,
                .status = infeasibility_ ? Status::kInfeasible : Status::kUnknown,
                .best = bounds_.best(),
                .lower_bound = infeasibility_ ? std::nullopt : bounds_.lower(),
                .gap = bounds_.gap(),
                .infeasibility = infeasibility_,
                .seconds = seconds_,
                .interrupted = interrupted_};
  result.settings.method = kEvaluation;
  if (result.best) result.status = bounds_.have_met() ? Status::kOptimal : Status::kFeasible;
  return result;
}

Result evaluate_design(const Instance& instance, Solution design, const Settings& settings,
                       RunHooks hooks) {
  Evaluation evaluation(instance, std::move(design), settings, std::move(hooks));
  while (evaluation.step()) {
  }
  return evaluation.result();
}

std::optional<Solution> starting_solution(const Instance& instance, const Settings& settings,
                                          RunHooks hooks, Notices& notices) {
  if (!settings.start) return std::nullopt;
  Settings limits{.seed = settings.seed};
  if (settings.time_limit) limits.time_limit = *settings.time_limit / 2;
  if (!settings.time_limit) limits.iterations = kStartingIterations;
  Result start = evaluate_design(instance, *settings.start, limits, std::move(hooks));
  if (start.infeasibility) {
    notices.push_back({"design.start_infeasible",
                       "ignored the starting design, which is not feasible: {0}",
                       explain(instance, *start.infeasibility)});
  } else if (!start.best) {
    notices.push_back({"design.start_unknown",
                       "ignored the starting design: no routing over it was found within the "
                       "limits, and none was ruled out"});
  }
  return std::move(start.best);
}

}  // namespace capscale
