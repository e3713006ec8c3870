#include "support/brute_force.hpp"

#include <glpk.h>

#include <algorithm>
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
    // The exact method has no guard against cycling, so it gets other bases to start from.
    options.it_lim = kMostPivots;
    for (int attempt = 0; glp_exact(lp_.get(), &options) != 0; ++attempt) {
      if (attempt == kMostAttempts) throw std::runtime_error("glp_exact failed");
      glp_std_basis(lp_.get());
      options.meth = attempt % 2 == 0 ? GLP_PRIMAL : GLP_DUALP;
      options.pricing = attempt < 2 ? GLP_PT_PSE : GLP_PT_STD;
      if (attempt < kMostAttempts - 1) glp_simplex(lp_.get(), &options);
    }
    return objective();
  }

  /// Tries both sides of every count that is not whole, unless the LP shows that neither can win.
  // NOLINTNEXTLINE(misc-no-recursion): as deep as a tiny instance has choices.
  void search(double& best) {
    // Any branching is valid, so a rough solution may choose it. Only an exact one ends a search.
    int j = roughly_fractional(best);
    if (j == 0) {
      const std::optional<double> cost = solve();
      if (!cost || *cost >= best * (1 - 1e-13)) return;
      j = first_fractional(0);
      if (j == 0) best = *cost;
      if (j == 0) return;
    }
    const double value = glp_get_col_prim(lp_.get(), j);
    const double lower = glp_get_col_lb(lp_.get(), j);
    const double upper = glp_get_col_ub(lp_.get(), j);
    set_range(j, std::ceil(value), upper);
    search(best);
    set_range(j, lower, std::floor(value));
    search(best);
    set_range(j, lower, upper);
  }

 private:
  using Terms = std::vector<std::pair<int, double>>;
  static constexpr int kMostPivots = 2000;
  static constexpr int kMostAttempts = 5;

  /// 0 if every count is whole.
  int first_fractional(double margin) const {
    for (const int j : whole_columns_) {
      const double value = glp_get_col_prim(lp_.get(), j);
      const bool is_inside =
          value > glp_get_col_lb(lp_.get(), j) && value < glp_get_col_ub(lp_.get(), j);
      if (is_inside && std::abs(value - std::rint(value)) > margin) return j;
    }
    return 0;
  }
  int roughly_fractional(double best) {
    glp_smcp rough;
    glp_init_smcp(&rough);
    rough.msg_lev = GLP_MSG_OFF;
    rough.meth = GLP_DUALP;
    rough.it_lim = kMostPivots;
    if (glp_simplex(lp_.get(), &rough) != 0) return 0;
    const std::optional<double> cost = objective();
    return cost && *cost < best * (1 - 1e-6) ? first_fractional(1e-3) : 0;
  }
  std::optional<double> objective() const {
    if (glp_get_status(lp_.get()) != GLP_OPT) return std::nullopt;
    return glp_get_obj_val(lp_.get()) / scale_ / scale_;
  }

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
    const int j = add_column(failure_ == nullptr ? scaled(unit_cost) : 0, 0, room(most));
    glp_set_sjj(lp_.get(), j, scale_);
    return j;
  }
  int add_count(double cost, double least, double most) {
    return whole_columns_.emplace_back(add_column(scaled(cost) * scale_, least, most));
  }
  void add_row(const Terms& terms, int type, double side) {
    std::vector<int> columns{0};
    std::vector<double> values{0};
    double largest = std::max(1.0, std::abs(side));
    for (const auto& [column, value] : terms) {
      largest = std::max(largest, std::abs(value) * glp_get_sjj(lp_.get(), column));
      columns.push_back(column);
      values.push_back(value);
    }
    const int row = glp_add_rows(lp_.get(), 1);
    glp_set_mat_row(lp_.get(), row, static_cast<int>(terms.size()), columns.data(), values.data());
    glp_set_row_bnds(lp_.get(), row, type, side, side);
    glp_set_rii(lp_.get(), row, 1 / largest);
  }
  double finite(double amount) const { return amount == kInfinity ? plenty_ : amount; }
  /// Fractions are rounded, and 0.1 + 0.2 is meant to fit 0.3.
  double room(double amount) { return scaled(finite(amount)) * (scale_ > 1 ? 1 + 0x1p-49 : 1); }

  /// What an arc or a node may build: what each column adds to its capacity, and what it costs.
  struct Choices {
    int open = 0;
    Terms capacities;
    Terms costs;
  };

  /// Column a + 1 is y_a.
  void build() {
    lp_.reset(glp_create_prob());
    whole_columns_.clear();
    plenty_ = 0;
    for (int k = 0; k < instance_.commodity_count(); ++k)
      plenty_ += instance_.is_wide() ? instance_.commodity(k).demand : instance_.demand(k);
    if (scale_ > 1) plenty_ *= 1 + 1e-12;
    arcs_.clear();
    nodes_.assign(instance_.node_count(), {});
    for (const Arc& arc : instance_.data().arcs)
      arcs_.push_back(add_opening(arc.fixed_cost, arc.capacity, arc.status));
    // GLPK refuses a problem without a row or a column, hence a spare one of each.
    add_column(0, 0, 0);
    add_row({}, GLP_UP, 0);
    for (int a = 0; a < instance_.arc_count(); ++a) add_modules(instance_.arc(a), arcs_[a]);
    for (int n = 0; n < instance_.node_count(); ++n) {
      const Node& node = instance_.node(n);
      if (!node.fixed_cost && node.capacity == kInfinity) continue;
      nodes_[n] =
          add_opening(node.fixed_cost.value_or(0), std::min(node.capacity, plenty_), node.status);
      add_modules(node, nodes_[n]);
    }
    for (const DesignLimit& limit : instance_.data().design_limits) add_limit(limit);
    add_state(nullptr);
    for (const Failure& failure : instance_.data().failures) add_state(&failure);
  }

  Choices add_opening(double cost, double capacity, ArcStatus status) {
    const int open = add_count(cost, status == ArcStatus::kRequired ? 1 : 0,
                               status == ArcStatus::kForbidden ? 0 : 1);
    return {open, {{open, -room(capacity)}}, {{open, scaled(cost)}}};
  }

  template <class Item>
  void add_modules(const Item& item, Choices& choices) {
    Terms bought;
    for (const auto& [size, cost] : item.modules) {
      const double most = size > 0 ? std::ceil(plenty_ / finite(size)) + 1 : 0;
      const int count = add_count(cost, 0, most);
      add_row({{count, 1}, {choices.open, -most}}, GLP_UP, 0);
      choices.capacities.emplace_back(count, -room(size));
      choices.costs.emplace_back(count, scaled(cost));
      bought.emplace_back(count, 1);
    }
    if (item.max_modules) add_row(bought, GLP_UP, *item.max_modules);
  }

  static bool lists(const std::vector<int>& items, int item) {
    return std::find(items.begin(), items.end(), item) != items.end();
  }

  void add_limit(const DesignLimit& limit) {
    Terms open;
    Terms costs;
    const auto cover = [&](const Choices& choices) {
      open.emplace_back(choices.open, 1);
      costs.insert(costs.end(), choices.costs.begin(), choices.costs.end());
    };
    for (int a = 0; a < instance_.arc_count(); ++a) {
      if (limit.covers_all || lists(limit.arcs, a)) cover(arcs_[a]);
    }
    for (int n = 0; n < instance_.node_count(); ++n) {
      if (instance_.node(n).fixed_cost && (limit.covers_all || lists(limit.nodes, n)))
        cover(nodes_[n]);
    }
    add_row(open, GLP_LO, limit.min_open);
    if (limit.max_open) add_row(open, GLP_UP, *limit.max_open);
    if (limit.max_cost) add_row(costs, GLP_UP, room(*limit.max_cost));
  }

  /// The flows in a failure, or with none those of normal times.
  void add_state(const Failure* failure) {
    failure_ = failure;
    outflows_.assign(static_cast<std::size_t>(instance_.node_count()) * instance_.commodity_count(),
                     {});
    throughputs_.assign(instance_.node_count(), {});
    entrances_.assign(instance_.node_count(), {});
    for (int a = 0; a < instance_.arc_count(); ++a) {
      const bool fails = failure != nullptr && lists(failure->arcs, a);
      if (instance_.arc(a).status != ArcStatus::kForbidden && !fails) add_arc(a);
    }
    for (int k = 0; k < instance_.commodity_count(); ++k) add_balances(k);
    for (int n = 0; n < instance_.node_count(); ++n) add_node(n);
  }

  Terms& outflow(int n, int k) {
    return outflows_[static_cast<std::size_t>(k) * instance_.node_count() + n];
  }

  /// The column that lets an arc into a node with a single source, or 0 for any other node.
  int add_entrance(int n) {
    if (failure_ != nullptr || !instance_.node(n).single_source) return 0;
    return entrances_[n].emplace_back(add_count(0, 0, 1), 1).first;
  }

  void keep_whole(int amount, int k) {
    const Commodity& commodity = instance_.commodity(k);
    if (failure_ != nullptr || !commodity.single_path) return;
    add_row({{amount, 1}, {add_count(0, 0, 1), -scaled(commodity.demand)}}, GLP_FX, 0);
  }

  void add_arc(int a) {
    const Arc& arc = instance_.arc(a);
    const int entrance = add_entrance(arc.to);
    const int back_entrance = arc.direction == Direction::kOneWay ? 0 : add_entrance(arc.from);
    Terms forward = arcs_[a].capacities;
    Terms backward = forward;
    for (int k = 0; k < instance_.commodity_count(); ++k) {
      const double limit = instance_.flow_limit(a, k);
      Terms both;
      for (const bool back : {false, true}) {
        if (back && arc.direction == Direction::kOneWay) continue;
        const int x = add_amount(instance_.unit_cost(a, k), limit);
        keep_whole(x, k);
        if (const int gate = back ? back_entrance : entrance; gate != 0)
          add_row({{x, 1}, {gate, -room(limit)}}, GLP_UP, 0);
        both.emplace_back(x, 1);
        (back && arc.direction == Direction::kEachWay ? backward : forward).emplace_back(x, 1);
        throughputs_[back ? arc.to : arc.from].emplace_back(x, 1);
        if (arc.from == arc.to) continue;
        outflow(arc.from, k).emplace_back(x, back ? -1 : 1);
        outflow(arc.to, k).emplace_back(x, back ? 1 : -1);
      }
      if (both.size() > 1) add_row(both, GLP_UP, room(limit));
      both.emplace_back(arcs_[a].open, -room(limit));
      if (strong_ && arc.existing_capacity == 0) add_row(both, GLP_UP, 0);
    }
    add_row(forward, GLP_UP, room(arc.existing_capacity));
    if (arc.direction == Direction::kEachWay)
      add_row(backward, GLP_UP, room(arc.existing_capacity));
  }

  void add_balances(int k) {
    const Commodity& commodity = instance_.commodity(k);
    for (const auto& [n, amount] : instance_.sources(k))
      outflow(n, k).emplace_back(add_amount(0, std::min(amount, 2 * commodity.demand)), -1);
    for (const auto& [n, amount] : instance_.sinks(k)) {
      std::optional<double> penalty = commodity.penalty;
      if (commodity.sink_penalties.contains(n)) penalty = commodity.sink_penalties.at(n);
      const int delivered = add_amount(0, amount);
      keep_whole(delivered, k);
      outflow(n, k).emplace_back(delivered, 1);
      throughputs_[n].emplace_back(delivered, 1);
      add_row({{delivered, 1}, {add_amount(penalty.value_or(0), penalty ? amount : 0), 1}}, GLP_FX,
              scaled(amount));
    }
    for (int n = 0; n < instance_.node_count(); ++n) add_row(outflow(n, k), GLP_FX, 0);
  }

  void add_node(int n) {
    if (!entrances_[n].empty()) add_row(entrances_[n], GLP_UP, 1);
    Terms& row = throughputs_[n];
    if (failure_ == nullptr || !lists(failure_->nodes, n)) {
      if (nodes_[n].open == 0) return;
      row.insert(row.end(), nodes_[n].capacities.begin(), nodes_[n].capacities.end());
    }
    add_row(row, GLP_UP, 0);
  }

  const Instance& instance_;
  bool strong_;
  double scale_ = 1;
  bool met_fraction_ = false;
  double plenty_ = 0;
  std::vector<int> whole_columns_;
  std::vector<Choices> arcs_;
  std::vector<Choices> nodes_;
  const Failure* failure_ = nullptr;  // The state at hand, which the next three describe.
  std::vector<Terms> entrances_;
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
