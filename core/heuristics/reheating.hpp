// Cools the annealing again and again, each time for longer, from the best design or from afresh.
#pragma once

#include <optional>

#include "heuristics/annealing.hpp"
#include "heuristics/heuristic.hpp"
#include "lp/router.hpp"

namespace capscale {

class Reheating : public Heuristic {
 public:
  /// `flows` are feasible.
  Reheating(const Network& network, Random& random, const std::vector<NetworkFlow>& flows,
            const StopCheck& should_stop);

  std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                         double effort) override;

  double promise() const override;
  double work() const override { return annealing_.work() + router_.work(); }

 private:
  void begin(const NetworkSolution& best, const Hints& hints);
  NetworkSolution rerouted(NetworkSolution solution);

  const Network& network_;
  Random& random_;
  const StopCheck& should_stop_;
  Annealing annealing_;
  Router router_;
  bool has_site_search_;
  int coolings_ = 0;
  int fruitless_ = 0;    // coolings since the last that found a better design
  double begun_at_ = 0;  // in the annealing's work, like the next
  double length_ = 0;
  double hottest_ = 0;
  double coldest_ = 0;
  double first_jump_ = 0;
};

}  // namespace capscale
