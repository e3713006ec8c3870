#include "heuristics/small_trees.hpp"

#include <utility>

namespace capscale {
namespace {

/// A small tree gets at most this much.
constexpr double kSmallTreeWork = 2e8;

}  // namespace

SmallTrees::SmallTrees(const Network& network, Random& random, CutPool& cuts,
                       const StopCheck& should_stop)
    : network_(network), cuts_(cuts), should_stop_(should_stop), neighbourhoods_(network, random) {}

void SmallTrees::follow(const TreePlan& plan, Branching& branching) {
  plan_ = &plan;
  branching_ = &branching;
}

void SmallTrees::make_tree(const NetworkSolution& best, const Hints& hints) {
  NodeRelaxation* relaxation = plan_->relaxation.get();
  if (!relaxation->warm_start() || (network_.has_single_paths() && !relaxation->heeds_bans())) {
    if (!own_relaxation_) own_relaxation_.emplace(network_, should_stop_);
    relaxation = &*own_relaxation_;
  }
  BranchAndCutTree::Options options = plan_->options;
  options.cut_share = std::min(options.cut_share, 0.1);
  options.cuts_at_root = options.strengthens = false;
  options.probe_share = 0;
  options.dives = true;
  const auto keep = [this](const NetworkSolution& solution) {
    found_ = solution;
    return true;
  };
  tree_.emplace(network_, *relaxation, neighbourhoods_.around(best, hints.counts), options, cuts_,
                *branching_, keep, should_stop_);
  work_ += 300.0 * network_.link_count();
}

std::optional<NetworkSolution> SmallTrees::advance(const NetworkSolution& best, const Hints& hints,
                                                   double effort) {
  if (!tree_) make_tree(best, hints);
  const double until = tree_->work() + effort;
  while (!tree_->exhausted() && tree_->work() < until) tree_->advance(best.cost);
  tree_->pause();
  if (tree_->exhausted() || tree_->work() >= kSmallTreeWork) {
    neighbourhoods_.learn(tree_->exhausted());
    work_ += tree_->work();
    tree_.reset();
  }
  return std::exchange(found_, std::nullopt);
}

}  // namespace capscale
