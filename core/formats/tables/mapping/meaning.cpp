#include "formats/tables/mapping/meaning.hpp"

#include <algorithm>
#include <array>

namespace capscale {
namespace {

using enum Meaning;

// clang-format off
constexpr std::array<std::string_view, kMeanings> kNames{
    "", "from", "to", "unit_cost", "capacity", "fixed_cost", "origin", "destination", "demand",
    "penalty", "direction", "two_way", "one_way", "existing_capacity", "built", "new", "status",
    "required", "forbidden", "allowed", "max_modules", "module", "module_capacity", "module_cost",
    "distance", "id", "name", "arc", "commodity", "limit", "node", "x", "y", "longitude",
    "latitude", "supply", "role", "site_modules", "single_source", "single_path", "sink_penalty",
    "supply_or_demand", "open_today", "detour", "max_distance", "rule", "min_open", "max_open",
    "max_cost", "ignore"};
// clang-format on

struct Kind {
  std::string_view name;
  std::string_view header;
};

constexpr Kind kKinds[] = {{"unknown", ""},
                           {"arcs", "from,to,unit_cost,capacity,fixed_cost"},
                           {"demands", "origin,destination,demand"},
                           {"nodes", "node,x,y"},
                           {"supplies", "commodity,node,supply,demand"},
                           {"by_commodity", "arc,commodity,unit_cost,limit"},
                           {"modules", "arc,module_capacity,module_cost"},
                           {"matrix", ""},
                           {"lanes", "from,to,rate per km"},
                           {"limits", "limit,arc,node,min_open,max_open,max_cost"},
                           {"failures", "failure,arc,node"}};

}  // namespace

Message title_of(TableKind kind) {
  switch (kind) {
    case TableKind::kArcs:
      return term("the arcs table");
    case TableKind::kDemands:
    case TableKind::kMatrix:
      return term("the demands table");
    case TableKind::kNodes:
      return term("the nodes table");
    case TableKind::kSupplies:
      return term("the supplies table");
    case TableKind::kByCommodity:
      return term("the table by commodity");
    case TableKind::kModules:
      return term("the modules table");
    case TableKind::kLanes:
      return term("the lanes table");
    case TableKind::kLimits:
      return term("the limits table");
    case TableKind::kFailures:
      return term("the failures table");
    default:
      return term("this table");
  }
}

std::string_view header_of(TableKind kind) { return kKinds[static_cast<std::size_t>(kind)].header; }

std::string_view name_of(TableKind kind) { return kKinds[static_cast<std::size_t>(kind)].name; }

std::string_view name_in(TableKind kind, Meaning meaning) {
  const bool of_demands = kind == TableKind::kDemands || kind == TableKind::kMatrix;
  if (of_demands && meaning == kFrom) return name_of(kOrigin);
  return name_of(of_demands && meaning == kTo ? kDestination : meaning);
}

std::optional<TableKind> kind_named(std::string_view name) {
  for (const Kind& kind : kKinds) {
    if (kind.name == name) return static_cast<TableKind>(&kind - kKinds);
  }
  return std::nullopt;
}

std::vector<Meaning> meanings_of(TableKind kind) {
  // clang-format off
  switch (kind) {
    case TableKind::kArcs:
      return {kFrom, kTo, kUnitCost, kCapacity, kFixedCost, kDirection, kTwoWay, kOneWay,
              kExistingCapacity, kBuilt, kNew, kStatus, kRequired, kForbidden, kAllowed,
              kMaxModules, kModuleCapacity, kModuleCost, kModule, kDistance, kArc, kId, kName,
              kCommodity, kLimit};
    case TableKind::kLanes:
      return {kFrom, kTo, kUnitCost, kCapacity, kFixedCost, kDetour, kMaxDistance, kDirection,
              kMaxModules, kModuleCapacity, kModuleCost, kCommodity, kLimit};
    case TableKind::kDemands:
      return {kFrom, kTo, kDemand, kPenalty, kCommodity, kId, kName, kUnsplittable};
    case TableKind::kNodes:
      return {kNode, kName, kId, kX, kY, kLongitude, kLatitude, kFixedCost, kUnitCost, kCapacity,
              kBuilt, kOpenToday, kSupply, kDemand, kSupplyOrDemand, kPenalty, kSinkPenalty, kRole,
              kStatus, kRequired, kForbidden, kAllowed, kSiteModules, kModuleCapacity, kModuleCost,
              kMaxModules, kSingleSource};
    case TableKind::kSupplies:
      return {kNode, kX, kY, kLongitude, kLatitude, kSupply, kDemand, kSupplyOrDemand, kPenalty,
              kSinkPenalty, kRole, kCommodity, kUnitCost, kSingleSource};
    case TableKind::kByCommodity:
      return {kArc, kFrom, kTo, kCommodity, kUnitCost, kLimit};
    case TableKind::kModules:
      return {kArc, kFrom, kTo, kNode, kModule, kModuleCapacity, kModuleCost, kMaxModules};
    case TableKind::kLimits:
      return {kRule, kName, kArc, kNode, kMinOpen, kMaxOpen, kMaxCost};
    case TableKind::kFailures:
      return {kRule, kName, kArc, kNode};
    default:
      return {};
  }
  // clang-format on
}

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
         meaning == kModuleCost || meaning == kSinkPenalty || meaning == kMaxCost;
}

bool is_quantity(Meaning meaning) {
  return meaning == kCapacity || meaning == kExistingCapacity || meaning == kModuleCapacity ||
         meaning == kLimit || meaning == kDemand || meaning == kSupply ||
         meaning == kSupplyOrDemand;
}

bool is_numeric(Meaning meaning) {
  return is_cost(meaning) || is_quantity(meaning) || meaning == kMaxModules ||
         meaning == kDistance || (meaning >= kX && meaning <= kLatitude) || meaning == kDetour ||
         meaning == kMaxDistance || meaning == kMinOpen || meaning == kMaxOpen;
}

}  // namespace capscale
