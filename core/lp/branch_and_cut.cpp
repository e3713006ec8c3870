#include "lp/branch_and_cut.hpp"

#include <array>
#include <cmath>
#include <exception>
#include <tuple>
#include <utility>

#include "lp/arc_program.hpp"
#include "lp/glpk_problem.hpp"
#include "lp/node_simplex.hpp"
#include "lp/simplex.hpp"
#include "model/errors.hpp"

namespace capscale {
namespace {

/// The root LP shows its bound after so many pivots × columns. Fewer means loading it more often.
constexpr std::int64_t kRootWork = 100'000'000;
/// A y this near 0 or 1 is whole. GLPK's own 1e-5 would let flow through a closed arc.
constexpr double kWhole = 1e-9;
/// The share of the ceiling by which the tree's pruning and its LPs may err.
constexpr double kTreeError = 2e-8;

/// Without whatever alone would cost twice the ceiling, so that no cost dwarfs the optimum.
ArcProgram affordable_program(const Network& network, double ceiling) {
  ArcModel model = design_model(network, Strength::kWeak);
  for (auto& column : model.program.columns) {
    if (column.cost * column.upper <= 2 * ceiling) continue;
    column.upper = column.integer ? 0 : 2 * ceiling / column.cost;
    if (column.integer) column.cost = 0;
  }
  return ArcProgram(std::move(model));
}

class Tree {
 public:
  Tree(const Network& network, double ceiling, const TreeListener& listener,
       const StopCheck& should_stop)
      : listener_(listener),
        should_stop_(should_stop),
        ceiling_(ceiling),
        // GLPK's tolerances suit an objective in the hundreds.
        cost_scale_(std::ldexp(1.0, 8 - std::ilogb(ceiling))),
        arcs_(affordable_program(network, ceiling)),
        basis_(arcs_.shortest_path_basis(network)),
        heuristic_(columns().size() + 1) {
    progress_.openness.resize(network.arc_count());
  }

  TreeEnd solve() && {
    std::optional<Design> optimum = solve_root() ? search() : std::nullopt;
    return {std::move(progress_), std::move(optimum)};
  }

 private:
  const std::vector<LinearProgram::Column>& columns() const { return arcs_.program().columns; }

  bool tell_progress() {
    for (int j = 0; j < std::ssize(values_); ++j) {
      if (columns()[j].integer)
        progress_.openness[arcs_.column(j).arc] = std::clamp(values_[j], 0.0, 1.0);
    }
    return listener_.on_progress(progress_);
  }

  /// Outside the tree, where it can be stopped at any time and its duals prove a bound on the way.
  bool solve_root() {
    std::int64_t pivots = 1;  // The starting basis already proves a bound.
    for (bool solved = false; !solved; pivots = kRootWork / (1 + std::ssize(values_))) {
      LpSolution lp =
          solve_lp(arcs_.program(), basis_, {.dual = true, .pivot_limit = pivots}, should_stop_);
      if (lp.status == LpStatus::kInfeasible) throw Breakdown(kSimplexBrokeDown);
      values_ = std::move(lp.values);
      progress_.relaxation = lp.objective;
      progress_.bound = std::max(progress_.bound, arcs_.dual_bound(lp.duals));
      if (lp.status == LpStatus::kOptimal) {
        listener_.on_flows(arcs_.flows(values_));
        solved = arcs_.add_broken_forcing_rows(values_) == 0;
        basis_.rows.resize(arcs_.program().rows.size(), BasisStatus::kBasic);
      }
      if (!tell_progress()) return false;
    }
    return true;
  }

  std::optional<Design> search() {
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.tol_int = options.tol_obj = kWhole;
    options.pp_tech = GLP_PP_NONE;  // Its tolerances are coarse, and it finds little here.
    options.sr_heur = GLP_OFF;      // It would accept designs that break rows not yet added.
    options.cb_func = [](glp_tree* tree, void* self) { static_cast<Tree*>(self)->answer(tree); };
    options.cb_info = this;

    Design optimum(progress_.openness.size());
    bool complete = false;
    GlpkProblem problem(arcs_.program(), cost_scale_);
    problem.with([&](glp_prob* lp) {
      load_basis(lp, basis_);
      if (!solve_in_slices(lp, kInfinity, keep_going_) || glp_intopt(lp, &options) != 0) return;
      complete = glp_mip_status(lp) == GLP_OPT;
      if (!complete) return;
      raise_bound(glp_mip_obj_val(lp));
      for (int j = 0; j < std::ssize(values_); ++j) {
        if (columns()[j].integer && glp_mip_col_val(lp, j + 1) > 0)
          optimum[arcs_.column(j).arc] = 1;
      }
    });
    if (thrown_) std::rethrow_exception(thrown_);
    if (!complete && !ended_) throw Breakdown(kSimplexBrokeDown);
    return complete ? std::optional(std::move(optimum)) : std::nullopt;
  }

