#include "methods/branch_and_bound.hpp"

#include <utility>

#include "tree/ranges.hpp"

namespace capscale {
namespace {

/// Nobody watches more nodes than this, and a trace of millions would fill the memory.
constexpr int kWatchedSteps = 2000;

/// From 1, and 0 for the opening of the link.
int module_number(const Network& network, int p) {
  const int l = network.purchase(p).link;
  return p == l ? 0 : 1 + p - network.module_purchases(l).front();
}

TreeDetail detail_of(const Network& network, const TreeStep& step) {
  static constexpr std::array kFates = {"unfinished", "cut",        "branched",
                                        "bound",      "infeasible", "whole"};
  TreeDetail node{step.id, step.parent, step.bound, kFates.at(static_cast<int>(step.fate)),
                  step.branch_link};
  for (const Branch& branch : step.branches) {
    const int p = branch.purchase;
    const double most = p < network.link_count() ? 1 : kInfinity;
    node.fixings.push_back({network.purchase(p).link, module_number(network, p),
                            branch.up ? branch.limit : 0, branch.up ? most : branch.limit});
  }
  for (const PartitionCut& cut : step.cuts) {
    TreeDetail::Cut& shown = node.cuts.emplace_back(
        TreeDetail::Cut{cut.nodes, cut.requirement.demand, cut.unit, cut.row.least});
    for (const auto& [p, weight] : cut.row.terms)
      shown.terms.push_back({network.purchase(p).link, module_number(network, p), weight});
  }
  return node;
}

}  // namespace

NetworkIteration iteration_of(const Network& network, TreeStep step, std::string phase) {
  NetworkIteration row{.phase = std::move(phase)};
  if (step.lp.status != FlowStatus::kOptimal) return row;
  row.relaxation = step.lp.value;
  row.detail.openness = openness_of(network, step.lp.counts);
  row.detail.flows = std::move(step.lp.flows);
  return row;
}

BranchAndBound::BranchAndBound(const MethodContext& context, Kind kind)
    : context_(context),
      kind_(kind),
      random_(context.settings.seed),
      cuts_(context.network, random_, context.should_stop),
      relaxation_(context.network, context.should_stop),
      branching_(context.network) {}

bool BranchAndBound::finished() const {
  if (!tree_) return steps_ > 0;
  // A tree that is watched shows why each of its last nodes is dropped.
  return tree_->exhausted() || (!keeps_every_iteration() && context_.bounds.have_met());
}

bool BranchAndBound::keeps_every_iteration() const { return watched_ && steps_ <= kWatchedSteps; }

NetworkIteration BranchAndBound::step() {
  const Network& network = context_.network;
  NetworkBounds& bounds = context_.bounds;
  const std::optional<double> upper_before = bounds.upper();
  if (++steps_ == 1) {
    context_.offer_all_open();
    bounds.prove(0);
    if (bounds.have_met()) return {.phase = "branching"};
    BranchAndCutTree::Options options{
        .dives = !watched_, .strengthens = !watched_, .fixes = !watched_};
    if (kind_ == Kind::kWatched) options.cut_share = 0;
    tree_.emplace(
        network, relaxation_, root_purchases(network, bounds.ceiling()), options, cuts_, branching_,
        [&bounds](const NetworkSolution& solution) { return bounds.offer(solution); },
        context_.should_stop);
  }
  TreeStep step = tree_->advance(bounds.ceiling());
  bounds.prove_below_ceiling(tree_->lower_bound());

  std::optional<TreeDetail> node =
      watched_ ? std::optional(detail_of(network, step)) : std::nullopt;
  NetworkIteration row = iteration_of(network, std::move(step), "branching");
  row.detail.node = std::move(node);
  if (bounds.upper() != upper_before) row.note_design(*bounds.best());
  return row;
}

}  // namespace capscale
