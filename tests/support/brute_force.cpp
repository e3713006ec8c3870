#include "support/brute_force.hpp"

#include <glpk.h>

#include <cmath>
#include <memory>
#include <stdexcept>
#include <utility>

namespace capscale::testing {
namespace {

/// The problem as the manual states it. GLPK reads only whole numbers exactly, so where there are
/// others, amounts and unit costs are each multiplied by a power of two that leaves none.
class TextbookModel {
 public:
  TextbookModel(const Instance& instance, bool strong) : instance_(instance), strong_(strong) {
    build();
    if (!met_fraction_) return;
    scale_ = 0x1p80;
    build();
  }

  void fix(int a, bool open) { set_range(a + 1, open ? 1 : 0, open ? 1 : 0); }

  std::optional<double> solve() {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    if (glp_exact(lp_.get(), &options) != 0) throw std::runtime_error("glp_exact failed");
    if (glp_get_status(lp_.get()) != GLP_OPT) return std::nullopt;
    return glp_get_obj_val(lp_.get()) / scale_ / scale_;
  }

  /// Tries both sides of every count that is not whole, unless the LP shows that neither can win.
  // NOLINTNEXTLINE(misc-no-recursion): as deep as a tiny instance has choices.
  void search(double& best) {
    const std::optional<double> cost = solve();
    if (!cost || *cost >= best * (1 - 1e-13)) return;
    for (const int j : whole_columns_) {
      const double value = glp_get_col_prim(lp_.get(), j);
      if (value == std::floor(value)) continue;
      const double lower = glp_get_col_lb(lp_.get(), j);
      const double upper = glp_get_col_ub(lp_.get(), j);
      set_range(j, std::ceil(value), upper);
      search(best);
      set_range(j, lower, std::floor(value));
      search(best);
      set_range(j, lower, upper);
      return;
    }
    best = *cost;
  }

 private:
  using Terms = std::vector<std::pair<int, double>>;

  double scaled(double number) {
    met_fraction_ = met_fraction_ || number != std::floor(number);
    return number * scale_;
  }
  void set_range(int j, double lower, double upper) {
    glp_set_col_bnds(lp_.get(), j, lower == upper ? GLP_FX : GLP_DB, lower, upper);
  }
  int add_column(double cost, double lower, double upper) {
    const int j = glp_add_cols(lp_.get(), 1);
    glp_set_obj_coef(lp_.get(), j, cost);
    set_range(j, lower, upper);
    return j;
  }
  int add_amount(double unit_cost, double most) {
    return add_column(scaled(unit_cost), 0, room(most));
  }
  int add_count(double cost, double least, double most) {
    return whole_columns_.emplace_back(add_column(scaled(cost) * scale_, least, most));
  }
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
  double finite(double amount) const { return amount == kInfinity ? plenty_ : amount; }
  /// Fractions are rounded, and 0.1 + 0.2 is meant to fit 0.3.
  double room(double amount) { return scaled(finite(amount)) * (scale_ > 1 ? 1 + 0x1p-49 : 1); }

  /// Column a + 1 is y_a.
  void build() {
    lp_.reset(glp_create_prob());
    whole_columns_.clear();
    outflows_.assign(static_cast<std::size_t>(instance_.node_count()) * instance_.commodity_count(),
                     {});
    throughputs_.assign(instance_.node_count(), {});
    plenty_ = 0;
    for (int k = 0; k < instance_.commodity_count(); ++k)
      plenty_ += instance_.is_wide() ? instance_.commodity(k).demand : instance_.demand(k);
    if (scale_ > 1) plenty_ *= 1 + 1e-12;
    for (const Arc& arc : instance_.data().arcs) {
      add_count(arc.fixed_cost, arc.status == ArcStatus::kRequired ? 1 : 0,
                arc.status == ArcStatus::kForbidden ? 0 : 1);
    }
    // GLPK refuses a problem without a row or a column, hence a spare one of each.
    add_column(0, 0, 0);
    add_row({}, GLP_UP, 0);
    for (int a = 0; a < instance_.arc_count(); ++a) {
      if (instance_.arc(a).status != ArcStatus::kForbidden) add_arc(a);
    }
    for (int k = 0; k < instance_.commodity_count(); ++k) add_balances(k);
    for (int n = 0; n < instance_.node_count(); ++n) add_node(n);
  }

