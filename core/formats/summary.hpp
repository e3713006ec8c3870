// An instance in a sentence and a few totals, by which a planner can tell whether it was read as
// it was meant.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/message.hpp"

namespace capscale {

struct SupplyBalance {
  int commodity = -1;  // −1 for all of them together.
  std::string name{};
  /// The most that the sources can give, within their capacities. It may be kInfinity.
  double supply = 0;
  double demand = 0;

  bool is_short() const { return supply < demand * (1 - 1e-9); }
};

struct InstanceSummary {
  Message sentence;
  std::optional<Message> warning;  // Where supply is short.
  /// Counts of nodes.
  int sources = 0;
  int sites = 0;
  int sinks = 0;
  SupplyBalance overall;
  /// Of the first few commodities that have sources and sinks, those in short supply first.
  std::vector<SupplyBalance> balances;
};

InstanceSummary summary_of(const Instance& instance);

}  // namespace capscale
