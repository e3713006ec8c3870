// `auto` for networks with modules, two-way links or penalties: annealing on the flows, small trees
// around the best design, and one tree for the proof, in turns. Effort is counted in work done.
#pragma once

#include <array>
#include <optional>

#include "methods/method.hpp"
#include "sizing/neighbourhoods.hpp"
#include "sizing/reheating.hpp"
#include "sizing/sizing_tree.hpp"

namespace capscale {

class AutomaticSizing : public Method {
 public:
  explicit AutomaticSizing(const MethodContext& context);

  Iteration step() override;
  bool finished() const override {
    return context_.bounds.have_met() || (proof_ && proof_->exhausted());
  }
  bool keeps_every_iteration() const override { return false; }

 private:
  enum Task : std::uint8_t { kAnneal, kProve, kPolish };

  Iteration start();
  Task next_task() const;
  Iteration anneal();
  Iteration prove();
  Iteration polish();
  void plant(std::optional<sizing::SizingTree>& tree, Purchases root,
             const sizing::SizingTree::Habits& habits);

  MethodContext context_;
  Random random_;
  sizing::Reheating reheating_;
  sizing::CutPool cuts_;
  sizing::Branching branching_;
  sizing::Neighbourhoods neighbourhoods_;
  std::optional<sizing::SizingTree> proof_;
  std::optional<sizing::SizingTree> small_tree_;
  FlowSolution last_lp_;  // of the proof
  std::optional<double> root_bound_;
  std::array<double, 3> used_{};  // by task: its work, each part over the share that it then had
  std::array<double, 3> luck_{};  // by task: better designs, recent ones counting more
};

}  // namespace capscale
