#include "formats/tables/meaning.hpp"

#include <algorithm>
#include <array>

namespace capscale {
namespace {

using enum Meaning;

constexpr std::array<std::string_view, kMeanings> kNames{"",
                                                         "from",
                                                         "to",
                                                         "unit_cost",
                                                         "capacity",
                                                         "fixed_cost",
                                                         "origin",
                                                         "destination",
                                                         "demand",
                                                         "penalty",
                                                         "direction",
                                                         "two_way",
                                                         "one_way",
                                                         "existing_capacity",
                                                         "built",
                                                         "new",
                                                         "status",
                                                         "required",
                                                         "forbidden",
                                                         "allowed",
                                                         "max_modules",
                                                         "module",
                                                         "module_capacity",
                                                         "module_cost",
                                                         "distance",
                                                         "id",
                                                         "name",
                                                         "arc",
                                                         "commodity",
                                                         "limit",
                                                         "node",
                                                         "x",
                                                         "y",
                                                         "longitude",
                                                         "latitude",
                                                         "supply",
                                                         "role",
                                                         "site_modules",
                                                         "single_source",
                                                         "single_path",
                                                         "ignore"};

}  // namespace

std::string_view name_of(Meaning meaning) { return kNames[static_cast<std::size_t>(meaning)]; }

std::optional<Meaning> meaning_named(std::string_view name) {
  const auto found = std::find(kNames.begin() + 1, kNames.end(), name);
  if (found == kNames.end()) return std::nullopt;
  return static_cast<Meaning>(found - kNames.begin());
}

std::vector<std::string> meaning_names() { return {kNames.begin() + 1, kNames.end()}; }

Meaning as_end(Meaning meaning) {
  if (meaning == kOrigin) return kFrom;
  return meaning == kDestination ? kTo : meaning;
}

bool is_cost(Meaning meaning) {
  return meaning == kUnitCost || meaning == kPenalty || meaning == kFixedCost ||
         meaning == kModuleCost;
}

bool is_quantity(Meaning meaning) {
  return meaning == kCapacity || meaning == kExistingCapacity || meaning == kModuleCapacity ||
         meaning == kLimit || meaning == kDemand || meaning == kSupply;
}

bool is_numeric(Meaning meaning) {
  return is_cost(meaning) || is_quantity(meaning) || meaning == kMaxModules ||
         meaning == kDistance || (meaning >= kX && meaning <= kLatitude);
}

}  // namespace capscale
