// Flows as pieces of demand on paths, and what the links cost under their loads. Changes are made
// on trial: `keep` or `undo` ends one.
//
// A staircase is flat nearly everywhere, and so gives a search no direction. The `energy` of a link
// also rises within each step, which rewards emptying a module that is hardly used. Under rules it
// includes their penalties.
#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "heuristics/rule_penalties.hpp"
#include "network/designs.hpp"

namespace capscale {

class Loading {
 public:
  struct Piece {
    int commodity = 0;
    double amount = 0;
    std::vector<int> arcs;  // none if it goes unserved
  };
  /// The shape of the energy.
  struct Smoothing {
    double jump = 1;  // The share of a step's cost that its first unit of load brings.
    double bend = 0;  // How much of the rest follows the square root of the step's use.
    double toll = 0;  // On all load, as a share of the link's best price for a unit.
  };

  explicit Loading(const Network& network);

  /// Starts from these flows, listed by commodity. What they do not carry is unserved.
  void reset(const std::vector<NetworkFlow>& flows);
  void smooth(const Smoothing& smoothing);

  /// Adapts the penalties to the present state. `has_fitted` says that some recent state had no
  /// overflow.
  void adapt_penalties(bool has_fitted);
  const RulePenalties& penalties() const { return penalties_; }

  double cost() const { return totals_.cost + penalties_.idle_cost(); }
  double energy() const { return totals_.energy + penalties_.energy(smoothing_.jump); }
  bool overflows() const { return totals_.overflowing > 0; }
  /// As they were before the trial.
  std::vector<NetworkFlow> flows() const;

  const Piece& piece(int p) const { return pieces_[p]; }
  /// These two are as they were before the trial.
  const std::vector<int>& pieces_on(int link) const { return on_link_[link]; }
  const std::vector<int>& pieces_of(int commodity) const { return of_commodity_[commodity]; }
  double load(int arc) const { return loads_[network_.arc(arc).channel]; }
  double link_load(int l) const { return links_[l].load; }
  /// What the link could take on an arc without buying more.
  double spare(int arc) const { return links_[network_.link_of(arc)].span.top - load(arc); }
  /// Its costs are as the penalties make them seem.
  const Staircase::Span& span(int l) const { return links_[l].span; }
  /// Calls `visit(link, amount)` for each link of each piece of a commodity, on trial or not.
  template <class Visit>
  void each_use(int k, Visit visit) const {
    for (const std::vector<int>* list : {&of_commodity_[k], &added_}) {
      for (const int p : *list) {
        if (pieces_[p].commodity != k) continue;
        for (const int a : pieces_[p].arcs) visit(network_.link_of(a), pieces_[p].amount);
      }
    }
  }

  /// What more load on an arc adds to the energy, unit costs aside.
  double added_energy(int arc, double amount) const {
    const NetworkArc& ends = network_.arc(arc);
    const LinkLoad& link = links_[ends.link];
    const double load = loads_[ends.channel] + amount;
    const double toll = amount * link.toll;
    if (load <= link.load) return toll;
    if (load <= link.span.top * (1 + kDrift))
      return toll + energy_in(link.span, load) - link.energy;
    if (load <= link.next.top * (1 + kDrift))
      return toll + energy_in(link.next, load) - link.energy + added_penalty(ends.link, link.next);
    const Step step = span_at(ends.link, load);
    return toll + energy_in(step, load) - link.energy + added_penalty(ends.link, step);
  }

  void take(int piece, double amount);
  void add(int commodity, double amount, const std::vector<int>& arcs);
  void keep();
  void undo();

 private:
  /// Loads drift by rounding, so one that passes a step by this share of it still fits. Designs are
  /// sized and verified afresh before they count.
  static constexpr double kDrift = 1e-11;

  struct Step : Staircase::Span {
    double true_cost = 0;
    bool is_open() const { return top > 0; }
    bool overflows() const { return top == kInfinity; }
  };
  struct LinkLoad {
    double load = 0;
    double energy = 0;
    double toll = 0;
    Step span;
    Step next;
  };
  struct Totals {
    double cost = 0;
    double energy = 0;
    int overflowing = 0;  // links
  };
  struct SavedLink {
    int link = 0;
    LinkLoad state;
    double forward = 0;
    double backward = 0;
  };

  double energy_in(const Staircase::Span& span, double load) const {
    if (span.rise == 0) return span.base;
    const double use = (load - span.bottom) * span.per_unit;
    return span.base + span.rise * (smoothing_.jump + linear_ * use + curved_ * std::sqrt(use));
  }
  Step span_at(int l, double load) const {
    const Staircase::Span span = network_.staircase(l).span(load * (1 - kDrift));
    return has_rules_ ? with_penalties(l, span) : Step{span, span.cost()};
  }
  double added_penalty(int l, const Step& step) const {
    if (!has_limits_) return 0;
    const Step& now = links_[l].span;
    return penalties_.added_energy(l, !now.is_open(), step.true_cost - now.true_cost,
                                   smoothing_.jump);
  }
  Step with_penalties(int l, const Staircase::Span& span) const;
  void note_change(int l, const Step& from, const Step& to);
  void shift(const Piece& piece, double amount);
  void refresh(int l);
  void recount();
  void enter(int p);
  void remove(int p);

  const Network& network_;
  bool has_rules_;
  bool has_limits_;
  bool is_calibrated_ = false;
  RulePenalties penalties_;
  Smoothing smoothing_;
  double linear_ = 0;
  double curved_ = 0;
  double crumb_;  // A load below this is what rounding left behind.
  std::vector<Piece> pieces_;
  std::vector<int> unused_;
  std::vector<std::vector<int>> on_link_;
  std::vector<std::vector<int>> of_commodity_;
  std::vector<double> loads_;  // by channel
  std::vector<LinkLoad> links_;
  Totals totals_;

  // The trial.
  Totals totals_before_;
  std::vector<std::pair<int, double>> taken_;  // pieces, and their amounts before
  std::vector<int> added_;
  std::vector<SavedLink> saved_;
  std::vector<std::uint8_t> is_saved_;
};

}  // namespace capscale
