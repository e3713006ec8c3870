#include "methods/automatic_general.hpp"

#include <algorithm>

#include "heuristics/capacity_search.hpp"
#include "heuristics/pivot_search.hpp"
#include "heuristics/reheating.hpp"
#include "heuristics/site_search.hpp"
#include "methods/branch_and_bound.hpp"
#include "network/tightened_sites.hpp"
#include "tree/ranges.hpp"

namespace capscale {
namespace {

/// A step grows with the run, from a millisecond to some hundredths of a second.
constexpr double kLeastStepWork = 1e6;
constexpr double kMostStepWork = 2e7;

/// Shares of the work. A search that found the last few designs gets up to `kRecentGainBoost` times
/// more.
constexpr double kAnnealShare = 0.6;
constexpr double kSiteShare = 0.6;
constexpr double kResizeShare = 0.6;
constexpr double kPivotShare = 0.8;
constexpr double kSmallTreesShare = 0.3;
constexpr double kProtectShare = 0.6;
/// Once there is a design, a search that ignores the failures keeps this part of its share.
constexpr double kSuggestingShare = 0.08;
constexpr double kProveShare = 0.5;
constexpr double kRecentGainBoost = 2;
/// The proof gets this many times more within a gap of `kNearGap`, and as many again once the
/// search has gone twice as long without a gain as it took to reach its best.
constexpr double kProofBoost = 3;
constexpr double kNearGap = 0.005;
constexpr double kLeastSearch = 1e9;
/// A tree that lately closed the gap faster than the search gets up to this many times more.
constexpr double kFasterBoost = 6;
/// Progress is remembered for about one part in this many of the run.
constexpr double kProgressMemory = 3;
/// A tree that has had `kFairTrial` of work gets `kLaggingShare` of its share while its gap is more
/// than `kBehind` times another's.
constexpr double kFairTrial = 5e8;
constexpr double kBehind = 1.3;
constexpr double kLaggingShare = 0.15;
/// The first design comes from annealing, and the search on sizes starts from it.
constexpr double kHeadStart = 3e7;

bool lacks_reroutes(const Network& network, const NetworkSolution& solution) {
  if (!solution.reroutes.empty()) return false;
  const Design used = links_with_flow(network, solution.flows);
  const auto disturbs = [&](const std::vector<int>& lost) {
    return std::any_of(lost.begin(), lost.end(), [&](int l) { return used[l]; });
  };
  return std::any_of(network.rules().failures.begin(), network.rules().failures.end(), disturbs);
}

}  // namespace

AutomaticGeneral::Proof::Proof(AutomaticGeneral& method, TreePlan tree_plan)
    : plan(std::move(tree_plan)),
      branching(method.context_.network),
      tree(
          method.context_.network, *plan.relaxation,
          root_purchases(method.context_.network, method.context_.bounds.ceiling()), plan.options,
          method.cuts_, branching,
          [&method](const NetworkSolution& found) { return method.offer(found); },
          method.context_.should_stop) {}

AutomaticGeneral::AutomaticGeneral(const MethodContext& context)
    : tightened_(with_tightened_sites(context.network)),
      context_{tightened_ ? *tightened_ : context.network,
               context.settings,
               context.all_open,
               context.bounds,
               context.should_stop,
               context.report},
      random_(context_.worker_seed()),
      cuts_(context_.network, random_, context_.should_stop) {}

bool AutomaticGeneral::finished() const {
  return context_.bounds.have_met() || context_.bounds.is_ruled_out() ||
         std::any_of(proofs_.begin(), proofs_.end(), [&](const Proof& proof) {
           // Any other tree may have had to leave split paths behind.
           return proof.tree.exhausted() &&
                  (!context_.network.has_single_paths() || proof.plan.relaxation->heeds_bans());
         });
}

NetworkIteration AutomaticGeneral::start() {
  const Network& network = context_.network;
  const StopCheck& should_stop = context_.should_stop;
  context_.offer_all_open();
  context_.bounds.prove(0);
  if (!context_.bounds.best()) {
    stand_in_ = without_idle_links(network, context_.all_open);
    stand_in_.cost = context_.bounds.ceiling();
  }
  for (TreePlan& plan : tree_plans(network, random_, should_stop))
    proofs_.emplace_back(*this, std::move(plan));
  add_searches();
  return {.phase = "start"};
}

void AutomaticGeneral::add_searches() {
  const Network& network = context_.network;
  const StopCheck& should_stop = context_.should_stop;
  const auto add_unprotected = [&](std::unique_ptr<Heuristic> heuristic, double share) {
    searches_.push_back({.heuristic = std::move(heuristic),
                         .share = share,
                         .only_suggests = network.has_failures()});
  };
  if (network.has_failures()) {
    auto protection = std::make_unique<ProtectionSearch>(network, random_, should_stop);
    protection_ = protection.get();
    searches_.push_back({std::move(protection), kProtectShare});
  }
  add_unprotected(
      std::make_unique<Reheating>(network, random_, context_.all_open.flows, should_stop),
      kAnnealShare);
  if (CapacitySearch::suits(network)) {
    searches_.push_back({std::make_unique<CapacitySearch>(network, random_, should_stop),
                         kResizeShare, kHeadStart});
  }
  if (PivotSearch::suits(network))
    add_unprotected(std::make_unique<PivotSearch>(network, random_, should_stop), kPivotShare);
  if (SiteSearch::suits(network))
    add_unprotected(std::make_unique<SiteSearch>(network, random_, cuts_, should_stop), kSiteShare);
  auto small_trees = std::make_unique<SmallTrees>(network, random_, cuts_, should_stop);
  small_trees_ = small_trees.get();
  searches_.push_back({std::move(small_trees), kSmallTreesShare});
}

bool AutomaticGeneral::offer(const NetworkSolution& found) {
  if (protection_ == nullptr || !lacks_reroutes(context_.network, found))
    return context_.bounds.offer(found);
  protection_->suggest(found.flows);
  return false;
}

NetworkIteration AutomaticGeneral::step() {
  if (proofs_.empty()) return start();
  // Whoever has used the least of its share goes next, and those that rest save nothing up.
  const auto next_of = [&](auto& tasks) {
    return &*std::min_element(tasks.begin(), tasks.end(), [&](const auto& one, const auto& other) {
      return std::pair(share(one) == 0, one.used) < std::pair(share(other) == 0, other.used);
    });
  };
  Search* const search = next_of(searches_);
  Proof* const proof = next_of(proofs_);
  const bool proves = share(*proof) > 0 && proof->used < search->used;
  const double now = proves ? proof->used : search->used;
  for (Search& each : searches_) each.used = std::max(each.used, share(each) == 0 ? now : 0);
  for (Proof& each : proofs_) each.used = std::max(each.used, share(each) == 0 ? now : 0);
  return proves ? take_turn(*proof) : take_turn(*search);
}

double AutomaticGeneral::share(const Search& search) const {
  if (search.heuristic.get() == small_trees_ &&
      !(small_trees_->is_ready() && context_.bounds.best()))
    return 0;
  if (search.only_suggests && context_.bounds.best()) return search.share * kSuggestingShare;
  return search.share * search.heuristic->promise() * (1 + kRecentGainBoost * search.recent_gain);
}

const AutomaticGeneral::Proof& AutomaticGeneral::leading_proof() const {
  return *std::max_element(proofs_.begin(), proofs_.end(),
                           [](const Proof& one, const Proof& other) {
                             return one.tree.lower_bound() < other.tree.lower_bound();
                           });
}

double AutomaticGeneral::share(const Proof& proof) const {
  if (proof.tree.exhausted() || (proof.plan.root_only && !proof.tree.at_root())) return 0;
  // One proof is enough: the other workers need only its root.
  if (context_.settings.worker > 0) return small_trees_->is_ready() ? 0 : kProveShare;
  const double upper = context_.bounds.ceiling();
  const double lower = context_.bounds.lower().value_or(0);
  if (proof.tree.work() > kFairTrial &&
      upper - proof.tree.lower_bound() > kBehind * (upper - lower))
    return kProveShare * kLaggingShare;
  const bool near = gap_between(lower, upper) < kNearGap;
  const bool stale = work_ > kLeastSearch + 3 * work_at_last_gain_;
  const double rate = proof.progress.rate();
  const double faster = rate / (search_progress_.rate() + rate / kFasterBoost + 1e-300);
  return kProveShare * (near ? kProofBoost : 1) * std::max(faster, stale ? kProofBoost : 1);
}

double AutomaticGeneral::step_work() const {
  return std::clamp(work_ / 4, kLeastStepWork, kMostStepWork);
}

void AutomaticGeneral::note_progress(Progress& progress, double gain, double work) {
  const double kept = work_ / (work_ + kProgressMemory * work);
  search_progress_.fade(kept);
  for (Proof& proof : proofs_) proof.progress.fade(kept);
  progress.gain += gain;
  progress.work += work;
}

/// Says whether the work has found a better design.
bool AutomaticGeneral::note_work(double work, double upper_before) {
  work_ += work;
  if (context_.bounds.ceiling() >= upper_before * (1 - kOptimalGap)) return false;
  for (Search& search : searches_) search.recent_gain *= 0.6;
  work_at_last_gain_ = work_;
  return true;
}

NetworkIteration AutomaticGeneral::take_turn(Search& search) {
  const double upper_before = context_.bounds.ceiling();
  const double work_before = search.heuristic->work();
  const NetworkSolution& best = context_.bounds.best() ? *context_.bounds.best() : stand_in_;
  if (auto found = search.heuristic->advance(best, hints_, step_work())) {
    work_ += 300.0 * context_.network.link_count();
    offer(*found);
  }
  // Even a task with nothing to do must give way.
  const double work = 1e4 + search.heuristic->work() - work_before;
  search.used += work / share(search);
  note_progress(search_progress_, upper_before - context_.bounds.ceiling(), work);
  if (note_work(work, upper_before)) search.recent_gain += 0.4;
  return {.phase = "search"};
}

NetworkIteration AutomaticGeneral::take_turn(Proof& proof) {
  NetworkBounds& bounds = context_.bounds;
  const double upper_before = bounds.ceiling();
  const double work_before = proof.tree.work();
  const double lower_before = bounds.lower().value_or(0);
  const double weight = share(proof);
  NetworkIteration row{.phase = proof.tree.at_root() ? "bound" : "proof"};
  while (!finished() && share(proof) > 0 && proof.tree.work() < work_before + step_work()) {
    TreeStep step = proof.tree.advance(bounds.ceiling());
    bounds.prove_below_ceiling(proof.tree.lower_bound());
    if (step.lp.counts.empty() || &proof != &leading_proof()) continue;
    hints_.counts = step.lp.counts;
    if (step.lp.status == FlowStatus::kOptimal) hints_.flows = step.lp.flows;
    if (step.parent != 0) continue;
    hints_.openness = openness_of(context_.network, step.lp.counts);
    row = iteration_of(context_.network, std::move(step), "bound");
  }
  proof.tree.pause();
  if (&proof == &leading_proof() && !proof.plan.root_only && !proof.tree.at_root() &&
      !hints_.counts.empty())
    small_trees_->follow(proof.plan, proof.branching);
  const double work = 1e4 + proof.tree.work() - work_before;
  proof.used += work / weight;
  note_progress(proof.progress, bounds.lower().value_or(0) - lower_before, work);
  note_work(work, upper_before);
  return row;
}

}  // namespace capscale
