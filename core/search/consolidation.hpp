// A good design without an LP. In each pass every commodity moves to the path on which it pays
// least, if the users of an arc share its fixed cost by their flows. At first it hopes for company,
// so that the arcs with low fixed costs for their size get the flow; that hope fades, and the
// busy arcs then draw the flow off the others.
#pragma once

#include "search/rerouting.hpp"

namespace capscale {

struct ConsolidationTuning {
  /// The company hoped for, as a share of an arc's capacity, and what each pass leaves of it.
  double first_hope = 0.5;
  double fading = 0.4;
  int passes = 7;
  /// Then rounds of moves that must each lower the cost, to close the arcs that few still use.
  int rounds = 2;
  int moves_in_round = 250;
};

class Consolidation {
 public:
  /// `rerouting` must hold flows that meet every demand.
  Consolidation(Rerouting& rerouting, const ConsolidationTuning& tuning)
      : rerouting_(rerouting), tuning_(tuning), hope_(tuning.first_hope) {}

  /// One pass or round. False if it was the last. Throws Stopped.
  bool advance() {
    if (steps_ < tuning_.passes) {
      rerouting_.share_charges(hope_);
      hope_ *= tuning_.fading;
    } else {
      rerouting_.anneal(tuning_.moves_in_round, 0);
    }
    return ++steps_ < tuning_.passes + tuning_.rounds;
  }

 private:
  Rerouting& rerouting_;
  ConsolidationTuning tuning_;
  double hope_;
  int steps_ = 0;
};

}  // namespace capscale
