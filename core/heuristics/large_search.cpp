#include "heuristics/large_search.hpp"

namespace capscale {

LargeSearch::LargeSearch(const Root& root, PrimalDual& lp, Cutsets& cutsets, Rerouting& rerouting,
                         DesignRouter& router, Random& random, const Effort& effort,
                         const LargeSearchTuning& tuning)
    : network_(lp.network()),
      root_(root),
      lp_(lp),
      rerouting_(rerouting),
      router_(router),
      random_(random),
      effort_(effort),
      tuning_(tuning),
      neighbourhoods_(root, lp, cutsets, router, random, tuning.near) {}

bool LargeSearch::dive() {
  if (dive_deeper(lp_, tuning_.dive)) return true;
  Design design(network_.arc_count());
  for (const int a : network_.usable_links()) design[a] = lp_.openness(a) > 0.5 ? 1 : 0;
  settle(design);
  follow_lp();
  return false;
}

void LargeSearch::follow_lp() {
  annealed_from_ = kInfinity;
  if (!rerouting_.start_from(lp_.flows(), tuning_.least_path, root_.promising_arcs)) return;
  annealed_from_ = rerouting_.cost();
  router_.announce(rerouting_.solution());
}

void LargeSearch::settle(const Design& design) {
  lp_.set_states(states_of(network_, design, LinkState::kOpen));
  lp_.iterate(tuning_.routing_iterations);
}

double LargeSearch::allowance(double temperature, const Design& design) const {
  return temperature * mean_fixed_cost(network_, design);
}

void LargeSearch::anneal(const NetworkSolution& best, double heat) {
  if (best.cost < just_below(annealed_from_)) {
    annealed_from_ =
        rerouting_.start_from(best.flows, 0, root_.promising_arcs) ? best.cost : kInfinity;
  }
  if (annealed_from_ < kInfinity)
    rerouting_.anneal(tuning_.annealing_moves,
                      allowance(heat * tuning_.annealing_temperature, best.design));
}

void LargeSearch::report(const NetworkSolution& best) {
  if (annealed_from_ == kInfinity || !(rerouting_.cost() < just_below(best.cost))) return;
  annealed_from_ = rerouting_.cost();
  const NetworkSolution annealed = rerouting_.solution();
  router_.announce(annealed);
  if (!(annealed.cost < just_below(best.cost))) return;
  // It was refused: over many moves, rounding has let a full arc overflow.
  router_.start_from(annealed.flows);
  router_.route(annealed.design);
}

void LargeSearch::rework() {
  const double cutoff = centre_->cost + allowance(tuning_.reworking_temperature, centre_->design) *
                                            random_.exponential();
  if (auto found = neighbourhoods_.move(*centre_, cutoff)) centre_ = std::move(found);
}

void LargeSearch::advance(const NetworkSolution& best) {
  const double blocks = static_cast<double>(network_.pair_count()) / Lanes::kCount;
  const double progress = (effort_.done() - turn_began_) / (tuning_.turn * blocks);
  if (!turn_) {
    begin_turn(best);
  } else if (progress > 1) {
    end_turn(best);
  } else if (turn_ == kAnnealing) {
    anneal(best, std::max(0.0, 1 - progress / tuning_.cooling_share));
  } else {
    rework();
  }
}

void LargeSearch::begin_turn(const NetworkSolution& best) {
  const auto& [annealing, reworking] = records_;
  const double least = tuning_.least_share * (annealing.total_work + reworking.total_work);
  turn_ =
      annealing.gain * reworking.work >= reworking.gain * annealing.work ? kAnnealing : kReworking;
  if (annealing.total_work <= least) turn_ = kAnnealing;
  if (reworking.total_work <= least) turn_ = kReworking;
  turn_began_ = effort_.done();
  cost_before_ = best.cost;
  if (turn_ == kAnnealing) return;
  if (!centre_ || best.cost < just_below(reworked_best_)) {
    router_.start_from(best.flows);
    centre_ = router_.route(best.design).value_or(best);
  }
  settle(centre_->design);
}

/// `best` follows what is announced.
void LargeSearch::end_turn(const NetworkSolution& best) {
  if (turn_ == kAnnealing) report(best);
  if (turn_ == kReworking) reworked_best_ = best.cost;
  Record& record = records_[*turn_];
  const double work = effort_.done() - turn_began_;
  record = {tuning_.memory * record.gain + cost_before_ - best.cost,
            tuning_.memory * record.work + work, record.total_work + work};
  turn_.reset();
}

}  // namespace capscale
