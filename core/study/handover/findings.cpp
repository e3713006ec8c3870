#include <algorithm>
#include <cmath>

#include "study/handover/number_formats.hpp"
#include "study/handover/wording.hpp"

namespace capscale {
namespace {

constexpr int kFailureFindings = 2;

/// Totals say which is cheaper only if they pay for the same things.
bool is_like_for_like(const ComparedStudy& study, int v, int w) {
  const StudyVariant& one = study.handover.outcomes[v].asked;
  const StudyVariant& other = study.handover.outcomes[w].asked;
  const auto is_upgrade = [](const StudyVariant& each) {
    return !each.installed_from.empty() || !each.changes.installed.empty();
  };
  return one.changes.demand_factor.value_or(1) == other.changes.demand_factor.value_or(1) &&
         one.installed_from == other.installed_from && is_upgrade(one) == is_upgrade(other);
}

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
  const std::vector<int>& overlaps = study.rows[best].overlaps;
  std::vector<int> open;
  for (const int v : rivals) {
    const VariantFigures& rival = study.rows[v].figures;
    const bool may_be_cheaper =
        rival.overview ? std::find(overlaps.begin(), overlaps.end(), v) != overlaps.end()
                       : rival.state != VariantState::kInfeasible &&
                             rival.lower_bound.value_or(0) < study.cost(best);
    if (may_be_cheaper) open.push_back(v);
  }
  if (open.empty()) return;
  out.all.back() = {"handover.doubt",
                    "{0} It is not proven to be cheaper than the best possible plan of {1}.",
                    out.all.back(), variant_names(study, open)};
}

void add_cheapest(Sentences& out, const ComparedStudy& study) {
  std::vector<int> rivals;
  for (int v = 0; v < study.size(); ++v) {
    if (is_like_for_like(study, 0, v)) rivals.push_back(v);
  }
  const int best = cheapest_of(study, rivals);
  if (best < 0 || rivals.size() < 2) return;
  const Message among = std::ssize(rivals) == study.size()
                            ? term("all variants")
                            : term("the variants with the baseline's demand and starting point");
  const std::string cost = amount_text(study.cost(best), study.cost_scale);
  if (best == 0) {
    out.add("handover.baseline_cheapest",
            "Among {0}, no plan was found that costs less than the baseline.", among);
  } else if (study.overview(0) == nullptr) {
    out.add("handover.cheapest", "Among {0}, the cheapest plan found is “{1}”, at {2}.", among,
            study.name(best), cost);
  } else {
    const double saving = study.cost(0) - study.cost(best);
    out.add("handover.saving",
            "Among {0}, the cheapest plan found is “{1}”, at {2}. That is {3} ({4}) less than the "
            "baseline.",
            among, study.name(best), cost, amount_text(saving, study.cost_scale),
            percent_text(saving / study.cost(0)));
  }
  add_doubt(out, study, best, rivals);
}

void add_sweep(Sentences& out, const ComparedStudy& study, const std::vector<int>& sweep) {
  const int best = cheapest_of(study, sweep);
  if (best < 0) return;
  const SweepPoint& point = *study.rows[best].figures.point;
  if (point.parameter != SweepPoint::Parameter::kSites || sweep.size() < 2) return;
  out.add("handover.best_count",
          "In “{0}”, the cheapest plan found costs {1}, and its number of sites is {2}.",
          point.sweep, amount_text(study.cost(best), study.cost_scale), grouped_text(point.value));
  add_doubt(out, study, best, sweep);
}

void add_worst_failure(Sentences& out, const ComparedStudy& study, int v) {
  const std::vector<const FailureEffect*> worst = study.worst_failures(v);
  if (worst.empty()) return;
  const Overview& overview = *study.overview(v);
  if (!is_short(worst[0]->unserved, overview)) {
    return out.add("handover.survives", "“{0}” can serve all demand after any single failure.",
                   study.name(v));
  }
  out.add("handover.worst_failure",
          "In “{0}”, the worst single failure is the loss of {1}. Then {2} of the demand cannot be "
          "served.",
          study.name(v), failure_name(study, worst[0]->failure),
          percent_text(worst[0]->unserved / overview.demand));
}

}  // namespace

std::vector<Message> findings_of(const ComparedStudy& study) {
  Sentences out;
  if (study.size() == 0) return {};
  if (study.overview(0) != nullptr) {
    out.add("handover.baseline", "The baseline, “{0}”, costs {1}.", study.name(0),
            amount_text(study.cost(0), study.cost_scale));
  }
  add_cheapest(out, study);
  for (const std::vector<int>& sweep : study.sweeps) add_sweep(out, study, sweep);

  std::vector<int> infeasible;
  std::vector<int> unanswered;
  std::vector<int> short_of_demand;
  int failure_tables = 0;
  for (int v = 0; v < study.size(); ++v) {
    const Overview* overview = study.overview(v);
    if (overview == nullptr) {
      (study.rows[v].figures.state == VariantState::kInfeasible ? infeasible : unanswered)
          .push_back(v);
      continue;
    }
    if (is_short(overview->unserved, *overview)) short_of_demand.push_back(v);
    if (study.handover.outcomes[v].failures && ++failure_tables <= kFailureFindings)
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
  if (!unanswered.empty()) {
    out.add("handover.unanswered", "No plan was found for {0}, though one may exist.",
            variant_names(study, unanswered));
  }
  return std::move(out.all);
}

}  // namespace capscale
