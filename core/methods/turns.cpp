#include "methods/turns.hpp"

#include <algorithm>

namespace capscale {

void Turns::note(double search_work, double proof_work, double lower, double upper) {
  const Mark now{search_work, proof_work, lower, upper};
  if (!marks_.empty()) {
    const Mark& last = marks_.back();
    // A proof that had nothing to do saves up no more than a few turns.
    const double turn = now.work() - last.work();
    credit_ = std::min(credit_, 4 * turn) + proof_share() * turn - (proof_work - last.proof_work);
  }
  marks_.push_back(now);
  while (marks_.size() > 2 && marks_[1].work() < now.work() / 2) marks_.pop_front();
}

double Turns::proof_share() const {
  const Mark& then = marks_.front();
  const Mark& now = marks_.back();
  const double risen = now.lower - then.lower;
  const double gap = now.upper - now.lower;
  if (risen * tuning_.doublings > gap) return tuning_.closing_share;
  const double fallen = tuning_.design_weight * (then.upper - now.upper);
  // A side that has gained nothing may yet, so two such sides share alike.
  const double base_gain = tuning_.base_credit * gap + 1e-300;
  const double room =
      tuning_.room * std::min(gap, gap * gap / (tuning_.wide_gap * now.upper + 1e-300));
  return std::clamp((risen + base_gain) / (risen + fallen + room + 2 * base_gain),
                    tuning_.least_proof_share, tuning_.most_proof_share);
}

}  // namespace capscale
