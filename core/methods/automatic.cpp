#include "methods/automatic.hpp"

namespace capscale {

Automatic::Automatic(MethodContext context, const AutomaticTuning& tuning)
    : context_(std::move(context)),
      tuning_(tuning),
      is_large_(static_cast<double>(context_.network.pair_count()) >= tuning.large),
      random_(context_.worker_seed()),
      router_(network_, search_effort_,
              [this](const NetworkSolution& solution) { offer(solution); }) {}

void Automatic::offer(const NetworkSolution& solution) {
  if (solution.cost < followed_cost_ && context_.bounds.offer(contraction_.expanded(solution)))
    follow_best();
}

void Automatic::follow_best() {
  const std::optional<NetworkSolution>& best = context_.bounds.best();
  if (!best || best->cost == followed_cost_) return;
  followed_cost_ = best->cost;
  best_ = contraction_.contracted(*best);
  // Without its flows that turn back it may need fewer arcs.
  if (is_cheaper(best_.cost, followed_cost_)) context_.bounds.offer(contraction_.expanded(best_));
}

NetworkIteration Automatic::step() {
  follow_best();
  switch (stage_) {
    case Stage::kStart:
      return start();
    case Stage::kBuild:
      return build();
    case Stage::kAscent:
      return ascend();
    case Stage::kConsolidation:
      return consolidate();
    case Stage::kRoot:
      return solve_root();
    case Stage::kDive:
      return dive();
    case Stage::kScaling:
      return scale();
    case Stage::kTightening:
      return tighten();
    case Stage::kTurns:
      break;
  }
  return take_turn();
}

template <class Piece>
void Automatic::for_one_step(const Effort& effort, Piece piece) {
  const double until = effort.done() + tuning_.work_in_step;
  for (int pieces = 1; piece() && pieces < tuning_.moves_in_step && effort.done() < until;)
    ++pieces;
}

NetworkIteration Automatic::start() {
  context_.offer_all_open();
  if (context_.bounds.upper() == 0) context_.bounds.prove(0);
  stage_ = is_large_ ? Stage::kBuild : Stage::kAscent;
  return {.phase = "start"};
}

/// The LP of a large network takes a while, so a design that weighs the fixed costs comes first.
NetworkIteration Automatic::build() {
  // Where shortest paths find no room for all, the flows with every arc open have.
  if (rerouting_.start_from({}, 0, network_.usable_links()) ||
      rerouting_.start_from(best_.flows, 0, network_.usable_links())) {
    router_.announce(rerouting_.solution());
    consolidation_.emplace(rerouting_, tuning_.consolidation);
  }
  stage_ = Stage::kAscent;
  return {.phase = "start"};
}

NetworkIteration Automatic::ascend() {
  if (!ascent_) ascent_.emplace(network_, tuning_.ascent);
  ascent_->climb(is_large_ ? tuning_.large_ascent_iterations : tuning_.ascent_iterations,
                 context_.should_stop);
  const double value = knapsack_bound(network_, ascent_->multipliers()).value;
  context_.bounds.prove(value);
  if (is_large_ || ++ascent_steps_ >= tuning_.ascent_steps)
    stage_ = consolidation_ ? Stage::kConsolidation : Stage::kRoot;
  return {.phase = "bound",
          .relaxation = value,
          .detail = {.openness = contraction_.expanded(ascent_->openness())}};
}

NetworkIteration Automatic::consolidate() {
  if (!consolidation_->advance()) stage_ = Stage::kRoot;
  if (rerouting_.cost() < just_below(best_.cost)) router_.announce(rerouting_.solution());
  return {.phase = "search"};
}

NetworkIteration Automatic::solve_root() {
  using RootStage = RootSolver::Stage;
  if (!root_) {
    lp_.emplace(network_, ascent_->multipliers(), ascent_->value(), search_effort_,
                tuning_.estimate);
    ascent_.reset();
    root_.emplace(*lp_, search_effort_, context_.bounds.lower().value_or(0), tuning_.root);
    if (is_large_)
      large_search_.emplace(root_->root(), *lp_, cutsets_, rerouting_, router_, random_,
                            search_effort_, tuning_.large_search);
  }
  for_one_step(search_effort_, [&] {
    root_->advance();
    context_.bounds.prove(root_->root().bound);
    if (is_large_ && !has_dived_ && root_->stage() == RootStage::kCutting) stage_ = Stage::kDive;
    if (root_->stage() == RootStage::kFinished) stage_ = Stage::kScaling;
    return stage_ == Stage::kRoot;
  });
  if (is_large_ && stage_ == Stage::kScaling) prepare_proof();
  return {.phase = "bound", .relaxation = root_->value(), .detail = {.openness = openness()}};
}

NetworkIteration Automatic::dive() {
  for_one_step(search_effort_, [&] {
    has_dived_ = !large_search_->dive();
    return !has_dived_;
  });
  NetworkIteration iteration{.phase = "scaling", .detail = {.openness = openness()}};
  if (has_dived_) {
    root_->resume();
    stage_ = Stage::kRoot;
  }
  return iteration;
}

NetworkIteration Automatic::scale() {
  if (!evolution_) {
    evolution_.emplace(root_->root(), *lp_, cutsets_, rerouting_, router_, random_,
                       tuning_.evolution);
    evolution_->begin(context_.settings.worker == 0 ? 0 : tuning_.worker_noise, best_);
  }
  evolution_->advance();
  if (evolution_->has_lived()) prepare_proof();
  return {.phase = "scaling", .detail = {.openness = openness()}};
}

void Automatic::prepare_proof() {
  if (finished() || !Tightening::is_worth_trying(network_, root_->root(), tuning_.tightening)) {
    begin_turns();
    return;
  }
  tightening_.emplace(root_->root(), *lp_, proof_effort_, tuning_.tightening);
  stage_ = Stage::kTightening;
}

NetworkIteration Automatic::tighten() {
  bool more = true;
  for_one_step(proof_effort_, [&] { return more = tightening_->advance(); });
  context_.bounds.prove(tightening_->root().bound);
  if (!more) begin_turns();
  return {.phase = "proof"};
}

void Automatic::begin_turns() {
  ProofTuning tuning = tuning_.proof;
  const bool tight = tightening_ && tightening_->suits_the_proof();
  if (tight) tuning.cutsets.flows.most_cuts = tuning_.tightening.cuts_in_tree;
  tree_.emplace(tight ? tightening_->root() : root_->root(), tight ? tightening_->lp() : *lp_,
                router_, random_, proof_effort_, tuning);
  proof_.emplace(*tree_, network_, context_.settings.worker, tuning_.sharing);
  stage_ = Stage::kTurns;
}

void Automatic::correspond(Mail& mail) {
  if (proof_) proof_->correspond(mail);
}

NetworkIteration Automatic::take_turn() {
  // Another worker may have closed the last node.
  context_.bounds.prove(std::min(proof_->lower_bound(), best_.cost));
  if (finished()) return {.phase = "proof"};
  turns_.note(search_effort_.done(), proof_effort_.done(), proof_->progress(), best_.cost);
  if (turns_.proof_is_due() && proof_->take_up_work()) {
    prove();
    return {.phase = "proof"};
  }
  search();
  return {.phase = "search"};
}

void Automatic::search() {
  if (evolution_) evolution_->welcome(best_);
  for_one_step(search_effort_, [&] {
    if (evolution_) evolution_->advance();
    if (large_search_) large_search_->advance(best_);
    return true;
  });
}

void Automatic::prove() {
  const double until = proof_effort_.done() + tuning_.work_in_step;
  while (proof_->may_go_on() && !finished() && proof_effort_.done() < until) {
    tree_->advance(best_.cost);
    context_.bounds.prove(std::min(proof_->lower_bound(), best_.cost));
  }
}

std::vector<double> Automatic::openness() const {
  std::vector<double> openness(network_.arc_count());
  for (int a = 0; a < network_.arc_count(); ++a) openness[a] = lp_->openness(a);
  return contraction_.expanded(openness);
}

}  // namespace capscale
