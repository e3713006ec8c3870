#include "tree/shared_proof.hpp"

#include <utility>

#include "tree/subproblem.hpp"

namespace capscale {

SharedProof::SharedProof(ProofTree& tree, const Network& network, int worker,
                         const SharingTuning& tuning)
    : tree_(tree),
      arcs_(network.arc_count()),
      worker_(worker),
      tuning_(tuning),
      network_seal_(seal_of(network)) {
  if (worker == 0) tree.add(tree.whole_problem());
}

void SharedProof::correspond(Mail& mail) {
  if (worker_ == 0) {
    lead(mail);
  } else {
    help(mail);
  }
  mail.inbox.clear();
}

void SharedProof::lead(Mail& mail) {
  for (const std::string& bytes : mail.inbox) {
    std::optional<Subproblem> subproblem = unpacked(bytes, arcs_);
    if (!subproblem || subproblem->from == 0) continue;
    if (lent_.erase(subproblem->answers) > 0) tree_.add(std::move(subproblem->frontier));
    asking_.push_back(subproblem->from);
  }
  const int patience = tree_.exhausted() ? tuning_.idle_patience : tuning_.patience;
  for (auto loan = lent_.begin(); loan != lent_.end();) {
    const bool overdue = ++loan->second.age > patience;
    if (overdue) tree_.add(std::move(loan->second.frontier));
    loan = overdue ? lent_.erase(loan) : std::next(loan);
  }
  for (; !asking_.empty(); asking_.pop_front()) {
    // The least nodes set the bound, so most of them stay.
    Subproblem subproblem{.frontier =
                              tree_.share(std::min(tuning_.nodes_in_loan,
                                                   tree_.open_count() / (2 + asking_.size()) + 1))};
    if (subproblem.frontier.nodes.empty()) break;
    mail.outbox.push_back({asking_.front(), packed(subproblem)});
    const std::uint64_t seal = seal_of(subproblem.frontier, network_seal_);
    lent_.emplace(seal, Loan{std::move(subproblem.frontier)});
  }
}

void SharedProof::help(Mail& mail) {
  for (const std::string& bytes : mail.inbox) {
    std::optional<Subproblem> subproblem = unpacked(bytes, arcs_);
    if (!subproblem || subproblem->from != 0 || subproblem->frontier.nodes.empty()) continue;
    progress_ = std::max(progress_, subproblem->frontier.bound());
    borrowed_.push_back(std::move(subproblem->frontier));
  }
  if (!std::exchange(has_asked_, true))
    mail.outbox.insert(mail.outbox.end(), tuning_.loans_at_once, {0, packed({.from = worker_})});
  due_back_ = in_hand_ != 0 && tree_.diving();
  if (in_hand_ != 0 && !due_back_)
    mail.outbox.push_back({0, packed({worker_, std::exchange(in_hand_, 0), tree_.give_up()})});
}

bool SharedProof::take_up_work() {
  if (in_hand_ == 0 && !borrowed_.empty()) {
    in_hand_ = seal_of(borrowed_.front(), network_seal_);
    tree_.add(std::move(borrowed_.front()));
    borrowed_.pop_front();
  }
  return !tree_.exhausted();
}

double SharedProof::lower_bound() const {
  if (worker_ != 0) return 0;
  double least = tree_.lower_bound();
  for (const auto& [seal, loan] : lent_) least = std::min(least, loan.frontier.bound());
  return least;
}

}  // namespace capscale
