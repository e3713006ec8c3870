// A good design without an LP. In each pass every commodity moves to the path on which it pays
// least, if the users of an arc share its fixed cost by their flows. Each fixed cost is spread over
// the arc's flow plus an assumed extra flow, so that arcs that are cheap for their size get used.
// The extra flow shrinks with each pass, and the busy arcs then draw the flow off the others.
#pragma once

#include "heuristics/rerouting.hpp"

namespace capscale {

struct ConsolidationTuning {
  /// The assumed extra flow, as a share of an arc's capacity, and what each pass leaves of it.
  double first_extra_flow = 0.5;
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
      : rerouting_(rerouting), tuning_(tuning), extra_flow_(tuning.first_extra_flow) {}

  /// One pass or round. False if it was the last. Throws Stopped.
  bool advance() {
    if (steps_ < tuning_.passes) {
      rerouting_.share_charges(extra_flow_);
      extra_flow_ *= tuning_.fading;
    } else {
      rerouting_.anneal(tuning_.moves_in_round, 0);
    }
    return ++steps_ < tuning_.passes + tuning_.rounds;
  }

 private:
  Rerouting& rerouting_;
  ConsolidationTuning tuning_;
  double extra_flow_;
  int steps_ = 0;
};

}  // namespace capscale
