#include "formats/tables/mapping/conversion.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/tables/mapping/mapping_check.hpp"

namespace capscale {
namespace {

using enum Meaning;

constexpr double kMetresPerKm = 1000;
/// Of the columns without a unit, so many are set against each converted one.
constexpr std::size_t kMostUnstated = 50;

struct Measured {
  ColumnIndex index;
  const ColumnMeaning* column;
  int list;  // The table that its own extends, or else its own.

  const Unit& unit() const { return column->unit; }
  Meaning meaning() const { return column->meaning; }
  bool has_factor() const { return column->factor.has_value(); }
  bool by_flow() const { return is_cost(meaning()) && !is_paid_once(); }
  bool is_paid_once() const {
    return meaning() == kFixedCost || meaning() == kModuleCost || meaning() == kMaxCost;
  }
  bool states_money() const { return unit().currency || unit().scale != 1; }
  bool states_flow() const {
    return (is_quantity(meaning()) && (unit().flow || unit().scale != 1)) ||
           (by_flow() && unit().flow);
  }
  /// The first column with a unit sets it for the others.
  int precedence() const {
    if (meaning() == kDemand || meaning() == kSupplyOrDemand) return 0;
    if (is_quantity(meaning())) return 1;
    return meaning() == kMaxCost ? 3 : 2;
  }
};

class Converter {
 public:
  explicit Converter(const Mapping& mapping) : mapping_(mapping) {
    for (const MappedTable& table : mapping.tables) {
      factors_.emplace_back();
      for (const MappedColumn& column : table.columns)
        factors_.back().push_back(column.factor.value_or(1));
    }
    for (const ColumnsOfList& list : columns_by_list(mapping)) {
      if (mapping.tables[list.table].describes == TableKind::kUnknown) continue;
      for (const ColumnIndex& index : list.columns)
        all_.push_back({index, &mapping.tables[index.table].columns[index.column], list.table});
    }
    std::stable_sort(all_.begin(), all_.end(), [](const Measured& one, const Measured& other) {
      return one.precedence() < other.precedence();
    });
  }

  Conversion convert() {
    convert_money();
    convert_flow();
    convert_distances();
    compare_times();
    for (UnitConflict& conflict : conflicts_) {
      for (double& factor : conflict.factors) factor *= factor_of(conflict.about);
    }
    if (mapping_.utilisation) limit_use(*mapping_.utilisation);
    return {std::move(factors_), std::move(conflicts_)};
  }

  UnitNames names() const {
    UnitNames names;
    Unit money;
    const std::vector<Measured> costs = costs_to_convert();
    for (const Measured& each : costs) {
      if (each.has_factor() || !each.unit().currency) continue;
      money.currency = each.unit().currency;
      money.scale = have_other_scales(costs) ? 1 : each.unit().scale;
      if (each.is_paid_once() && each.unit().duration) money.duration = each.unit().duration;
    }
    if (money.currency) names.money = short_text(money, kFixedCost);
    for (const Measured& each : all_) {
      if (!is_quantity(each.meaning()) || !each.states_flow() || each.has_factor()) continue;
      Unit unit = each.unit();
      // A rate needs no period: "busy-hour traffic" only says when it was measured.
      if (unit.flow.dimension == Dimension::kDataRate || unit.flow.dimension == Dimension::kPower)
        unit.duration = {};
      if (unit.flow) names.quantity = short_text(unit, kDemand);
      break;
    }
    return names;
  }

 private:
  /// With a slash for "per", which needs no translation.
  static std::string short_text(const Unit& unit, Meaning meaning) {
    constexpr std::string_view kPer = " per ";
    std::string text = unit_text(unit, meaning);
    for (std::size_t at = text.find(kPer); at != std::string::npos; at = text.find(kPer))
      text.replace(at, kPer.size(), "/");
    return text;
  }

  /// A budget without a unit is taken as it is written.
  std::vector<Measured> costs_to_convert() const {
    return those([](const Measured& each) {
      return is_cost(each.meaning()) && (each.meaning() != kMaxCost || each.states_money());
    });
  }

  static bool have_other_scales(const std::vector<Measured>& costs) {
    return std::any_of(costs.begin(), costs.end(), [&](const Measured& each) {
      return each.unit().scale != costs[0].unit().scale;
    });
  }

  template <class Test>
  std::vector<Measured> those(const Test& test, std::size_t most = -1) const {
    std::vector<Measured> found;
    for (const Measured& each : all_) {
      if (found.size() < most && test(each)) found.push_back(each);
    }
    return found;
  }

  double& factor_of(const ColumnIndex& index) { return factors_[index.table][index.column]; }
  TableKind kind_of(const Measured& each) const { return mapping_.tables[each.list].describes; }

  void scale(const Measured& each, double factor) {
    if (!each.has_factor()) factor_of(each.index) *= factor;
  }

  /// `converted` is a likely further factor; `literal` leaves the doubtful part as it stands.
  void conflict(const Measured& about, const Measured& beside, double converted = 1,
                double literal = 1, bool only_unstated = false) {
    if (about.has_factor()) return;
    conflicts_.push_back({about.index, beside.index, only_unstated, {converted}});
    if (literal != converted) conflicts_.back().factors.push_back(literal);
  }

