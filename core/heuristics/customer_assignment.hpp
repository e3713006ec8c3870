// A Lagrangian heuristic for single sources. Once the sites are fixed, the relaxation's prices
// stand for the flow up to the sites, its reduced costs leave each customer a few choices, and its
// counts say where the search for an assignment starts.
#pragma once

#include <optional>
#include <vector>

#include "graph/shortest_paths.hpp"
#include "heuristics/assignment_search.hpp"
#include "tree/lagrangian_relaxation.hpp"

namespace capscale {

class CustomerAssignment {
 public:
  CustomerAssignment(const Network& network, const LagrangianRelaxation& relaxation, Random& random)
      : network_(network), relaxation_(relaxation), random_(random) {}

  /// The choices to open, if the search finds some that fit the sites. `relaxed` is what the
  /// relaxation has just made of the ranges. Choices that would raise its bound by `gap` stay out.
  std::optional<std::vector<int>> choose(const Purchases& ranges,
                                         const std::vector<double>& capacities,
                                         const FlowSolution& relaxed, double gap, int rounds);
  double work() const { return work_; }

 private:
  void measure_distances(const Purchases& ranges);
  double cost_of(int choice, const SingleSources::Customer& customer) const;

  const Network& network_;
  const LagrangianRelaxation& relaxation_;
  Random& random_;
  std::vector<int> group_of_;                   // by commodity: of one origin and one product
  std::vector<std::vector<double>> distances_;  // by group and node, over the open links
  double work_ = 0;
};

}  // namespace capscale
