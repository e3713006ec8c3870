// The capacity formulation (Avella, Mattia and Sassano, 2007): an LP over the purchases alone,
// which learns of the flows only through cuts. Where flow has a cost, one more column stands for
// it, as in a Benders master. The LP is small, so nodes, strong branching and general cuts are
// cheap.
#pragma once

#include <optional>
#include <vector>

#include "cuts/combined_cuts.hpp"
#include "cuts/failure_cuts.hpp"
#include "cuts/metrics.hpp"
#include "cuts/partition_cuts.hpp"
#include "lp/dense_program.hpp"
#include "network/pendant_trees.hpp"
#include "tree/branch_and_cut_tree.hpp"

namespace capscale {

class DesignRelaxation : public NodeRelaxation {
 public:
  /// Whether it can take the network at all.
  static bool takes(const Network& network);
  /// Whether it is worth a tree.
  static bool suits(const Network& network);
  static BranchAndCutTree::Options tree_options(const Network& network);

  DesignRelaxation(const Network& network, Random& random, const StopCheck& should_stop);

  /// Integral counts are returned only once no cut is found against them.
  FlowSolution solve(const Purchases& purchases, const NodeLimits& limits) override;
  bool add_cuts(double effort, bool at_root) override;
  bool strengthen(double bound) override;
  std::shared_ptr<const WarmStart> warm_start() override;
  void restore(const WarmStart& start) override;
  double work() const override;

 private:
  bool add(PurchaseRow row);
  bool add_cutsets(double effort);
  bool add_metric();
  bool add_unrounded(const Requirement& metric, double weight_of_cost);
  bool add_rounded(const Requirement& metric);
  bool add_failures(int most, double effort);
  bool add_combined();

  const Network& network_;
  const StopCheck& should_stop_;
  double cost_unit_;  // of the last column; 0 if flow is free
  Purchases ranges_;  // by column: those for which every cut holds
  DenseProgram program_;
  std::optional<PendantTrees> trees_;
  PartitionCuts partitions_;
  /// A search by single nodes seldom moves a node together with all that hangs from it.
  std::optional<PartitionCuts> backbone_partitions_;
  Metrics metrics_;
  std::optional<FailureCuts> failures_;
  CombinedCuts combined_;
  std::vector<double> point_;       // the last solution, by column
  std::vector<NetworkFlow> flows_;  // of the last routing that fitted, until a solve hands them on
  bool combines_ = false;
  double work_ = 0;
};

}  // namespace capscale
