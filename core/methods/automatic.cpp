#include "methods/automatic.hpp"

#include "model/errors.hpp"

namespace capscale {

Automatic::Automatic(MethodContext context, const AutomaticTuning& tuning)
    : context_(std::move(context)),
      tuning_(tuning),
      random_(context_.settings.seed +
              (static_cast<std::uint64_t>(context_.settings.worker) << 32U)),
      router_(context_.network, search_effort_,
              [this](const Solution& solution) { context_.bounds.offer(solution); }) {}

Iteration Automatic::step() {
  if (++steps_ == 1) return start();
  if (steps_ <= 1 + tuning_.ascent_steps) return ascend();
  if (!root_) return solve_root();
  if (!evolution_ || !evolution_->has_lived()) return scale();
  return proof_is_due() ? prove() : search();
}

Iteration Automatic::start() {
  context_.bounds.offer(without_idle_links(context_.network, context_.all_open));
  if (!context_.bounds.best()) throw SolverError("the flows over every arc failed verification");
  if (context_.bounds.upper() == 0) context_.bounds.prove(0);
  return {.phase = "start"};
}

Iteration Automatic::ascend() {
  if (!ascent_) ascent_.emplace(context_.network, tuning_.ascent);
  ascent_->climb(tuning_.ascent_iterations, context_.should_stop);
  const double value = knapsack_bound(context_.network, ascent_->multipliers()).value;
  context_.bounds.prove(value);
  return {.phase = "bound", .relaxation = value, .detail = {.openness = ascent_->openness()}};
}

Iteration Automatic::solve_root() {
  lp_.emplace(context_.network, ascent_->multipliers(), ascent_->value(), estimate_effort_,
              tuning_.estimate);
  ascent_.reset();
  root_ = capscale::solve_root(*lp_, cutsets_, context_.bounds.lower().value_or(0), tuning_.root);
  context_.bounds.prove(root_->value);
  return {.phase = "bound", .relaxation = root_->value, .detail = {.openness = openness()}};
}

Iteration Automatic::scale() {
  const bool leads = context_.settings.worker == 0;
  if (!evolution_) {
    evolution_.emplace(*root_, *lp_, cutsets_, rerouting_, router_, random_, tuning_.evolution);
    evolution_->begin(leads ? 0 : tuning_.worker_noise, *context_.bounds.best());
  }
  evolution_->advance();
  // One proof is enough: the other workers would only repeat it.
  if (evolution_->has_lived() && leads) {
    proof_.emplace(*root_, *lp_, router_, random_, proof_effort_, tuning_.proof);
    // The estimates so far serve both sides.
    proof_effort_.add(estimate_effort_.done());
  }
  return {.phase = "scaling", .detail = {.openness = openness()}};
}

Iteration Automatic::search() {
  evolution_->welcome(*context_.bounds.best());
  const double until = search_work() + tuning_.work_in_step;
  for (int moves = 0; moves < tuning_.moves_in_step && search_work() < until; ++moves)
    evolution_->advance();
  return {.phase = "search"};
}

Iteration Automatic::prove() {
  const double until = proof_effort_.done() + tuning_.work_in_step;
  while (!proof_->exhausted() && !finished() && proof_effort_.done() < until) {
    proof_->advance(*context_.bounds.upper());
    context_.bounds.prove(std::min(proof_->lower_bound(), *context_.bounds.upper()));
  }
  return {.phase = "proof"};
}

/// The more of the first gap the proof has closed, the likelier it is to end, and the more it gets.
bool Automatic::proof_is_due() const {
  if (!proof_ || proof_->exhausted()) return false;
  const double closed =
      (proof_->lower_bound() - root_->bound) / (*context_.bounds.upper() - root_->bound);
  const double share = std::clamp((closed - tuning_.hopeless) / (tuning_.sure - tuning_.hopeless),
                                  tuning_.least_proof_share, tuning_.most_proof_share);
  return proof_effort_.done() < share * (proof_effort_.done() + search_work());
}

std::vector<double> Automatic::openness() const {
  std::vector<double> openness(context_.network.arc_count());
  for (int a = 0; a < context_.network.arc_count(); ++a) openness[a] = lp_->openness(a);
  return openness;
}

}  // namespace capscale
