// Simulated annealing by pivots, for fixed-charge flows of few products. A round starts from the
// best design, and cools each product in turn while the others are held fixed.
//
// A link that costs far more than the rest, as a site does, never opens or closes by single pivots.
// So some rounds are short and cold, and have costs that open one such link, close one, or do both.
#pragma once

#include <optional>
#include <vector>

#include "heuristics/heuristic.hpp"
#include "heuristics/product_graph.hpp"
#include "lp/router.hpp"

namespace capscale {

class PivotSearch : public Heuristic {
 public:
  /// Few products, no modules, and some fixed cost to save.
  static bool suits(const Network& network);

  PivotSearch(const Network& network, Random& random, const StopCheck& should_stop);

  std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                         double effort) override;
  double work() const override;

 private:
  void begin_round(const NetworkSolution& best);
  std::optional<LinkSwap> drawn_swap(const NetworkSolution& best);
  void begin_cooling();
  void list_draws();
  void anneal(double until);
  NetworkSolution best_of_tree();
  std::optional<NetworkSolution> made_exact(NetworkSolution found);

  const Network& network_;
  Random& random_;
  const StopCheck& should_stop_;
  std::vector<ProductGraph> products_;
  std::optional<Router> router_;
  double work_ = 0;  // The present tree's and the router's aside.
  double swap_work_ = 0;
  double work_by_edge_;   // of a cooling without a swap
  double edge_cost_ = 0;  // The median of the used edges, lately.

  // The present round.
  std::optional<LinkSwap> swap_;
  NetworkSolution current_;  // before the present cooling
  std::size_t product_;      // past the last between rounds

  // The present cooling, if there is a tree.
  std::optional<FlowTree> tree_;
  std::vector<int> draws_;  // Edges, the promising ones several times.
  double length_ = 0;       // in the tree's work
  double hottest_ = 0;      // as a share of `edge_cost_`
  double others_cost_ = 0;
};

}  // namespace capscale
