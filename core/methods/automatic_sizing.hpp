// `auto` for networks with modules, two-way links or penalties: annealing on the flows, small trees
// around the best design, and one tree for the proof, in turns. Effort is counted in work done.
#pragma once

#include <array>
#include <optional>

#include "methods/method.hpp"
#include "sizing/capacity_search.hpp"
#include "sizing/link_ascent.hpp"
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
  enum Task : std::uint8_t { kAnneal, kProve, kPolish, kResize, kAscend, kTasks };

  Iteration start();
  double share(Task task) const;
  double work(Task task) const;
  Iteration perform(Task task);
  Iteration ascend();
  Iteration prove();
  void polish();
  void plant(std::optional<sizing::SizingTree>& tree, Purchases root,
             const sizing::SizingTree::Habits& habits);

  MethodContext context_;
  Random random_;
  sizing::Reheating reheating_;
  std::optional<sizing::CapacitySearch> capacity_search_;
  sizing::CutPool cuts_;
  sizing::Branching branching_;
  sizing::Neighbourhoods neighbourhoods_;
  std::optional<sizing::SizingTree> proof_;
  std::optional<sizing::SizingTree> small_tree_;
  std::optional<sizing::LinkAscent> ascent_;
  sizing::Hints hints_;
  std::vector<double> lp_counts_;  // of the proof's last LP
  bool past_root_ = false;
  double small_trees_work_ = 0;        // of those that are done
  std::array<double, kTasks> used_{};  // Its work, each part over the share that it then had.
  std::array<double, kTasks> luck_{};  // Better designs, recent ones counting more.
  double work_ = 0;
  double work_at_last_gain_ = 0;
};

}  // namespace capscale
