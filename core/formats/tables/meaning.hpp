// What a column can mean. The names are those of our own headings and of --column.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace capscale {

enum class Meaning : std::uint8_t {
  kNone,
  kFrom,
  kTo,
  kUnitCost,
  kCapacity,
  kFixedCost,
  kOrigin,  // These two are kFrom and kTo under the names that demands use.
  kDestination,
  kDemand,
  kPenalty,
  kDirection,
  kTwoWay,
  kOneWay,
  kExistingCapacity,
  kBuilt,
  kNew,
  kStatus,
  kRequired,
  kForbidden,
  kAllowed,
  kMaxModules,
  kModule,
  kModuleCapacity,
  kModuleCost,
  kDistance,
  kId,
  kName,
  kArc,
  kCommodity,
  kLimit,
  kNode,
  kX,
  kY,
  kLongitude,
  kLatitude,
  kSupply,
  kRole,
  kSiteModules,
  kSingleSource,
  kUnsplittable,  // "single_path"
  kIgnore,
};
constexpr std::size_t kMeanings = static_cast<std::size_t>(Meaning::kIgnore) + 1;

std::string_view name_of(Meaning meaning);
std::optional<Meaning> meaning_named(std::string_view name);
std::vector<std::string> meaning_names();

/// kFrom for kOrigin, kTo for kDestination, and any other as it is.
Meaning as_end(Meaning meaning);

/// Paid for each unit of flow, or once.
bool is_cost(Meaning meaning);
/// An amount of flow, or of room for it.
bool is_quantity(Meaning meaning);
/// Its cells are numbers.
bool is_numeric(Meaning meaning);

}  // namespace capscale
