#include "cuts/dicuts.hpp"

#include <algorithm>
#include <cmath>

#include "model/sum.hpp"

namespace capscale {
namespace {

/// Less than this counts as no opening, or as no share of an arc's capacity.
constexpr double kTrace = 1e-7;
/// A shallower cut is not worth a row.
constexpr double kLeastSetDepth = 0.005;
/// Sets that gave cuts are kept as starts, up to this many.
constexpr std::size_t kMostGoodSets = 1000;
/// The search ends early after so many starts in a row, for each seed, that met no new set.
constexpr int kMostRepeats = 2;
/// Each node of a set counts this much against its depth, since small sets give sparse cuts.
constexpr double kSizePenalty = 0.1;
/// A set absorbs the arc with the most spare opening, plus this share of its opening, times a
/// random factor of at least `kLeastNoise`. More noise tries more sets, and worse ones.
constexpr double kOpeningHarm = 0.1;
constexpr double kLeastNoise = 0.2;
/// A set that is further from a cut than this is not worth improving.
constexpr double kPromisingDepth = -0.2;
/// A start is an earlier set with this chance. It may then absorb a random arc, and grows a little.
constexpr double kGoodSetChance = 0.4;
constexpr double kKickChance = 0.3;
constexpr int kMostExtraSteps = 3;
/// From a single node, a set grows by up to 2, 4, 8 or more steps, in so many doublings.
constexpr int kSizeDoublings = 6;
/// Only the deepest sets are written out as cuts, which takes a look at all their arcs.
constexpr std::size_t kCandidatesPerNode = 2;

}  // namespace

Dicuts::Dicuts(const Product& product, std::uint64_t seed)
    : product_(product),
      incidence_(product),
      random_(seed),
      cover_(kSimplexNoise * product.total +
             product.tolerance * static_cast<double>(product.demands.size())),
      keys_(product.demands.size()),
      used_at_(product.demands.size()),
      inside_(product.demands.size()),
      place_(product.arcs.size()) {
  for (std::uint64_t& key : keys_) key = random_.next();
}

void Dicuts::read(const std::vector<ArcValue>& point) {
  move_to({});
  point_ = &point;
  for (std::vector<int>& arcs : used_at_) arcs.clear();
  seeds_.clear();
  for (int a = 0; a < std::ssize(point); ++a) {
    const ProductArc& arc = product_.arcs[a];
    if ((arc.link < 0 ? point[a].flow / arc.capacity : point[a].opening) < kTrace) continue;
    for (const int node : {arc.from, arc.to}) {
      used_at_[node].push_back(a);
      if (point[a].opening < 1 - kTrace) seeds_.push_back(node);
    }
  }
  std::sort(seeds_.begin(), seeds_.end());
  seeds_.erase(std::unique(seeds_.begin(), seeds_.end()), seeds_.end());
  random_.shuffle(seeds_);
  ratings_.clear();
  candidates_.clear();
  work_ += 10.0 * static_cast<double>(point.size() + 5 * used_at_.size());
}

void Dicuts::toggle(int node) {
  inside_[node] ^= 1U;
  if (inside_[node]) {
    members_.push_back(node);
  } else {
    *std::find(members_.rbegin(), members_.rend(), node) = members_.back();
    members_.pop_back();
  }
  demand_ += inside_[node] ? product_.demands[node] : -product_.demands[node];
  hash_ ^= keys_[node];
  for (const int a : used_at_[node]) {
    if (inside_[product_.arcs[a].from] != inside_[product_.arcs[a].to]) {
      place_[a] = static_cast<int>(crossing_.size());
      crossing_.push_back(a);
    } else {
      place_[crossing_.back()] = place_[a];
      crossing_[place_[a]] = crossing_.back();
      crossing_.pop_back();
    }
  }
  work_ += 15 + 8.0 * static_cast<double>(used_at_[node].size());
}

void Dicuts::absorb(int a) {
  const ProductArc& arc = product_.arcs[a];
  toggle(inside_[arc.from] ? arc.to : arc.from);
}

void Dicuts::move_to(const std::vector<int>& nodes) {
  for (const int node : members_) inside_[node] = 0;
  members_.clear();
  crossing_.clear();
  demand_ = 0;
  hash_ = 0;
  for (const int node : nodes) toggle(node);
}

BorderArc Dicuts::border_arc(int a, bool inward) const {
  const ProductArc& arc = product_.arcs[a];
  return {a, (inside_[arc.to] != 0) == inward, arc.capacity, (*point_)[a]};
}

void Dicuts::list_border(bool inward) {
  border_.clear();
  for (const int a : crossing_) border_.push_back(border_arc(a, inward));
}

Dicuts::Rating& Dicuts::rating() {
  work_ += 40;
  const auto [known, is_new] = ratings_.try_emplace(hash_, Rating{-kInfinity});
  if (!is_new) return known->second;
  work_ += 150;
  for (const bool inward : {true, false}) {
    list_border(inward);
    double depth = cover_.choose(border_, inward ? demand_ : -demand_, members_.size() == 1);
    if (depth > 0) depth /= 1 + kSizePenalty * static_cast<double>(members_.size());
    if (depth > known->second.depth) known->second = {depth, inward};
  }
  return known->second;
}

/// Ends at the best set on its way.
void Dicuts::grow(int steps) {
  std::size_t best_size = members_.size();
  double best = -kInfinity;
  for (; steps > 0 && !crossing_.empty(); --steps) {
    int worst = crossing_.front();
    double most = 0;
    for (const int a : crossing_) {
      const auto [flow, opening] = (*point_)[a];
      const double spare = opening - flow / product_.arcs[a].capacity;
      const double harm = (spare + kOpeningHarm * opening) * (kLeastNoise + random_.unit());
      if (harm > most) worst = a;
      most = std::max(most, harm);
    }
    work_ += 8.0 * static_cast<double>(crossing_.size());
    absorb(worst);
    if (const Rating& now = rating(); now.depth > best && !now.taken) {
      best = now.depth;
      best_size = members_.size();
    }
  }
  while (members_.size() > best_size) toggle(members_.back());
}

void Dicuts::improve() {
  double best = rating().depth;
  std::vector<int> ends;
  for (bool improved = best > kPromisingDepth; std::exchange(improved, false);) {
    ends.clear();
    for (const int a : crossing_)
      ends.insert(ends.end(), {product_.arcs[a].from, product_.arcs[a].to});
    for (const int node : ends) {
      toggle(node);
      if (const double depth = rating().depth; depth > best + kTrace) {
        best = depth;
        improved = true;
      } else {
        toggle(node);
      }
    }
  }
}

void Dicuts::take() {
  Rating& now = rating();
  if (now.depth > kLeastSetDepth && !std::exchange(now.taken, true))
    candidates_.push_back({members_, now});
}

std::optional<ProductCut> Dicuts::cut_of(const Candidate& candidate) {
  move_to(candidate.nodes);
  const bool inward = candidate.rating.inward;
  Sum sum;
  for (const int node : members_) sum += product_.demands[node];
  const double demand = inward ? sum.value() : -sum.value();
  list_border(inward);
  if (cover_.choose(border_, demand, true) <= 0) return std::nullopt;
  for (const int node : members_) {
    for (const auto* arcs : {&incidence_.in[node], &incidence_.out[node]}) {
      work_ += 20.0 * static_cast<double>(arcs->size());
      for (const int a : *arcs) {
        const bool listed = place_[a] < std::ssize(crossing_) && crossing_[place_[a]] == a;
        if (!listed && inside_[product_.arcs[a].from] != inside_[product_.arcs[a].to])
          border_.push_back(border_arc(a, inward));
      }
    }
  }
  return cover_.cut(border_, demand);
}

std::vector<ProductCut> Dicuts::separate(const std::vector<ArcValue>& point, double effort,
                                         const StopCheck& should_stop) {
  const double until = work() + effort;
  read(point);
  for (const int seed : seeds_) {
    move_to({seed});
    take();
  }
  PacedPoll paced;
  for (int repeats = 0; work() < until && repeats < kMostRepeats * std::ssize(seeds_);) {
    paced(work(), should_stop);
    const std::size_t known = ratings_.size();
    if (!good_sets_.empty() && random_.chance(kGoodSetChance)) {
      move_to(random_.pick(good_sets_));
      if (!crossing_.empty() && random_.chance(kKickChance)) absorb(random_.pick(crossing_));
      grow(random_.below(kMostExtraSteps + 1));
    } else {
      move_to({random_.pick(seeds_)});
      grow(1 + random_.below(2 << random_.below(kSizeDoublings)));
    }
    improve();
    take();
    repeats = ratings_.size() == known ? repeats + 1 : 0;
  }

  std::stable_sort(candidates_.begin(), candidates_.end(), [](const auto& one, const auto& other) {
    return one.rating.depth > other.rating.depth;
  });
  candidates_.resize(std::min(candidates_.size(), kCandidatesPerNode * used_at_.size()));
  std::vector<ProductCut> cuts;
  for (Candidate& candidate : candidates_) {
    paced(work(), should_stop);
    std::optional<ProductCut> cut = cut_of(candidate);
    if (!cut) continue;
    cuts.push_back(std::move(*cut));
    if (good_sets_.size() < kMostGoodSets) {
      good_sets_.push_back(std::move(candidate.nodes));
    } else {
      good_sets_[random_.below(kMostGoodSets)] = std::move(candidate.nodes);
    }
  }
  return cuts;
}

}  // namespace capscale
