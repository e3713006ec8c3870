// The customers with a single source: nodes that no arc leaves, and that are entered by one of
// their choices. All products of such a customer travel together on its last arc, so to serve it
// is to assign it to a site. Any other node with a single source is left to its LinkLimit.
#pragma once

#include <vector>

#include "network/network.hpp"

namespace capscale {

class SingleSources {
 public:
  struct Customer {
    std::vector<int> choices;  // links
    std::vector<int> commodities;
    double demand = 0;
    bool is_whole = false;  // It has demand, and none of it may go unserved.
  };

  explicit SingleSources(const Network& network);

  bool empty() const { return customers_.empty(); }
  const std::vector<Customer>& customers() const { return customers_; }
  /// Whether the link is a choice of one of these customers.
  bool has_choice(int l) const { return !empty() && sites_[l] >= 0; }
  /// The one link that leads to a choice, or the choice itself if there are others or none.
  int site_of(int choice) const { return sites_[choice]; }
  /// For a unit over a choice and its site.
  double unit_cost(int choice, int k) const;
  /// The most of a commodity that a choice and its site may carry.
  double flow_limit(int choice, int k) const;
  /// Whether the choice can bring the customer all that it must get.
  bool can_serve(int choice, const Customer& customer) const;
  /// Whether every design costs an integer, up to rounding in the twelfth digit.
  bool has_whole_costs() const;

 private:
  const Network& network_;
  std::vector<Customer> customers_;
  std::vector<int> sites_;  // by link; −1 for any but these choices
};

}  // namespace capscale
