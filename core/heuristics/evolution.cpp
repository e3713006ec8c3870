#include "heuristics/evolution.hpp"

namespace capscale {
namespace {

int hamming_distance(const Design& one, const Design& other) {
  int count = 0;
  for (std::size_t a = 0; a < one.size(); ++a) count += one[a] != other[a] ? 1 : 0;
  return count;
}

}  // namespace

Evolution::Evolution(const Root& root, PrimalDual& lp, Cutsets& cutsets, Rerouting& rerouting,
                     DesignRouter& router, Random& random, const EvolutionTuning& tuning)
    : network_(lp.network()),
      root_(root),
      rerouting_(rerouting),
      router_(router),
      random_(random),
      tuning_(tuning),
      descent_(root, lp, rerouting, router, tuning.scaling),
      neighbourhoods_(root, lp, cutsets, router, random, tuning.neighbourhoods) {}

void Evolution::begin(double noise, const NetworkSolution& fallback) {
  current_ = fallback;
  descent_.start(noise, random_);
  enter(Stage::kDescending);
}

void Evolution::begin_first_life(NetworkSolution first) {
  admit(first);
  current_ = life_best_ = std::move(first);
  enter(Stage::kWandering);
  if (lp_gap() > tuning_.hopeless_gap && annealing_chance() > tuning_.likely_annealing)
    enter(Stage::kAnnealing, tuning_.annealing_heat);
}

double Evolution::lp_gap() const { return 1 - root_.bound / elite_.front().cost; }

/// Annealing pays where the LP is a poor guide, and where few commodities share an arc.
double Evolution::annealing_chance() const {
  const double need = std::clamp(lp_gap() / tuning_.annealing_gap - 1, 0.0, 1.0);
  return need * std::min(1.0, tuning_.few_commodities / network_.commodity_count());
}

void Evolution::advance() {
  if (stage_ == Stage::kDescending) {
    descend();
  } else if (stage_ == Stage::kAnnealing) {
    anneal();
  } else if (stage_ == Stage::kWandering) {
    wander();
  } else {
    cross();
  }
}

void Evolution::welcome(const NetworkSolution& solution) {
  if (solution.cost < just_below(std::min(elite_.front().cost, life_best_.cost))) admit(solution);
}

void Evolution::begin_life() {
  if (random_.chance(tuning_.fresh_chance)) {
    descent_.start(tuning_.fresh_noise, random_);
    enter(Stage::kDescending);
  } else {
    start_at(std::nullopt);
  }
}

void Evolution::descend() {
  descent_.step();
  if (!descent_.finished()) return;
  if (has_lived()) {
    start_at(descent_.best());
  } else {
    begin_first_life(descent_.best().value_or(current_));
  }
}

/// Without a fresh design it takes one of the elite, more often a cheap one.
void Evolution::start_at(const std::optional<NetworkSolution>& fresh) {
  current_ = life_best_ =
      fresh ? *fresh : elite_[random_.below(1 + random_.below(static_cast<int>(elite_.size())))];
  if (random_.chance(annealing_chance())) {
    enter(Stage::kAnnealing, tuning_.annealing_heat);
  } else {
    enter(Stage::kWandering, fresh ? 1 : tuning_.elite_heat);
  }
}

void Evolution::enter(Stage stage, double heat) {
  stage_ = stage;
  heat_ = heat;
  progress_ = 0;
}

void Evolution::move_to(NetworkSolution solution) {
  current_ = std::move(solution);
  if (current_.cost < just_below(life_best_.cost)) life_best_ = current_;
}

void Evolution::anneal() {
  // It runs where the LP is a poor guide, so every arc is a candidate.
  if (rerouting_.start_from(current_.flows, 0, network_.usable_links())) {
    rerouting_.anneal(tuning_.annealing_moves * static_cast<int>(open_arcs(current_.design).size()),
                      tuning_.temperature * heat_ * mean_fixed_cost_);
    if (auto solution = router_.route(rerouting_.best_design(), life_best_.cost))
      move_to(std::move(*solution));
    if (auto solution = router_.route(rerouting_.design())) move_to(std::move(*solution));
  }
  heat_ *= tuning_.cooling;
  if (++progress_ < tuning_.annealing_rounds) return;
  current_ = life_best_;
  enter(Stage::kWandering);
}

void Evolution::wander() {
  const double patience =
      1 + tuning_.patience * static_cast<double>(open_arcs(current_.design).size());
  const double temperature =
      tuning_.temperature * mean_fixed_cost_ * (1 + (heat_ - 1) * (1 - progress_ / patience));
  const double cutoff = current_.cost + temperature * random_.exponential();
  const double best = life_best_.cost;
  if (auto solution = neighbourhoods_.move(current_, cutoff)) move_to(std::move(*solution));
  if (life_best_.cost < best) enter(Stage::kWandering);
  if (++progress_ >= patience) enter(Stage::kCrossing);
}

void Evolution::cross() {
  if (progress_ >= static_cast<int>(std::min(tuning_.crosses_in_life, elite_.size()))) {
    admit(life_best_);
    begin_life();
    return;
  }
  const NetworkSolution& mate = progress_++ == 0 ? elite_.front() : random_.pick(elite_);
  if (mate.design == life_best_.design) return;
  auto child =
      neighbourhoods_.cross(life_best_, mate, just_below(std::min(mate.cost, life_best_.cost)));
  if (!child) return;
  admit(life_best_);
  move_to(std::move(*child));
  enter(Stage::kWandering);
}

/// Of two designs that are nearly the same, the elite keeps only the cheaper.
void Evolution::admit(const NetworkSolution& solution) {
  const auto alike = [&](const NetworkSolution& member) {
    return hamming_distance(member.design, solution.design) <= tuning_.alike;
  };
  for (const NetworkSolution& member : elite_) {
    if (alike(member) && member.cost <= solution.cost) return;
  }
  std::erase_if(elite_, alike);
  const auto dearer = [&](const NetworkSolution& member) { return member.cost > solution.cost; };
  elite_.insert(std::find_if(elite_.begin(), elite_.end(), dearer), solution);
  if (elite_.size() > tuning_.elite_size) elite_.pop_back();
  mean_fixed_cost_ = mean_fixed_cost(network_, elite_.front().design);
}

}  // namespace capscale
