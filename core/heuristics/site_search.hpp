// Local search on the sites of a supply chain: open one, close one, or swap two. The knapsack
// relaxation rejects most moves, and the weak LP routes the rest. Where other links
// must be bought too, a small tree sizes them for the best sites. The sites keep to the limits, and
// customers with a single source are assigned to them before the LP routes the flow.
#pragma once

#include <set>

#include <map>
#include "heuristics/customer_assignment.hpp"
#include "heuristics/heuristic.hpp"
#include "lp/path_master.hpp"
#include "model/random.hpp"
#include "tree/branch_and_cut_tree.hpp"
#include "tree/lagrangian_relaxation.hpp"
#include "tree/path_relaxation.hpp"

namespace capscale {

class SiteSearch : public Heuristic {
 public:
  /// Whether all demand crosses one tier of few links. Those are the sites. With rules,
  /// all such tiers are searched together, and single sources need none.
  static bool suits(const Network& network);
  SiteSearch(const Network& network, Random& random, CutPool& cuts, const StopCheck& should_stop);

  std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                         double effort) override;
  double promise() const override;
  double work() const override {
    return work_ + master_.work() + relaxation_.work() + assignment_.work() +
           (tree_ ? tree_->work() : 0);
  }

 private:
  using Sites = std::vector<std::uint8_t>;  // 1 for each open one, in the order of `sites_`

  /// A sum over the open sites that must reach a number: a tier's capacity, or a limit.
  struct Condition {
    std::vector<double> weights;  // by site
    double least = 0;
    double scale = 0;  // the greatest weight

    double shortfall(const Sites& open) const;
  };

  void add_condition(std::vector<double> weights, double least);
  int link_of(int site) const { return network_.purchase(site).link; }
  bool is_sized(int l) const;
  void add_sites(int l);
  std::vector<double> likings_from(const Hints& hints) const;
  Sites sites_of(const NetworkSolution& solution) const;
  void add_limit(const LinkLimit& limit);
  bool holds_demand(const Sites& open) const;
  bool is_allowed(const Sites& open) const;
  Sites repaired(Sites open, const std::vector<double>& openness);
  Sites rounded(const std::vector<double>& openness, double noise);
  Sites moved(const std::vector<double>& openness);
  int pick(const Sites& sites, bool open, const std::vector<double>& openness);
  Purchases ranges_for(const Sites& open) const;
  void evaluate(const Sites& open);
  void route(const Sites& open, int rounds);
  void reassign();
  void size_other_links(double ceiling, double effort);
  bool keep(const NetworkSolution& solution);

  const Network& network_;
  Random& random_;
  CutPool& cuts_;
  const StopCheck& should_stop_;
  /// Purchases. A site that takes one of several sizes is here once for each.
  std::vector<int> sites_;
  std::vector<Condition> conditions_;
  std::size_t tier_count_ = 0;    // The first conditions are the tiers'.
  bool has_other_links_ = false;  // to buy, or sizes to choose
  LagrangianRelaxation relaxation_;
  CustomerAssignment assignment_;
  PathMaster master_;
  Purchases ranges_;
  std::set<Sites> tried_;
  /// With single sources: the sites that a better assignment might make the best, by their bound.
  std::multimap<double, Sites> promising_;
  Sites current_;
  std::vector<int> current_choices_;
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
