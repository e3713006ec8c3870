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
constexpr double kSmallTreeWork = 2e8;
constexpr double kAnnealShare = 1;
constexpr double kProveShare = 0.5;
constexpr double kPolishShare = 0.5;

}  // namespace

AutomaticSizing::AutomaticSizing(const MethodContext& context)
    : context_(context),
      random_(context.settings.seed + (static_cast<std::uint64_t>(context.settings.worker) << 32U)),
      reheating_(context.network, random_, context.all_open.flows, context.should_stop),
      cuts_(context.network, random_),
      branching_(context.network),
      neighbourhoods_(context.network, random_) {}

Iteration AutomaticSizing::step() {
  if (!proof_) return start();
  const Task task = next_task();
  if (task == kAnneal) return anneal();
  return task == kProve ? prove() : polish();
}

Iteration AutomaticSizing::start() {
  context_.offer_all_open();
  context_.bounds.prove(0);
  plant(proof_, sizing::root_purchases(context_.network, *context_.bounds.upper()), {});
  return {.phase = "start"};
}

void AutomaticSizing::plant(std::optional<SizingTree>& tree, Purchases root,
                            const SizingTree::Habits& habits) {
  tree.emplace(
      context_.network, std::move(root), habits, cuts_, branching_,
      [this](const Solution& solution) { return context_.bounds.offer(solution); },
      context_.should_stop);
}

AutomaticSizing::Task AutomaticSizing::next_task() const {
  Task task = used_[kAnneal] <= used_[kProve] ? kAnneal : kProve;
  if (root_bound_ && used_[kPolish] < used_[task]) task = kPolish;
  return task;
}

Iteration AutomaticSizing::anneal() {
  const double before = reheating_.work();
  if (const auto found = reheating_.advance(*context_.bounds.best(), last_lp_.flows, kWorkInStep))
    context_.bounds.offer(*found);
  used_[kAnneal] += (reheating_.work() - before) / kAnnealShare;
  return {.phase = "search"};
}

Iteration AutomaticSizing::prove() {
  const double before = proof_->work();
  Iteration row{.phase = root_bound_ ? "proof" : "bound"};
  while (!finished() && proof_->work() < before + kWorkInStep) {
    sizing::TreeStep step = proof_->advance(*context_.bounds.upper());
    context_.bounds.prove(std::min(proof_->lower_bound(), *context_.bounds.upper()));
    if (step.lp.status != FlowStatus::kOptimal) continue;
    last_lp_ = step.lp;
    if (step.parent == 0) row = iteration_of(context_.network, std::move(step), "bound");
  }
  used_[kProve] += (proof_->work() - before) / kProveShare;
  if (!root_bound_ && !proof_->at_root() && !last_lp_.counts.empty()) {
    root_bound_ = proof_->lower_bound();
    used_[kPolish] = used_[kProve];
  }
  return row;
}

Iteration AutomaticSizing::polish() {
  if (!small_tree_) {
    plant(small_tree_, neighbourhoods_.around(*context_.bounds.best(), last_lp_.counts),
          {.cut_share = 0.1, .cuts_at_root = false, .tries_sized_rows = false});
    small_tree_->start_from(proof_->pool());
  }
  const double before = small_tree_->work();
  while (!small_tree_->exhausted() && small_tree_->work() < before + kWorkInStep)
    small_tree_->advance(*context_.bounds.upper());
  used_[kPolish] += (small_tree_->work() - before) / kPolishShare;
  if (small_tree_->exhausted() || small_tree_->work() > kSmallTreeWork) {
    neighbourhoods_.learn(small_tree_->exhausted());
    small_tree_.reset();
  }
  return {.phase = "search"};
}

}  // namespace capscale
