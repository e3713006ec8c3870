#include "tree/branch_and_cut_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tree/ranges.hpp"

namespace capscale {
namespace {

using Fate = TreeStep::Fate;

/// A long LP is solved in pieces, from this many pivots up, so that the search gets its turns.
constexpr std::int64_t kFirstPivots = 500;
constexpr int kMostUnfinished = 40;
/// A relaxation that keeps giving integral counts that break a rule is left by branching.
constexpr int kMostRefusals = 200;
/// A round of cuts gains little if it closes less than this share of the gap.
constexpr double kLittle = 0.005;
/// Past this many open nodes, dives go on to their ends.
constexpr std::size_t kManyNodes = 100'000;
/// Strong branching looks at so many candidates, with so many pivots for each side, and ends after
/// `kLookAhead` in a row that are no better.
constexpr std::size_t kMostCandidates = 16;
constexpr std::int64_t kProbePivots = 60;
constexpr int kLookAhead = 6;
/// Past this many open nodes × purchases, a node keeps no warm start.
constexpr double kMostStoredStarts = 2e7;
/// The share of a bound that may be rounding, where it is rounded up to the costs' step.
constexpr double kDoubt = 1e-9;
/// Until branches on paths have been seen, moving a unit of demand is taken to cost this share of
/// what a unit costs on average. That guess weighs as much as a mean demand moved.
constexpr double kGuessedPathGain = 0.2;
/// A round of shared cuts under rules gets no more work than this for each pair of links.
constexpr double kCutWorkForPair = 1000;

std::int64_t pivot_limit(int unfinished) { return kFirstPivots << (unfinished / 3); }

}  // namespace

BranchAndCutTree::BranchAndCutTree(const Network& network, NodeRelaxation& relaxation,
                                   Purchases root, const Options& options, CutPool& cuts,
                                   Branching& branching, Listener found,
                                   const StopCheck& should_stop)
    : network_(network),
      relaxation_(relaxation),
      root_(std::move(root)),
      options_(options),
      cuts_(cuts),
      branching_(branching),
      found_(std::move(found)),
      should_stop_(should_stop),
      check_(network, should_stop),
      cost_step_(cost_step(network)),
      branches_on_paths_(network.has_single_paths() && relaxation.heeds_bans()),
      dearest_(branches_on_paths_ ? dearest_design(network) : kInfinity),
      current_(Node{.id = 1}) {
  drop_sizes_too_small(network, root_);
}

double BranchAndCutTree::lower_bound() const {
  double least = least_pruned_;
  if (current_) least = std::min(least, current_->bound);
  if (!open_.empty()) least = std::min(least, open_.begin()->first);
  return rounded_up(least);
}

double BranchAndCutTree::rounded_up(double bound) const {
  if (cost_step_ == 0) return bound;
  return std::max(bound, std::ceil(bound * (1 - kDoubt) / cost_step_) * cost_step_);
}

void BranchAndCutTree::lower_cutoff(double upper_bound) {
  cutoff_ = std::min(
      {cutoff_, upper_bound * (1 - kProofGap), upper_bound * (1 + 2 * kDoubt) - cost_step_});
  root_.ceiling = std::min(root_.ceiling, upper_bound);
}

bool BranchAndCutTree::prunes(double bound) {
  if (bound < cutoff_) return false;
  least_pruned_ = std::min(least_pruned_, bound);
  return true;
}

void BranchAndCutTree::take_next() {
  current_ = std::move(open_.begin()->second);
  open_.erase(open_.begin());
}

Purchases BranchAndCutTree::purchases_of(const Node& node) const {
  Purchases purchases = root_;
  for (const Restriction* each = node.restriction.get(); each != nullptr;
       each = each->parent.get()) {
    for (const auto& [p, lower, upper] : each->ranges) {
      purchases.lower[p] = std::max(purchases.lower[p], lower);
      purchases.upper[p] = std::min(purchases.upper[p], upper);
    }
    purchases.rows.insert(purchases.rows.end(), each->rows.begin(), each->rows.end());
    purchases.bans.insert(purchases.bans.end(), each->bans.begin(), each->bans.end());
  }
  propagate_limits(network_, purchases);
  return purchases;
}

TreeStep BranchAndCutTree::advance(double upper_bound) {
  lower_cutoff(upper_bound);
  if (!current_) take_next();
  TreeStep step{.id = current_->id, .parent = current_->parent};
  for (const Restriction* each = current_->restriction.get(); each != nullptr;
       each = each->parent.get()) {
    if (each->branch) step.branches.push_back(*each->branch);
  }
  std::reverse(step.branches.begin(), step.branches.end());
  step.bound = current_->bound;
  const double work_before = relaxation_.work();
  step.fate = prunes(step.bound) ? Fate::kBound : settle(purchases_of(*current_), step);
  if (step.fate == Fate::kBound || step.fate == Fate::kInfeasible || step.fate == Fate::kWhole)
    current_.reset();
  work_ += 1000 + relaxation_.work() - work_before;
  return step;
}

void BranchAndCutTree::pause() {
  if (current_ && !current_->start) current_->start = relaxation_.warm_start();
}

FlowSolution BranchAndCutTree::solve(const Purchases& purchases, const NodeLimits& limits) {
  for (int p = 0; p < network_.purchase_count(); ++p) {
    if (purchases.lower[p] > purchases.upper[p])
      return {.status = FlowStatus::kInfeasible, .bound = kInfinity};
  }
  work_ += 20.0 * network_.purchase_count();
  if (!options_.shares_cuts) return relaxation_.solve(purchases, limits);
  Purchases with_cuts = purchases;
  with_cuts.rows.insert(with_cuts.rows.end(), cuts_.rows().begin(), cuts_.rows().end());
  work_ += 60.0 * static_cast<double>(with_cuts.rows.size());
  FlowSolution lp = relaxation_.solve(with_cuts, limits);
  cuts_.note_use(lp.priced_rows);
  return lp;
}

Fate BranchAndCutTree::settle(Purchases purchases, TreeStep& step) {
  Node& node = *current_;
  const double work_before = relaxation_.work();
  if (node.start) relaxation_.restore(*std::exchange(node.start, nullptr));
  step.lp =
      solve(purchases, {cutoff_, pivot_limit(node.unfinished), node.parent == 0, node.precise});
  const FlowSolution& lp = step.lp;
  cut_credit_ += options_.cut_share * (relaxation_.work() - work_before);
  const double gain = lp.bound - node.bound;
  step.bound = node.bound = std::max(node.bound, lp.bound);
  const bool solved = lp.status != FlowStatus::kUnfinished;
  if (solved && node.lps++ == 0) learn_from(node, lp.bound);
  if (lp.status == FlowStatus::kInfeasible) return Fate::kInfeasible;
  if (prunes(node.bound)) return Fate::kBound;
  if (!solved && lp.pivots >= pivot_limit(node.unfinished) && ++node.unfinished < kMostUnfinished)
    return Fate::kUnfinished;
  node.unfinished = 0;

  std::vector<Sides> candidates;
  std::optional<PathBranch> paths;
  double whole_bound = 0;
  if (solved) {
    candidates = branching_.candidates(lp.counts, kMostCandidates);
    work_ += 30.0 * static_cast<double>(lp.flows.size());
    if (branches_on_paths_) paths = path_branch(network_, lp.flows);
    if (candidates.empty() && !paths) {
      if (is_refused(lp, whole_bound) && ++node.refusals < kMostRefusals) return Fate::kCut;
    } else if (!paths && !lp.flows.empty() && !network_.has_failures()) {
      offer(built_for(network_, lp.flows));
    }
    if (prunes(node.bound)) return candidates.empty() ? Fate::kWhole : Fate::kBound;
  }
  const bool fractional = !candidates.empty();
  // Without a branch, or with a bound that lags behind its LP, nine digits were too few.
  if ((!(fractional || paths) || lp.value >= cutoff_) && !std::exchange(node.precise, true))
    return Fate::kUnfinished;
  if (solved && options_.fixes) {
    const Purchases before = purchases;
    fix(lp, purchases);
    node.restriction = restriction(node.restriction, before, purchases, std::nullopt);
  }
  if (fractional && cuts_off(step, gain)) return Fate::kCut;
  if (fractional && node.parent == 0 && std::exchange(options_.strengthens, false) &&
      relaxation_.strengthen(node.bound)) {
    node.stalls = 0;
    return Fate::kUnfinished;
  }

  const std::shared_ptr<const WarmStart> start = relaxation_.warm_start();
  Choice choice;
  if (paths && (!fractional || prefers(*paths, candidates.front(), lp.value))) {
    choice.paths = std::move(paths);
  } else if (fractional) {
    choice = choose(purchases, candidates, lp, start.get());
  } else if (const std::optional<Sides> sides = branching_.choose_blindly(lp.counts, purchases)) {
    choice.sides = *sides;
  } else {
    if (!solved || lp.counts != purchases.lower || network_.has_single_paths())
      whole_bound = check(purchases.lower).bound;
    least_pruned_ = std::min(least_pruned_, std::max(node.bound, whole_bound));
    return Fate::kWhole;
  }
  if (!choice.paths) step.branch_link = network_.purchase(choice.sides.front().purchase).link;
  split(purchases, choice, solved ? lp.value : node.bound, start);
  return Fate::kBranched;
}

void BranchAndCutTree::learn_from(const Node& node, double bound) {
  const double gain = std::min(bound, cutoff_) - node.parent_value;
  if (node.path_side < 0) {
    if (node.restriction && node.restriction->branch)
      branching_.learn(*node.restriction->branch, gain);
  } else if (cutoff_ <= dearest_) {
    path_gains_[node.path_side].moved += node.moved;
    path_gains_[node.path_side].gain += std::max(0.0, gain);
  }
}

/// Until there is a design, the question is whether any paths fit, and purchases do not settle it.
bool BranchAndCutTree::prefers(const PathBranch& paths, const Sides& sides, double value) const {
  if (cutoff_ > dearest_) return true;
  const double demands = network_.commodity_count();
  const auto expected = [&](int side) {
    const PathGain& seen = path_gains_[side];
    return paths.moved[side] * (seen.gain + kGuessedPathGain * value / demands) /
           (seen.moved + network_.total_demand() / demands);
  };
  return branch_score(expected(0), expected(1)) >
         branch_score(branching_.expected(sides[0]), branching_.expected(sides[1]));
}

/// Checks integral counts, and says whether a rule has given rows against them.
bool BranchAndCutTree::is_refused(const FlowSolution& lp, double& whole_bound) {
  std::vector<NetworkFlow> flows;
  if (branches_on_paths_) flows = on_single_paths(network_, lp.flows);
  const DesignCheck::Verdict verdict = check(lp.counts, branches_on_paths_ ? &flows : nullptr);
  whole_bound = verdict.bound;
  // A tree that cannot branch on paths will never prove more than split flows cost. It looks no
  // further than that, and what it drops stays in its bound.
  if (network_.has_single_paths() && !branches_on_paths_ && !verdict.solutions.empty())
    lower_cutoff(std::max(current_->bound, verdict.bound));
  return !verdict.rows.empty();
}

/// Reliability branching (Achterberg, Koch and Martin, 2005).
BranchAndCutTree::Choice BranchAndCutTree::choose(const Purchases& purchases,
                                                  const std::vector<Sides>& candidates,
                                                  const FlowSolution& lp, const WarmStart* start) {
  Choice best{candidates.front()};
  if (start == nullptr || candidates.size() == 1) return best;
  double best_score = -1;
  int no_better = 0;
  for (const Sides& sides : candidates) {
    Choice choice{sides};
    std::array gains = {branching_.expected(sides[0]), branching_.expected(sides[1])};
    const bool probes =
        !branching_.is_reliable(sides) && probe_work_ < options_.probe_share * work();
    for (int side = 0; probes && side < 2; ++side) {
      const double work_before = relaxation_.work();
      Purchases narrowed = purchases;
      impose(network_, sides[side], narrowed);
      propagate_limits(network_, narrowed);
      choice.bounds[side] =
          solve(narrowed, {.cutoff = cutoff_, .pivot_limit = kProbePivots, .probing = true}).bound;
      relaxation_.restore(*start);
      probe_work_ += relaxation_.work() - work_before;
      gains[side] = std::max(0.0, std::min(choice.bounds[side], cutoff_) - lp.value);
      branching_.learn(sides[side], gains[side]);
      if (choice.bounds[side] >= cutoff_) return choice;
    }
    if (const double score = branch_score(gains[0], gains[1]); score > best_score) {
      best = choice;
      best_score = score;
      no_better = 0;
    } else if (++no_better == kLookAhead) {
      break;
    }
  }
  return best;
}

bool BranchAndCutTree::cuts_off(TreeStep& step, double gain) {
  Node& node = *current_;
  const bool thorough = node.parent == 0 && options_.cuts_at_root;
  node.stalls = gain < kLittle * (cutoff_ - node.bound) ? node.stalls + 1 : 0;
  if (options_.cut_share == 0 || node.stalls >= (thorough ? options_.root_stalls : 2)) return false;
  double effort = thorough ? options_.root_cut_work : options_.node_cut_work;
  if (options_.shares_cuts && network_.has_rules() && !network_.has_failures())
    effort = std::min(effort, kCutWorkForPair * network_.link_count() * network_.link_count());
  if (!thorough && cut_credit_ < effort) return false;
  const double work_before = cuts_.work();
  if (options_.shares_cuts) step.cuts = cuts_.separate(step.lp.counts, effort);
  work_ += cuts_.work() - work_before;
  const bool found = relaxation_.add_cuts(effort, thorough) || !step.cuts.empty();
  cut_credit_ = thorough ? 0 : cut_credit_ - effort * (found ? 1 : 2);
  return found;
}

void BranchAndCutTree::offer(const NetworkSolution& solution) {
  if (!(solution.cost < root_.ceiling)) return;
  if (network_.has_single_paths() && path_branch(network_, solution.flows)) return;
  if (found_(solution)) lower_cutoff(solution.cost);
}

DesignCheck::Verdict BranchAndCutTree::check(const std::vector<double>& counts,
                                             const std::vector<NetworkFlow>* flows) {
  DesignCheck::Verdict verdict = check_.check(counts, flows);
  for (const NetworkSolution& solution : verdict.solutions) offer(solution);
  root_.rows.insert(root_.rows.end(), verdict.rows.begin(), verdict.rows.end());
  return verdict;
}

void BranchAndCutTree::fix(const FlowSolution& lp, Purchases& purchases) {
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

std::shared_ptr<const BranchAndCutTree::Restriction> BranchAndCutTree::restriction(
    std::shared_ptr<const Restriction> parent, const Purchases& before, const Purchases& after,
    std::optional<Branch> branch) const {
  Restriction added{.branch = branch};
  for (int p = 0; p < network_.purchase_count(); ++p) {
    if (after.lower[p] != before.lower[p] || after.upper[p] != before.upper[p])
      added.ranges.push_back({p, after.lower[p], after.upper[p]});
  }
  added.rows.assign(after.rows.begin() + std::ssize(before.rows), after.rows.end());
  added.bans.assign(after.bans.begin() + std::ssize(before.bans), after.bans.end());
  if (added.ranges.empty() && added.bans.empty() && !branch) return parent;
  added.parent = std::move(parent);
  return std::make_shared<Restriction>(std::move(added));
}

void BranchAndCutTree::split(const Purchases& purchases, const Choice& choice, double value,
                             const std::shared_ptr<const WarmStart>& start) {
  const Node parent = std::move(*current_);
  current_.reset();
  const double best = open_.empty() ? parent.bound : open_.begin()->first;
  const bool dives =
      options_.dives &&
      (parent.bound <= best + options_.dive_share * (cutoff_ - best) || open_.size() > kManyNodes);
  const bool stores_start =
      static_cast<double>(open_.size()) * network_.purchase_count() < kMostStoredStarts;
  for (int side = 0; side < 2; ++side) {
    const double bound = std::max(parent.bound, choice.bounds[side]);
    if (choice.bounds[side] > 0 && prunes(bound)) continue;
    Purchases narrowed = purchases;
    std::optional<Branch> branch;
    if (choice.paths) {
      const std::vector<PathBan>& bans = choice.paths->bans[side];
      narrowed.bans.insert(narrowed.bans.end(), bans.begin(), bans.end());
    } else {
      impose(network_, branch.emplace(choice.sides[side]), narrowed);
    }
    Node child{restriction(parent.restriction, purchases, narrowed, branch), bound, ++nodes_,
               parent.id, value};
    if (choice.paths) {
      child.path_side = side;
      child.moved = choice.paths->moved[side];
    }
    if (dives && !current_) {
      current_ = std::move(child);
    } else {
      if (stores_start) child.start = start;
      open_.emplace(bound, std::move(child));
    }
  }
}

}  // namespace capscale
