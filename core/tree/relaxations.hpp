// Which relaxations suit a network, and how a tree should use each.
#pragma once

#include <memory>
#include <vector>

#include "tree/branch_and_cut_tree.hpp"

namespace capscale {

struct TreePlan {
  std::unique_ptr<NodeRelaxation> relaxation;
  BranchAndCutTree::Options options{};
  bool root_only = false;  // Branching would not raise its bound.
};

/// At least one.
std::vector<TreePlan> tree_plans(const Network& network, Random& random,
                                 const StopCheck& should_stop);

}  // namespace capscale
