#include "methods/exact.hpp"

#include <utility>

#include "lp/arc_program.hpp"
#include "lp/router.hpp"
#include "lp/simplex.hpp"

namespace capscale {
namespace {

/// Between better designs, a row comes each time the count of LPs has grown by one part in this
/// many. A million LPs then make about two hundred rows.
constexpr int kRowSpacing = 16;
/// A gap that is left under a ceiling this many times the best design is worth a second search.
constexpr double kLooseCeiling = 4;

}  // namespace

Exact::Exact(const MethodContext& context) : context_(context) {
  check_arc_model_size(context.network, "the exact method");
}

NetworkIteration Exact::step() {
  if (own_tree_) return own_tree_->step();
  offer(without_idle_links(context_.network, context_.all_open));
  context_.bounds.prove(0);
  const auto upper = [&] { return context_.bounds.upper().value_or(context_.all_open.cost); };
  try {
    double ceiling = kInfinity;
    while (!finished_ && !context_.bounds.have_met() && upper() * kLooseCeiling < ceiling) {
      ceiling = upper();
      search(ceiling);
    }
  } catch (const Stopped&) {
    if (refused_ && refused_->cost < upper()) route(refused_->design, {});
    context_.report(take_row());
    throw;
  } catch (const Breakdown&) {
    finished_ = false;
  }
  if (refused_ && refused_->cost < upper()) route(refused_->design, context_.should_stop);
  if (!finished_ && !context_.bounds.have_met())
    own_tree_.emplace(context_, BranchAndBound::Kind::kFast);
  finished_ = true;
  return take_row();
}

void Exact::search(double ceiling) {
  const Network& network = context_.network;
  const TreeListener listener{
      .on_flows =
          [&](std::vector<NetworkFlow> flows) { offer(built_for(network, std::move(flows))); },
      .on_progress = [&](const TreeProgress& progress) { return note(progress); }};
  const TreeEnd end = branch_and_cut(network, ceiling, listener, context_.should_stop);
  context_.bounds.prove(end.progress.bound);
  if (!end.optimum || context_.bounds.have_met()) return;
  // The verifier has refused GLPK's own flows, or they opened an arc for a trickle.
  route(*end.optimum, context_.should_stop);
}

void Exact::route(const Design& design, const StopCheck& should_stop) {
  const Routing routing = Router(context_.network).route(design, should_stop);
  if (routing.solution) offer(without_idle_links(context_.network, *routing.solution));
}

void Exact::offer(const NetworkSolution& solution) {
  if (!context_.bounds.offer(solution)) {
    if (is_cheaper(solution.cost,
                   refused_ ? refused_->cost : context_.bounds.upper().value_or(kInfinity)))
      refused_ = solution;
    return;
  }
  row_.candidate = solution.cost;
  row_.outcome = Outcome::kFeasible;
  row_.detail.tried = solution.design;
  row_.detail.routed = solution;
}

bool Exact::note(const TreeProgress& progress) {
  context_.bounds.prove(progress.bound);
  row_.relaxation = progress.relaxation;
  row_.detail.openness = progress.openness;
  ++lps_;
  if (lps_ >= lps_at_next_row_ || row_.candidate) {
    // The last row is the one that `step` returns.
    finished_ = rows_ + 1 == context_.settings.iterations;
    if (finished_ || context_.bounds.have_met()) return false;
    lps_at_next_row_ = lps_ + 1 + lps_ / kRowSpacing;
    context_.report(take_row());
  }
  return !context_.bounds.have_met();
}

NetworkIteration Exact::take_row() {
  ++rows_;
  row_.phase = "branching";
  return std::exchange(row_, {});
}

}  // namespace capscale
