#include "methods/automatic.hpp"

#include "model/errors.hpp"

namespace capscale {
namespace {

/// The volume algorithm only has to bring the prices near: the primal-dual method ends the climb.
constexpr int kAscentSteps = 6;
constexpr int kAscentIterations = 50;
/// Of one step of the search or the proof: some hundredths of a second.
constexpr double kWorkInStep = 2e7;
/// So that a step ends even where its moves have nothing to do.
constexpr int kMovesInStep = 100;
/// The proof's share of the work grows from the least to the most, from nothing where it has closed
/// `kHopeless` of the root's gap to all at `kSure`.
constexpr double kLeastProofShare = 0.06;
constexpr double kMostProofShare = 0.8;
constexpr double kHopeless = 0.3;
constexpr double kSure = 0.8;
/// Other workers disturb the fixed costs by this much, so as to start elsewhere.
constexpr double kWorkerNoise = 0.15;

}  // namespace

Iteration Automatic::step() {
  if (++steps_ == 1) return start();
  if (steps_ <= 1 + kAscentSteps) return ascend();
  if (!bench_) return solve_root();
  if (!evolution_) return scale();
  return proof_is_due() ? prove() : search();
}

Iteration Automatic::start() {
  context_.bounds.offer(without_idle_links(context_.network, context_.all_open));
  if (!context_.bounds.best()) throw SolverError("the flows over every arc failed verification");
  if (context_.bounds.upper() == 0) context_.bounds.prove(0);
  return {.phase = "start"};
}

Iteration Automatic::ascend() {
  if (!ascent_) ascent_.emplace(context_.network);
  ascent_->climb(kAscentIterations, context_.should_stop);
  const double value = knapsack_bound(context_.network, ascent_->multipliers()).value;
  context_.bounds.prove(value);
  return {.phase = "bound", .relaxation = value, .detail = {.openness = ascent_->openness()}};
}

Iteration Automatic::solve_root() {
  const Network& network = context_.network;
  const Settings& settings = context_.settings;
  Workbench& bench = bench_.emplace(
      network, context_.should_stop,
      [this](const Solution& solution) { context_.bounds.offer(solution); },
      Random(settings.seed + (static_cast<std::uint64_t>(settings.worker) << 32U)),
      PrimalDual(network, ascent_->multipliers(), ascent_->value()));
  ascent_.reset();
  const double value = bench.solve_root(context_.bounds.lower().value_or(0));
  context_.bounds.prove(value);
  return {.phase = "bound", .relaxation = value, .detail = {.openness = openness()}};
}

Iteration Automatic::scale() {
  if (!descent_) descent_.emplace(*bench_, context_.settings.worker == 0 ? 0 : kWorkerNoise);
  descent_->step();
  if (descent_->finished()) {
    evolution_.emplace(*bench_, descent_->best().value_or(*context_.bounds.best()));
    // One proof is enough: the other workers would only repeat it.
    if (context_.settings.worker == 0) proof_.emplace(*bench_);
  }
  return {.phase = "scaling", .detail = {.openness = openness()}};
}

Iteration Automatic::search() {
  evolution_->welcome(*context_.bounds.best());
  const double until = bench_->work() + kWorkInStep;
  for (int moves = 0; moves < kMovesInStep && bench_->work() < until; ++moves)
    evolution_->advance();
  return {.phase = "search"};
}

Iteration Automatic::prove() {
  const double until = proof_->work() + kWorkInStep;
  while (!proof_->exhausted() && !finished() && proof_->work() < until) {
    proof_->advance(*context_.bounds.upper());
    context_.bounds.prove(std::min(proof_->lower_bound(), *context_.bounds.upper()));
  }
  return {.phase = "proof"};
}

/// The more of the first gap the proof has closed, the likelier it is to end, and the more it gets.
bool Automatic::proof_is_due() const {
  if (!proof_ || proof_->exhausted()) return false;
  const double closed = (proof_->lower_bound() - bench_->root_bound) /
                        (*context_.bounds.upper() - bench_->root_bound);
  const double share =
      std::clamp((closed - kHopeless) / (kSure - kHopeless), kLeastProofShare, kMostProofShare);
  return proof_->work() < share * (proof_->work() + bench_->work());
}

std::vector<double> Automatic::openness() const {
  std::vector<double> openness(context_.network.arc_count());
  for (int a = 0; a < context_.network.arc_count(); ++a) openness[a] = bench_->lp.openness(a);
  return openness;
}

}  // namespace capscale
