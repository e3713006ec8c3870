#include "methods/branch_and_bound.hpp"

#include <utility>

#include "sizing/ranges.hpp"

namespace capscale {
namespace {

/// Nobody watches more nodes than this, and a trace of millions would fill the memory.
constexpr int kWatchedSteps = 2000;

/// From 1, and 0 for the opening of the link.
int module_number(const Network& network, int p) {
  const int l = network.purchase(p).link;
  return p == l ? 0 : 1 + p - network.module_purchases(l).front();
}

TreeDetail detail_of(const Network& network, const sizing::TreeStep& step) {
  static constexpr std::array kFates = {"unfinished", "cut",        "branched",
                                        "bound",      "infeasible", "whole"};
  TreeDetail node{step.id, step.parent, step.bound, kFates.at(static_cast<int>(step.fate)),
                  step.branch_link};
  for (const sizing::Branch& branch : step.branches) {
    const int p = branch.purchase;
    const double most = p < network.link_count() ? 1 : kInfinity;
    node.fixings.push_back({network.purchase(p).link, module_number(network, p),
                            branch.up ? branch.limit : 0, branch.up ? most : branch.limit});
  }
  for (const sizing::PartitionCut& cut : step.cuts) {
    TreeDetail::Cut& shown = node.cuts.emplace_back(
        TreeDetail::Cut{cut.nodes, cut.requirement.demand, cut.unit, cut.row.least});
    for (const auto& [p, weight] : cut.row.terms)
      shown.terms.push_back({network.purchase(p).link, module_number(network, p), weight});
  }
  return node;
}

}  // namespace

Iteration iteration_of(const Network& network, sizing::TreeStep step, std::string phase) {
  Iteration row{.phase = std::move(phase)};
  if (step.lp.status != FlowStatus::kOptimal) return row;
  row.relaxation = step.lp.value;
  row.detail.openness.resize(network.link_count());
  for (const int l : network.usable_links()) {
    double modules = 0;
    for (const int p : network.module_purchases(l)) modules += step.lp.counts[p];
    const bool by_modules = network.is_modular(l) && network.link(l).fixed_cost == 0;
    row.detail.openness[l] = by_modules ? std::min(1.0, modules) : step.lp.counts[l];
  }
  row.detail.flows = std::move(step.lp.flows);
  return row;
}

BranchAndBound::BranchAndBound(const MethodContext& context, Kind kind)
    : context_(context),
      kind_(kind),
      random_(context.settings.seed),
      cuts_(context.network, random_),
      branching_(context.network) {}

bool BranchAndBound::finished() const {
  if (!tree_) return steps_ > 0;
  // A tree that is watched shows why each of its last nodes is dropped.
  return tree_->exhausted() || (!keeps_every_iteration() && context_.bounds.have_met());
}

bool BranchAndBound::keeps_every_iteration() const { return watched_ && steps_ <= kWatchedSteps; }

Iteration BranchAndBound::step() {
  const Network& network = context_.network;
  NetworkBounds& bounds = context_.bounds;
  const std::optional<double> upper_before = bounds.upper();
  if (++steps_ == 1) {
    context_.offer_all_open();
    bounds.prove(0);
    if (bounds.have_met()) return {.phase = "branching"};
    sizing::SizingTree::Habits habits{
        .dives = !watched_, .tries_forcing = !watched_, .fixes = !watched_};
    if (kind_ == Kind::kWatched) habits.cut_share = 0;
    tree_.emplace(
        network, sizing::root_purchases(network, *bounds.upper()), habits, cuts_, branching_,
        [&bounds](const Solution& solution) { return bounds.offer(solution); },
        context_.should_stop);
  }
  sizing::TreeStep step = tree_->advance(*bounds.upper());
  bounds.prove(std::min(tree_->lower_bound(), *bounds.upper()));

  std::optional<TreeDetail> node =
      watched_ ? std::optional(detail_of(network, step)) : std::nullopt;
  Iteration row = iteration_of(network, std::move(step), "branching");
  row.detail.node = std::move(node);
  if (bounds.upper() != upper_before) row.note_design(*bounds.best());
  return row;
}

}  // namespace capscale
