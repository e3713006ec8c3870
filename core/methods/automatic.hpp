// `auto`: a Lagrangian bound, capacity scaling on it, then a search for designs and a proof by
// branch and bound, in turns. Effort is counted in work done, never in time, so a run with an
// iteration limit is the same on every machine.
#pragma once

#include <optional>

#include "bounds/knapsack_ascent.hpp"
#include "heuristics/consolidation.hpp"
#include "heuristics/evolution.hpp"
#include "heuristics/large_search.hpp"
#include "methods/method.hpp"
#include "methods/turns.hpp"
#include "network/contraction.hpp"
#include "tree/shared_proof.hpp"
#include "tree/tightening.hpp"

namespace capscale {

struct AutomaticTuning {
  /// The volume algorithm only has to bring the prices near: the primal-dual method ends the climb.
  int ascent_steps = 6;
  int ascent_iterations = 50;
  /// From this many arcs × commodities a network is large, and gets one short step of it.
  double large = 4e5;
  int large_ascent_iterations = 10;
  /// Of one step: some hundredths of a second.
  double work_in_step = 2e7;
  /// So that a step ends even where its moves have nothing to do.
  int moves_in_step = 100;
  /// Other workers disturb the fixed costs by this much, so as to start elsewhere.
  double worker_noise = 0.15;

  AscentTuning ascent;
  PrimalDualTuning estimate;
  CutsetTuning cutsets;
  RootTuning root;
  ReroutingTuning rerouting;
  ConsolidationTuning consolidation;
  EvolutionTuning evolution;
  LargeSearchTuning large_search;
  TighteningTuning tightening;
  ProofTuning proof;
  SharingTuning sharing;
  TurnTuning turns;
};

class Automatic : public Method {
 public:
  explicit Automatic(MethodContext context, const AutomaticTuning& tuning = {});

  NetworkIteration step() override;
  void correspond(Mail& mail) override;
  bool finished() const override { return context_.bounds.have_met(); }
  bool keeps_every_iteration() const override { return false; }

 private:
  enum class Stage {
    kStart,
    kBuild,
    kAscent,
    kConsolidation,
    kRoot,
    kDive,
    kScaling,
    kTightening,
    kTurns
  };

  NetworkIteration start();
  NetworkIteration build();
  NetworkIteration ascend();
  NetworkIteration consolidate();
  NetworkIteration solve_root();
  NetworkIteration dive();
  NetworkIteration scale();
  void prepare_proof();
  NetworkIteration tighten();
  void begin_turns();
  NetworkIteration take_turn();
  void search();
  void prove();
  /// Calls `piece` until it returns false, or has done a step's work on `effort`.
  template <class Piece>
  void for_one_step(const Effort& effort, Piece piece);
  void offer(const NetworkSolution& solution);
  void follow_best();
  std::vector<double> openness() const;

  MethodContext context_;
  AutomaticTuning tuning_;
  Contraction contraction_{context_.network};
  const Network& network_ = contraction_.network();  // All of the parts work on this one.
  NetworkSolution best_;                             // on `network_`
  double followed_cost_ = kInfinity;                 // of the run's design that `best_` stands for
  bool is_large_;
  Random random_;
  Effort search_effort_{context_.should_stop};
  Effort proof_effort_{context_.should_stop};
  DesignRouter router_;
  Rerouting rerouting_{network_, random_, search_effort_, tuning_.rerouting};
  Cutsets cutsets_{network_, search_effort_, tuning_.cutsets};
  Turns turns_{tuning_.turns};

  std::optional<Consolidation> consolidation_;
  std::optional<KnapsackAscent> ascent_;
  std::optional<PrimalDual> lp_;
  std::optional<RootSolver> root_;
  std::optional<Evolution> evolution_;  // One of these two.
  std::optional<LargeSearch> large_search_;
  std::optional<Tightening> tightening_;
  std::optional<ProofTree> tree_;
  std::optional<SharedProof> proof_;
  Stage stage_ = Stage::kStart;
  int ascent_steps_ = 0;
  bool has_dived_ = false;
};

}  // namespace capscale