  Terms& outflow(int n, int k) {
    return outflows_[static_cast<std::size_t>(k) * instance_.node_count() + n];
  }

  void add_arc(int a) {
    const Arc& arc = instance_.arc(a);
    const int y = a + 1;
    Terms capacity{{y, -room(arc.capacity)}};
    Terms bought;
    for (const auto& [size, cost] : arc.modules) {
      const double most = size > 0 ? std::ceil(plenty_ / finite(size)) + 1 : 0;
      const int count = add_count(cost, 0, most);
      add_row({{count, 1}, {y, -most}}, GLP_UP, 0);
      capacity.emplace_back(count, -room(size));
      bought.emplace_back(count, 1);
    }
    if (arc.max_modules) add_row(bought, GLP_UP, *arc.max_modules);

    Terms forward = capacity;
    Terms backward = capacity;
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const double limit = instance_.flow_limit(a, k);
      Terms both;
      for (const bool back : {false, true}) {
        if (back && arc.direction == Direction::kOneWay) continue;
        const int x = add_amount(instance_.unit_cost(a, k), limit);
        both.emplace_back(x, 1);
        (back && arc.direction == Direction::kEachWay ? backward : forward).emplace_back(x, 1);
        throughputs_[back ? arc.to : arc.from].emplace_back(x, 1);
        if (arc.from == arc.to) continue;
        outflow(arc.from, k).emplace_back(x, back ? -1 : 1);
        outflow(arc.to, k).emplace_back(x, back ? 1 : -1);
      }
      if (both.size() > 1) add_row(both, GLP_UP, room(limit));
      both.emplace_back(y, -room(limit));
      if (strong_ && arc.existing_capacity == 0) add_row(both, GLP_UP, 0);
    }
    add_row(forward, GLP_UP, room(arc.existing_capacity));
    if (arc.direction == Direction::kEachWay)
      add_row(backward, GLP_UP, room(arc.existing_capacity));
  }

  void add_balances(int k) {
    const std::optional<double> penalty = instance_.commodity(k).penalty;
    for (const auto& [n, amount] : instance_.sources(k))
      outflow(n, k).emplace_back(add_amount(0, std::min(amount, 2 * instance_.commodity(k).demand)),
                                 -1);
    for (const auto& [n, amount] : instance_.sinks(k)) {
      const int delivered = add_amount(0, amount);
      outflow(n, k).emplace_back(delivered, 1);
      throughputs_[n].emplace_back(delivered, 1);
      add_row({{delivered, 1}, {add_amount(penalty.value_or(0), penalty ? amount : 0), 1}}, GLP_FX,
              scaled(amount));
    }
    for (int n = 0; n < instance_.node_count(); ++n) add_row(outflow(n, k), GLP_FX, 0);
  }

  void add_node(int n) {
    const Node& node = instance_.node(n);
    if (!node.fixed_cost && node.capacity == kInfinity) return;
    const int open = add_count(node.fixed_cost.value_or(0), 0, 1);
    throughputs_[n].emplace_back(open, -room(std::min(node.capacity, plenty_)));
    add_row(throughputs_[n], GLP_UP, 0);
  }

  const Instance& instance_;
  bool strong_;
  double scale_ = 1;
  bool met_fraction_ = false;
  double plenty_ = 0;
  std::vector<int> whole_columns_;
  std::vector<Terms> outflows_;
  std::vector<Terms> throughputs_;
  std::unique_ptr<glp_prob, decltype(&glp_delete_prob)> lp_{nullptr, glp_delete_prob};
};

}  // namespace

std::optional<double> brute_force_optimum(const Instance& instance) {
  double best = kInfinity;
  TextbookModel(instance, true).search(best);
  return best == kInfinity ? std::nullopt : std::optional(best);
}

std::optional<double> brute_force_cost(const Instance& instance, const Design& design) {
  TextbookModel model(instance, false);
  for (int a = 0; a < instance.arc_count(); ++a) model.fix(a, design[a] != 0);
  return model.solve();
}

std::optional<double> exact_weak_lp(const Instance& instance) {
  return TextbookModel(instance, false).solve();
}

std::optional<double> exact_strong_lp(const Instance& instance) {
  return TextbookModel(instance, true).solve();
}

}  // namespace capscale::testing
