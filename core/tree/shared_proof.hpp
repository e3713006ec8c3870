// One proof by several workers. The first holds the tree, and lends open nodes to the others when
// they ask. They work on a loan for a step, and send back what is left of it. A loan counts in the
// bound until it is answered, so letters that are late, lost or repeated cost only time.
#pragma once

#include <deque>
#include <map>

#include "model/mail.hpp"
#include "tree/proof_tree.hpp"

namespace capscale {

struct SharingTuning {
  /// More keep a helper busy for longer, and hold back the bound for longer.
  std::size_t nodes_in_loan = 24;
  /// A helper asks ahead, so that it need not wait for the first worker to end a step.
  std::size_t loans_at_once = 3;
  /// Steps after which a loan is taken back, and the same once the tree has nothing else.
  int patience = 400;
  int idle_patience = 40;
};

class SharedProof {
 public:
  /// Worker 0 starts with the whole problem.
  SharedProof(ProofTree& tree, const Network& network, int worker, const SharingTuning& tuning);

  /// Call it once between steps.
  void correspond(Mail& mail);
  /// Says whether the tree has work, after giving it the next loan if it needs one.
  bool take_up_work();
  /// False once the tree is exhausted, or holds a loan that should go back.
  bool may_go_on() const { return tree_.diving() || !(tree_.exhausted() || due_back_); }
  /// No design costs less. Only worker 0 knows such a bound; the others give 0.
  double lower_bound() const;
  /// About where the bound stands, for any worker.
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

  // The first worker's.
  std::map<std::uint64_t, Loan> lent_;  // by seal
  std::deque<int> asking_;              // Each letter from a helper asks for one loan.

  // A helper's.
  std::deque<Frontier> borrowed_;
  std::uint64_t in_hand_ = 0;  // the seal of the loan in the tree
  bool due_back_ = false;      // as soon as its dive ends
  bool has_asked_ = false;
  double progress_ = tree_.whole_problem().bound();
};

}  // namespace capscale
