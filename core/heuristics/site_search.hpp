// Local search on the sites of a supply chain: open one, close one, or swap two. The knapsack
// relaxation turns most moves away, and the weak LP routes the rest. Where other links
// must be bought too, a small tree sizes them for the best sites.
#pragma once

#include <set>

#include "heuristics/heuristic.hpp"
#include "lp/path_master.hpp"
#include "model/random.hpp"
#include "tree/branch_and_cut_tree.hpp"
#include "tree/lagrangian_relaxation.hpp"
#include "tree/path_relaxation.hpp"

namespace capscale {

class SiteSearch : public Heuristic {
 public:
  /// Whether all demand crosses one tier of few links. Those are the sites.
  static bool suits(const Network& network);
  SiteSearch(const Network& network, Random& random, CutPool& cuts, const StopCheck& should_stop);

  std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                         double effort) override;
  double promise() const override;
  double work() const override {
    return work_ + master_.work() + relaxation_.work() + (tree_ ? tree_->work() : 0);
  }

 private:
  using Sites = std::vector<std::uint8_t>;  // 1 for each open one, in the order of the tier

  bool holds_demand(const Sites& open) const;
  Sites rounded(const std::vector<double>& openness, double noise);
  Sites moved(const std::vector<double>& openness);
  int pick(const Sites& sites, bool open, const std::vector<double>& openness);
  Purchases ranges_for(const Sites& open) const;
  void evaluate(const Sites& open);
  void size_other_links(double ceiling, double effort);
  bool keep(const NetworkSolution& solution);

  const Network& network_;
  Random& random_;
  CutPool& cuts_;
  const StopCheck& should_stop_;
  Requirement tier_;
  LagrangianRelaxation relaxation_;
  PathMaster master_;
  Purchases ranges_;
  std::set<Sites> tried_;
  Sites current_;
  double current_value_ = kInfinity;  // by the weak LP
  std::shared_ptr<const WarmStart> start_;
  std::optional<NetworkSolution> found_;
  PathRelaxation tree_relaxation_;
  Branching branching_;
  std::optional<BranchAndCutTree> tree_;  // for `current_`
  int failures_ = 0;                      // moves since the last gain
  double work_ = 0;
};

}  // namespace capscale