  void convert_money() {
    const std::vector<Measured> costs = costs_to_convert();
    const std::vector<Measured> unstated = those(
        [](const Measured& each) {
          return is_cost(each.meaning()) && each.meaning() != kMaxCost && !each.states_money() &&
                 !each.has_factor();
        },
        kMostUnstated);
    const bool scales_differ = have_other_scales(costs);
    const Measured* priced = nullptr;
    for (const Measured& each : costs) {
      const Unit& unit = each.unit();
      scale(each, (scales_differ ? unit.scale : 1) / unit.per_count);
      for (const Measured& bare : unstated) {
        if (unit.scale != 1) conflict(each, bare, 1, 1 / unit.scale, true);
      }
      if (!unit.currency) continue;
      if (priced == nullptr) priced = &each;
      if (unit.currency != priced->unit().currency) conflict(each, *priced);
    }
  }

  void convert_flow() {
    const auto amounts = [this](bool stated, std::size_t most) {
      const auto test = [stated](const Measured& each) {
        return is_quantity(each.meaning()) && each.states_flow() == stated && !each.has_factor();
      };
      return those(test, most);
    };
    const std::vector<Measured> unstated = amounts(false, kMostUnstated);
    for (const Measured& base : amounts(true, 1)) {
      for (const Measured& each : all_) {
        if (each.states_flow()) convert_flow(each, base, unstated);
      }
    }
  }

  void convert_flow(const Measured& each, const Measured& base,
                    const std::vector<Measured>& unstated) {
    const Measure& flow = each.unit().flow;
    const Measure& other = base.unit().flow;
    const bool things = flow.dimension == Dimension::kThings;
    if (flow && other && (things ? flow != other : flow.dimension != other.dimension))
      return conflict(each, base);
    // Where only one names its unit, the two are taken to share it.
    const double sizes = flow && other && !things ? flow.size / other.size : 1;
    const double own_scale = each.by_flow() ? 1 : each.unit().scale;
    const double ratio = sizes * own_scale / base.unit().scale;
    const double factor = each.by_flow() ? 1 / ratio : ratio;
    scale(each, factor);
    if (own_scale == 1 && ratio == 1) return;
    for (const Measured& bare : unstated)
      conflict(each, bare, own_scale == 1 ? 1 : own_scale / factor, 1 / factor, true);
  }

  /// From one unit of a column of distances to that of a cost per distance.
  static double length_ratio(const ColumnMeaning& distance, const Unit& cost) {
    if (distance.factor) return 1;
    const Unit& unit = distance.unit;
    return unit.scale * (unit.length && cost.length ? unit.length.size / cost.length.size : 1);
  }

  void convert_distances() {
    const ColumnMeaning of_lanes{.unit = {.length = {Dimension::kLength, kMetresPerKm}}};
    const std::vector<Measured> distances =
        those([](const Measured& each) { return each.meaning() == kDistance; });
    for (const Measured& each : all_) {
      if (each.meaning() == kMaxDistance) scale(each, kilometres_in(*each.column));
      if (!each.column->per_distance || !is_cost(each.meaning())) continue;
      // Modules, and costs by commodity, may belong to the arcs of any table.
      const bool has_own = kind_of(each) == TableKind::kArcs || kind_of(each) == TableKind::kLanes;
      const Measured* first = nullptr;
      for (const Measured& distance : distances) {
        if (has_own && distance.list != each.list) continue;
        if (first == nullptr) first = &distance;
        const double ratio =
            length_ratio(*distance.column, each.unit()) / length_ratio(*first->column, each.unit());
        if (ratio != 1) conflict(distance, *first, ratio, ratio);
      }
      scale(each, length_ratio(first == nullptr ? of_lanes : *first->column, each.unit()));
    }
  }

  /// A year has 365 days or 250, so even these are not converted.
  void compare_times() {
    const std::vector<Measured> timed = those([](const Measured& each) {
      return (is_cost(each.meaning()) || is_quantity(each.meaning())) && each.unit().duration;
    });
    for (const Measured& each : timed) {
      const double base = timed[0].unit().duration.size;
      const double own = each.unit().duration.size;
      if (own != base) conflict(each, timed[0], base / own);
    }
  }

  void limit_use(double share) {
    std::vector<bool> of_sites(mapping_.tables.size());
    for (const Measured& each : all_) {
      if (each.meaning() == kNode) of_sites[each.list] = true;
    }
    for (const Measured& each : all_) {
      const TableKind kind = kind_of(each);
      const bool of_links = kind == TableKind::kArcs || kind == TableKind::kLanes ||
                            (kind == TableKind::kModules && !of_sites[each.list]);
      if (of_links && is_quantity(each.meaning()) && each.meaning() != kLimit)
        factor_of(each.index) *= share;
    }
  }

  const Mapping& mapping_;
  std::vector<Measured> all_;
  std::vector<std::vector<double>> factors_;
  std::vector<UnitConflict> conflicts_;
};

}  // namespace

Conversion conversion_of(const Mapping& mapping) { return Converter(mapping).convert(); }

UnitNames unit_names_of(const Mapping& mapping) { return Converter(mapping).names(); }

double kilometres_in(const ColumnMeaning& distance) {
  const Unit& unit = distance.unit;
  if (!unit.length) return distance.factor ? 1 : unit.scale;
  return unit.scale * unit.length.size / kMetresPerKm / distance.factor.value_or(1);
}

}  // namespace capscale
