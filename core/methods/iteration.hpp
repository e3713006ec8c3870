#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/infeasibility.hpp"
#include "model/solution.hpp"
#include "network/network_solution.hpp"

namespace capscale {

/// One LP of a tree. Modules count from 1, and 0 is the opening of the arc.
struct TreeDetail {
  /// Of a module and all larger ones together.
  struct Fixing {
    int arc = 0;
    int module = 0;
    double least = 0;
    double most = 0;
  };
  struct Term {
    int arc = 0;
    int module = 0;
    double weight = 0;
  };
  struct Cut {
    std::vector<int> nodes;
    double demand = 0;
    double unit = 0;
    double least = 0;
    std::vector<Term> terms{};
  };
  int id = 0;
  int parent = 0;
  double bound = 0;
  const char* fate = "";
  int branch_arc = -1;
  std::vector<Fixing> fixings{};
  std::vector<Cut> cuts{};
};

/// One round of column generation.
struct PathsDetail {
  struct Column {
    int commodity = 0;
    std::vector<int> arcs;
    double flow = 0;
    double length = 0;  // under the prices
    bool fresh = false;
  };
  std::vector<double> prices;
  std::vector<Column> paths;
  int rows = 0;
  int columns = 0;
};

/// What the page draws. A method leaves empty what it does not have; vectors are by arc.
template <class AnySolution>
struct BasicIterationDetail {
  std::vector<double> openness;         // ỹ, or the ascent's averaged ȳ
  std::vector<double> capacities;       // C(t)
  std::vector<double> next_capacities;  // C(t+1)
  std::vector<double> slopes;           // ρ, averaged where it differs by commodity
  std::vector<double> next_slopes;
  decltype(AnySolution::flows) flows;          // of the relaxation
  std::optional<Design> tried;                 // before idle arcs are closed
  std::optional<AnySolution> routed;           // `tried`, if it was feasible
  std::optional<Infeasibility> infeasibility;  // if it was not
  std::optional<TreeDetail> node;
  std::optional<PathsDetail> columns;
};

enum class Outcome { kNotTried, kFeasible, kInfeasible };

template <class AnySolution>
struct BasicIteration {
  // The method's part.
  std::string phase;
  std::optional<double> relaxation;  // This iteration's LP or Lagrangian value: no bound as such.
  std::optional<double> candidate;   // The cost of the design tried.
  Outcome outcome = Outcome::kNotTried;
  std::optional<double> threshold;  // θ as used in this iteration
  std::optional<double> next_threshold;
  BasicIterationDetail<AnySolution> detail;

  // Run's part. The bounds are the best so far.
  int number = 0;
  double seconds = 0;
  std::optional<double> lower_bound;
  std::optional<double> upper_bound;

  /// Makes a design that was found some other way than by rounding this iteration's candidate.
  void note_design(const AnySolution& solution) {
    candidate = solution.cost;
    outcome = Outcome::kFeasible;
    detail.tried = solution.design;
    detail.routed = solution;
  }
};

/// In the user's terms.
using Iteration = BasicIteration<Solution>;
using IterationDetail = BasicIterationDetail<Solution>;
/// As a method makes it.
using NetworkIteration = BasicIteration<NetworkSolution>;
using NetworkIterationDetail = BasicIterationDetail<NetworkSolution>;

}  // namespace capscale
