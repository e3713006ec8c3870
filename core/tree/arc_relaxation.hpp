// The arc formulation with one flow for each product, on a LiveProgram. Its LP is small and weak,
// and cuts that know where the sources are make it strong.
//
// A flow's column is its share of the arc's capacity, z = x / u. Where one product has a link to
// itself, the link's column is s = y − z, so that x ≤ u y needs no row.
#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "cuts/dicuts.hpp"
#include "lp/live_program.hpp"
#include "network/products.hpp"
#include "tree/branch_and_cut_tree.hpp"

namespace capscale {

class ArcRelaxation : public NodeRelaxation {
 public:
  /// Whether it is likely to beat the path formulation: a few products, from several sources.
  static bool suits(const Network& network);
  static BranchAndCutTree::Options tree_options();

  /// The network must have no modules. Throws Stopped.
  ArcRelaxation(const Network& network, Random& random, const StopCheck& should_stop);

  FlowSolution solve(const Purchases& purchases, const NodeLimits& limits) override;
  bool add_cuts(double effort, bool at_root) override;
  std::shared_ptr<const WarmStart> warm_start() override;
  void restore(const WarmStart& start) override;
  double work() const override;

 private:
  struct Flow {
    Flow(Product made, std::uint64_t seed) : product(std::move(made)), dicuts(product, seed) {}

    Product product;
    Dicuts dicuts;
    int first_column = 0;
  };
  /// A row of the tree's, and the same on our columns.
  struct Translation {
    SharedRow given;
    SharedRow row;
  };

  LinearProgram formulate();
  void add_opening(PurchaseRow& row, int l, double weight) const;
  double opening(int l) const;
  PurchaseRow row_of(const Flow& flow, const ProductCut& cut) const;
  const SharedRow& translated(const SharedRow& given);
  void impose(const Purchases& purchases);
  bool limit_openings();
  void report_by_link(FlowSolution& lp) const;

  const Network& network_;
  const StopCheck& should_stop_;
  std::deque<Flow> flows_;
  std::vector<std::vector<int>> columns_of_;  // by optional link: those whose sum is its opening
  std::optional<LiveProgram> program_;
  std::vector<SharedRow> open_rows_;  // by link: y ≥ 1, once it has been needed
  std::unordered_map<const PurchaseRow*, Translation> translations_;
  std::vector<double> values_;  // by column, in the last solution
  double work_ = 0;
};

}  // namespace capscale
