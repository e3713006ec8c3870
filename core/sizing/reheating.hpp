// Cools the annealing again and again, each time for longer, from the best design or from afresh.
#pragma once

#include <optional>

#include "lp/router.hpp"
#include "sizing/annealing.hpp"

namespace capscale::sizing {

/// What relaxations suggest. Either may be empty.
struct Hints {
  std::vector<Flow> flows;
  std::vector<double> openness;
};

class Reheating {
 public:
  /// `flows` fit the network.
  Reheating(const Network& network, Random& random, const std::vector<Flow>& flows,
            const StopCheck& should_stop);

  /// Anneals for about `effort` of work, and returns what may be better than `best`.
  std::optional<Solution> advance(const Solution& best, const Hints& hints, double effort);

  double work() const { return annealing_.work() + router_.work(); }

 private:
  void begin(const Solution& best, const Hints& hints);
  Solution rerouted(Solution solution);

  const Network& network_;
  Random& random_;
  const StopCheck& should_stop_;
  Annealing annealing_;
  Router router_;
  int coolings_ = 0;
  double begun_at_ = 0;  // in the annealing's work, like the next
  double length_ = 0;
  double hottest_ = 0;
  double first_jump_ = 0;
};

}  // namespace capscale::sizing
