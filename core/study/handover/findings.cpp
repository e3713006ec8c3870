#include <algorithm>
#include <cmath>

#include "model/tolerances.hpp"
#include "study/handover/number_formats.hpp"
#include "study/handover/wording.hpp"

namespace capscale {
namespace {

/// The first with the least cost, or −1 if none has a design.
int cheapest_of(const ComparedStudy& study, const std::vector<int>& variants) {
  int best = -1;
  for (const int v : variants) {
    if (study.overview(v) != nullptr && (best < 0 || study.cost(v) < study.cost(best) * (1 - 1e-9)))
      best = v;
  }
  return best;
}

/// Names those of `rivals` that may yet have a cheaper plan than `best`.
void add_doubt(Sentences& out, const ComparedStudy& study, int best,
               const std::vector<int>& rivals) {
  std::vector<int> open;
  for (const int v : rivals) {
    const VariantFigures& rival = study.rows[v].figures;
    const bool is_refused =
        rival.state == VariantState::kFailed && !study.handover.outcomes[v].variant;
    if (v != best && rival.state != VariantState::kInfeasible && !is_refused &&
        rival.lower_bound.value_or(0) < study.cost(best) * (1 - kOptimalGap))
      open.push_back(v);
  }
  if (open.empty()) return;
  out.all.back() = {"handover.doubt", "{0} A cheaper plan has not been ruled out for {1}.",
                    out.all.back(), variant_names(study, open)};
}

/// What to do to get from the baseline to `best`.
void add_decision(Sentences& out, const ComparedStudy& study, int best) {
  if (!study.rows[best].changes) return;
  const DesignDifference& changes = *study.rows[best].changes;
  const Message opened = node_names(study, changes.opened_sites);
  const Message closed = node_names(study, changes.closed_sites);
  if (!changes.opened_sites.empty() && !changes.closed_sites.empty()) {
    out.add("handover.open_and_close", "The cheapest plan found opens {0} and closes {1}.", opened,
            closed);
  } else if (!changes.opened_sites.empty()) {
    out.add("handover.only_open", "The cheapest plan found opens {0}.", opened);
  } else if (!changes.closed_sites.empty()) {
    out.add("handover.only_close", "The cheapest plan found closes {0}.", closed);
  }
}

/// Gives the variant that it names, or −1.
int add_cheapest(Sentences& out, const ComparedStudy& study) {
  // Totals say which is cheaper only if they pay for the same things.
  const auto factor = [&](int v) {
    return study.handover.outcomes[v].asked.changes.demand_factor.value_or(1);
  };
  std::vector<int> rivals;
  bool start_alike = true;
  for (int v = 0; v < study.size(); ++v) {
    start_alike = start_alike && study.rows[v].comparable;
    if (factor(v) == factor(0) && study.rows[v].comparable) rivals.push_back(v);
  }
  Message among = start_alike ? term("the variants with the baseline's demand")
                              : term("the comparable variants");
  if (std::ssize(rivals) == study.size()) among = term("all variants");
  const int best = cheapest_of(study, rivals);
  if (best < 0 || rivals.size() < 2) return -1;
  add_decision(out, study, best);
  const std::string cost = money_text(study, study.cost(best));
  // It is no news that nothing beats the network that was optimised without conditions.
  const bool is_obvious = best == 0 && study.unchanged_variant() == 0;
  if (best == 0) {
    if (!is_obvious)
      out.add("handover.baseline_cheapest",
              "Among {0}, no plan was found that costs less than the baseline.", among);
  } else if (study.overview(0) == nullptr) {
    out.add("handover.cheapest", "Among {0}, the cheapest plan found is “{1}”, at {2}.", among,
            study.name(best), cost);
  } else {
    const double saving = study.cost(0) - study.cost(best);
    out.add("handover.saving",
            "Among {0}, the cheapest plan found is “{1}”, at {2}. That is {3} ({4}) less than the "
            "baseline, “{5}”.",
            among, study.name(best), cost, money_text(study, saving),
            percent_text(saving / study.cost(0)), study.name(0));
  }
  if (!is_obvious) add_doubt(out, study, best, rivals);
  if (const std::vector<int> idle = study.idle_plants(best); !idle.empty()) {
    out.add("handover.idle_in", "In “{0}”, nothing is supplied by {1}.", study.name(best),
            node_names(study, idle));
  }
  return best;
}

/// With all that the designs below it build.
double building_cost(const ComparedStudy& study, int v) {
  const Costs& costs = study.overview(v)->costs;
  const double own = costs.arcs + costs.modules + costs.sites;
  const int base = study.stands_on(v);
  const bool adds = base >= 0 && study.handover.outcomes[v].asked.design_from.empty();
  return own + (adds ? building_cost(study, base) : 0);
}

/// Beside the variant that it stands on, or else beside `usual`.
void add_cost(Sentences& out, const ComparedStudy& study, int v, int usual) {
  const std::string cost = money_text(study, study.cost(v));
  const int base = study.stands_on(v);
  if (base >= 0 && study.handover.outcomes[v].asked.design_from.empty()) {
    return out.add("handover.upgrade",
                   "“{0}” costs {1} beyond what “{2}” builds. With that, it comes to {3}.",
                   study.name(v), cost, study.name(base),
                   money_text(study, study.cost(v) + building_cost(study, base)));
  }
  const int other = base >= 0 ? base : usual;
  if (study.overview(other) == nullptr || study.cost(other) <= 0 ||
      study.rows[v].figures.starting_point != study.rows[other].figures.starting_point)
    return out.add("handover.costs", "“{0}” costs {1}.", study.name(v), cost);
  const double more = study.cost(v) - study.cost(other);
  if (std::abs(more) <= 1e-9 * study.cost_scale) {
    return out.add("handover.costs_same", "“{0}” costs {1}, the same as “{2}”.", study.name(v),
                   cost, study.name(other));
  }
  out.add("handover.costs_other", "“{0}” costs {1}, which is {2} ({3}) {4} “{5}”.", study.name(v),
          cost, amount_text(std::abs(more), study.cost_scale),
          percent_text(std::abs(more) / study.cost(other)),
          more > 0 ? term("more than") : term("less than"), study.name(other));
  // The table has this other percentage.
  if (const std::optional<double> share = study.rows[v].relative_difference;
      other != 0 && share && std::abs(*share) > 1e-9) {
    out.all.back() = {"handover.and_baseline",
                      "{0} It costs {1} {2} the baseline, “{3}”.",
                      out.all.back(),
                      percent_text(std::abs(*share)),
                      *share > 0 ? term("more than") : term("less than"),
                      study.name(0)};
  }
}

void add_sweep(Sentences& out, const ComparedStudy& study, const std::vector<int>& sweep) {
  const int best = cheapest_of(study, sweep);
  if (best < 0) return;
  const SweepPoint& point = *study.rows[best].figures.point;
  if (point.parameter != SweepPoint::Parameter::kSites || sweep.size() < 2) return;
  out.add("handover.best_count",
          "In “{0}”, the cheapest plan found costs {1}, and its number of sites is {2}.",
          point.sweep, money_text(study, study.cost(best)), grouped_text(point.value));
  add_doubt(out, study, best, sweep);
}

void add_worst_failure(Sentences& out, const ComparedStudy& study, int v) {
  const std::vector<const FailureEffect*> worst = study.worst_failures(v);
  if (worst.empty()) return;
  const Overview& overview = *study.overview(v);
  if (!is_short(worst[0]->unserved, overview)) {
    out.add("handover.survives", "“{0}” can serve all demand after the loss of any one {1}.",
            study.name(v), what_may_fail(study));
    const double extra = study.rows[v].relative_difference.value_or(0);
    if (extra > kOptimalGap) {
      out.all.back() = {"handover.dearer", "{0} Its plan costs {1} more than the baseline, “{2}”.",
                        out.all.back(), percent_text(extra), study.name(0)};
    }
    return;
  }
  // A site says more to a reader than the one lane into it, whose loss is as bad.
  const FailureEffect* named = worst[0];
  for (const FailureEffect* effect : worst) {
    if (named->failure.nodes.empty() && !effect->failure.nodes.empty() &&
        !is_short(worst[0]->unserved - effect->unserved, overview))
      named = effect;
  }
  out.add("handover.worst_failure",
          "In “{0}”, the worst {3} to lose is {1}. Then {2} of the demand cannot be served.",
          study.name(v), failure_name(study, named->failure),
          percent_text(worst[0]->unserved / overview.demand), what_may_fail(study));
}

}  // namespace

std::vector<Message> findings_of(const ComparedStudy& study) {
  Sentences out;
  if (study.size() == 0) return {};
  const int best = add_cheapest(out, study);
  if (study.overview(0) != nullptr) {
    out.add("handover.baseline", "The baseline, “{0}”, costs {1}.", study.name(0),
            money_text(study, study.cost(0)));
  }
  for (int v = 1; v < study.size(); ++v) {
    if (v != best && study.overview(v) != nullptr && !study.rows[v].figures.point)
      add_cost(out, study, v, std::max(best, 0));
  }
  for (const std::vector<int>& sweep : study.sweeps) add_sweep(out, study, sweep);

  std::vector<int> infeasible;
  std::vector<int> unanswered;
  std::vector<int> short_of_demand;
  for (int v = 0; v < study.size(); ++v) {
    const Overview* overview = study.overview(v);
    if (overview == nullptr) {
      (study.rows[v].figures.state == VariantState::kInfeasible ? infeasible : unanswered)
          .push_back(v);
      continue;
    }
    if (is_short(overview->unserved, *overview)) short_of_demand.push_back(v);
    // The failures of any other variant are a side matter, and stay in its own section.
    if (v == 0 || v == best || !study.handover.outcomes[v].asked.changes.survive.empty())
      add_worst_failure(out, study, v);
  }
  if (!short_of_demand.empty()) {
    out.add("handover.short", "Some demand goes unserved in {0}.",
            variant_names(study, short_of_demand));
  }
  if (!infeasible.empty()) {
    out.add("handover.infeasible", "No plan can meet the conditions of {0}.",
            variant_names(study, infeasible));
  }
  for (const int v : infeasible) {
    // A sweep could fill the page with these, and the table has them all.
    if (const std::optional<Message> shortage = shortage_of(study, v);
        shortage && !study.rows[v].figures.point)
      out.add("handover.notice", "In {0}: {1}", variant_names(study, {v}), *shortage);
  }
  if (!unanswered.empty()) {
    out.add("handover.unanswered", "No plan was found for {0}, though one may exist.",
            variant_names(study, unanswered));
  }
  return std::move(out.all);
}

}  // namespace capscale
