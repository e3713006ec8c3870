// GLPK's branch and cut, in the part that CPLEX plays in the paper. It cannot be resumed, so its
// one step is the whole search, and reports its iterations from inside. Where GLPK breaks down, or
// its tolerances leave a gap, our own tree takes over.
#pragma once

#include <cstdint>
#include <optional>

#include "lp/branch_and_cut.hpp"
#include "methods/branch_and_bound.hpp"

namespace capscale {

class Exact : public Method {
 public:
  /// Throws InputError if the instance is too large for an arc model.
  explicit Exact(const MethodContext& context);

  NetworkIteration step() override;
  bool finished() const override { return own_tree_ ? own_tree_->finished() : finished_; }
  bool keeps_every_iteration() const override { return !own_tree_; }

 private:
  void search(double ceiling);
  void offer(const NetworkSolution& solution);
  void route(const Design& design, const StopCheck& should_stop);
  bool note(const TreeProgress& progress);
  NetworkIteration take_row();

  MethodContext context_;
  NetworkIteration row_;                    // What has happened since the last one was reported.
  std::optional<NetworkSolution> refused_;  // GLPK's best flows that were not exact enough.
  std::optional<BranchAndBound> own_tree_;
  int rows_ = 0;
  std::int64_t lps_ = 0;
  std::int64_t lps_at_next_row_ = 0;
  bool finished_ = false;
};

}  // namespace capscale
