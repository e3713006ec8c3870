#include "formats/tables/arc_row.hpp"

#include <limits>

#include "formats/tables/cell_words.hpp"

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

Standing standing_of(const Records& row) {
  const std::optional<Standing> standing = standing_in(row.cell(kStatus).text);
  if (!standing) row.refuse_word(kStatus, "candidate, required, forbidden, existing");
  if (row.flag(kForbidden) || (row.has(kAllowed) && !row.flag(kAllowed)))
    return Standing::kForbidden;
  return row.flag(kRequired) && standing != Standing::kBuilt ? Standing::kRequired : *standing;
}

/// An empty cell is a size that is not on offer.
void add_sized_modules(const Records& row, double distance, std::vector<Module>& modules) {
  const std::vector<Column>& columns = row.table().columns;
  for (const Column& cost : columns) {
    if (cost.module == 0 || cost.meaning != kModuleCost ||
        says_nothing(row.row().cell(cost.place).text))
      continue;
    for (const Column& size : columns) {
      if (size.module != cost.module || size.meaning != kModuleCapacity) continue;
      modules.push_back({row.amount(size, "the capacity of a module"),
                         row.cost(cost, "the cost of a module", distance)});
    }
  }
}

}  // namespace

std::optional<int> most_modules(const Records& row) {
  const std::string_view cell = row.cell(kMaxModules).text;
  if (!row.has(kMaxModules) || NumberReader::means_no_limit(cell)) return std::nullopt;
  const auto most = row.numbers().whole(cell, "max_modules");
  return static_cast<int>(std::min<std::int64_t>(most, std::numeric_limits<int>::max()));
}

Module module_in(const Records& row, double distance) {
  return {row.ceiling(kModuleCapacity, "the capacity of a module"),
          row.cost(kModuleCost, "the cost of a module", distance)};
}

Arc arc_in(const Records& row, double distance, std::optional<Direction> two_way) {
  Arc arc;
  const Standing standing = standing_of(row);
  const bool built = standing == Standing::kBuilt || row.table().built || row.is_built() ||
                     (row.reads(kNew) && !row.flag(kNew));
  const bool forbidden = standing == Standing::kForbidden;
  arc.direction = direction_of(row, two_way);
  if (forbidden) arc.status = ArcStatus::kForbidden;
  if (standing == Standing::kRequired) arc.status = ArcStatus::kRequired;
  if (row.has(kExistingCapacity)) {
    arc.existing_capacity = row.ceiling(kExistingCapacity, "the existing capacity");
  }
  if (row.has(kModuleCapacity) || row.has(kModuleCost)) arc.modules = {module_in(row, distance)};
  add_sized_modules(row, distance, arc.modules);
  arc.max_modules = most_modules(row);

  // An empty cell is a slip, unless the row shows that it has nothing to say there.
  const bool adds_nothing =
      !row.has(kCapacity) && !row.has(kFixedCost) && arc.existing_capacity > 0;
  const bool optional = forbidden || adds_nothing || !arc.modules.empty();
  const auto wanted = [&](Meaning meaning, std::string_view what, bool may_be_empty) {
    if (!row.reads(meaning) || (may_be_empty && !row.has(meaning))) return false;
    row.ask_if_empty(meaning, what);
    return true;
  };
  if (wanted(kUnitCost, "the unit cost", forbidden))
    arc.unit_cost = row.cost(kUnitCost, "the unit cost", distance);
  if (wanted(kCapacity, "the capacity", optional))
    arc.capacity = row.ceiling(kCapacity, "the capacity");
  if (wanted(kFixedCost, "the fixed cost", optional || built))
    arc.fixed_cost = row.cost(kFixedCost, "the fixed cost", distance);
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
