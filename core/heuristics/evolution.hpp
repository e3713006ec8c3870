// The search for designs, as a series of restarts. Each begins at a new or an elite design, and
// improves it by neighbourhood search until it stalls. The result is then crossed with the elite
// designs, and may join them.
#pragma once

#include <optional>
#include <vector>

#include "heuristics/neighbourhood_search.hpp"
#include "heuristics/scaling_descent.hpp"

namespace capscale {

struct EvolutionTuning {
  /// Designs kept for crossing, and how many arcs two of them must differ in.
  std::size_t elite_size = 6;
  int alike = 4;
  std::size_t crosses_in_life = 3;
  /// How often a restart begins at a new descent, and how far its fixed costs are disturbed.
  double fresh_chance = 0.6;
  double fresh_noise = 0.15;
  /// A restart stalls after this many moves without a gain, for each open arc.
  double patience = 0.7;
  /// What a move may add to the cost, on average, in mean fixed costs.
  double temperature = 0.1;
  /// A restart that begins at an elite design multiplies the temperature by this, to leave it.
  double elite_heat = 4;

  /// Annealing may be used once the LP is this far below the best design, and always at twice that.
  double annealing_gap = 0.04;
  /// With more commodities than this its moves are slow, and it is used less often.
  double few_commodities = 40;
  /// Past this gap the first search also anneals, provided that restarts are this likely to.
  double hopeless_gap = 0.12;
  double likely_annealing = 0.4;
  /// Between rounds the LP routes the design afresh. A round has some moves for each open arc.
  int annealing_rounds = 50;
  int annealing_moves = 6;
  /// From 0.35 to 0.06 mean fixed costs over the rounds.
  double annealing_heat = 3.5;
  double cooling = 0.965;

  ScalingTuning scaling;
  NeighbourhoodTuning neighbourhoods;
};

class Evolution {
 public:
  /// These objects are shared, and each call may change them.
  Evolution(const Root& root, PrimalDual& lp, Cutsets& cutsets, Rerouting& rerouting,
            DesignRouter& router, Random& random, const EvolutionTuning& tuning);

  /// Starts the first descent. Should that find no design, the search begins at `fallback`.
  void begin(double noise, const NetworkSolution& fallback);
  /// False until that descent has ended.
  bool has_lived() const { return !elite_.empty(); }
  /// Does a small piece of work.
  void advance();
  /// Takes in a design found elsewhere, if it is better than any here.
  void welcome(const NetworkSolution& solution);

 private:
  enum class Stage { kDescending, kAnnealing, kWandering, kCrossing };

  void begin_first_life(NetworkSolution first);
  void begin_life();
  void descend();
  void start_at(const std::optional<NetworkSolution>& fresh);
  void enter(Stage stage, double heat = 1);
  void anneal();
  void wander();
  void cross();
  void move_to(NetworkSolution solution);
  void admit(const NetworkSolution& solution);
  double lp_gap() const;
  double annealing_chance() const;

  const Network& network_;
  const Root& root_;
  Rerouting& rerouting_;
  DesignRouter& router_;
  Random& random_;
  EvolutionTuning tuning_;
  ScalingDescent descent_;
  NeighbourhoodSearch neighbourhoods_;
  std::vector<NetworkSolution> elite_;  // cheapest first
  double mean_fixed_cost_ = 0;          // of the cheapest's arcs
  NetworkSolution current_;
  NetworkSolution life_best_;
  Stage stage_ = Stage::kWandering;
  int progress_ = 0;  // within the stage
  double heat_ = 1;
};

}  // namespace capscale
