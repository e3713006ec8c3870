#include "support/brute_force.hpp"

#include <glpk.h>

#include <memory>
#include <stdexcept>
#include <utility>

namespace capscale::testing {
namespace {

/// Column a + 1 is y_a, and the flows follow.
class TextbookLp {
 public:
  TextbookLp(const Instance& instance, bool strong) : instance_(instance) {
    // GLPK refuses a problem without a row or a column, hence a spare one of each.
    glp_add_cols(lp_.get(), instance.arc_count() * (1 + instance.commodity_count()) + 1);
    add_row({}, GLP_UP, 0);
    for (int a = 0; a < instance.arc_count(); ++a) add_arc(a, strong);
    for (int k = 0; k < instance.commodity_count(); ++k) {
      for (int n = 0; n < instance.node_count(); ++n) add_balance(n, k);
    }
  }

  void fix(int a, bool open) { glp_set_col_bnds(lp_.get(), a + 1, GLP_FX, open ? 1 : 0, 0); }

  std::optional<double> solve() {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    if (glp_exact(lp_.get(), &options) != 0) throw std::runtime_error("glp_exact failed");
    if (glp_get_status(lp_.get()) != GLP_OPT) return std::nullopt;
    return glp_get_obj_val(lp_.get());
  }

 private:
  using Terms = std::vector<std::pair<int, double>>;

  int x(int a, int k) const { return instance_.arc_count() * (1 + k) + a + 1; }

  void add_row(const Terms& terms, int type, double side) {
    std::vector<int> columns{0};
    std::vector<double> values{0};
    for (const auto& [column, value] : terms) {
      columns.push_back(column);
      values.push_back(value);
    }
    const int row = glp_add_rows(lp_.get(), 1);
    glp_set_mat_row(lp_.get(), row, static_cast<int>(terms.size()), columns.data(), values.data());
    glp_set_row_bnds(lp_.get(), row, type, side, side);
  }

  void add_arc(int a, bool strong) {
    glp_set_col_bnds(lp_.get(), a + 1, GLP_DB, 0, 1);
    glp_set_obj_coef(lp_.get(), a + 1, instance_.arc(a).fixed_cost);
    // A total demand that stands for "no limit" is a rounded sum, and must not fall short.
    const double margin = instance_.arc(a).capacity == kInfinity ? 1 + 4e-9 : 1;
    Terms load{{a + 1, -instance_.capacity(a) * margin}};
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const double limit = instance_.flow_limit(a, k);
      glp_set_col_bnds(lp_.get(), x(a, k), limit > 0 ? GLP_DB : GLP_FX, 0, limit);
      glp_set_obj_coef(lp_.get(), x(a, k), instance_.unit_cost(a, k));
      load.emplace_back(x(a, k), 1);
      if (strong) add_row({{x(a, k), 1}, {a + 1, -limit}}, GLP_UP, 0);
    }
    add_row(load, GLP_UP, 0);
  }

  void add_balance(int n, int k) {
    Terms outflow;
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const Arc& arc = instance_.arc(a);
      if ((arc.from == n) != (arc.to == n)) outflow.emplace_back(x(a, k), arc.from == n ? 1 : -1);
    }
    const auto [origin, destination, demand, sources, sinks, penalty] = instance_.commodity(k);
    add_row(outflow, GLP_FX, (n == origin ? demand : 0) - (n == destination ? demand : 0));
  }

  const Instance& instance_;
  std::unique_ptr<glp_prob, decltype(&glp_delete_prob)> lp_{glp_create_prob(), glp_delete_prob};
};

/// Tries every design that closes further arcs from `first` on. Closing an arc never makes routing
/// cheaper or possible, so a branch ends where even closing all the rest for nothing cannot win.
// NOLINTNEXTLINE(misc-no-recursion): as deep as a tiny instance has arcs.
void close_more(const Instance& instance, TextbookLp& lp, int first, double& best) {
  const std::optional<double> cost = lp.solve();
  if (!cost) return;
  best = std::min(best, *cost);
  double savings = 0;
  for (int a = instance.arc_count() - 1; a >= first; --a) {
    savings += instance.arc(a).fixed_cost;
    if (*cost * (1 - 1e-12) - savings >= best) continue;
    lp.fix(a, false);
    close_more(instance, lp, a + 1, best);
    lp.fix(a, true);
  }
}

}  // namespace

std::optional<double> brute_force_optimum(const Instance& instance) {
  TextbookLp lp(instance, false);
  for (int a = 0; a < instance.arc_count(); ++a) lp.fix(a, true);
  double best = kInfinity;
  close_more(instance, lp, 0, best);
  return best == kInfinity ? std::nullopt : std::optional(best);
}

std::optional<double> brute_force_cost(const Instance& instance, const Design& design) {
  TextbookLp lp(instance, false);
  for (int a = 0; a < instance.arc_count(); ++a) lp.fix(a, design[a] != 0);
  return lp.solve();
}

std::optional<double> exact_weak_lp(const Instance& instance) {
  return TextbookLp(instance, false).solve();
}

std::optional<double> exact_strong_lp(const Instance& instance) {
  return TextbookLp(instance, true).solve();
}

}  // namespace capscale::testing
