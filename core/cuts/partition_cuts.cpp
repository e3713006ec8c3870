#include "cuts/partition_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "graph/groups.hpp"

namespace capscale {
namespace {

/// Shallower cuts slow the LP more than they raise it.
constexpr double kLeastDepth = 0.004;
constexpr int kMostCuts = 40;
constexpr int kWalkSteps = 40;
/// Of the effort at a fractional point.
constexpr double kWalkShare = 0.5;
constexpr std::size_t kSetsKept = 500;
/// A walk takes a step to a set that is worse by about this depth.
constexpr double kWalkHeat = 0.03;

/// Purchases of which a link that carries anything has at least one.
std::vector<int> openers(const Network& network, int l) {
  if (network.is_optional(l) || network.own_capacity(l) > 0) return {l};
  return network.module_purchases(l);
}

}  // namespace

PartitionCuts::PartitionCuts(const Network& network, Random& random)
    : network_(network),
      random_(random),
      demands_(network.node_count()),
      neighbours_(network.node_count()),
      inside_(network.node_count()) {
  std::map<std::pair<int, int>, Pair> pairs;
  for (int k = 0; k < network.commodity_count(); ++k) {
    if (network.demand(k) == 0 || network.penalty(k) < kInfinity) continue;
    const auto [origin, destination, demand] = network.commodity(k);
    pairs[{origin, destination}].out += demand;
    pairs[{destination, origin}].in += demand;
  }
  for (const auto& [ends, pair] : pairs)
    demands_[ends.first].push_back({ends.second, pair.out, pair.in});
  for (int a = 0; a < network.arc_count(); ++a) {
    if (!network.usable(a)) continue;
    const NetworkArc& arc = network.arc(a);
    neighbours_[arc.from].push_back(arc.to);
    neighbours_[arc.to].push_back(arc.from);
    const bool shared = network.link(arc.link).direction == Direction::kShared;
    has_shared_ = has_shared_ || shared;
    is_symmetric_ = is_symmetric_ && shared && network.arc(arc.twin).to == arc.from;
  }
  if (network.has_failures()) failures_.emplace(network);
}

std::vector<PartitionCut> PartitionCuts::separate(const std::vector<double>& counts,
                                                  double effort) {
  Rounder rounder(network_, counts);
  seen_.clear();
  // A tiny network has few sets to look at.
  effort = std::min(effort, std::ldexp(1000.0, std::min(network_.node_count(), 30)));
  const double until = work() + effort;
  connect_parts(counts);
  // Rounding can make a cut of a set with up to a module to spare, but not at integral counts.
  double most_spare = 0;
  for (int p = 0; p < network_.purchase_count(); ++p) {
    if (std::abs(counts[p] - std::rint(counts[p])) > 1e-6)
      most_spare = std::max(most_spare, network_.purchase(p).capacity);
  }
  sums_failures_ = most_spare > 0;
  const double pairs = static_cast<double>(network_.node_count()) * network_.node_count();
  if (network_.node_count() <= TightSets::kMostNodes && pairs < effort) {
    TightSets tight(network_, rounder.capacities(),
                    is_symmetric_ || (has_shared_ && random_.chance(0.5)));
    work_ += pairs + 10.0 * network_.commodity_count();
    followed_.clear();
    const double kept = most_spare > 0 ? effort * kWalkShare : 0;
    while (work() + rounder.work() < until - kept) follow(tight, most_spare, rounder);
  }
  while (work() + rounder.work() < until) walk(rounder);
  work_ += rounder.work();

  std::stable_sort(
      found_.begin(), found_.end(),
      [](const PartitionCut& one, const PartitionCut& other) { return one.depth > other.depth; });
  // Cuts on the same purchases do the same job.
  std::vector<PartitionCut> rows;
  std::vector<int> uses(network_.purchase_count());
  for (PartitionCut& found : found_) {
    const auto& terms = found.row.terms;
    const auto worn = std::count_if(terms.begin(), terms.end(),
                                    [&](const auto& term) { return uses[term.purchase] >= 3; });
    if (std::ssize(rows) == kMostCuts || 4 * worn > 3 * std::ssize(terms)) continue;
    for (const auto& term : terms) ++uses[term.purchase];
    rows.push_back(std::move(found));
  }
  found_.clear();
  return rows;
}

void PartitionCuts::note(PartitionCut cut) {
  work_ += 20.0 * static_cast<double>(cut.row.terms.size());
  found_.push_back(std::move(cut));
}

void PartitionCuts::flip(int node) {
  const double sign = inside_[node] ? -1 : 1;
  for (const auto& [other, out, in] : demands_[node]) {
    leaving_ += sign * (inside_[other] ? -in : out);
    entering_ += sign * (inside_[other] ? -out : in);
  }
  inside_[node] ^= 1U;
  key_ ^= Random(node).next();
  work_ += 10 + 2.0 * static_cast<double>(demands_[node].size());
}

/// At a node, a patch or a set that gave a cut before.
void PartitionCuts::start_somewhere() {
  std::fill(inside_.begin(), inside_.end(), 0);
  key_ = 0;
  leaving_ = entering_ = 0;
  if (!good_sets_.empty() && random_.chance(0.4)) {
    const std::vector<std::uint8_t>& set = random_.pick(good_sets_);
    for (int n = 0; n < network_.node_count(); ++n) {
      if (set[n]) flip(n);
    }
  } else {
    std::vector<int> patch{random_.below(network_.node_count())};
    flip(patch.front());
    const double share = random_.unit();
    for (int tries = static_cast<int>(share * share * 2 * network_.node_count()); tries > 0;
         --tries) {
      const std::vector<int>& around = neighbours_[random_.pick(patch)];
      if (around.empty()) break;
      if (const int node = random_.pick(around); !inside_[node]) {
        flip(node);
        patch.push_back(node);
      }
    }
  }
}

/// Examines the sets with little to spare that the tabu search passes.
void PartitionCuts::follow(TightSets& tight, double most_spare, Rounder& rounder) {
  start_somewhere();
  const int failure = failures_ ? failure_on_border(rounder.capacities()) : -1;
  const auto add_lost = [&](double sign) {
    if (failure < 0) return;
    for (const int l : network_.rules().failures[failure])
      tight.add_capacity(l, sign * rounder.capacities()[l]);
  };
  add_lost(-1);
  tight.start(inside_);
  const double nodes = network_.node_count();
  work_ += 100 + nodes * nodes / 4;
  std::uint64_t key = key_;
  std::vector<int> moved;
  for (int step = 0; step < kWalkSteps; ++step) {
    const int node = tight.step(1 + random_.below(2 + network_.node_count() / 8));
    if (node < 0) break;
    work_ += 3 * nodes;
    moved.push_back(node);
    key ^= Random(node).next();
    if (tight.spare() >= most_spare || !followed_.insert(key).second) continue;
    for (const int each : moved) flip(each);
    moved.clear();
    examine(rounder);
  }
  add_lost(1);
}

/// A failure of some link across the border, most likely of a large one; or −1.
int PartitionCuts::failure_on_border(const std::vector<double>& capacities) {
  int chosen = -1;
  double most = 0;
  for (const int l : network_.usable_links()) {
    const NetworkArc& arc = network_.arc(l);
    if (inside_[arc.from] == inside_[arc.to] || failures_->failures_of(l).empty()) continue;
    if (const double size = capacities[l] * random_.unit(); size > most) {
      most = size;
      chosen = l;
    }
  }
  work_ += 4.0 * network_.link_count();
  return chosen < 0 ? -1 : random_.pick(failures_->failures_of(chosen));
}

/// Moves nodes across the border, towards deeper cuts.
void PartitionCuts::walk(Rounder& rounder) {
  start_somewhere();
  double score = examine(rounder);
  std::vector<int> border = border_;
  for (int step = 0; step < kWalkSteps && !border.empty(); ++step) {
    const int node = random_.pick(border);
    flip(node);
    const double next = examine(rounder);
    if (next >= score - kWalkHeat * random_.exponential()) {
      score = next;
      border = border_;
    } else {
      flip(node);
    }
  }
}

/// Notes the cuts of the set at hand, and says how promising it is.
double PartitionCuts::examine(Rounder& rounder) {
  // Not a structured binding, which a lambda cannot capture in Clang 14.
  auto& leaving = requirements_[0];
  auto& entering = requirements_[1];
  auto& both = requirements_[2];
  for (Requirement& each : requirements_) each.terms.clear();
  border_.clear();
  for (const int l : network_.usable_links()) {
    const NetworkArc& arc = network_.arc(l);
    const int forward = inside_[arc.from] - inside_[arc.to];
    const int backward =
        arc.twin < 0 ? 0
                     : inside_[network_.arc(arc.twin).from] - inside_[network_.arc(arc.twin).to];
    if (forward == 0 && backward == 0) continue;
    border_.push_back(arc.from);
    border_.push_back(arc.to);
    const int out = (forward > 0 ? 1 : 0) + (backward > 0 ? 1 : 0);
    const int in = (forward < 0 ? 1 : 0) + (backward < 0 ? 1 : 0);
    const int channels = network_.link(l).direction == Direction::kEachWay ? 2 : 1;
    if (out > 0) leaving.terms.push_back({l, static_cast<double>(std::min(out, channels))});
    if (in > 0) entering.terms.push_back({l, static_cast<double>(std::min(in, channels))});
    both.terms.push_back({l, static_cast<double>(std::min(out + in, channels))});
  }
  work_ += 100 + 4.0 * network_.link_count();
  set_demands(leaving_, entering_);

  double score = -kInfinity;
  for (Requirement& requirement : requirements_) {
    if (requirement.demand <= 0) continue;
    if (failures_) score = std::max(score, examine_failures(requirement, rounder));
    const Rounder::Choice choice = rounder.best_choice(requirement);
    score = std::max(score, choice.depth);
    if (choice.depth < kLeastDepth) continue;
    if (!seen_.insert(key_ + (&requirement - requirements_.data())).second) continue;
    std::vector<int> nodes = settle_demands();
    if (auto row = rounder.row(requirement, choice))
      note({std::move(*row), choice.depth, std::move(nodes), requirement, choice.unit});
    keep_set();
  }
  return score;
}

/// Likewise for the failure that takes the most from the cutset, and for the sum of its failures.
double PartitionCuts::examine_failures(Requirement& cutset, Rounder& rounder) {
  const int failure = failures_->worst_failure(cutset, rounder.capacities());
  if (failure < 0) return -kInfinity;
  const std::uint64_t key = key_ + (&cutset - requirements_.data());
  failures_->in_failure(cutset, failure, in_failure_);
  if (in_failure_.demand <= 0 || in_failure_.terms.empty()) return -kInfinity;
  const Rounder::Choice choice = rounder.best_choice(in_failure_);
  if (choice.depth >= kLeastDepth && seen_.insert(key + requirements_.size()).second) {
    settle_demands();
    failures_->in_failure(cutset, failure, in_failure_);
    if (auto row = rounder.row(in_failure_, choice))
      note({std::move(*row), choice.depth, {}, in_failure_, choice.unit});
    keep_set();
  }
  if (!sums_failures_) return choice.depth;
  failures_->in_failure(cutset, -1, in_failure_);
  const FailureCutsets::Sum sum = failures_->best_sum(in_failure_, rounder.counts());
  if (sum.depth >= kLeastDepth && seen_.insert(key + 2 * requirements_.size()).second) {
    settle_demands();
    failures_->in_failure(cutset, -1, in_failure_);
    if (auto row = failures_->row(in_failure_, rounder.counts(), sum))
      note({std::move(*row), sum.depth});
    keep_set();
  }
  return std::max(choice.depth, sum.depth);
}

void PartitionCuts::set_demands(double out, double in) {
  requirements_[0].demand = is_symmetric_ ? 0 : out;
  requirements_[1].demand = is_symmetric_ ? 0 : in;
  requirements_[2].demand = has_shared_ ? out + in : 0;
}

/// The running sums have drifted, which a cut must not. Returns the set's nodes.
std::vector<int> PartitionCuts::settle_demands() {
  double out = 0;
  double in = 0;
  std::vector<int> nodes;
  for (int n = 0; n < network_.node_count(); ++n) {
    if (!inside_[n]) continue;
    nodes.push_back(n);
    work_ += 2.0 * static_cast<double>(demands_[n].size());
    for (const Pair& pair : demands_[n]) {
      out += inside_[pair.node] ? 0 : pair.out;
      in += inside_[pair.node] ? 0 : pair.in;
    }
  }
  set_demands(out, in);
  return nodes;
}

void PartitionCuts::keep_set() {
  if (good_sets_.size() < kSetsKept) {
    good_sets_.push_back(inside_);
  } else {
    good_sets_[random_.below(kSetsKept)] = inside_;
  }
}

/// Joins nodes along the most open links. At each stage, the parts need a forest of links between
/// them that connects what the demands do.
void PartitionCuts::connect_parts(const std::vector<double>& counts) {
  std::vector<double> openness(network_.link_count());
  std::vector<std::pair<double, int>> order;
  for (const int l : network_.usable_links()) {
    // At a site the two arcs of a link have different ends, and join more than two parts.
    const NetworkArc& arc = network_.arc(l);
    if (arc.twin >= 0 &&
        (network_.arc(arc.twin).to != arc.from || network_.arc(arc.twin).from != arc.to))
      return;
    for (const int p : openers(network_, l)) openness[l] += counts[p];
    order.emplace_back(-openness[l] * random_.between(0.9, 1), l);
  }
  std::sort(order.begin(), order.end());
  Groups parts(network_.node_count());
  Groups wanted(network_.node_count());  // by the demands, and within the parts
  int needed = 0;
  for (int n = 0; n < network_.node_count(); ++n) {
    for (const Pair& pair : demands_[n]) needed += wanted.join(n, pair.node) ? 1 : 0;
  }
  const auto crosses = [&](int l) {
    return parts.leader(network_.arc(l).from) != parts.leader(network_.arc(l).to);
  };
  for (const auto& [rank, joining] : order) {
    if (!crosses(joining)) continue;
    double given = 0;
    double links = 0;
    for (const int l : network_.usable_links()) {
      given += crosses(l) ? openness[l] : 0;
      links += crosses(l) ? 1 : 0;
    }
    work_ += 15.0 * network_.link_count();
    if (const double depth = (needed - given) / std::sqrt(links); depth > kLeastDepth) {
      PurchaseRow row{.least = static_cast<double>(needed)};
      for (const int l : network_.usable_links()) {
        if (!crosses(l)) continue;
        for (const int p : openers(network_, l)) row.terms.push_back({p, 1});
      }
      note({std::move(row), depth});
    }
    const NetworkArc& arc = network_.arc(joining);
    parts.join(arc.from, arc.to);
    if (!wanted.join(arc.from, arc.to)) --needed;
  }
}

}  // namespace capscale
