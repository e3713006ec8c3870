// GLPK's branch and cut, in the part that CPLEX plays in the paper. It cannot be resumed, so its
// one step is the whole search, and reports its rows from inside.
#pragma once

#include <cstdint>

#include "lp/branch_and_cut.hpp"
#include "methods/method.hpp"

namespace capscale {

class Exact : public Method {
 public:
  /// Throws InputError if the instance is too large for an arc model.
  explicit Exact(const MethodContext& context);

  Iteration step() override;
  bool finished() const override { return finished_; }

 private:
  void search(double ceiling);
  void offer(const Solution& solution);
  bool note(const TreeProgress& progress);
  Iteration take_row();

  MethodContext context_;
  Iteration row_;  // What has happened since the last one was reported.
  int rows_ = 0;
  std::int64_t lps_ = 0;
  std::int64_t lps_at_next_row_ = 0;
  bool finished_ = false;
};

}  // namespace capscale
