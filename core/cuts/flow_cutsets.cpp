#include "cuts/flow_cutsets.hpp"

#include "cuts/mixed_rounding.hpp"

namespace capscale {
namespace {

/// What one arc adds to the left side of the rounded row.
struct Part {
  double on_openness = 0;
  double on_flow = 0;
  double constant = 0;

  double at(const Crossing& arc) const {
    return on_openness * arc.openness + on_flow * arc.flow + constant;
  }
};

/// One way to round: in units of `unit`, with well-used arcs above `threshold` counted as open
/// unless closed.
struct FlowRounding {
  double threshold;
  double unit = 1;
  double fraction = 1;
  double least = 0;

  bool counts_open(const Crossing& arc) const {
    return arc.openness > threshold && arc.flow > arc.room * arc.openness / 2;
  }

  /// A leaving flow is at most room × y. An entering one is that less a slack, or is left out.
  Part part_of(const Crossing& arc) const {
    const double size = (arc.leaves ? arc.room : -arc.room) / unit;
    const double steepness = 1 / (unit * fraction);
    Part part{.on_openness = rounded(size, fraction)};
    if (counts_open(arc))
      part = {.on_openness = -rounded(-size, fraction), .constant = rounded(-size, fraction)};
    if (!arc.leaves) {
      part.on_openness += steepness * arc.room;
      part.on_flow = -steepness;
    }
    const Part plain{.on_flow = arc.leaves ? steepness : 0};
    const bool plain_is_better = arc.leaves ? plain.at(arc) < part.at(arc) : part.at(arc) >= 0;
    return plain_is_better && !counts_open(arc) ? plain : part;
  }
};

double violation_of(const FlowRounding& rounding, const std::vector<Crossing>& crossings) {
  double shortfall = rounding.least;
  double norm = 0.5;
  for (const Crossing& arc : crossings) {
    if (arc.openness == 0) continue;
    const Part part = rounding.part_of(arc);
    shortfall -= part.at(arc);
    norm += part.on_flow * arc.room * part.on_flow * arc.room / 4;
    if (arc.openness < 1) norm += part.on_openness * part.on_openness;
  }
  return shortfall / std::sqrt(norm);
}

}  // namespace

std::optional<Cut> rounded_flow_cutset(const std::vector<Crossing>& crossings,
                                       const std::vector<int>& commodities, double supply,
                                       double demand, const FlowCutsetTuning& tuning) {
  std::optional<FlowRounding> best;
  double best_violation = tuning.least_violation;
  for (const double threshold : {0.98, 0.5}) {
    FlowRounding rounding{threshold};
    double missing = supply - kDemandMargin * demand;
    for (const Crossing& arc : crossings) {
      if (rounding.counts_open(arc)) missing -= arc.leaves ? arc.room : -arc.room;
    }
    for (const Crossing& divisor : crossings) {
      if (divisor.flow == 0 || divisor.openness > 1 - tuning.fractional ||
          divisor.room < kLeastFraction * demand)
        continue;
      const double units = missing / divisor.room;
      rounding = {threshold, divisor.room, units - std::floor(units), std::ceil(units)};
      if (rounding.fraction < std::max(kLeastFraction, tuning.least_fraction)) continue;
      const double violation = violation_of(rounding, crossings);
      if (!(violation > best_violation)) continue;
      best_violation = violation;
      best = rounding;
    }
  }
  if (!best) return std::nullopt;

  Cut cut{.least = best->least};
  for (const Crossing& arc : crossings) {
    const Part part = best->part_of(arc);
    cut.least -= part.constant;
    if (part.on_openness != 0) cut.terms.push_back({arc.arc, part.on_openness});
    if (part.on_flow == 0) continue;
    for (const int k : commodities) cut.flow_terms.push_back({arc.arc, k, part.on_flow});
  }
  return cut;
}

FlowCutsets::FlowCutsets(const Network& network, Effort& effort, const FlowCutsetTuning& tuning)
    : network_(network), effort_(effort), tuning_(tuning) {
  if (tuning.most_cuts == 0) return;
  inside_.resize(network.node_count());
  arcs_at_.resize(network.node_count());
  for (const int a : network.usable_links()) {
    for (const int end : {network.arc(a).from, network.arc(a).to}) arcs_at_[end].push_back(a);
  }
}

std::vector<Cut> FlowCutsets::separate(const PrimalDual& lp) {
  std::vector<Cut> cuts;
  if (arcs_at_.empty() || (misses_ >= tuning_.patience && ++calls_ % tuning_.patience != 0))
    return cuts;
  const std::vector<int>& arcs = network_.usable_links();
  effort_.weighed(arcs.size());
  int seeds = 0;
  // Starting elsewhere each time gives every arc its turn before the cuts run out.
  for (std::size_t i = 0;
       i < arcs.size() && seeds < tuning_.most_seeds && std::ssize(cuts) < tuning_.most_cuts; ++i) {
    const int a = arcs[++turn_ % arcs.size()];
    if (lp.openness(a) < tuning_.fractional || lp.openness(a) > 1 - tuning_.fractional) continue;
    ++seeds;
    std::vector<int> users;
    for (int k = 0; k < network_.commodity_count(); ++k) {
      if (lp.flow(a, k) > tuning_.fractional * std::min(network_.capacity(a), network_.demand(k)))
        users.push_back(k);
    }
    if (users.empty()) continue;
    std::vector<std::vector<int>> choices{users};
    const auto lighter = [&](int one, int other) { return lp.flow(a, one) < lp.flow(a, other); };
    if (users.size() > 1)
      choices.push_back({*std::max_element(users.begin(), users.end(), lighter)});
    for (std::vector<int>& choice : choices) {
      commodities_ = std::move(choice);
      for (const bool from_tail : {true, false}) {
        if (auto cut = grow(lp, a, from_tail)) cuts.push_back(std::move(*cut));
      }
    }
  }
  misses_ = cuts.empty() ? misses_ + 1 : 0;
  return cuts;
}

/// Grows a set from one end of an arc, swallowing first the arcs whose flow is far from its bounds.
std::optional<Cut> FlowCutsets::grow(const PrimalDual& lp, int seed, bool from_tail) {
  double demand = 0;
  for (const int k : commodities_) demand += network_.demand(k);
  const NetworkArc& ends = network_.arc(seed);
  const int outsider = from_tail ? ends.to : ends.from;
  std::vector<int> nodes;
  std::optional<Cut> cut;
  for (int node = from_tail ? ends.from : ends.to;
       node >= 0 && std::ssize(nodes) < tuning_.largest_set;) {
    nodes.push_back(node);
    inside_[node] = 1;
    list_crossings(lp, nodes, demand);
    // The row is an equation, so it is tried both ways round.
    for (const double sign : {1.0, -1.0}) {
      if (!cut)
        cut =
            rounded_flow_cutset(crossings_, commodities_, sign * supply_inside(), demand, tuning_);
      for (Crossing& arc : crossings_) arc.leaves = !arc.leaves;
    }
    if (cut) break;
    node = -1;
    double loosest = 0;
    for (const Crossing& arc : crossings_) {
      const int beyond = arc.leaves ? network_.arc(arc.arc).to : network_.arc(arc.arc).from;
      const double looseness =
          std::clamp(arc.room * arc.openness - arc.flow, arc.flow / 100, arc.flow);
      if (beyond == outsider || looseness <= loosest) continue;
      loosest = looseness;
      node = beyond;
    }
  }
  for (const int node : nodes) inside_[node] = 0;
  return cut;
}

void FlowCutsets::list_crossings(const PrimalDual& lp, const std::vector<int>& nodes,
                                 double demand) {
  crossings_.clear();
  for (const int node : nodes) {
    for (const int a : arcs_at_[node]) {
      const NetworkArc& arc = network_.arc(a);
      if (inside_[arc.from] == inside_[arc.to]) continue;
      double flow = 0;
      if (lp.openness(a) > 0) {
        for (const int k : commodities_) flow += lp.flow(a, k);
      }
      crossings_.push_back(
          {a, arc.from == node, std::min(arc.capacity, demand), flow, lp.openness(a)});
    }
  }
  effort_.rounded_cutset(0, crossings_.size());
}

double FlowCutsets::supply_inside() const {
  double supply = 0;
  for (const int k : commodities_) {
    const auto& [origin, destination, demand] = network_.commodity(k);
    supply += demand * (inside_[origin] - inside_[destination]);
  }
  return supply;
}

}  // namespace capscale
