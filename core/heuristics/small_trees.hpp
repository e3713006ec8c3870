// Large neighbourhood search: most links are fixed as in the best design, and a tree searches the
// rest.
#pragma once

#include <optional>

#include "heuristics/heuristic.hpp"
#include "heuristics/neighbourhoods.hpp"
#include "tree/path_relaxation.hpp"
#include "tree/relaxations.hpp"

namespace capscale {

class SmallTrees : public Heuristic {
 public:
  SmallTrees(const Network& network, Random& random, CutPool& cuts, const StopCheck& should_stop);

  /// Its next trees use this relaxation, with the cuts that it has, and these pseudocosts.
  void follow(const TreePlan& plan, Branching& branching);
  bool is_ready() const { return plan_ != nullptr; }

  std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                         double effort) override;
  double work() const override { return work_ + (tree_ ? tree_->work() : 0); }

 private:
  void make_tree(const NetworkSolution& best, const Hints& hints);

  const Network& network_;
  CutPool& cuts_;
  const StopCheck& should_stop_;
  Neighbourhoods neighbourhoods_;
  const TreePlan* plan_ = nullptr;
  Branching* branching_ = nullptr;
  std::optional<PathRelaxation> own_relaxation_;  // where the plan's has no warm starts
  std::optional<BranchAndCutTree> tree_;
  std::optional<NetworkSolution> found_;
  double work_ = 0;  // of the trees that are done
};

}  // namespace capscale
