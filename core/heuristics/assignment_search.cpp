#include "heuristics/assignment_search.hpp"

#include <algorithm>
#include <cmath>

#include "model/tolerances.hpp"

namespace capscale {
namespace {

/// An overloaded site's price grows by up to this share in a round. Once all fit, all prices fall
/// to a share between the next two, so that the search crosses to other assignments that fit.
constexpr double kOverloadGrowth = 0.5;
constexpr double kLeastRelief = 0.3;
constexpr double kMostRelief = 0.9;
/// The first price, as a share of what a unit of demand pays to change its site.
constexpr double kFirstOverloadPrice = 0.5;

}  // namespace

AssignmentSearch::AssignmentSearch(const AssignmentProblem& problem, Random& random)
    : problem_(problem),
      random_(random),
      members_(problem.sites.size()),
      loads_(problem.sites.size()),
      charges_(loads_),
      changed_at_(problem.sites.size()),
      checked_at_(problem.customers.size()) {
  double differences = 0;
  double demand = 0;
  for (const AssignmentProblem::Customer& customer : problem.customers) {
    int drawn = 0;
    double sum = 0;
    for (int i = 0; i < std::ssize(customer.options); ++i) {
      const double liking = customer.options[i].liking;
      sum += liking;
      if (liking > 0 && random.chance(liking / sum)) drawn = i;
    }
    const int j = static_cast<int>(taken_.size());
    taken_.push_back(drawn);
    loads_[option_of(j).site] += customer.demand;
    least_gain_ += 1e-11 * std::abs(option_of(j).cost);
    if (customer.options.size() == 1) continue;
    movable_.push_back(j);
    members_[option_of(j).site].push_back(j);
    differences += std::abs(customer.options[1].cost - customer.options[0].cost);
    demand += customer.demand;
  }
  prices_.assign(loads_.size(), differences > 0 ? kFirstOverloadPrice * differences / demand : 1);
  for (int site = 0; site < std::ssize(loads_); ++site) load(site, 0);
}

double AssignmentSearch::charge(int site, double load) const {
  const auto& [capacity, sizes] = problem_.sites[site];
  const double overload = prices_[site] * std::max(0.0, load - capacity);
  if (sizes == nullptr || load <= 0) return overload;
  return overload + sizes->holding(std::min(load, capacity)).cost;
}

void AssignmentSearch::load(int site, double amount) {
  loads_[site] += amount;
  charges_[site] = charge(site, loads_[site]);
  changed_at_[site] = ++clock_;
}

void AssignmentSearch::assign(int j, int option) {
  const double demand = problem_.customers[j].demand;
  std::erase(members_[option_of(j).site], j);
  load(option_of(j).site, -demand);
  taken_[j] = option;
  members_[option_of(j).site].push_back(j);
  load(option_of(j).site, demand);
}

/// Moves the customer if another one can then leave its new site at a gain for both together.
bool AssignmentSearch::eject_for(int j, int option, double change_so_far) {
  const double demand = problem_.customers[j].demand;
  const int from = option_of(j).site;
  const int to = problem_.customers[j].options[option].site;
  const double left = change(from, -demand);
  double best = -least_gain_;
  std::pair move(-1, -1);
  for (const int other : members_[to]) {
    const AssignmentProblem::Customer& ejected = problem_.customers[other];
    const double base = change_so_far + change(to, demand - ejected.demand) - option_of(other).cost;
    work_ += 8 + 2.0 * static_cast<double>(ejected.options.size());
    for (int i = 0; i < std::ssize(ejected.options); ++i) {
      const int site = ejected.options[i].site;
      double total = base + ejected.options[i].cost;
      if (total >= best || site == to) continue;
      total += site == from ? change(from, ejected.demand - demand) - left
                            : change(site, ejected.demand);
      if (total >= best) continue;
      best = total;
      move = {other, i};
    }
  }
  if (move.first < 0) return false;
  assign(move.first, move.second);
  assign(j, option);
  return true;
}

bool AssignmentSearch::improve(int j) {
  const AssignmentProblem::Customer& customer = problem_.customers[j];
  const int from = option_of(j).site;
  const double leaving = change(from, -customer.demand) - option_of(j).cost;
  work_ += 10 + 3.0 * static_cast<double>(customer.options.size());
  for (int i = 0; i < std::ssize(customer.options); ++i) {
    const int to = customer.options[i].site;
    if (i == taken_[j] || std::max(changed_at_[from], changed_at_[to]) <= checked_at_[j]) continue;
    const double so_far = leaving + customer.options[i].cost;
    const double entering =
        to == from ? -change(from, -customer.demand) : change(to, customer.demand);
    if (so_far + entering < -least_gain_) {
      assign(j, i);
      return true;
    }
    // Of two moves that gain together, one gains before its new site is counted.
    if (to != from && so_far < 0 && entering > 0 && eject_for(j, i, so_far)) return true;
  }
  checked_at_[j] = clock_;
  return false;
}

void AssignmentSearch::descend() {
  // Rounding in the loads could otherwise keep two moves undoing each other.
  constexpr int kMostSweeps = 30;
  random_.shuffle(movable_);
  bool improved = true;
  for (int sweep = 0; improved && sweep < kMostSweeps; ++sweep) {
    improved = false;
    for (const int j : movable_) improved = improve(j) || improved;
  }
}

/// Says whether the assignment is feasible.
bool AssignmentSearch::adjust_prices() {
  const auto is_over = [&](int site) {
    return loads_[site] > problem_.sites[site].capacity * (1 + kFit);
  };
  bool fits = true;
  for (int site = 0; site < std::ssize(loads_); ++site) fits = fits && !is_over(site);
  for (int site = 0; site < std::ssize(loads_); ++site) {
    if (!fits && !is_over(site)) continue;
    prices_[site] *= fits ? random_.between(kLeastRelief, kMostRelief)
                          : 1 + kOverloadGrowth * random_.between(0.2, 1);
    load(site, 0);
  }
  return fits;
}

double AssignmentSearch::cost() const {
  double sum = 0;
  for (int j = 0; j < std::ssize(taken_); ++j) sum += option_of(j).cost;
  for (const double charge : charges_) sum += charge;
  return sum;
}

std::optional<std::vector<int>> AssignmentSearch::run(int rounds) {
  std::optional<std::vector<int>> best;
  double least = kInfinity;
  for (int round = 0; round < rounds; ++round) {
    descend();
    work_ += 100 + 5.0 * static_cast<double>(taken_.size());
    if (!adjust_prices() || cost() >= least) continue;
    least = cost();
    best = taken_;
  }
  return best;
}

}  // namespace capscale
