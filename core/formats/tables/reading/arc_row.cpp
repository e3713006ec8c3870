#include "formats/tables/reading/arc_row.hpp"

namespace capscale {
namespace {

using enum Meaning;

Way way_of(const Records& row) {
  for (const Meaning meaning : {kDirection, kTwoWay}) {
    if (!row.has(meaning)) continue;
    if (const std::optional<Way> way = way_in(row.cell(meaning).text)) return *way;
    if (meaning == kDirection) row.refuse_word(meaning, "one-way, two-way, shared, each-way");
    return row.flag(meaning) ? Way::kTwo : Way::kOne;
  }
  return row.table().two_way || (row.reads(kOneWay) && !row.flag(kOneWay)) ? Way::kTwo : Way::kOne;
}

Direction direction_of(const Records& row, std::optional<Direction> two_way) {
  const Way way = way_of(row);
  if (way == Way::kOne) return Direction::kOneWay;
  if (way != Way::kTwo) return way == Way::kShared ? Direction::kShared : Direction::kEachWay;
  if (two_way) return *two_way;
  row.refuse(row.has(kDirection) ? kDirection : kTwoWay,
             {"way.unsaid", "this link is two-way: give --two-way shared or --two-way each-way"});
}

/// An empty cell that stands for no limit does not count, as it is also how a link says "none".
bool states(const Records& row, Meaning meaning) {
  if (!row.has(meaning)) return false;
  const RecordColumn& column = *row.table().column(meaning);
  return !says_nothing(row.written(column).text) ||
         (column.empty != kInfinity && column.empty != 0);
}

}  // namespace

Standing standing_of(const Records& row) {
  const std::optional<Standing> standing = standing_in(row.cell(kStatus).text);
  if (!standing) row.refuse_word(kStatus, "candidate, required, forbidden, existing");
  if (row.flag(kForbidden) || (row.has(kAllowed) && !row.flag(kAllowed)))
    return Standing::kForbidden;
  return row.flag(kRequired) && standing != Standing::kBuilt ? Standing::kRequired : *standing;
}

bool says_built(const Records& row, Meaning meaning) {
  const std::optional<Standing> standing = standing_in(row.cell(meaning).text);
  if (standing == Standing::kBuilt || standing == Standing::kInUse) return true;
  if (standing == Standing::kForbidden && meaning == kOpenToday) return false;  // "Closed".
  return standing != Standing::kCandidate && row.flag(meaning);
}

Module module_in(const Records& row, const ArcRecord* record) {
  return {row.ceiling(kModuleCapacity, "the capacity of a module"),
          row.cost(kModuleCost, "the cost of a module", record)};
}

std::vector<Module> modules_in(const Records& row, const ArcRecord* record) {
  std::vector<Module> modules;
  if (states(row, kModuleCapacity) || states(row, kModuleCost)) modules = {module_in(row, record)};
  // An empty cell is a size that is not on offer.
  for (const RecordColumn& cost : row.table().columns) {
    if (cost.size == 0 || cost.meaning != kModuleCost || !row.has(cost)) continue;
    for (const RecordColumn& size : row.table().columns) {
      if (size.size != cost.size || size.meaning != kModuleCapacity || !row.has(size)) continue;
      modules.push_back({row.ceiling(size, "the capacity of a module"),
                         row.cost(cost, "the cost of a module", record)});
    }
  }
  return modules;
}

Arc arc_in(const ArcRecord& record, std::optional<Direction> two_way) {
  const Records& row = record.row;
  Arc arc;
  const Standing standing = standing_of(row);
  const bool built = standing == Standing::kBuilt || row.table().built || says_built(row, kBuilt) ||
                     (row.reads(kNew) && !row.flag(kNew));
  const bool forbidden = standing == Standing::kForbidden;
  arc.direction = direction_of(row, two_way);
  if (forbidden) arc.status = ArcStatus::kForbidden;
  if (standing == Standing::kRequired) arc.status = ArcStatus::kRequired;
  if (row.has(kExistingCapacity))
    arc.existing_capacity = row.ceiling(kExistingCapacity, "the existing capacity");
  arc.modules = modules_in(row, &record);
  arc.max_modules = row.count(kMaxModules);

  // An empty cell is a slip, unless the row shows that it has nothing to say there.
  const bool adds_nothing =
      arc.existing_capacity > 0 && !states(row, kCapacity) && !states(row, kFixedCost);
  const bool optional = forbidden || adds_nothing || !arc.modules.empty();
  const auto wanted = [&](Meaning meaning, bool may_be_empty) {
    return may_be_empty ? states(row, meaning) : row.reads(meaning);
  };
  if (wanted(kUnitCost, forbidden)) arc.unit_cost = row.cost(kUnitCost, "the unit cost", &record);
  if (wanted(kCapacity, optional)) arc.capacity = row.ceiling(kCapacity, "the capacity");
  if (wanted(kFixedCost, optional || built))
    arc.fixed_cost = row.cost(kFixedCost, "the fixed cost", &record);
  if (!built || forbidden ||
      (arc.existing_capacity > 0 && row.reads(kCapacity) && !row.table().built))
    return arc;
  if (row.has(kMaxModules) && arc.modules.empty() && arc.max_modules != 1) {
    row.refuse(kMaxModules, {"arc.built_modules",
                             "this link is built, but how many of its modules are? Give it an "
                             "existing_capacity instead"});
  }
  arc.existing_capacity += arc.capacity;
  arc.capacity = arc.fixed_cost = 0;
  return arc;
}

}  // namespace capscale
