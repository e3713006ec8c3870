// What branching on each arc has raised the LP by so far, as a guide to the next choice.
#pragma once

#include <array>
#include <vector>

#include "bounds/primal_dual.hpp"

namespace capscale {

struct BranchCandidate {
  int arc = -1;  // None, if every free arc is settled.
  double openness = 0;
  double value = 0;  // of the LP before it
};

struct PseudocostTuning {
  /// The weight of the average over all arcs in each arc's own. More learns slower but surer.
  double prior = 1;
  /// What each observation leaves of the earlier ones.
  double memory = 0.9;
};

class Pseudocosts {
 public:
  Pseudocosts(const Network& network, const PseudocostTuning& tuning);

  /// Among the free arcs of `arcs` that are at least `tolerance` from 0 and 1, the one whose two
  /// children promise the most.
  BranchCandidate choose(const PrimalDual& lp, const std::vector<int>& arcs, double value,
                         double tolerance) const;
  /// So many of them at most, the best first.
  std::vector<BranchCandidate> best(const PrimalDual& lp, const std::vector<int>& arcs,
                                    double value, double tolerance, std::size_t count) const;
  double expected_rise(const BranchCandidate& branching, bool opened) const;
  void learn(const BranchCandidate& branching, bool opened, double value);

 private:
  /// Rises over the fixed cost that the branching moved.
  struct Average {
    double rise = 0;
    double moved = 0;
  };

  const Network& network_;
  PseudocostTuning tuning_;
  std::vector<std::array<Average, 2>> by_arc_;
  std::array<Average, 2> overall_{{{0.3, 1}, {0.3, 1}}};
};

}  // namespace capscale
