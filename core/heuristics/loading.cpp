#include "heuristics/loading.hpp"

#include <algorithm>

#include "graph/path_decomposition.hpp"

namespace capscale {
namespace {

constexpr double kLeastLoad = 1e-300;

void erase_unordered(std::vector<int>& items, int item) {
  *std::find(items.begin(), items.end(), item) = items.back();
  items.pop_back();
}

}  // namespace

Loading::Loading(const Network& network)
    : network_(network),
      has_rules_(network.has_rules()),
      has_limits_(!network.rules().limits.empty()),
      penalties_(network),
      crumb_(network.total_demand() * 1e-14),
      on_link_(network.link_count()),
      of_commodity_(network.commodity_count()),
      loads_(network.arc_count()),
      links_(network.link_count()),
      is_saved_(network.link_count()) {
  recount();
}

void Loading::reset(const std::vector<NetworkFlow>& flows) {
  undo();
  if (has_rules_ && !std::exchange(is_calibrated_, true))
    penalties_.calibrate(built_for(network_, flows));
  pieces_.clear();
  unused_.clear();
  for (auto& list : on_link_) list.clear();
  for (auto& list : of_commodity_) list.clear();
  std::vector<double> sent(network_.commodity_count());
  const auto place = [&](int k, const std::vector<int>& arcs, double amount) {
    pieces_.push_back({k, amount, arcs});
    enter(static_cast<int>(pieces_.size()) - 1);
    sent[k] += amount;
  };
  decompose(network_, flows, kFit / 8, place);
  for (int k = 0; k < network_.commodity_count(); ++k) {
    const double rest = network_.demand(k) - sent[k];
    if (network_.penalty(k) < kInfinity && rest > kFit * network_.demand(k)) place(k, {}, rest);
  }
  recount();
}

void Loading::smooth(const Smoothing& smoothing) {
  smoothing_ = smoothing;
  linear_ = (1 - smoothing.jump) * (1 - smoothing.bend);
  curved_ = (1 - smoothing.jump) * smoothing.bend;
  recount();
}

void Loading::adapt_penalties(bool has_fitted) {
  penalties_.adapt_to_limits();
  if (penalties_.allows_overflow()) {
    std::vector<int> overflowing;
    for (const int l : network_.usable_links()) {
      if (links_[l].span.overflows()) overflowing.push_back(l);
    }
    penalties_.adapt_to_overflow(overflowing, has_fitted);
  }
  recount();
}

/// Overflow is one more step, which has no end.
Loading::Step Loading::with_penalties(int l, const Staircase::Span& span) const {
  Step step{span, span.cost()};
  if (!step.is_open()) return step;
  const auto [factor, opening] = penalties_.price(l);
  if (step.overflows() && penalties_.allows_overflow()) {
    const double full = network_.staircase(l).holding(network_.capacity(l)).cost;
    return {{network_.capacity(l), kInfinity, factor * full + opening, penalties_.overflow_price(l),
             network_.commodity_count() / network_.total_demand()},
            full};
  }
  step.base *= factor;
  step.rise *= factor;
  (step.bottom > 0 ? step.base : step.rise) += opening;
  return step;
}

void Loading::note_change(int l, const Step& from, const Step& to) {
  totals_.overflowing += (to.overflows() ? 1 : 0) - (from.overflows() ? 1 : 0);
  const int opened = (to.is_open() ? 1 : 0) - (from.is_open() ? 1 : 0);
  if (has_limits_ && (opened != 0 || to.true_cost != from.true_cost))
    penalties_.note_change(l, opened, to.true_cost - from.true_cost);
}

/// From the pieces, which also ends any drift.
void Loading::recount() {
  totals_ = {};
  penalties_.clear();
  std::fill(loads_.begin(), loads_.end(), 0);
  for (const int l : network_.usable_links()) {
    const Charge& charge = network_.charge(l);
    const RulePenalties::Price price = has_limits_ ? penalties_.price(l) : RulePenalties::Price{};
    links_[l] = {
        .toll = smoothing_.toll * (price.factor * charge.cost + price.opening) / charge.capacity,
        .next = span_at(l, kLeastLoad)};
  }
  for (const std::vector<int>& list : of_commodity_) {
    for (const int p : list) shift(pieces_[p], pieces_[p].amount);
  }
  keep();
}

std::vector<NetworkFlow> Loading::flows() const {
  std::vector<double> amounts;
  amounts.reserve(pieces_.size());
  for (const Piece& piece : pieces_) amounts.push_back(piece.amount);
  for (auto each = taken_.rbegin(); each != taken_.rend(); ++each)
    amounts[each->first] = each->second;
  std::vector<NetworkFlow> flows;
  for (const std::vector<int>& list : of_commodity_) {
    const auto first = std::ssize(flows);
    for (const int p : list) {
      for (const int a : pieces_[p].arcs) flows.push_back({pieces_[p].commodity, a, amounts[p]});
    }
    std::stable_sort(
        flows.begin() + first, flows.end(),
        [](const NetworkFlow& one, const NetworkFlow& other) { return one.arc < other.arc; });
    auto end = flows.begin() + first;
    for (auto flow = end; flow != flows.end(); ++flow) {
      if (end != flows.begin() + first && end[-1].arc == flow->arc) {
        end[-1].amount += flow->amount;
      } else {
        *end++ = *flow;
      }
    }
    flows.erase(end, flows.end());
  }
  return flows;
}

void Loading::shift(const Piece& piece, double amount) {
  double unit_cost = piece.arcs.empty() ? network_.penalty(piece.commodity) : 0;
  double toll = 0;
  for (const int a : piece.arcs) {
    const NetworkArc& arc = network_.arc(a);
    const int l = arc.link;
    if (!std::exchange(is_saved_[l], 1)) {
      const int twin = network_.arc(l).twin;
      saved_.push_back({l, links_[l], loads_[l], twin < 0 ? 0 : loads_[twin]});
    }
    unit_cost += network_.unit_cost(a, piece.commodity);
    toll += links_[l].toll;
    double& load = loads_[arc.channel];
    load += amount;
    if (amount < 0 && load < crumb_) load = 0;
    refresh(l);
  }
  totals_.cost += amount * unit_cost;
  totals_.energy += amount * (unit_cost + toll);
}

void Loading::refresh(int l) {
  LinkLoad& link = links_[l];
  const int twin = network_.arc(l).twin;
  link.load = std::max(loads_[l], twin < 0 ? 0 : loads_[twin]);
  if (link.load > link.span.top * (1 + kDrift) || link.load <= link.span.bottom * (1 + kDrift)) {
    const Step step = span_at(l, link.load);
    if (has_rules_) note_change(l, link.span, step);
    totals_.cost -= link.span.true_cost;
    link.span = step;
    link.next = span_at(l, link.load == 0 ? kLeastLoad : link.span.top * (1 + 4 * kDrift));
    totals_.cost += link.span.true_cost;
  }
  totals_.energy -= link.energy;
  link.energy = energy_in(link.span, link.load);
  totals_.energy += link.energy;
}

void Loading::take(int piece, double amount) {
  taken_.emplace_back(piece, pieces_[piece].amount);
  pieces_[piece].amount -= amount;
  shift(pieces_[piece], -amount);
}

void Loading::add(int commodity, double amount, const std::vector<int>& arcs) {
  if (unused_.empty()) {
    unused_.push_back(static_cast<int>(pieces_.size()));
    pieces_.emplace_back();
  }
  added_.push_back(unused_.back());
  unused_.pop_back();
  Piece& piece = pieces_[added_.back()];
  piece.commodity = commodity;
  piece.amount = amount;
  piece.arcs = arcs;
  shift(piece, amount);
}

void Loading::enter(int p) {
  of_commodity_[pieces_[p].commodity].push_back(p);
  for (const int a : pieces_[p].arcs) on_link_[network_.link_of(a)].push_back(p);
}

void Loading::remove(int p) {
  erase_unordered(of_commodity_[pieces_[p].commodity], p);
  for (const int a : pieces_[p].arcs) erase_unordered(on_link_[network_.link_of(a)], p);
  unused_.push_back(p);
}

void Loading::keep() {
  for (const int p : added_) {
    const std::vector<int>& others = of_commodity_[pieces_[p].commodity];
    const auto same = std::find_if(others.begin(), others.end(), [&](int other) {
      return pieces_[other].arcs == pieces_[p].arcs;
    });
    if (same == others.end()) {
      enter(p);
    } else {
      pieces_[*same].amount += pieces_[p].amount;
      unused_.push_back(p);
    }
  }
  for (const auto& [p, before] : taken_) {
    if (pieces_[p].amount != 0) continue;
    remove(p);
    pieces_[p].amount = -1;  // It may have been taken from twice.
  }
  for (const SavedLink& saved : saved_) is_saved_[saved.link] = 0;
  added_.clear();
  taken_.clear();
  saved_.clear();
  totals_before_ = totals_;
}

void Loading::undo() {
  for (auto each = taken_.rbegin(); each != taken_.rend(); ++each)
    pieces_[each->first].amount = each->second;
  unused_.insert(unused_.end(), added_.begin(), added_.end());
  for (const auto& [l, state, forward, backward] : saved_) {
    if (has_limits_) note_change(l, links_[l].span, state.span);
    links_[l] = state;
    loads_[l] = forward;
    if (const int twin = network_.arc(l).twin; twin >= 0) loads_[twin] = backward;
  }
  added_.clear();
  taken_.clear();
  totals_ = totals_before_;
  keep();
}

}  // namespace capscale
