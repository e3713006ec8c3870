// `auto` for every network that is not a dense instance of the paper's problem. Heuristics and
// branch-and-cut trees take turns. Effort is counted in work done, never in time.
#pragma once

#include <list>
#include <memory>
#include <vector>

#include <optional>
#include "heuristics/heuristic.hpp"
#include "heuristics/protection_search.hpp"
#include "heuristics/small_trees.hpp"
#include "methods/method.hpp"
#include "tree/relaxations.hpp"

namespace capscale {

class AutomaticGeneral : public Method {
 public:
  explicit AutomaticGeneral(const MethodContext& context);

  NetworkIteration step() override;
  bool finished() const override;
  bool keeps_every_iteration() const override { return false; }

 private:
  /// How much of the gap some work has closed, where older work counts for less.
  struct Progress {
    double gain = 0;
    double work = 0;
    double rate() const { return work > 0 ? gain / work : 0; }
    void fade(double kept) { *this = {gain * kept, work * kept}; }
  };
  struct Search {
    std::unique_ptr<Heuristic> heuristic;
    double share = 0;
    double used = 0;             // Its work, each part over the share that it then had.
    double recent_gain = 0;      // Better designs, recent ones counting more.
    bool only_suggests = false;  // It ignores the failures, so its designs are only starts.
  };
  /// One tree for each relaxation that suits the network. Any of them may end the proof.
  struct Proof {
    Proof(AutomaticGeneral& method, TreePlan tree_plan);

    TreePlan plan;
    Branching branching;
    BranchAndCutTree tree;
    Progress progress;
    double used = 0;
  };

  NetworkIteration start();
  void add_searches();
  bool offer(const NetworkSolution& found);
  double share(const Search& search) const;
  double share(const Proof& proof) const;
  const Proof& leading_proof() const;
  double step_work() const;
  NetworkIteration take_turn(Search& search);
  NetworkIteration take_turn(Proof& proof);
  void note_progress(Progress& progress, double gain, double work);
  bool note_work(double work, double upper_before);

  std::optional<Network> tightened_;
  MethodContext context_;  // With that network, if there is one.
  Random random_;
  CutPool cuts_;
  std::list<Proof> proofs_;
  std::vector<Search> searches_;
  SmallTrees* small_trees_ = nullptr;       // one of the searches
  ProtectionSearch* protection_ = nullptr;  // likewise, if there are failures
  Hints hints_;
  NetworkSolution stand_in_;  // What the searches start from until a design meets the rules.
  Progress search_progress_;
  double work_ = 0;
  double work_at_last_gain_ = 0;
};

}  // namespace capscale
