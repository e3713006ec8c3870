#include "methods/automatic_sizing.hpp"

#include <algorithm>
#include <utility>

#include "methods/branch_and_bound.hpp"
#include "sizing/ranges.hpp"

namespace capscale {
namespace {

using sizing::SizingTree;

/// Of one step: some hundredths of a second.
constexpr double kWorkInStep = 2e7;
/// A small tree gets at most this much.
constexpr double kSmallTreeWork = 2e8;
/// Shares of the work. A search that found the last few designs gets up to `kLuck` times more.
constexpr double kAnnealShare = 0.6;
constexpr double kResizeShare = 0.6;
constexpr double kPolishShare = 0.3;
constexpr double kAscendShare = 0.6;
constexpr double kProveShare = 0.5;
constexpr double kLuck = 2;
/// The proof gets this many times more within a gap of `kNearGap`, and as many again once the
/// search has gone twice as long without a gain as it took to reach its best.
constexpr double kProofBoost = 3;
constexpr double kNearGap = 0.005;
/// It gets as many times less while its own gap is this many times the ascent's.
constexpr double kBehind = 1.5;
constexpr double kLeastSearch = 1e9;
/// The first design comes from annealing, and the search on sizes starts from it.
constexpr double kHeadStart = 3e7;

}  // namespace

AutomaticSizing::AutomaticSizing(const MethodContext& context)
    : context_(context),
      random_(context_.worker_seed()),
      reheating_(context.network, random_, context.all_open.flows, context.should_stop),
      cuts_(context.network, random_),
      branching_(context.network),
      neighbourhoods_(context.network, random_) {}

Iteration AutomaticSizing::step() {
  if (!proof_) return start();
  Task task = kAnneal;
  for (const Task other : {kAscend, kProve, kPolish, kResize}) {
    if (share(other) > 0 && used_[other] < used_[task]) task = other;
  }
  const double upper_before = *context_.bounds.upper();
  const double work_before = work(task);
  const double weight = share(task);
  Iteration row = perform(task);
  // Even a task with nothing to do must give way.
  const double done = 1e4 + work(task) - work_before;
  work_ += done;
  for (const Task other : {kProve, kPolish, kResize, kAscend}) {
    if (share(other) == 0) used_[other] = used_[task];
  }
  used_[task] += done / weight;
  if (*context_.bounds.upper() < upper_before * (1 - kOptimalGap)) {
    for (double& luck : luck_) luck *= 0.6;
    luck_[task] += 0.4;
    work_at_last_gain_ = work_;
  }
  return row;
}

Iteration AutomaticSizing::start() {
  context_.offer_all_open();
  context_.bounds.prove(0);
  plant(proof_, sizing::root_purchases(context_.network, *context_.bounds.upper()), {});
  if (sizing::CapacitySearch::suits(context_.network))
    capacity_search_.emplace(context_.network, random_, context_.should_stop);
  used_[kResize] = used_[kAscend] = kHeadStart;
  return {.phase = "start"};
}

void AutomaticSizing::plant(std::optional<SizingTree>& tree, Purchases root,
                            const SizingTree::Habits& habits) {
  tree.emplace(
      context_.network, std::move(root), habits, cuts_, branching_,
      [this](const Solution& solution) { return context_.bounds.offer(solution); },
      context_.should_stop);
}

double AutomaticSizing::share(Task task) const {
  const double luck = 1 + kLuck * luck_[task];
  if (task == kAnneal) return kAnnealShare * luck;
  if (task == kResize) return capacity_search_ ? kResizeShare * luck : 0;
  const double upper = *context_.bounds.upper();
  const double lower = context_.bounds.lower().value_or(0);
  if (task == kAscend) {
    const bool promising =
        ascent_ ? ascent_->is_promising(lower, upper) : sizing::LinkAscent::suits(context_.network);
    return promising ? kAscendShare : 0;
  }
  if (task == kPolish) return past_root_ ? kPolishShare * luck : 0;
  // One proof is enough: the other workers need only its root.
  if (context_.settings.worker > 0) return past_root_ ? 0 : kProveShare;
  if (proof_->work() > kLeastSearch / 2 &&
      upper - proof_->lower_bound() > kBehind * (upper - lower))
    return kProveShare / kProofBoost;
  const bool near = gap_between(lower, upper) < kNearGap;
  const bool stale = work_ > kLeastSearch + 3 * work_at_last_gain_;
  return kProveShare * (near ? kProofBoost : 1) * (stale ? kProofBoost : 1);
}

double AutomaticSizing::work(Task task) const {
  if (task == kAnneal) return reheating_.work();
  if (task == kResize) return capacity_search_->work();
  if (task == kAscend) return ascent_ ? ascent_->work() : 0;
  if (task == kPolish) return small_trees_work_ + (small_tree_ ? small_tree_->work() : 0);
  return proof_->work();
}

Iteration AutomaticSizing::perform(Task task) {
  if (task == kProve) return prove();
  if (task == kAscend) return ascend();
  const Solution& best = *context_.bounds.best();
  std::optional<Solution> found;
  if (task == kAnneal) found = reheating_.advance(best, hints_, kWorkInStep);
  if (task == kResize) found = capacity_search_->advance(best, kWorkInStep);
  if (task == kPolish) polish();
  if (found) context_.bounds.offer(*found);
  return {.phase = "search"};
}

Iteration AutomaticSizing::ascend() {
  if (!ascent_) ascent_.emplace(context_.network);
  const double value = ascent_->climb(kWorkInStep);
  context_.bounds.prove(value);
  hints_.openness = ascent_->openness();
  return {.phase = "bound", .relaxation = value, .detail = {.openness = hints_.openness}};
}

Iteration AutomaticSizing::prove() {
  const double before = proof_->work();
  Iteration row{.phase = past_root_ ? "proof" : "bound"};
  while (!finished() && proof_->work() < before + kWorkInStep) {
    sizing::TreeStep step = proof_->advance(*context_.bounds.upper());
    context_.bounds.prove(std::min(proof_->lower_bound(), *context_.bounds.upper()));
    if (step.lp.status != FlowStatus::kOptimal) continue;
    hints_.flows = step.lp.flows;
    lp_counts_ = step.lp.counts;
    if (step.parent == 0) row = iteration_of(context_.network, std::move(step), "bound");
  }
  past_root_ = !proof_->at_root() && !lp_counts_.empty();
  return row;
}

void AutomaticSizing::polish() {
  if (!small_tree_) {
    plant(small_tree_, neighbourhoods_.around(*context_.bounds.best(), lp_counts_),
          {.cut_share = 0.1, .cuts_at_root = false, .tries_forcing = false});
    small_tree_->start_from(proof_->pool());
  }
  const double until = small_tree_->work() + kWorkInStep;
  while (!small_tree_->exhausted() && small_tree_->work() < until)
    small_tree_->advance(*context_.bounds.upper());
  if (!small_tree_->exhausted() && small_tree_->work() < kSmallTreeWork) return;
  neighbourhoods_.learn(small_tree_->exhausted());
  small_trees_work_ += small_tree_->work();
  small_tree_.reset();
}

}  // namespace capscale
