#include "tree/design_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tree/ranges.hpp"

namespace capscale {
namespace {

/// The LP's inverse is dense, with a row or two for each link.
constexpr int kMostDesignLinks = 400;
constexpr int kMostDesignColumns = 5000;
/// With more links in the backbone, the root needs too many rounds of cuts to catch up with the
/// path LP. Optimality cuts come one at a time, and need more rounds still.
constexpr int kMostBackboneLinks = 120;
constexpr int kMostLinksWithFlowCosts = 30;
/// A cut must be broken by more than this, which is above the LP's own tolerance.
constexpr double kLeastShortfall = 1e-5;
/// Each round of cuts teaches the root little, since it starts from nothing.
constexpr int kDesignRootStalls = 8;
constexpr int kLinksPerStall = 8;
/// Work for cuts below the root, as a share of the LPs'. More leaves fewer nodes, each slower.
constexpr double kDesignCutShare = 0.07;
/// A stored basis is cheap to restore, so dives are short and the bound rises sooner.
constexpr double kDesignDiveShare = 0.1;
/// The search for cutsets in one round: at the root, below it, and against integral counts.
constexpr double kRootCutsetWork = 2e6;
constexpr double kNodeCutsetWork = 2e5;
constexpr double kWholeCutsetWork = 1e5;
/// Below the root, the routing LP gets this share of the work at fractional counts.
constexpr double kMetricShare = 0.1;
/// Failures that may give a cut in one round, and the work for them, at the root and below it.
constexpr int kRootFailures = 12;
constexpr double kRootFailureWork = 4e7;
constexpr int kNodeFailures = 2;
constexpr double kNodeFailureWork = 1e6;
/// Zero-half cuts in a round, and as many Gomory cuts. They are dense, and pay only at the root.
constexpr std::size_t kCombinedAtOnce = 15;
/// The routing LP stops once it has proven an overflow of this share of a mean capacity.
constexpr double kEnoughToCut = 0.3;
/// A solve returns, unfinished, after so many rounds of cuts against integral counts.
constexpr int kMostWholeRounds = 50;

struct DesignBasis : WarmStart {
  explicit DesignBasis(std::shared_ptr<const DenseSimplex::StoredBasis> basis)
      : stored(std::move(basis)) {}
  std::shared_ptr<const DenseSimplex::StoredBasis> stored;
};

/// Near the cost of a typical purchase, so that the weights of an optimality cut are alike.
double flow_cost_unit(const Network& network) {
  if (Metrics::is_flow_free(network)) return 0;
  std::vector<double> costs;
  for (int p = 0; p < network.purchase_count(); ++p) {
    if (network.purchase(p).cost > 0) costs.push_back(network.purchase(p).cost);
  }
  std::sort(costs.begin(), costs.end());
  return costs.empty() ? 1 : power_of_two_below(costs[costs.size() / 2]);
}

Purchases column_ranges(const Network& network, double cost_unit) {
  Purchases ranges = root_purchases(network, kInfinity);
  if (cost_unit > 0) {
    ranges.lower.push_back(0);
    ranges.upper.push_back(2 * dearest_flow(network) / cost_unit);
  }
  return ranges;
}

std::vector<LinearProgram::Column> columns_alone(const Network& network, const Purchases& ranges,
                                                 double cost_unit) {
  std::vector<LinearProgram::Column> columns;
  for (int p = 0; p < std::ssize(ranges.upper); ++p) {
    columns.push_back({p < network.purchase_count() ? network.purchase(p).cost : cost_unit,
                       ranges.lower[p], ranges.upper[p]});
  }
  return columns;
}

}  // namespace

bool DesignRelaxation::takes(const Network& network) {
  return !network.has_commodity_costs() && !network.has_commodity_limits();
}

bool DesignRelaxation::suits(const Network& network) {
  if (!takes(network) || !network.has_modules() || network.link_count() > kMostDesignLinks ||
      network.purchase_count() > kMostDesignColumns)
    return false;
  const std::optional<PendantTrees> trees = pendant_trees(network);
  const int links = trees ? trees->backbone_links : network.link_count();
  // The path LP knows no more of failures than this one does.
  const bool keeps_up = Metrics::is_flow_free(network) || network.has_failures();
  return links <= (keeps_up ? kMostBackboneLinks : kMostLinksWithFlowCosts);
}

BranchAndCutTree::Options DesignRelaxation::tree_options(const Network& network) {
  return {.cut_share = kDesignCutShare,
          .shares_cuts = false,
          .dive_share = kDesignDiveShare,
          .root_stalls = kDesignRootStalls + network.link_count() / kLinksPerStall,
          .root_cut_work = kRootCutsetWork,
          .node_cut_work = kNodeCutsetWork};
}

DesignRelaxation::DesignRelaxation(const Network& network, Random& random,
                                   const StopCheck& should_stop)
    : network_(network),
      should_stop_(should_stop),
      cost_unit_(flow_cost_unit(network)),
      ranges_(column_ranges(network, cost_unit_)),
      program_(columns_alone(network, ranges_, cost_unit_)),
      trees_(pendant_trees(network)),
      partitions_(trees_ ? trees_->in_pieces : network, random),
      metrics_(trees_ ? trees_->in_pieces : network, should_stop),
      combined_(ranges_.upper, network.purchase_count()) {
  if (trees_) backbone_partitions_.emplace(trees_->backbone, random);
  if (network.has_failures()) failures_.emplace(network, should_stop);
}

double DesignRelaxation::work() const {
  return work_ + program_.work() + partitions_.work() + metrics_.work() + combined_.work() +
         (backbone_partitions_ ? backbone_partitions_->work() : 0) +
         (failures_ ? failures_->work() : 0);
}

std::shared_ptr<const WarmStart> DesignRelaxation::warm_start() {
  return std::make_shared<DesignBasis>(program_.simplex().store());
}

void DesignRelaxation::restore(const WarmStart& start) {
  program_.simplex().restore(static_cast<const DesignBasis&>(start).stored);
}

FlowSolution DesignRelaxation::solve(const Purchases& purchases, const NodeLimits& limits) {
  const int count = network_.purchase_count();
  for (int p = 0; p < count; ++p)
    program_.simplex().bound_column(p, purchases.lower[p], purchases.upper[p]);
  FlowSolution lp;
  for (int round = 0;; ++round) {
    const std::int64_t pivots = lp.pivots;
    lp = program_.solve(purchases.rows, limits.cutoff, limits.pivot_limit - pivots, should_stop_);
    lp.pivots += pivots;
    if (!lp.reduced_costs.empty()) lp.reduced_costs.resize(count);
    if (lp.status != FlowStatus::kOptimal || limits.probing) return lp;
    for (int p = 0; p < count; ++p)
      lp.counts[p] = std::clamp(lp.counts[p], purchases.lower[p], purchases.upper[p]);
    point_ = lp.counts;
    lp.counts.resize(count);
    const bool whole = std::all_of(lp.counts.begin(), lp.counts.end(), [](double each) {
      return std::abs(each - std::rint(each)) <= 1e-6;
    });
    if (!whole || !(add_cutsets(kWholeCutsetWork) || add_metric() ||
                    add_failures(kNodeFailures, kInfinity))) {
      lp.flows = std::exchange(flows_, {});
      return lp;
    }
    if (round == kMostWholeRounds) return {.bound = lp.bound, .pivots = limits.pivot_limit};
  }
}

bool DesignRelaxation::add(PurchaseRow row) {
  row = combined_.tidied(std::move(row));
  work_ += 200 + 20.0 * static_cast<double>(row.terms.size());
  if (row.terms.empty() || row.shortfall(point_) <= kLeastShortfall) return false;
  program_.add_cut(std::make_shared<PurchaseRow>(std::move(row)));
  return true;
}

bool DesignRelaxation::add_cutsets(double effort) {
  bool found = false;
  const auto search = [&](PartitionCuts& partitions) {
    for (PartitionCut& cut : partitions.separate(point_, trees_ ? effort / 2 : effort))
      found |= add(std::move(cut.row));
  };
  search(partitions_);
  if (trees_) search(*backbone_partitions_);
  return found;
}

bool DesignRelaxation::add_unrounded(const Requirement& metric, double weight_of_cost) {
  std::optional<PurchaseRow> row = unrounded_row(network_, metric, weight_of_cost);
  return row && add(std::move(*row));
}

bool DesignRelaxation::add_rounded(const Requirement& metric) {
  Rounder rounder(network_, point_);
  std::optional<PurchaseRow> row = rounder.deepest_row(metric);
  work_ += rounder.work();
  return row && add(std::move(*row));
}

bool DesignRelaxation::add_failures(int most, double effort) {
  if (!failures_) return false;
  bool found = false;
  for (PurchaseRow& row : failures_->rows_against(point_, most, effort))
    found |= add(std::move(row));
  return found;
}

bool DesignRelaxation::add_metric() {
  std::vector<double> capacities = Rounder(network_, point_).capacities();
  double total = 0;
  for (const int l : network_.usable_links()) {
    capacities[l] = std::min(capacities[l], network_.capacity(l));
    total += capacities[l];
  }
  const double cutoff = cost_unit_ > 0 ? kInfinity : kEnoughToCut * total / network_.link_count();
  FlowSolution flow = metrics_.route(std::move(capacities), std::max(cutoff, 1e-300));
  if (flow.status == FlowStatus::kOptimal) {
    if (!trees_ && !failures_) flows_ = std::move(flow.flows);
    return cost_unit_ > 0 && add_unrounded(metrics_.cost_inequality(), cost_unit_);
  }
  const Requirement metric = metrics_.inequality();
  bool found = add_rounded(metric);
  found |= add_unrounded(metric, 0);
  if (cost_unit_ > 0) found |= add_unrounded(metrics_.cost_inequality(), cost_unit_);
  return found;
}

bool DesignRelaxation::add_combined() {
  std::vector<SharedRow> tight;
  for (auto& [row, local] : program_.simplex().binding()) {
    if (!local) tight.push_back(std::move(row));
  }
  std::vector<SharedRow> rows = program_.cuts_within(0.7);
  for (const SharedRow& rule : ranges_.rows) {
    if (rule->shortfall(point_) > -1e-9) tight.push_back(rule);
  }
  rows.insert(rows.end(), ranges_.rows.begin(), ranges_.rows.end());
  bool found = false;
  for (PurchaseRow& cut : combined_.zero_half(rows, point_, kCombinedAtOnce))
    found |= add(std::move(cut));
  for (PurchaseRow& cut : combined_.gomory(tight, point_, kCombinedAtOnce))
    found |= add(std::move(cut));
  return found;
}

bool DesignRelaxation::add_cuts(double effort, bool at_root) {
  bool found = add_cutsets(effort);
  if (at_root || metrics_.work() < kMetricShare * work()) found |= add_metric();
  if (at_root) {
    // Cutsets are far cheaper, so they come first.
    if (!found || combines_) found |= add_failures(kRootFailures, kRootFailureWork);
  } else if (failures_ && failures_->work() < 2 * kMetricShare * work()) {
    found |= add_failures(kNodeFailures, kNodeFailureWork);
  }
  if (at_root && combines_) found |= add_combined();
  return found;
}

bool DesignRelaxation::strengthen(double /*bound*/) { return !std::exchange(combines_, true); }

}  // namespace capscale
