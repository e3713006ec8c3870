#include "search/evolution.hpp"

namespace capscale {
namespace {

/// Designs kept for crossing, and how many arcs two of them must differ in.
constexpr std::size_t kEliteSize = 6;
constexpr int kAlike = 4;
constexpr std::size_t kCrossesInLife = 3;
/// How often a life begins at a new descent, and how far its fixed costs are disturbed.
constexpr double kFreshChance = 0.6;
constexpr double kFreshNoise = 0.15;
/// A life stalls after this many moves without a gain, for each open arc.
constexpr double kPatience = 0.7;
/// What a move may add to the cost, on average, in mean fixed costs.
constexpr double kTemperature = 0.1;
/// A life that begins at an elite design starts this much hotter, to get away from it.
constexpr double kEliteHeat = 4;

/// Annealing joins in once the LP is this far below the best design, and always at twice that.
constexpr double kAnnealingGap = 0.04;
/// With more commodities than this its moves are slow, and it joins in less often.
constexpr double kFewCommodities = 40;
/// Past this gap the very first life anneals, if later ones are this likely to.
constexpr double kHopelessGap = 0.12;
constexpr double kLikelyAnnealing = 0.4;
/// Between rounds the LP routes the design afresh. A round has some moves for each open arc.
constexpr int kAnnealingRounds = 50;
constexpr int kAnnealingMoves = 6;
/// From 0.35 to 0.06 mean fixed costs over the rounds.
constexpr double kAnnealingHeat = 3.5;
constexpr double kCooling = 0.965;

int distance(const Design& one, const Design& other) {
  int count = 0;
  for (std::size_t a = 0; a < one.size(); ++a) count += one[a] != other[a] ? 1 : 0;
  return count;
}

double mean_fixed_cost(const Network& network, const Design& design) {
  return priced(network, design, {}).cost /
         static_cast<double>(std::max<std::size_t>(1, open_arcs(design).size()));
}

}  // namespace

Evolution::Evolution(Workbench& bench, const Solution& first)
    : bench_(bench),
      neighbourhoods_(bench),
      elite_{first},
      mean_fixed_cost_(mean_fixed_cost(bench.network, first.design)),
      current_(first),
      life_best_(first) {
  if (lp_gap() > kHopelessGap && annealing_chance() > kLikelyAnnealing)
    enter(Stage::kAnnealing, kAnnealingHeat);
}

double Evolution::lp_gap() const { return 1 - bench_.root_bound / elite_.front().cost; }

/// Annealing pays where the LP is a poor guide, and where few commodities share an arc.
double Evolution::annealing_chance() const {
  const double need = std::clamp(lp_gap() / kAnnealingGap - 1, 0.0, 1.0);
  return need * std::min(1.0, kFewCommodities / bench_.network.commodity_count());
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

void Evolution::welcome(const Solution& solution) {
  if (solution.cost < just_below(std::min(elite_.front().cost, life_best_.cost))) admit(solution);
}

void Evolution::begin_life() {
  if (bench_.random.chance(kFreshChance)) {
    descent_.emplace(bench_, kFreshNoise);
    enter(Stage::kDescending);
  } else {
    start_at(std::nullopt);
  }
}

void Evolution::descend() {
  descent_->step();
  if (descent_->finished()) start_at(descent_->best());
}

/// Without a fresh design it takes one of the elite, more often a cheap one.
void Evolution::start_at(const std::optional<Solution>& fresh) {
  Random& random = bench_.random;
  current_ = life_best_ =
      fresh ? *fresh : elite_[random.below(1 + random.below(static_cast<int>(elite_.size())))];
  if (random.chance(annealing_chance())) {
    enter(Stage::kAnnealing, kAnnealingHeat);
  } else {
    enter(Stage::kWandering, fresh ? 1 : kEliteHeat);
  }
}

void Evolution::enter(Stage stage, double heat) {
  stage_ = stage;
  heat_ = heat;
  progress_ = 0;
}

void Evolution::move_to(Solution solution) {
  current_ = std::move(solution);
  if (current_.cost < just_below(life_best_.cost)) life_best_ = current_;
}

void Evolution::anneal() {
  if (bench_.rerouting.start_from(current_.flows, 0, bench_.promising_arcs)) {
    bench_.rerouting.anneal(kAnnealingMoves * static_cast<int>(open_arcs(current_.design).size()),
                            kTemperature * heat_ * mean_fixed_cost_);
    if (auto solution = bench_.route(bench_.rerouting.best_design(), life_best_.cost))
      move_to(std::move(*solution));
    if (auto solution = bench_.route(bench_.rerouting.design())) move_to(std::move(*solution));
  }
  heat_ *= kCooling;
  if (++progress_ < kAnnealingRounds) return;
  current_ = life_best_;
  enter(Stage::kWandering);
}

void Evolution::wander() {
  const double patience = 1 + kPatience * static_cast<double>(open_arcs(current_.design).size());
  const double temperature =
      kTemperature * mean_fixed_cost_ * (1 + (heat_ - 1) * (1 - progress_ / patience));
  const double cutoff = current_.cost + temperature * bench_.random.exponential();
  const double best = life_best_.cost;
  if (auto solution = neighbourhoods_.move(current_, cutoff)) move_to(std::move(*solution));
  if (life_best_.cost < best) enter(Stage::kWandering);
  if (++progress_ >= patience) enter(Stage::kCrossing);
}

void Evolution::cross() {
  if (progress_ >= static_cast<int>(std::min(kCrossesInLife, elite_.size()))) {
    admit(life_best_);
    begin_life();
    return;
  }
  const Solution& mate = progress_++ == 0 ? elite_.front() : bench_.random.pick(elite_);
  if (mate.design == life_best_.design) return;
  auto child =
      neighbourhoods_.cross(life_best_, mate, just_below(std::min(mate.cost, life_best_.cost)));
  if (!child) return;
  admit(life_best_);
  move_to(std::move(*child));
  enter(Stage::kWandering);
}

/// Of two designs that are nearly the same, the elite keeps only the cheaper.
void Evolution::admit(const Solution& solution) {
  const auto alike = [&](const Solution& member) {
    return distance(member.design, solution.design) <= kAlike;
  };
  for (const Solution& member : elite_) {
    if (alike(member) && member.cost <= solution.cost) return;
  }
  std::erase_if(elite_, alike);
  const auto dearer = [&](const Solution& member) { return member.cost > solution.cost; };
  elite_.insert(std::find_if(elite_.begin(), elite_.end(), dearer), solution);
  if (elite_.size() > kEliteSize) elite_.pop_back();
  mean_fixed_cost_ = mean_fixed_cost(bench_.network, elite_.front().design);
}

}  // namespace capscale
