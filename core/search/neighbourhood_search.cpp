#include "search/neighbourhood_search.hpp"

#include <cmath>

#include "lp/shortest_paths.hpp"

namespace capscale {
namespace {

constexpr double kNodes = 25;
constexpr double kCrossNodes = 200;
constexpr double kGrow = 1.02;
constexpr double kShrink = 0.96;
constexpr double kNominating = 30;
constexpr double kNewcomers = 1.5;
constexpr double kDoubt = 0.15;
constexpr double kOpenPivot = 0.3;
constexpr double kKind = -1;
constexpr double kNoise = 0.7;
constexpr double kForce = 1;
constexpr double kWarm = 0;

/// Puts the `count` arcs of highest score first.
void rank(std::vector<int>& arcs, const std::vector<double>& scores) {
  std::stable_sort(arcs.begin(), arcs.end(),
                   [&](int one, int other) { return scores[one] > scores[other]; });
}

}  // namespace

/// An arc on which the design and the strong LP disagree, more often than not.
int NeighbourhoodSearch::pivot_arc(const Solution& centre) {
  const bool opening = bench_.random.chance(kOpenPivot);
  int pivot = -1;
  double total = 0;
  for (int a = 0; a < bench_.instance.arc_count(); ++a) {
    if ((centre.design[a] == 0) != opening) continue;
    const double weight = opening ? bench_.root_openness(a) : 1 + kDoubt - bench_.root_openness(a);
    total += weight;
    if (weight > 0 && bench_.random.unit() * total < weight) pivot = a;
  }
  return pivot;
}

std::vector<double> NeighbourhoodSearch::nearness(const Solution& centre, int pivot) {
  const Instance& instance = bench_.instance;
  std::vector<double> node_nearness(instance.node_count(), 1e-3);
  node_nearness[instance.arc(pivot).from] = node_nearness[instance.arc(pivot).to] = 1;
  const std::vector<int> arcs = open_arcs(centre.design);
  for (int round = 0; round < 3; ++round) {
    for (const int a : arcs) {
      double& from = node_nearness[instance.arc(a).from];
      double& to = node_nearness[instance.arc(a).to];
      const double decay = bench_.random.between(0.1, 0.6);
      from = std::max(from, to * decay);
      to = std::max(to, from * decay);
    }
  }
  std::vector<double> scores(instance.arc_count());
  for (const int a : arcs)
    scores[a] = node_nearness[instance.arc(a).from] + node_nearness[instance.arc(a).to];
  return scores;
}

std::vector<double> NeighbourhoodSearch::shared_flow(const Solution& centre, int pivot) const {
  const Instance& instance = bench_.instance;
  const Arc& ends = instance.arc(pivot);
  std::vector<double> involved(instance.commodity_count(), 0.02);
  for (const Flow& flow : centre.flows) {
    const Arc& arc = instance.arc(flow.arc);
    if (flow.arc == pivot) involved[flow.commodity] += 1;
    if (!centre.design[pivot] && (arc.from == ends.from || arc.to == ends.to))
      involved[flow.commodity] += 0.3;
  }
  std::vector<double> scores(instance.arc_count());
  const std::vector<double> loads = arc_loads(instance, centre.flows);
  for (const Flow& flow : centre.flows)
    scores[flow.arc] += involved[flow.commodity] * flow.amount / loads[flow.arc];
  return scores;
}

void NeighbourhoodSearch::keep_best_newcomers(const Design& design, int count) {
  PrimalDual& lp = bench_.lp;
  std::vector<int> newcomers;
  std::vector<double> scores(design.size());
  for (const int a : bench_.promising_arcs) {
    if (design[a] || lp.state(a) != ArcState::kFree) continue;
    newcomers.push_back(a);
    const double value = std::max(0.0, lp.arc_value(a));
    scores[a] = lp.openness(a) > 0 ? lp.openness(a)
                : value > 0        ? -value / (value + bench_.instance.arc(a).fixed_cost)
                                   : 0;
  }
  rank(newcomers, scores);
  for (std::size_t i = count; i < newcomers.size(); ++i)
    lp.set_state(newcomers[i], ArcState::kClosed);
}

std::optional<Solution> NeighbourhoodSearch::move(const Solution& centre, double cutoff) {
  const int pivot = pivot_arc(centre);
  if (pivot < 0) return std::nullopt;
  const int kind = kKind >= 0 ? kKind : bench_.random.below(3);
  std::vector<double> scores = kind == 0   ? nearness(centre, pivot)
                               : kind == 1 ? shared_flow(centre, pivot)
                                           : std::vector<double>(centre.design.size(), 1);
  std::vector<int> arcs = open_arcs(centre.design);
  for (const int a : arcs)
    scores[a] *= (1 + kDoubt - bench_.root_openness(a)) * (1 - kNoise * bench_.random.unit());
  rank(arcs, scores);

  std::vector<ArcState> states(centre.design.size(), ArcState::kClosed);
  for (const int a : bench_.promising_arcs) states[a] = ArcState::kFree;
  for (int i = 0; i < std::ssize(arcs); ++i)
    states[arcs[i]] = i < size_ ? ArcState::kFree : ArcState::kOpen;
  states[pivot] = centre.design[pivot] ? ArcState::kClosed : ArcState::kOpen;
  if (!bench_.random.chance(kForce)) {
    states[pivot] = ArcState::kFree;
    cutoff = centre.cost * (1 - 1e-9);
  }
  bench_.lp.restore(kWarm && !last_.arcs.empty() ? last_ : bench_.root);
  bench_.lp.set_states(states);
  bench_.lp.iterate(kNominating, bench_.should_stop);
  if (kWarm) bench_.lp.save(last_);
  keep_best_newcomers(centre.design, static_cast<int>(kNewcomers * size_) + 4);

  std::optional<Solution> solution = tree_.search(cutoff, kNodes);
  size_ = std::clamp(size_ * (tree_.completed() ? kGrow : kShrink), 2.0,
                     std::max<double>(2, arcs.size()));
  return solution;
}

std::optional<Solution> NeighbourhoodSearch::cross(const Solution& one, const Solution& other,
                                                   double cutoff) {
  std::vector<ArcState> states = states_of(bench_.instance, one.design, ArcState::kOpen);
  for (std::size_t a = 0; a < states.size(); ++a) {
    if (one.design[a] != other.design[a]) states[a] = ArcState::kFree;
  }
  bench_.lp.restore(bench_.root);
  bench_.lp.set_states(states);
  bench_.lp.iterate(kNominating, bench_.should_stop);
  return tree_.search(cutoff, kCrossNodes);
}

}  // namespace capscale
