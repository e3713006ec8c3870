// Brings the columns to one set of units where the headings state them, and asks where they
// differ in a way that no fixed factor mends.
#include <algorithm>
#include <utility>

#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using enum Meaning;

struct Measured {
  Table* table;
  Column* column;

  const Unit& unit() const { return column->heading.unit; }
  Meaning meaning() const { return column->meaning; }
  std::string title() const {
    return cited(table->kind == TableKind::kMatrix && !table->caption.empty() ? table->caption
                                                                              : column->title.text);
  }
  bool by_flow() const { return meaning() == kUnitCost || meaning() == kPenalty; }
  bool states_flow() const {
    return (is_quantity(meaning()) && (unit().flow || unit().scale != 1)) ||
           (by_flow() && unit().flow);
  }
};

/// What the heading leaves unsaid, the first cell with a unit says.
void take_unit_of_cells(Column& column) {
  const Contents& cells = column.contents;
  const std::string_view words = cells.unit.empty() ? cells.currency_sign : cells.unit;
  if (words.empty()) return;
  const Unit stated = unit_after_number(words, column.meaning);
  for (Measure Unit::*part : {&Unit::currency, &Unit::flow, &Unit::length, &Unit::duration}) {
    if (!(column.heading.unit.*part)) column.heading.unit.*part = stated.*part;
  }
}

class Reconciler {
 public:
  explicit Reconciler(Survey& survey) : survey_(survey) {
    for (Table& table : survey.tables) {
      for (Column& column : table.columns) {
        take_unit_of_cells(column);
        if (is_cost(column.meaning) || is_quantity(column.meaning))
          all_.push_back({&table, &column});
      }
    }
    // The demands set the units.
    std::stable_partition(all_.begin(), all_.end(),
                          [](const Measured& each) { return is_quantity(each.meaning()); });
    std::stable_partition(all_.begin(), all_.end(),
                          [](const Measured& each) { return each.meaning() == kDemand; });
  }

  void reconcile() {
    reconcile_money();
    reconcile_flow();
    reconcile_distance();
    reconcile_time();
    for (const Doubt& doubt : doubts_) ask(doubt);
    for (const Measured& each : all_) {
      const Column& column = *each.column;
      if (column.factor == 1 || column.factor_given || column.asked) continue;
      survey_.note(*each.table, column,
                   {"units.multiplied", "multiplied {0} by {1}, to match the other columns' units",
                    each.title(), column.factor});
    }
  }

 private:
  struct Doubt {
    Measured about;
    Measured beside;
    double converted;  // A likely further factor, or 1.
    double literal;    // The further factor that leaves the doubtful part as it stands.
  };

  template <class Test>
  const Measured* first(const Test& test) const {
    const auto found = std::find_if(all_.begin(), all_.end(), test);
    return found == all_.end() ? nullptr : &*found;
  }

  static void scale(const Measured& each, double factor) {
    if (!each.column->factor_given) each.column->factor *= factor;
  }

  void doubt(const Measured& about, const Measured& beside, double converted = 1,
             double literal = 1) {
    if (!about.column->factor_given) doubts_.push_back({about, beside, converted, literal});
  }

  void reconcile_money() {
    const Measured* cost = first([](const Measured& each) { return is_cost(each.meaning()); });
    if (cost == nullptr) return;
    const auto costs_that = [&](auto test) {
      return first([&](const Measured& each) {
        return is_cost(each.meaning()) && test(each.unit(), *each.column);
      });
    };
    const bool scales_differ = costs_that([&](const Unit& unit, const Column&) {
                                 return unit.scale != cost->unit().scale;
                               }) != nullptr;
    const Measured* bare = costs_that([](const Unit& unit, const Column& column) {
      return !unit.currency && unit.scale == 1 && !column.factor_given &&
             column.contents.nonzero > 0;
    });
    const Measured* priced =
        costs_that([](const Unit& unit, const Column&) { return bool{unit.currency}; });
    for (const Measured& each : all_) {
      if (!is_cost(each.meaning())) continue;
      const Unit& unit = each.unit();
      scale(each, (scales_differ ? unit.scale : 1) / unit.per_count);
      if (unit.scale != 1 && bare != nullptr) doubt(each, *bare, 1, 1 / unit.scale);
      if (unit.currency && unit.currency.size != priced->unit().currency.size) doubt(each, *priced);
    }
  }

