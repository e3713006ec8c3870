// The search for networks so large that one restart of Evolution would take too long. It improves a
// single design, alternating between annealing on the flows and neighbourhood search. Whichever has
// recently gained more for its work runs next.
#pragma once

#include <array>
#include <optional>

#include "heuristics/dive.hpp"
#include "heuristics/neighbourhood_search.hpp"
#include "heuristics/rerouting.hpp"

namespace capscale {

struct LargeSearchTuning {
  /// The work of a turn, for each block of arcs × commodities.
  double turn = 800;
  /// What each turn leaves of a kind's record.
  double memory = 0.5;
  /// A kind that gains nothing still gets about this share of the work.
  double least_share = 0.08;
  /// What a move may add to the cost, on average, in mean fixed costs.
  double annealing_temperature = 0.06;
  double reworking_temperature = 0.02;
  /// Annealing cools to nothing over this share of its turn.
  double cooling_share = 0.7;
  int annealing_moves = 10;
  /// LP iterations that settle the flows of a whole design.
  int routing_iterations = 60;
  /// Paths with less of a demand than this are the LP's noise.
  double least_path = 0.03;

  DiveTuning dive;
  NeighbourhoodTuning near{.local = true};
};

class LargeSearch {
 public:
  /// It has the use of these parts whenever it is called, and of `rerouting` always.
  LargeSearch(const Root& root, PrimalDual& lp, Cutsets& cutsets, Rerouting& rerouting,
              DesignRouter& router, Random& random, const Effort& effort,
              const LargeSearchTuning& tuning);

  /// A round of a dive from where the LP stands. False once that has ended in a design.
  bool dive();
  /// A small piece of either kind, from `best`, the best design known.
  void advance(const NetworkSolution& best);

 private:
  enum Kind : std::uint8_t { kAnnealing, kReworking };
  struct Record {
    double gain = 0;
    double work = 0;  // both fading
    double total_work = 0;
  };

  void begin_turn(const NetworkSolution& best);
  void end_turn(const NetworkSolution& best);
  void settle(const Design& design);
  void follow_lp();
  void anneal(const NetworkSolution& best, double heat);
  /// Announces what annealing has found, which costs too much to do after every piece.
  void report(const NetworkSolution& best);
  void rework();
  double allowance(double temperature, const Design& design) const;

  const Network& network_;
  const Root& root_;
  PrimalDual& lp_;
  Rerouting& rerouting_;
  DesignRouter& router_;
  Random& random_;
  const Effort& effort_;
  LargeSearchTuning tuning_;
  NeighbourhoodSearch neighbourhoods_;

  double annealed_from_ = kInfinity;  // the least cost that `rerouting_` has had, if it has flows
  std::optional<NetworkSolution> centre_;  // of the neighbourhood search
  double reworked_best_ = kInfinity;       // the best cost when that last had its turn
  std::array<Record, 2> records_;
  std::optional<Kind> turn_;
  double turn_began_ = 0;  // in work
  double cost_before_ = 0;
};

}  // namespace capscale
