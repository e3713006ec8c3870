#include "search/evolution.hpp"

#include <cmath>

#include "search/scaling_descent.hpp"

namespace capscale {
namespace {

constexpr double kElite = 6;
constexpr double kStall = 1;
constexpr double kTemperature = 0.05;
constexpr double kRestartNoise = 0.15;
constexpr double kFresh = 0.6;
constexpr double kHot = 4;
constexpr double kAnnealingGap = 0.04;
constexpr double kFirstAnnealingGap = 0.1;
constexpr double kFewCommodities = 40;
constexpr double kAnnealRounds = 50;
constexpr double kAnnealMoves = 6;
constexpr double kAnnealFrom = 0.35;
constexpr double kAnnealTo = 0.06;
constexpr double kDistinct = 4;
constexpr double kCrosses = 3;

int distance(const Design& one, const Design& other) {
  int count = 0;
  for (std::size_t a = 0; a < one.size(); ++a) count += one[a] != other[a] ? 1 : 0;
  return count;
}

double just_below(double cost) { return cost * (1 - 1e-9); }

}  // namespace

Evolution::Evolution(Workbench& bench, const Solution& first)
    : bench_(bench),
      neighbourhoods_(bench),
      rerouting_(bench.instance, bench.random),
      elite_{first},
      current_(first),
      life_best_(first) {
  if (lp_gap() > kFirstAnnealingGap && annealing_chance() > 0.4) stage_ = Stage::kAnnealing;
}

double Evolution::lp_gap() const { return 1 - bench_.root_bound / elite_.front().cost; }

/// Annealing pays where the LP is a poor guide, and where few commodities share an arc.
double Evolution::annealing_chance() const {
  const double need = std::clamp(lp_gap() / kAnnealingGap - 1, 0.0, 1.0);
  return need * std::min(1.0, kFewCommodities / bench_.instance.commodity_count());
}

double Evolution::mean_fixed_cost() const {
  const Design& design = elite_.front().design;
  return priced(bench_.instance, design, {}).cost /
         static_cast<double>(std::max<std::size_t>(1, open_arcs(design).size()));
}

void Evolution::advance() {
  if (stage_ == Stage::kAnnealing) {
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
  ++lives_;
  std::optional<Solution> start;
  if (bench_.random.chance(kFresh)) {
    ScalingDescent descent(bench_, kRestartNoise);
    while (!descent.finished()) descent.step();
    start = descent.best();
  }
  heat_ = start ? 1 : kHot;
  current_ = life_best_ =
      start ? *start
            : elite_[bench_.random.below(1 + bench_.random.below(static_cast<int>(elite_.size())))];
  stage_ = bench_.random.chance(annealing_chance()) ? Stage::kAnnealing : Stage::kWandering;
  progress_ = 0;
}

void Evolution::move_to(Solution solution) {
  current_ = std::move(solution);
  if (current_.cost < just_below(life_best_.cost)) life_best_ = current_;
}

void Evolution::anneal() {
  const double cooled = std::pow(kAnnealTo / kAnnealFrom, progress_ / kAnnealRounds);
  rerouting_.start_from(current_, bench_.promising_arcs);
  rerouting_.anneal(kAnnealMoves * open_arcs(current_.design).size(),
                    mean_fixed_cost() * kAnnealFrom * cooled);
  if (auto solution = bench_.route(rerouting_.best_design(), life_best_.cost))
    move_to(std::move(*solution));
  if (auto solution = bench_.route(rerouting_.design())) move_to(std::move(*solution));
  if (++progress_ < kAnnealRounds) return;
  current_ = life_best_;
  heat_ = 1;
  stage_ = Stage::kWandering;
  progress_ = 0;
}

void Evolution::wander() {
  const double patience = kStall * static_cast<double>(open_arcs(current_.design).size());
  const double temperature =
      kTemperature * mean_fixed_cost() * (1 + (heat_ - 1) * (1 - progress_ / patience));
  const double cutoff = current_.cost - temperature * std::log(1 - bench_.random.unit());
  const double best = life_best_.cost;
  if (auto solution = neighbourhoods_.move(current_, cutoff)) move_to(std::move(*solution));
  if (life_best_.cost < best) progress_ = 0, heat_ = 1;
  if (++progress_ < patience) return;
  stage_ = Stage::kCrossing;
  progress_ = 0;
}

void Evolution::cross() {
  if (progress_ >= std::min<int>(kCrosses, elite_.size())) {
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
  stage_ = Stage::kWandering;
  progress_ = 0;
}

/// Of two designs that are nearly the same, the elite keeps only the cheaper.
void Evolution::admit(const Solution& solution) {
  const auto alike = [&](const Solution& member) {
    return distance(member.design, solution.design) <= kDistinct;
  };
  for (const Solution& member : elite_) {
    if (alike(member) && member.cost <= solution.cost) return;
  }
  std::erase_if(elite_, alike);
  const auto dearer = [&](const Solution& member) { return member.cost > solution.cost; };
  elite_.insert(std::find_if(elite_.begin(), elite_.end(), dearer), solution);
  if (elite_.size() > kElite) elite_.pop_back();
}

}  // namespace capscale
