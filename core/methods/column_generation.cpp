#include "methods/column_generation.hpp"

#include <utility>

#include "methods/lp_bound.hpp"

namespace capscale {
namespace {

/// Taken one at a time, rounds may drop and find the same paths for ever. Then the rest are one.
constexpr int kSingleRounds = 150;

}  // namespace

ColumnGeneration::ColumnGeneration(const MethodContext& context)
    : context_(context),
      master_(context.network),
      problem_(
          scaled_relaxation(context.network, Strength::kWeak, true_capacities(context.network))) {}

NetworkIteration ColumnGeneration::step() {
  const Network& network = context_.network;
  problem_.one_round = ++rounds_ <= kSingleRounds;
  FlowSolution relaxed = master_.solve(problem_, context_.should_stop);
  context_.bounds.prove(relaxed.bound);
  finished_ = relaxed.status != FlowStatus::kUnfinished || !problem_.one_round;
  if (finished_) check_solved(relaxed);

  NetworkIteration row = lp_row(network, Strength::kWeak, problem_, std::move(relaxed));
  PathsDetail& shown = row.detail.columns.emplace();
  shown.rows = master_.last_size().rows;
  shown.columns = master_.last_size().columns;
  shown.prices.resize(network.arc_count());
  for (const PathRow& each : master_.pool().capacity_rows) shown.prices[each.arc] = each.price;
  const PathTerms terms{network, problem_};
  for (int k = 0; k < network.commodity_count(); ++k) {
    for (const Path& path : master_.pool().paths[k]) {
      double length = terms.unit_cost(path, k);
      for (const int a : path.arcs) length += shown.prices[a];
      shown.paths.push_back(
          {k, {path.arcs.rbegin(), path.arcs.rend()}, path.flow, length, path.fresh});
    }
  }
  return row;
}

}  // namespace capscale
