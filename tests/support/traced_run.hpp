#pragma once

#include <vector>

#include "methods/run.hpp"

namespace capscale::testing {

/// A whole run, with the detail of its iterations kept.
inline Result traced_run(const Instance& instance, const Settings& settings,
                         Goal goal = Goal::kSolve) {
  std::vector<Iteration> rows;
  Result result = run_to_end(instance, goal, settings,
                             {.on_iteration = [&](const Iteration& row) { rows.push_back(row); }});
  result.iterations = std::move(rows);
  return result;
}

}  // namespace capscale::testing
