#include "cuts/cutsets.hpp"

#include <cmath>

#include "cuts/mixed_rounding.hpp"
#include "model/random.hpp"

namespace capscale {
namespace {

/// One way to round: arcs above `threshold` are counted as open unless closed, in units of `unit`.
struct Rounding {
  double threshold;
  double unit;
  double fraction;
  double least;

  bool counts_open(double openness) const { return openness > threshold; }
  double weight(double capacity, double openness) const {
    return counts_open(openness) ? -rounded(-capacity / unit, fraction)
                                 : rounded(capacity / unit, fraction);
  }
};

}  // namespace

std::optional<Cut> rounded_cutset(const Network& network, const std::vector<int>& arcs,
                                  double demand, const std::vector<double>& openness,
                                  const CutsetTuning& tuning) {
  const auto capacity = [&](int a) { return std::min(network.capacity(a), demand); };
  std::optional<Rounding> best;
  double best_violation = tuning.least_violation;
  for (const double threshold : {0.98, 0.5}) {
    double missing = demand * (1 - kDemandMargin);
    for (const int a : arcs) missing -= openness[a] > threshold ? capacity(a) : 0;
    int divisors = 0;
    for (const int divisor : arcs) {
      if (openness[divisor] < tuning.fractional || openness[divisor] > 1 - tuning.fractional)
        continue;
      if (++divisors > tuning.most_divisors) break;
      const double units = missing / capacity(divisor);
      const Rounding rounding{threshold, capacity(divisor), units - std::floor(units),
                              std::ceil(units)};
      if (rounding.fraction < kLeastFraction || rounding.unit < kLeastFraction * demand) continue;
      double shortfall = rounding.least;
      double norm = 0;
      for (const int a : arcs) {
        if (openness[a] == 0 || openness[a] == 1) continue;
        const double weight = rounding.weight(capacity(a), openness[a]);
        shortfall -= weight * (openness[a] - (rounding.counts_open(openness[a]) ? 1 : 0));
        norm += weight * weight;
      }
      const double violation = shortfall / std::sqrt(norm + 0.5);
      if (violation <= best_violation) continue;
      best_violation = violation;
      best = rounding;
    }
  }
  if (!best) return std::nullopt;

  Cut cut{.least = best->least};
  for (const int a : arcs) {
    const double weight = best->weight(capacity(a), openness[a]);
    cut.terms.push_back({a, weight});
    if (best->counts_open(openness[a])) cut.least += weight;
  }
  return cut;
}

Cutsets::Cutsets(const Network& network, Effort& effort, const CutsetTuning& tuning)
    : network_(network),
      effort_(effort),
      tuning_(tuning),
      nodes_(network.node_count() <= tuning_.max_nodes ? network.node_count() : 0),
      slack_between_(nodes_ * nodes_),
      slack_out_(nodes_),
      slack_in_(nodes_),
      openness_(network.arc_count()),
      inside_(nodes_) {
  for (int k = 0; k < network.commodity_count() && nodes_ > 0; ++k) {
    shift(network.commodity(k).origin, network.commodity(k).destination, -network.demand(k));
  }
}

void Cutsets::shift(int from, int to, double amount) {
  slack_between_[from * nodes_ + to] += amount;
  slack_between_[to * nodes_ + from] += amount;
  slack_out_[from] += amount;
  slack_in_[to] += amount;
}

void Cutsets::weigh(double sign) {
  for (const int a : bought_)
    shift(network_.arc(a).from, network_.arc(a).to, sign * room(a) * openness_[a]);
}

bool Cutsets::separate(PrimalDual& lp) {
  std::vector<Cut> cuts = flow_cutsets_.separate(lp);
  separate_by_capacity(lp);
  cuts.insert(cuts.end(), found_.begin(), found_.end());
  if (cuts.empty()) return false;
  lp.add_cuts(std::move(cuts));
  return true;
}

void Cutsets::separate_by_capacity(const PrimalDual& lp) {
  found_.clear();
  if (nodes_ == 0 || (misses_ >= tuning_.patience && ++calls_ % tuning_.patience != 0)) return;
  bought_.clear();
  for (int a = 0; a < network_.arc_count(); ++a) {
    openness_[a] = lp.openness(a);
    if (openness_[a] > 0) bought_.push_back(a);
  }
  effort_.weighed(network_.arc_count());
  seen_.clear();
  weigh(1);
  // Starting elsewhere each time gives every arc its turn before the cuts run out.
  for (std::size_t i = 0; i < bought_.size() && std::ssize(found_) < tuning_.most_cuts; ++i) {
    const int a = bought_[++turn_ % bought_.size()];
    if (openness_[a] < tuning_.fractional || openness_[a] > 1 - tuning_.fractional) continue;
    grow(a, true);
    grow(a, false);
  }
  weigh(-1);
  misses_ = found_.empty() ? misses_ + 1 : 0;
}

/// Grows a set from one end of an arc, keeping the other end out and the slack as low as it can.
void Cutsets::grow(int arc, bool from_tail) {
  int node = from_tail ? network_.arc(arc).from : network_.arc(arc).to;
  const int outsider = from_tail ? network_.arc(arc).to : network_.arc(arc).from;
  std::fill(inside_.begin(), inside_.end(), 0);
  slack_added_ = from_tail ? slack_out_ : slack_in_;
  slack_added_[outsider] = kInfinity;
  std::uint64_t signature = from_tail ? 1 : 0;
  double slack = 0;
  for (int size = 1; size <= tuning_.largest_set && slack_added_[node] < kInfinity; ++size) {
    slack += slack_added_[node];
    inside_[node] = 1;
    slack_added_[node] = kInfinity;
    signature ^= Random(node).next();
    if (slack < tuning_.tight * room(arc) * openness_[arc] &&
        std::find(seen_.begin(), seen_.end(), signature) == seen_.end()) {
      seen_.push_back(signature);
      if (auto cut = cut_around(from_tail)) {
        found_.push_back(std::move(*cut));
        return;
      }
    }
    const double* between = &slack_between_[node * nodes_];
    for (std::size_t n = 0; n < nodes_; ++n) slack_added_[n] -= between[n];
    node = static_cast<int>(std::min_element(slack_added_.begin(), slack_added_.end()) -
                            slack_added_.begin());
    effort_.grew_set(nodes_);
  }
}

std::optional<Cut> Cutsets::cut_around(bool leaving) {
  const auto crosses = [&](int from, int to) {
    return inside_[from] != inside_[to] && (inside_[from] != 0) == leaving;
  };
  double demand = 0;
  for (const Demand& commodity : network_.data().commodities) {
    if (crosses(commodity.origin, commodity.destination)) demand += commodity.demand;
  }
  crossing_.clear();
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (crosses(network_.arc(a).from, network_.arc(a).to) && network_.usable(a))
      crossing_.push_back(a);
  }
  effort_.rounded_cutset(network_.commodity_count() + network_.arc_count(), crossing_.size());
  return demand > 0 ? rounded_cutset(network_, crossing_, demand, openness_, tuning_)
                    : std::nullopt;
}

}  // namespace capscale
