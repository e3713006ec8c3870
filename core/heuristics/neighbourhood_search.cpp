#include "heuristics/neighbourhood_search.hpp"

namespace capscale {
namespace {

void rank(std::vector<int>& arcs, const std::vector<double>& scores) {
  std::stable_sort(arcs.begin(), arcs.end(),
                   [&](int one, int other) { return scores[one] > scores[other]; });
}

}  // namespace

double NeighbourhoodSearch::doubt(int open_arc) const {
  return 1 + tuning_.least_doubt - root_.openness(open_arc);
}

/// An arc on which the design and the strong LP disagree, more often than not.
int NeighbourhoodSearch::pivot_arc(const NetworkSolution& centre) {
  const bool opening = random_.chance(tuning_.opening_chance);
  int pivot = -1;
  double total = 0;
  for (int a = 0; a < network_.arc_count(); ++a) {
    if ((centre.design[a] == 0) != opening) continue;
    const double weight = opening ? root_.openness(a) : doubt(a);
    total += weight;
    if (weight > 0 && random_.unit() * total < weight) pivot = a;
  }
  return pivot;
}

/// High for open arcs few steps from the pivot.
std::vector<double> NeighbourhoodSearch::nearness(const NetworkSolution& centre, int pivot) {
  std::vector<double> node_nearness(network_.node_count(), 1e-3);
  node_nearness[network_.arc(pivot).from] = node_nearness[network_.arc(pivot).to] = 1;
  const std::vector<int> arcs = open_arcs(centre.design);
  for (int round = 0; round < 3; ++round) {
    for (const int a : arcs) {
      double& from = node_nearness[network_.arc(a).from];
      double& to = node_nearness[network_.arc(a).to];
      const double decay = random_.between(0.1, 0.6);
      from = std::max(from, to * decay);
      to = std::max(to, from * decay);
    }
  }
  std::vector<double> scores(network_.arc_count());
  for (const int a : arcs)
    scores[a] = node_nearness[network_.arc(a).from] + node_nearness[network_.arc(a).to];
  return scores;
}

/// High for open arcs that carry the commodities which use the pivot, or could.
std::vector<double> NeighbourhoodSearch::shared_flow(const NetworkSolution& centre,
                                                     int pivot) const {
  const NetworkArc& ends = network_.arc(pivot);
  std::vector<double> involved(network_.commodity_count(), 0.02);
  for (const NetworkFlow& flow : centre.flows) {
    const NetworkArc& arc = network_.arc(flow.arc);
    if (flow.arc == pivot) involved[flow.commodity] += 1;
    if (!centre.design[pivot] && (arc.from == ends.from || arc.to == ends.to))
      involved[flow.commodity] += 0.3;
  }
  std::vector<double> scores(network_.arc_count());
  const std::vector<double> loads = link_loads(network_, centre.flows);
  for (const NetworkFlow& flow : centre.flows)
    scores[flow.arc] += involved[flow.commodity] * flow.amount / loads[flow.arc];
  return scores;
}

/// Frees the promising arcs that are closed; if local, only those between ends of freed arcs.
void NeighbourhoodSearch::free_newcomers(std::vector<LinkState>& states) const {
  std::vector<bool> near(network_.node_count(), !tuning_.local);
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (states[a] == LinkState::kFree) near[network_.arc(a).from] = near[network_.arc(a).to] = true;
  }
  for (const int a : root_.promising_arcs) {
    if (states[a] == LinkState::kClosed && near[network_.arc(a).from] && near[network_.arc(a).to])
      states[a] = LinkState::kFree;
  }
}

void NeighbourhoodSearch::restrict_to(const std::vector<LinkState>& states) {
  if (!tuning_.local) lp_.restore(root_.point);
  lp_.set_states(states);
  lp_.iterate(tuning_.nominating);
}

void NeighbourhoodSearch::keep_best_newcomers(const Design& design, int count) {
  std::vector<int> newcomers;
  std::vector<double> scores(design.size());
  for (const int a : root_.promising_arcs) {
    if (design[a] || lp_.state(a) != LinkState::kFree) continue;
    newcomers.push_back(a);
    const double value = std::max(0.0, lp_.arc_value(a));
    scores[a] = lp_.openness(a);
    if (scores[a] == 0 && value > 0) scores[a] = -value / (value + network_.arc(a).fixed_cost);
  }
  rank(newcomers, scores);
  for (std::size_t i = count; i < newcomers.size(); ++i)
    lp_.set_state(newcomers[i], LinkState::kClosed);
}

std::optional<NetworkSolution> NeighbourhoodSearch::move(const NetworkSolution& centre,
                                                         double cutoff) {
  const int pivot = pivot_arc(centre);
  if (pivot < 0) return std::nullopt;
  // Three ideas of what is related take turns by chance: near, sharing flow, and anything.
  const int kind = tuning_.local ? 0 : random_.below(3);
  std::vector<double> scores(centre.design.size(), 1);
  if (kind == 0) scores = nearness(centre, pivot);
  if (kind == 1) scores = shared_flow(centre, pivot);
  std::vector<int> arcs = open_arcs(centre.design);
  for (const int a : arcs) scores[a] *= doubt(a) * (1 - tuning_.jitter * random_.unit());
  rank(arcs, scores);

  std::vector<LinkState> states(centre.design.size(), LinkState::kClosed);
  for (int i = 0; i < std::ssize(arcs); ++i)
    states[arcs[i]] = i < size_ ? LinkState::kFree : LinkState::kOpen;
  free_newcomers(states);
  states[pivot] = centre.design[pivot] ? LinkState::kClosed : LinkState::kOpen;
  restrict_to(states);
  keep_best_newcomers(centre.design, static_cast<int>(tuning_.newcomers * size_) + 4);

  std::optional<NetworkSolution> solution = tree_.search(cutoff, tuning_.nodes_in_move);
  size_ = std::clamp(size_ * (tree_.completed() ? tuning_.grow : tuning_.shrink), 2.0,
                     std::max<double>(2, arcs.size()));
  return solution;
}

std::optional<NetworkSolution> NeighbourhoodSearch::cross(const NetworkSolution& one,
                                                          const NetworkSolution& other,
                                                          double cutoff) {
  std::vector<LinkState> states = states_of(network_, one.design, LinkState::kOpen);
  for (std::size_t a = 0; a < states.size(); ++a) {
    if (one.design[a] != other.design[a]) states[a] = LinkState::kFree;
  }
  restrict_to(states);
  return tree_.search(cutoff, tuning_.nodes_in_cross);
}

}  // namespace capscale
