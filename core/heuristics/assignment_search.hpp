// The generalised assignment problem: each customer goes to one site, within the capacities.
// Local search by shifts, swaps and ejections, in which a site may be overloaded at a price that
// rises until the assignment is feasible.
#pragma once

#include <optional>
#include <vector>

#include "model/random.hpp"
#include "network/staircase.hpp"

namespace capscale {

struct AssignmentProblem {
  struct Site {
    double capacity = 0;
    const Staircase* sizes = nullptr;  // If its load has a cost.
  };
  struct Option {
    int site = 0;
    double cost = 0;
    double liking = 0;  // The search starts from an option with a chance that follows this.
  };
  struct Customer {
    double demand = 0;
    std::vector<Option> options;  // at least one
  };
  std::vector<Site> sites;
  std::vector<Customer> customers;
};

class AssignmentSearch {
 public:
  AssignmentSearch(const AssignmentProblem& problem, Random& random);

  /// Each customer's option in the best feasible assignment, after so many local optima.
  std::optional<std::vector<int>> run(int rounds);
  double work() const { return work_; }

 private:
  const AssignmentProblem::Option& option_of(int j) const {
    return problem_.customers[j].options[taken_[j]];
  }
  double charge(int site, double load) const;
  double change(int site, double amount) const {
    return charge(site, loads_[site] + amount) - charges_[site];
  }
  void load(int site, double amount);
  void assign(int j, int option);
  bool improve(int j);
  bool eject_for(int j, int option, double change_so_far);
  void descend();
  bool adjust_prices();
  double cost() const;

  const AssignmentProblem& problem_;
  Random& random_;
  std::vector<int> taken_;                 // by customer
  std::vector<int> movable_;               // customers with more than one option
  std::vector<std::vector<int>> members_;  // by site, like the next four: its movable customers
  std::vector<double> loads_;
  std::vector<double> prices_;   // for a unit of overload
  std::vector<double> charges_;  // for its size and its overload
  std::vector<int> changed_at_;
  std::vector<int> checked_at_;  // by customer
  int clock_ = 1;
  double least_gain_ = 0;
  double work_ = 0;
};

}  // namespace capscale
