// The knapsack relaxation as a tree's relaxation, climbed by the volume algorithm (Barahona and
// Anbil, 2000). It nears the strong LP's bound where the simplex method would take minutes. Its
// counts are averages, and so only estimate the LP's.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "bounds/link_knapsacks.hpp"
#include "cuts/rounding.hpp"
#include "tree/node_relaxation.hpp"

namespace capscale {

class LagrangianRelaxation : public NodeRelaxation {
 public:
  /// Throws Stopped.
  LagrangianRelaxation(const Network& network, Modules modules, const StopCheck& should_stop);

  FlowSolution solve(const Purchases& purchases, const NodeLimits& limits) override;
  bool add_cuts(double effort, bool at_root) override;
  std::shared_ptr<const WarmStart> warm_start() override;
  void restore(const WarmStart& start) override;
  double work() const override { return work_ + knapsacks_.work(); }

  const SingleSources& sources() const { return knapsacks_.tables().sources; }
  /// What the prices say that it costs to bring a choice's customer all its demand, as far as the
  /// site.
  double upstream_cost(int choice) const;

 private:
  struct Multipliers : WarmStart {
    std::vector<float> prices;
    std::vector<std::pair<SharedRow, double>> rows;
  };

  void take_rows(const Purchases& purchases);
  std::pair<double, double> charge_rows(const Purchases& purchases,
                                        const std::vector<double>& prices);
  double evaluate(const Purchases& purchases, std::vector<double>& prices);
  void begin(const Purchases& purchases);
  void iterate(const Purchases& purchases, double cutoff);
  void keep_point(double value);
  void average_counts(double weight);
  bool is_slack_free() const;
  double proven(double value) const;
  FlowSolution solution(const Purchases& purchases, FlowStatus status);

  const Network& network_;
  const StopCheck& should_stop_;
  LinkKnapsacks knapsacks_;
  std::vector<Requirement> tiers_;
  std::vector<SharedRow> cuts_;
  std::vector<SharedRow> rows_;  // Their prices follow those of the knapsacks' tables.
  double typical_price_ = 0;
  bool has_whole_costs_;

  std::vector<double> prices_;  // the best so far
  std::vector<double> weights_;
  std::vector<double> direction_;
  std::vector<double> trial_;
  std::vector<double> imbalance_;
  std::vector<int> signed_places_;  // whose prices cannot be negative
  std::vector<double> costs_;       // by purchase, less the rows' prices
  std::vector<double> counts_;      // averaged, in the order of the varying purchases
  std::vector<double> reduced_costs_;
  /// By link, averaged too. They fade through their common scale, so that an iteration touches
  /// only the choices that it takes.
  std::vector<double> choice_counts_;
  double choice_scale_ = 1;

  double value_ = 0;
  double step_ = 0;
  int age_ = 0;
  int failures_ = 0;
  double checked_value_ = 0;
  bool is_solved_ = false;  // The subproblem's solution meets all that was relaxed.
  bool paused_ = false;     // in the middle of the root
  const WarmStart* paused_start_ = nullptr;
  PacedPoll paced_poll_;
  double work_ = 0;
};

}  // namespace capscale
