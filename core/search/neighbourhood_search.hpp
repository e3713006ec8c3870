// Large neighbourhood search: frees some related open arcs of a design, lets the LP nominate the
// closed arcs that could replace them, and searches that small problem by branch and bound.
#pragma once

#include <optional>
#include <vector>

#include "search/restricted_tree.hpp"

namespace capscale {

class NeighbourhoodSearch {
 public:
  explicit NeighbourhoodSearch(Workbench& bench) : bench_(bench), tree_(bench) {}

  /// A design that differs from `centre` in one random arc at least, and costs less than `cutoff`.
  std::optional<Solution> move(const Solution& centre, double cutoff);
  /// The same among the designs that keep what two designs agree on.
  std::optional<Solution> cross(const Solution& one, const Solution& other, double cutoff);

 private:
  double doubt(int open_arc) const;
  int pivot_arc(const Solution& centre);
  std::vector<double> nearness(const Solution& centre, int pivot);
  std::vector<double> shared_flow(const Solution& centre, int pivot) const;
  void restrict_to(const std::vector<LinkState>& states);
  void keep_best_newcomers(const Design& design, int count);

  Workbench& bench_;
  RestrictedTree tree_;
  double size_ = 10;  // open arcs to free
};

}  // namespace capscale
