// Parallel branch and bound. Worker 0 holds the tree, and sends a subproblem (a set of open nodes)
// to each worker that asks. That worker searches it for a step, and returns the nodes that are
// still open. A subproblem counts in the bound until it is returned, so messages that are late,
// lost or repeated cost only time.
#pragma once

#include <deque>
#include <map>

#include "model/mail.hpp"
#include "tree/proof_tree.hpp"

namespace capscale {

struct SharingTuning {
  /// More nodes in a subproblem keep a worker busy for longer, but delay the bound.
  std::size_t nodes_in_loan = 24;
  /// A worker asks ahead, so that it need not wait for worker 0 to end a step.
  std::size_t loans_at_once = 3;
  /// Steps after which an unanswered subproblem is taken back, and the same for an empty tree.
  int patience = 400;
  int idle_patience = 40;
};

class SharedProof {
 public:
  /// Worker 0 starts with the whole problem.
  SharedProof(ProofTree& tree, const Network& network, int worker, const SharingTuning& tuning);

  /// Call it once between steps.
  void correspond(Mail& mail);
  /// Says whether the tree has work, after giving it the next subproblem if it needs one.
  bool take_up_work();
  /// False once the tree is exhausted, or holds a subproblem that should be returned.
  bool may_go_on() const { return tree_.diving() || !(tree_.exhausted() || due_back_); }
  /// No design costs less. Only worker 0 knows such a bound; the others give 0.
  double lower_bound() const;
  /// An estimate of the lower bound, for any worker.
  double progress() const { return worker_ == 0 ? lower_bound() : progress_; }

 private:
  struct Loan {
    Frontier frontier;
    int age = 0;
  };

  void lead(Mail& mail);
  void help(Mail& mail);

  ProofTree& tree_;
  int arcs_;
  int worker_;
  SharingTuning tuning_;
  std::uint64_t network_seal_;

  // Used by worker 0.
  std::map<std::uint64_t, Loan> lent_;  // by hash
  std::deque<int> asking_;              // Each message asks for one subproblem.

  // Used by the other workers.
  std::deque<Frontier> borrowed_;
  std::uint64_t in_hand_ = 0;  // the hash of the subproblem in the tree
  bool due_back_ = false;      // as soon as its dive ends
  bool has_asked_ = false;
  double progress_ = tree_.whole_problem().bound();
};

}  // namespace capscale
