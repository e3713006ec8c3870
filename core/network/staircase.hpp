// The cost of a link as a function of its load: a staircase, each step of which is the cheapest mix
// of modules that gives so much capacity.
//
// Past the steps that are listed, modules are bought in bulk. That mix always holds the load, but
// need not be the cheapest, so only a complete staircase may bound designs.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace capscale {

class Staircase {
 public:
  struct Step {
    double capacity = 0;
    double cost = 0;
  };

  /// The loads above `bottom` and up to `top`, which cost `rise` more than the `base` below them.
  struct Span {
    double bottom = 0;
    double top = 0;
    double base = 0;
    double rise = 0;
    double per_unit = 0;  // 1 / (top − bottom)
    double cost() const { return base + rise; }
  };

  /// `opening` is the link without modules. They are by rising capacity.
  Staircase(Step opening, std::vector<Module> modules, double max_modules, double greatest_load,
            int most_steps);

  /// The cheapest step that holds a load: nothing for none, and a cost of kInfinity for too much.
  Step holding(double load) const;
  /// That step, and the greatest capacity that costs less.
  Span span(double load) const;
  /// Whether the listed steps are all that there are up to the greatest load, and so may bound.
  bool is_complete() const { return complete_; }
  int step_count() const { return static_cast<int>(steps_.size()); }
  Step step(int s) const { return {capacities_[s], costs_[s]}; }
  /// How many of each module `holding(load)` buys.
  std::vector<double> counts(double load) const;

 private:
  struct Mix {
    Step step;
    int count = 0;    // of all modules
    int parent = -1;  // The mix with one module less,
    int module = -1;  // and that module.
  };
  struct Choice {
    int mix = -1;
    int bulk_module = 0;
    double bulk = 0;
  };

  Mix extended(int mix, int module) const;
  void list_by_layers(double greatest_load, int most_steps);
  void list_by_merging(double greatest_load, int most_steps);
  Choice choose(double load) const;
  double capacity_below(double load) const;

  std::vector<Module> modules_;
  double max_modules_;
  bool complete_ = true;
  int best_value_ = 0;  // the module with the least cost for a unit
  std::vector<Mix> mixes_;
  std::vector<int> steps_;          // mixes, by rising capacity and cost
  std::vector<double> capacities_;  // of those
  std::vector<double> costs_;
};

}  // namespace capscale
