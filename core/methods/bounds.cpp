#include "methods/bounds.hpp"

#include <cmath>

#include "model/errors.hpp"
#include "model/number_text.hpp"
#include "model/verifier.hpp"

namespace capscale {
namespace {

void check_order(double lower_bound, double cost) {
  if (lower_bound <= cost * (1 + kOptimalGap)) return;
  throw SolverError("the lower bound " + readable_text(lower_bound) +
                    " exceeds the cost of a verified design, " + readable_text(cost));
}

}  // namespace

double gap_between(double lower, double upper) {
  return upper > lower ? (upper - lower) / upper : 0;
}

bool Bounds::offer(const Solution& solution) {
  if (best_ && !is_cheaper(solution.cost, best_->cost)) return false;
  if (!faults_of(instance_, solution, kFit).empty()) return false;
  if (lower_) check_order(*lower_, solution.cost);
  best_ = solution;
  return true;
}

void Bounds::prove(double lower_bound) {
  if (!std::isfinite(lower_bound)) return;
  if (best_) check_order(lower_bound, best_->cost);
  lower_ = std::max(lower_.value_or(0.0), lower_bound);
}

std::optional<double> Bounds::upper() const {
  return best_ ? std::optional(best_->cost) : std::nullopt;
}

std::optional<double> Bounds::lower() const {
  // Rounding can leave a tight bound a hair above the optimum.
  return lower_ && best_ ? std::min(*lower_, best_->cost) : lower_;
}

std::optional<double> Bounds::gap() const {
  if (!lower_ || !best_) return std::nullopt;
  return gap_between(*lower_, best_->cost);
}

bool Bounds::have_met() const { return gap().value_or(1.0) <= kOptimalGap; }

}  // namespace capscale
