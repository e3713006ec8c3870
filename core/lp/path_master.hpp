// Solves a FlowProblem over paths, generating columns and rows as they are needed (Katayama, Chen
// and Kubo, 2009). Paths, rows and the basis carry over from one problem to the next.
#pragma once

#include "lp/flow_problem.hpp"
#include "lp/path_pricer.hpp"
#include "lp/path_terms.hpp"
#include "model/stop.hpp"

namespace capscale {

class PathMaster {
 public:
  struct Size {
    int rows = 0;
    int columns = 0;
  };

  explicit PathMaster(const Network& network);

  /// A failure of GLPK costs only this problem: see FlowSolution::broke_down. Throws Stopped, or
  /// SolverError if memory runs out.
  FlowSolution solve(const FlowProblem& problem, const StopCheck& should_stop);

  /// Forgets what it holds, and starts the next problem from these flows' paths and full arcs.
  void start_from(const std::vector<NetworkFlow>& flows);
  /// The same for a rough solution of a plain network's strong LP, with its tight forcing rows.
  /// From then on the pricing looks ahead.
  void start_near(const std::vector<NetworkFlow>& flows);

  /// Its paths, rows and basis, to come back to.
  const PathPool& pool() const { return pool_; }
  void restore(PathPool pool) { pool_ = std::move(pool); }

  /// Of the last LP that the simplex method saw.
  Size last_size() const { return last_size_; }

  /// The effort so far, in steps of roughly a nanosecond. Unlike time, it is the same in every run.
  double work() const { return work_; }

 private:
  /// How one stage of one problem is going.
  struct Progress {
    FlowStatus status = FlowStatus::kUnfinished;
    double bound = 0;
    double overflow = 0;
    std::int64_t pivots = 0;
    Pricing pricing;
    std::vector<double> reduced_costs;  // that go with `bound`
  };

  void fill_pool(const std::vector<NetworkFlow>& flows, double least_share,
                 const std::vector<double>& openness);
  FlowSolution solve_to_precision(const FlowProblem& problem, const StopCheck& should_stop);
  FlowSolution solve_without_rows(const PathTerms& terms, const StopCheck& should_stop);
  FlowSolution solve_stages(PathTerms terms, const StopCheck& should_stop);
  bool fits(const PathTerms& terms, const FlowSolution& found) const;
  void drop_unneeded(const PathTerms& terms);
  void drop_idle();
  double penalty_for(const PathTerms& terms) const;
  void price(const PathTerms& terms, Progress& progress, const StopCheck& should_stop);
  void generate(const PathTerms& terms, Progress& progress, const StopCheck& should_stop);
  int add_violated_rows(const PathTerms& terms);
  int add_broken_purchase_rows(const PathTerms& terms);
  Infeasibility bottleneck(const PathTerms& terms, const Pricing& pricing) const;
  FlowSolution solution(const PathTerms& terms, const Progress& progress);

  /// Calls `visit(arc, amount)` for each arc that a commodity uses, in the order of the arcs.
  template <class Visit>
  void each_flow(int k, Visit visit);

  const Network& network_;
  PathPool pool_;
  PathPricer pricer_;
  std::vector<double> amounts_;  // scratch by arc, all 0 between uses
  std::vector<int> used_arcs_;
  Size last_size_;
  double work_ = 0;
};

}  // namespace capscale
