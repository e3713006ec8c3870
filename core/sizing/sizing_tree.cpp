#include "sizing/sizing_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sizing/ranges.hpp"

namespace capscale::sizing {
namespace {

using Fate = TreeStep::Fate;

/// A long LP is solved in pieces, from this many pivots up, so that the search gets its turns.
constexpr std::int64_t kFirstPivots = 500;
constexpr int kMostUnfinished = 40;
/// The root looks for cuts with this much work in a round, until so many rounds in a row have
/// closed less than `kLittle` of its gap.
constexpr double kRootCutWork = 1e7;
constexpr int kRootStalls = 5;
constexpr double kLittle = 0.005;
constexpr double kNodeCutWork = 1e6;
/// A dive goes on while its bound is within this share of the gap from the best one.
constexpr double kDiveShare = 0.4;
/// Past this many open nodes, dives go on to their ends.
constexpr std::size_t kManyNodes = 100'000;
/// With modules, forcing and sized rows can double the bound or only slow the LP. The root tries
/// them for this much work, or as much again as it has had, and they stay if they close this share
/// of its gap.
constexpr double kTrialWork = 5e8;
constexpr double kForcingGain = 0.15;
/// The share of a bound that may be rounding, where it is rounded up to the costs' step.
constexpr double kDoubt = 1e-9;

std::int64_t pivot_limit(int unfinished) { return kFirstPivots << (unfinished / 3); }

}  // namespace

SizingTree::SizingTree(const Network& network, Purchases root, const Habits& habits, CutPool& cuts,
                       Branching& branching, Listener found, const StopCheck& should_stop)
    : network_(network),
      root_(std::move(root)),
      habits_(habits),
      cuts_(cuts),
      branching_(branching),
      found_(std::move(found)),
      should_stop_(should_stop),
      master_(network),
      router_(network),
      cost_step_(cost_step(network)),
      current_(Node{.id = 1}),
      forcing_(!network.has_modules()) {}

double SizingTree::lower_bound() const {
  double least = least_pruned_;
  if (current_) least = std::min(least, current_->bound);
  if (!open_.empty()) least = std::min(least, open_.begin()->first);
  return rounded_up(least);
}

double SizingTree::rounded_up(double bound) const {
  if (cost_step_ == 0) return bound;
  return std::max(bound, std::ceil(bound * (1 - kDoubt) / cost_step_) * cost_step_);
}

void SizingTree::lower_cutoff(double upper_bound) {
  cutoff_ = std::min(
      {cutoff_, upper_bound * (1 - kProofGap), upper_bound * (1 + 2 * kDoubt) - cost_step_});
  root_.ceiling = std::min(root_.ceiling, upper_bound);
}

bool SizingTree::prunes(double bound) {
  if (bound < cutoff_) return false;
  least_pruned_ = std::min(least_pruned_, bound);
  return true;
}

void SizingTree::take_next() {
  current_ = std::move(open_.begin()->second);
  open_.erase(open_.begin());
}

Purchases SizingTree::purchases_of(const Node& node) const {
  Purchases purchases = root_;
  for (const Restriction* each = node.restriction.get(); each != nullptr;
       each = each->parent.get()) {
    for (const auto& [p, lower, upper] : each->ranges) {
      purchases.lower[p] = std::max(purchases.lower[p], lower);
      purchases.upper[p] = std::min(purchases.upper[p], upper);
    }
    purchases.rows.insert(purchases.rows.end(), each->rows.begin(), each->rows.end());
  }
  return purchases;
}

TreeStep SizingTree::advance(double upper_bound) {
  lower_cutoff(upper_bound);
  if (!current_) take_next();
  TreeStep step{.id = current_->id, .parent = current_->parent};
  for (const Restriction* each = current_->restriction.get(); each != nullptr;
       each = each->parent.get()) {
    if (each->branch) step.branches.push_back(*each->branch);
  }
  std::reverse(step.branches.begin(), step.branches.end());
  step.bound = current_->bound;
  step.fate = prunes(step.bound) ? Fate::kBound : settle(purchases_of(*current_), step);
  if (step.fate == Fate::kBound || step.fate == Fate::kInfeasible || step.fate == Fate::kWhole)
    current_.reset();
  work_ += 1000;
  return step;
}

FlowSolution SizingTree::solve(const Purchases& purchases) {
  for (int p = 0; p < network_.purchase_count(); ++p) {
    if (purchases.lower[p] > purchases.upper[p])
      return {.status = FlowStatus::kInfeasible, .bound = kInfinity};
  }
  Purchases with_cuts = purchases;
  with_cuts.rows.insert(with_cuts.rows.end(), cuts_.rows().begin(), cuts_.rows().end());
  work_ += 60.0 * static_cast<double>(with_cuts.rows.size()) + 20.0 * network_.purchase_count();
  return master_.solve(
      {.states = states_of(network_, every_usable_link(network_), LinkState::kFree),
       .cutoff = cutoff_,
       .pivot_limit = pivot_limit(current_->unfinished),
       .forcing = forcing_,
       .purchases = &with_cuts,
       .precision = current_->precise ? Precision::kFull : Precision::kPlain},
      should_stop_);
}

Fate SizingTree::settle(Purchases purchases, TreeStep& step) {
  Node& node = *current_;
  const double work_before = master_.work();
  step.lp = solve(purchases);
  const FlowSolution& lp = step.lp;
  cut_credit_ += habits_.cut_share * (master_.work() - work_before);
  cuts_.note_use(master_.pool());
  const double gain = lp.bound - node.bound;
  step.bound = node.bound = std::max(node.bound, lp.bound);
  const bool solved = lp.status != FlowStatus::kUnfinished;
  if (solved && node.lps++ == 0 && !step.branches.empty())
    branching_.learn(step.branches.back(), std::min(lp.bound, cutoff_) - node.parent_value);
  if (lp.status == FlowStatus::kInfeasible) return Fate::kInfeasible;
  if (prunes(node.bound)) return Fate::kBound;
  if (trial_ && (solved || work() > trial_->until) && !judge_trial(solved))
    return Fate::kUnfinished;
  if (!solved && lp.pivots >= pivot_limit(node.unfinished) && ++node.unfinished < kMostUnfinished)
    return Fate::kUnfinished;
  node.unfinished = 0;

  std::optional<std::array<Branch, 2>> sides;
  double whole_bound = 0;
  if (solved) {
    sides = branching_.choose(lp.counts);
    if (sides) {
      work_ += 30.0 * static_cast<double>(lp.flows.size());
      offer(built_for(network_, lp.flows));
    } else {
      whole_bound = route(lp.counts);
    }
    if (prunes(node.bound)) return sides ? Fate::kBound : Fate::kWhole;
  }
  // Without a branch, or with a bound that lags behind its LP, nine digits were too few.
  if ((!sides || lp.value >= cutoff_) && !std::exchange(node.precise, true))
    return Fate::kUnfinished;

  if (solved && habits_.fixes) {
    const Purchases before = purchases;
    fix(lp, purchases);
    node.restriction = restriction(node.restriction, before, purchases, std::nullopt);
  }
  if (sides && cuts_off(step, gain)) return Fate::kCut;
  if (sides && node.parent == 0 && std::exchange(habits_.tries_forcing, false) && !forcing_) {
    trial_ = {master_.pool(), node.bound, work() + std::max(kTrialWork, work())};
    forcing_ = true;
    return Fate::kUnfinished;
  }
  if (!sides) sides = branching_.choose_blindly(lp.counts, purchases);
  if (!sides) {
    if (!solved || lp.counts != purchases.lower) whole_bound = route(purchases.lower);
    least_pruned_ = std::min(least_pruned_, std::max(node.bound, whole_bound));
    return Fate::kWhole;
  }
  step.branch_link = network_.purchase(sides->front().purchase).link;
  split(purchases, *sides, solved ? lp.value : node.bound);
  return Fate::kBranched;
}

bool SizingTree::judge_trial(bool solved) {
  forcing_ = current_->bound - trial_->bound >= kForcingGain * (cutoff_ - trial_->bound);
  if (forcing_ && !solved) return true;
  if (!forcing_) master_.restore(std::move(trial_->pool));
  trial_.reset();
  current_->stalls = forcing_ ? 0 : kRootStalls;
  return forcing_;
}

bool SizingTree::cuts_off(TreeStep& step, double gain) {
  Node& node = *current_;
  const bool thorough = node.parent == 0 && habits_.cuts_at_root;
  node.stalls = gain < kLittle * (cutoff_ - node.bound) ? node.stalls + 1 : 0;
  if (habits_.cut_share == 0 || node.stalls >= (thorough ? kRootStalls : 2)) return false;
  const double effort = thorough ? kRootCutWork : kNodeCutWork;
  if (!thorough && cut_credit_ < effort) return false;
  const double work_before = cuts_.work();
  step.cuts = cuts_.separate(step.lp.counts, effort);
  work_ += cuts_.work() - work_before;
  cut_credit_ = thorough ? 0 : cut_credit_ - effort * (step.cuts.empty() ? 2 : 1);
  return !step.cuts.empty();
}

void SizingTree::offer(const Solution& solution) {
  if (solution.cost < root_.ceiling && found_(solution)) lower_cutoff(solution.cost);
}

/// Routes the nearest whole counts, and returns what just those are proven to cost.
double SizingTree::route(std::vector<double> counts) {
  double paid = 0;
  for (int p = 0; p < network_.purchase_count(); ++p) {
    counts[p] = std::rint(counts[p]);
    paid += counts[p] * network_.purchase(p).cost;
  }
  Routing routing = router_.route_within(capacities_bought(network_, counts), should_stop_);
  if (!routing.solution) return paid + routing.bound;
  offer(*routing.solution);
  // Far up a staircase, the counts may be a better mix than it knows.
  Solution mixed{.flows = std::move(routing.solution->flows)};
  for (const int l : network_.usable_links()) {
    for (int m = 0; m < std::ssize(network_.link(l).modules); ++m) {
      if (const double count = counts[network_.module_purchases(l)[m]]; count > 0)
        mixed.modules.push_back({l, m, count});
    }
  }
  if (!mixed.modules.empty()) offer(without_idle_links(network_, std::move(mixed)));
  return paid + routing.bound;
}

void SizingTree::fix(const FlowSolution& lp, Purchases& purchases) {
  for (int p = 0; p < std::ssize(lp.reduced_costs); ++p) {
    const double rate = std::abs(lp.reduced_costs[p]);
    double& lower = purchases.lower[p];
    double& upper = purchases.upper[p];
    if (rate == 0 || lp.bound + rate * (upper - lower) < cutoff_) continue;
    const double steps = std::floor((cutoff_ - lp.bound) / rate);
    if (steps >= upper - lower || !prunes(lp.bound + rate * (steps + 1))) continue;
    if (lp.reduced_costs[p] > 0) {
      upper = lower + steps;
    } else {
      lower = upper - steps;
    }
  }
}

std::shared_ptr<const SizingTree::Restriction> SizingTree::restriction(
    std::shared_ptr<const Restriction> parent, const Purchases& before, const Purchases& after,
    std::optional<Branch> branch) const {
  Restriction added{.branch = branch};
  for (int p = 0; p < network_.purchase_count(); ++p) {
    if (after.lower[p] != before.lower[p] || after.upper[p] != before.upper[p])
      added.ranges.push_back({p, after.lower[p], after.upper[p]});
  }
  added.rows.assign(after.rows.begin() + std::ssize(before.rows), after.rows.end());
  if (added.ranges.empty() && !branch) return parent;
  added.parent = std::move(parent);
  return std::make_shared<Restriction>(std::move(added));
}

void SizingTree::split(const Purchases& purchases, const std::array<Branch, 2>& sides,
                       double value) {
  const Node parent = std::move(*current_);
  current_.reset();
  const double best = open_.empty() ? parent.bound : open_.begin()->first;
  const bool dives = habits_.dives && (parent.bound <= best + kDiveShare * (cutoff_ - best) ||
                                       open_.size() > kManyNodes);
  for (const Branch& branch : sides) {
    Purchases narrowed = purchases;
    impose(network_, branch, narrowed);
    Node child{restriction(parent.restriction, purchases, narrowed, branch), parent.bound, ++nodes_,
               parent.id, value};
    if (dives && !current_) {
      current_ = std::move(child);
    } else {
      open_.emplace(parent.bound, std::move(child));
    }
  }
}

}  // namespace capscale::sizing