  // GLPK calls what follows, and jumps out over it on a failure. So whatever allocates or throws
  // goes through `shielded`, and calls no GLPK there.

  template <class Work>
  bool shielded(Work work) noexcept {
    try {
      if (!ended_) work();
    } catch (...) {
      thrown_ = std::current_exception();
      ended_ = true;
    }
    return !ended_;
  }

  void answer(glp_tree* tree) {
    glp_prob* lp = glp_ios_get_prob(tree);
    switch (glp_ios_reason(tree)) {
      case GLP_IPREPRO:
        if (keep_going_() && ahead_ && !solve_ahead(lp, incumbent(lp), keep_going_))
          glp_ios_terminate(tree);
        break;
      case GLP_IROWGEN:
        read_node(tree, lp);
        add_forcing_rows(lp);
        shielded([&] { ended_ = !tell_progress(); });
        break;
      case GLP_IHEUR:
        open_used_arcs(tree, lp);
        break;
      case GLP_IBINGO:
        shielded([&] { listener_.on_flows(arcs_.flows(values_)); });
        break;
      case GLP_IBRANCH:
        branch(tree);
        break;
      default:
        break;
    }
    if (ended_) glp_ios_terminate(tree);
  }

  static double incumbent(glp_prob* lp) {
    return glp_mip_status(lp) == GLP_FEAS ? glp_mip_obj_val(lp) : kInfinity;
  }

  void raise_bound(double scaled) {
    progress_.bound = std::max(progress_.bound, scaled / cost_scale_ - kTreeError * ceiling_);
  }

  void read_node(glp_tree* tree, glp_prob* lp) {
    for (int j = 0; j < std::ssize(values_); ++j) values_[j] = glp_get_col_prim(lp, j + 1);
    progress_.relaxation = glp_get_obj_val(lp) / cost_scale_;
    raise_bound(std::min(incumbent(lp), glp_ios_node_bound(tree, glp_ios_best_node(tree))));
  }

  void add_forcing_rows(glp_prob* lp) const {
    arcs_.each_broken_forcing_row(values_, [lp](int x, int y, double upper) {
      const std::array indices{0, x + 1, y + 1};
      const std::array coefficients{0.0, 1.0, -upper};
      const int row = glp_add_rows(lp, 1);
      glp_set_mat_row(lp, row, 2, indices.data(), coefficients.data());
      glp_set_row_bnds(lp, row, GLP_UP, 0, 0);
    });
  }

  /// Any node's flows fit the true capacities, so rounding every y up gives a design.
  void open_used_arcs(glp_tree* tree, glp_prob* lp) {
    double cost = 0;
    for (int j = 0; j < std::ssize(values_); ++j) {
      heuristic_[j + 1] = columns()[j].integer ? std::ceil(values_[j] - kWhole) : values_[j];
      cost += columns()[j].cost * heuristic_[j + 1];
    }
    if (cost * cost_scale_ >= incumbent(lp)) return;
    glp_ios_heur_sol(tree, heuristic_.data());
    shielded([&] { listener_.on_flows(arcs_.flows(values_)); });
  }

  /// On the arc with the most fixed cost in doubt.
  void branch(glp_tree* tree) const {
    int best = 0;
    double most = -kInfinity;
    for (int j = 0; j < std::ssize(values_); ++j) {
      if (!columns()[j].integer || glp_ios_can_branch(tree, j + 1) == 0) continue;
      const double doubt = columns()[j].cost * std::min(values_[j], 1 - values_[j]);
      if (doubt > most) std::tie(best, most) = std::pair(j, doubt);
    }
    glp_ios_branch_upon(tree, best + 1, values_[best] < 0.5 ? GLP_DN_BRNCH : GLP_UP_BRNCH);
  }

  const TreeListener& listener_;
  const StopCheck& should_stop_;
  std::function<bool()> keep_going_ = [this] { return shielded([&] { poll(should_stop_); }); };
  double ceiling_;
  double cost_scale_;
  ArcProgram arcs_;
  Basis basis_;
  bool ahead_ = needs_solving_ahead(arcs_.program());
  TreeProgress progress_;
  std::vector<double> values_;     // of the last LP, by column
  std::vector<double> heuristic_;  // by column, from 1
  bool ended_ = false;
  std::exception_ptr thrown_;
};

}  // namespace

TreeEnd branch_and_cut(const Network& network, double ceiling, const TreeListener& listener,
                       const StopCheck& should_stop) {
  return Tree(network, ceiling, listener, should_stop).solve();
}

}  // namespace capscale