  void reconcile_flow() {
    const Measured* base = first([](const Measured& each) {
      return is_quantity(each.meaning()) && each.states_flow() && !each.column->factor_given;
    });
    if (base == nullptr) return;
    const Measured* bare = first([](const Measured& each) {
      return is_quantity(each.meaning()) && !each.states_flow() && !each.column->factor_given &&
             each.column->contents.nonzero > 0;
    });
    for (const Measured& each : all_) {
      if (!each.states_flow()) continue;
      const Measure& flow = each.unit().flow;
      const Measure& other = base->unit().flow;
      const bool things = flow.dimension == Dimension::kThings;
      if (flow && other &&
          (flow.dimension != other.dimension || (things && flow.size != other.size))) {
        doubt(each, *base);
        continue;
      }
      // Where only one names its unit, the two are taken to share it.
      const double sizes = flow && other && !things ? flow.size / other.size : 1;
      const double ratio = sizes * (each.by_flow() ? 1 : each.unit().scale) / base->unit().scale;
      const double factor = each.by_flow() ? 1 / ratio : ratio;
      scale(each, factor);
      if (bare == nullptr) continue;
      if (!each.by_flow() && each.unit().scale != 1) {
        doubt(each, *bare, each.unit().scale / factor, 1 / factor);
      } else if (ratio != 1) {
        doubt(each, *bare, 1, 1 / factor);
      }
    }
  }

  void reconcile_distance() {
    for (Table* arcs : survey_.all(TableKind::kArcs)) {
      const auto applies = [&](const Measured& each) {
        return is_cost(each.meaning()) &&
               (each.table == arcs || each.table->kind == TableKind::kModules ||
                each.table->kind == TableKind::kByCommodity);
      };
      const bool stated = first([&](const Measured& each) {
                            return applies(each) && is_by_distance(each);
                          }) != nullptr;
      const Column* distance = arcs->column(kDistance);
      for (const Measured& each : all_) {
        if (!applies(each) || each.column->by_distance) continue;
        const bool told =
            distance != nullptr && distance->chosen() && !stated && each.meaning() == kUnitCost;
        if (!told && !is_by_distance(each)) continue;
        distance == nullptr ? ask_for_distance(*arcs, each) : multiply(each, *distance);
      }
      if (distance != nullptr && !distance->chosen() && !stated) {
        survey_.note(*arcs, *distance,
                     {"column.ignored", "ignored the column {0}", cited(distance->title.text)});
        for (Column& column : arcs->columns)
          column.meaning = column.meaning == kDistance ? kNone : column.meaning;
      }
    }
  }

  static bool is_by_distance(const Measured& each) {
    return each.unit().length || (each.column->heading.per & sense::kDistance) != 0;
  }

  void multiply(const Measured& cost, const Column& distance) {
    const Unit& unit = distance.heading.unit;
    cost.column->by_distance = true;
    if (!distance.factor_given) {
      scale(cost, unit.scale * (unit.length && cost.unit().length
                                    ? unit.length.size / cost.unit().length.size
                                    : 1));
    }
    survey_.note(*cost.table, *cost.column,
                 {"units.by_distance", "multiplied {0} by the column {1}", cost.title(),
                  cited(distance.title.text)});
  }

  void ask_for_distance(const Table& arcs, const Measured& cost) {
    if (cost.column->factor_given) return;
    std::vector<Answer> answers;
    for (const Column& column : arcs.columns) {
      if (column.meaning != kNone || !column.contents.are_numbers()) continue;
      answers.push_back(taking(column, "distance"));
      answers.back().label = column.key;
    }
    answers.push_back(times(cost, 1));
    survey_.ask(
        "units", *cost.table, cost.column,
        {"units.no_distance",
         "{0} is a cost by distance, but the arcs have no column \"distance\". Which is it?",
         cost.title()},
        std::move(answers));
  }

  /// A year has 365 days or 250, so even these are asked about.
  void reconcile_time() {
    const Measured* base = first([](const Measured& each) { return bool{each.unit().duration}; });
    for (const Measured& each : all_) {
      const Measure& duration = each.unit().duration;
      if (!duration || duration.size == base->unit().duration.size) continue;
      doubt(each, *base, base->unit().duration.size / duration.size);
    }
  }

  static Answer times(const Measured& each, double factor) {
    return taking(*each.column, std::string(name_of(each.meaning())) + '*' +
                                    readable_text(each.column->factor * factor));
  }

  void ask(const Doubt& doubt) {
    const Measured& about = doubt.about;
    std::vector<Answer> answers{times(about, doubt.converted)};
    if (doubt.literal != doubt.converted) answers.push_back(times(about, doubt.literal));
    // One question serves a whole matrix.
    if (about.table->kind == TableKind::kMatrix) {
      if (std::exchange(about.table->columns[0].asked, true)) return;
      for (Answer& answer : answers)
        answer.options.columns[0].first = ignoring(*about.table).options.columns[0].first;
    }
    survey_.ask("units", *about.table, about.column,
                {"units.differ",
                 "the units of {0} and {1} may differ. By what factor is the first to be "
                 "multiplied? Any number may follow the *.",
                 about.title(), doubt.beside.title()},
                std::move(answers));
  }

  Survey& survey_;
  std::vector<Measured> all_;
  std::vector<Doubt> doubts_;
};

}  // namespace

void reconcile_units(Survey& survey) { Reconciler(survey).reconcile(); }

}  // namespace capscale
