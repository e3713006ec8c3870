// The search for designs: a series of lives. Each begins at a fresh or an elite design, wanders by
// neighbourhood search until it stalls, and is then crossed with the elite, which it may join.
#pragma once

#include <optional>
#include <vector>

#include "search/neighbourhood_search.hpp"
#include "search/scaling_descent.hpp"

namespace capscale {

class Evolution {
 public:
  Evolution(Workbench& bench, const Solution& first);

  /// Does a small piece of work.
  void advance();
  /// Takes in a design found elsewhere, if it is better than any here.
  void welcome(const Solution& solution);

 private:
  enum class Stage { kDescending, kAnnealing, kWandering, kCrossing };

  void begin_life();
  void descend();
  void start_at(const std::optional<Solution>& fresh);
  void enter(Stage stage, double heat = 1);
  void anneal();
  void wander();
  void cross();
  void move_to(Solution solution);
  void admit(const Solution& solution);
  double lp_gap() const;
  double annealing_chance() const;

  Workbench& bench_;
  NeighbourhoodSearch neighbourhoods_;
  std::vector<Solution> elite_;  // cheapest first
  double mean_fixed_cost_;       // of the cheapest's arcs
  std::optional<ScalingDescent> descent_;
  Solution current_;
  Solution life_best_;
  Stage stage_ = Stage::kWandering;
  int progress_ = 0;  // within the stage
  double heat_ = 1;
};

}  // namespace capscale
