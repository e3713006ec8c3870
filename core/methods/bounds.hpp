// The best that a run knows. Every design that is ever reported has passed through `offer`.
#pragma once

#include <optional>

#include "model/solution.hpp"
#include "model/tolerances.hpp"

namespace capscale {

/// (upper − lower) / upper, and 0 once they have met.
double gap_between(double lower, double upper);

/// Throws SolverError should a bound and a design ever contradict each other.
class Bounds {
 public:
  explicit Bounds(const Instance& instance) : instance_(instance) {}

  /// Keeps a solution if it is the cheapest so far and the verifier accepts it.
  bool offer(const Solution& solution);
  /// The caller vouches that no design costs less.
  void prove(double lower_bound);

  const std::optional<Solution>& best() const { return best_; }
  std::optional<double> upper() const;
  std::optional<double> lower() const;
  std::optional<double> gap() const;
  bool have_met() const;

 private:
  const Instance& instance_;
  std::optional<Solution> best_;
  std::optional<double> lower_;
};

}  // namespace capscale
