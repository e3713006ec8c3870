// A search for designs that `auto` gives turns to.
#pragma once

#include <optional>
#include <vector>

#include "network/network_solution.hpp"

namespace capscale {

/// What relaxations suggest. Any of it may be empty.
struct Hints {
  std::vector<NetworkFlow> flows;
  std::vector<double> openness;  // by link, at the root
  std::vector<double> counts;    // by purchase, at the last node
};

class Heuristic {
 public:
  virtual ~Heuristic() = default;

  /// Searches for about `effort` of work, and returns what may be better than `best`. The caller
  /// verifies it. Until a design meets the rules, `best` is flows that fit, at a cost above any
  /// design's. Throws Stopped.
  virtual std::optional<NetworkSolution> advance(const NetworkSolution& best, const Hints& hints,
                                                 double effort) = 0;
  /// From 0 to 1: the part of its share of the work that it still deserves.
  virtual double promise() const { return 1; }
  /// The effort so far, in steps of roughly a nanosecond.
  virtual double work() const = 0;
};

}  // namespace capscale
