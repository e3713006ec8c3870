// `auto`: a Lagrangian bound, capacity scaling on it, then a search for designs and a proof by
// branch and bound, in turns. Effort is counted in work done, never in time, so a run with an
// iteration limit is the same on every machine.
#pragma once

#include <optional>

#include "bounds/knapsack_ascent.hpp"
#include "methods/method.hpp"
#include "search/evolution.hpp"
#include "search/proof_tree.hpp"

namespace capscale {

struct AutomaticTuning {
  /// The volume algorithm only has to bring the prices near: the primal-dual method ends the climb.
  int ascent_steps = 6;
  int ascent_iterations = 50;
  /// Of one step of the search or the proof: some hundredths of a second.
  double work_in_step = 2e7;
  /// So that a step ends even where its moves have nothing to do.
  int moves_in_step = 100;
  /// The proof's share of the work grows from the least to the most, from nothing where it has
  /// closed `hopeless` of the root's gap to all at `sure`.
  double least_proof_share = 0.06;
  double most_proof_share = 0.8;
  double hopeless = 0.3;
  double sure = 0.8;
  /// Other workers disturb the fixed costs by this much, so as to start elsewhere.
  double worker_noise = 0.15;

  AscentTuning ascent;
  PrimalDualTuning estimate;
  CutsetTuning cutsets;
  RootTuning root;
  ReroutingTuning rerouting;
  EvolutionTuning evolution;
  ProofTuning proof;
};

class Automatic : public Method {
 public:
  explicit Automatic(MethodContext context, const AutomaticTuning& tuning = {});

  Iteration step() override;
  bool finished() const override { return context_.bounds.have_met(); }
  bool keeps_every_iteration() const override { return false; }

 private:
  Iteration start();
  Iteration ascend();
  Iteration solve_root();
  Iteration scale();
  Iteration search();
  Iteration prove();
  double search_work() const { return search_effort_.done() + estimate_effort_.done(); }
  bool proof_is_due() const;
  std::vector<double> openness() const;

  MethodContext context_;
  AutomaticTuning tuning_;
  Random random_;
  Effort search_effort_{context_.should_stop};
  Effort estimate_effort_{context_.should_stop};
  Effort proof_effort_{context_.should_stop};
  DesignRouter router_;
  Rerouting rerouting_{context_.network, random_, search_effort_, tuning_.rerouting};
  Cutsets cutsets_{context_.network, search_effort_, tuning_.cutsets};
  std::optional<KnapsackAscent> ascent_;
  std::optional<PrimalDual> lp_;
  std::optional<Root> root_;
  std::optional<Evolution> evolution_;
  std::optional<ProofTree> proof_;
  int steps_ = 0;
};

}  // namespace capscale
