// What a table can describe, and what a column can mean.
// The names are those of our own headings and of --column.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/message.hpp"

namespace capscale {

enum class TableKind : std::uint8_t {
  kUnknown,
  kArcs,
  kDemands,
  kNodes,     // With one commodity, also their supplies and demands.
  kSupplies,  // By commodity and node.
  kByCommodity,
  kModules,  // Of arcs; with a column of nodes, the sizes of sites.
  kMatrix,   // The guesser's term for demands in a matrix.
  /// Each record stands for an arc from every node of one role to every node of another, whose
  /// distance follows from their positions. It has the columns of arcs, and kDetour and
  /// kMaxDistance.
  kLanes,
  kLimits,
  kFailures,
};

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
  // No heading has one of the following meanings merely by being its name.
  kSinkPenalty,     // An empty cell leaves the commodity's penalty.
  kSupplyOrDemand,  // A supply at the mapping's sources, and a demand elsewhere.
  kOpenToday,       // Yes or no. It only labels a site: its fixed cost is still paid.
  kDetour,          // The length of a lane over that of the straight line.
  kMaxDistance,
  kRule,  // The name or number that joins the records of one limit or failure.
  kMinOpen,
  kMaxOpen,
  kMaxCost,
  kIgnore,
};
constexpr std::size_t kMeanings = static_cast<std::size_t>(Meaning::kIgnore) + 1;

/// As in "by_commodity".
std::string_view name_of(TableKind kind);
std::optional<TableKind> kind_named(std::string_view name);
/// As in "the demands table".
Message title_of(TableKind kind);
/// As in "origin,destination,demand".
std::string_view header_of(TableKind kind);
/// What the columns of such a table can mean.
std::vector<Meaning> meanings_of(TableKind kind);

std::string_view name_of(Meaning meaning);
/// A meaning under the name that a table of this kind gives it.
std::string_view name_in(TableKind kind, Meaning meaning);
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
