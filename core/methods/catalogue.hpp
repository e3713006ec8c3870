// The one table of methods, from which the command line, the API and the page get their lists.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "methods/method.hpp"

namespace capscale {

/// `solve` looks for designs; `bound` only for a lower bound.
enum class Goal { kSolve, kBound };

/// What a method takes beyond one-way links of one size. Each includes the one before it.
enum class Takes : std::uint8_t {
  kPlain,
  kWider,  // two-way links, modules and penalties
  kRules,  // limits on the design, single sources, single paths and failures
};

struct MethodEntry {
  Goal goal;
  std::string_view name;
  std::string_view summary;
  /// Methods of one algorithm have the same steps, and the page explains them alike.
  std::string_view algorithm;
  /// The settings that it reads beyond the two limits, by their names in the API.
  std::vector<std::string_view> parameters;
  std::optional<int> default_iterations;
  std::optional<double> default_time_limit;  // Applies only where no limit at all is given.
  std::unique_ptr<Method> (*start)(const MethodContext&);
  Takes takes = Takes::kWider;
  PairCount pair_count = PairCount::kAll;

  bool takes_all_of(const Network& network) const {
    return takes >= (network.has_rules()  ? Takes::kRules
                     : network.is_plain() ? Takes::kPlain
                                          : Takes::kWider);
  }
  bool reads(std::string_view parameter) const {
    return std::find(parameters.begin(), parameters.end(), parameter) != parameters.end();
  }
};

const std::vector<MethodEntry>& catalogue();

/// Throws InputError, listing the names there are.
const MethodEntry& find_method(Goal goal, std::string_view name);

/// Throws InputError, with the name of a feature that the method cannot handle and of one that can.
void check_takes(const MethodEntry& entry, const Network& network);

/// Refuses a setting out of range by name (InputError), and fills in the default limits.
Settings completed(Goal goal, Settings settings);

}  // namespace capscale
