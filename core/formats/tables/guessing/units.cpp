// Completes the columns' units, and asks where they differ in a way that no fixed factor mends.
#include <cmath>
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/review.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using enum Meaning;

void take_column_of_units(Survey& survey, Table& table, Column& column) {
  const std::vector<Cell>& values = column.contents().values;
  const std::string first = folded(values[0].text);
  for (const Cell& value : values) {
    if (folded(value.text) == first) continue;
    return survey.ask("units", table, &column,
                      {"units.mixed_rows",
                       "the column {0} mixes units, such as {1} and {2}. A mapping can read the "
                       "rows of each unit as a table of their own.",
                       cited(column.title().text), cited(values[0].text), cited(value.text)},
                      {taking(column, "ignore")});
  }
  const bool money = bool{heading_of("cost " + first).unit.currency};
  for (Column* other = &column; other-- != table.columns.data();) {
    if (!(money ? is_cost(other->meaning) : is_quantity(other->meaning))) continue;
    other->unit = heading_of(std::string(other->title().text) + " (" + first + ")").unit;
    if (money && column.says(sense::kVariable)) break;
  }
  column.reason = {"units.column", "took the column {0} for a unit", cited(column.title().text)};
  survey.note(table, column, column.reason);
}

bool is_by_distance(const Column& column) {
  // A length that serves as the cost is no cost by length.
  return is_cost(column.meaning) && column.heading().meaning != kDistance &&
         (column.unit.length || (column.heading().per & sense::kDistance) != 0);
}

/// The costs that are paid on the links of this table, each with its own table.
std::vector<std::pair<Table*, Column*>> costs_on(Survey& survey, const Table& links) {
  std::vector<std::pair<Table*, Column*>> costs;
  for_each_column(survey, [&](Table& table, Column& column) {
    if (is_cost(column.meaning) && (&table == &links || table.describes == TableKind::kModules ||
                                    table.describes == TableKind::kByCommodity))
      costs.emplace_back(&table, &column);
  });
  return costs;
}

/// A distance that no cost depends on is only shown in the plan, so it must not stop the reading.
void keep_for_plan(Column& distance) {
  const Contents& contents = distance.contents();
  if (contents.numerals < contents.filled || contents.negative > 0) distance.meaning = kNone;
  distance.suggested.rank = std::max(distance.suggested.rank, Rank::kComposed);
}

std::string scaled_meaning(Meaning meaning, double factor) {
  return std::string(name_of(meaning)) + '*' + readable_text(factor);
}

/// The days that the other figures are for, or 0 if nothing says.
double days_beside(const Survey& survey, const Column* recurring) {
  for (const Table& table : survey.tables) {
    const Column* demand = table.column(kDemand);
    if (demand != nullptr && demand->unit.duration) return demand->unit.duration.size;
  }
  if (recurring == nullptr) return 0;
  constexpr double kDaysOfYear = 365;
  if (recurring->unit.duration) return recurring->unit.duration.size;
  return is_recurring(recurring->title().text) ? kDaysOfYear : 0;
}

bool is_one_off(const Column& column) {
  return !column.unit.duration && !column.factor && column.contents().nonzero > 0 &&
         is_paid_once(column.title().text);
}

bool recurs(const Survey& survey, const Column& column) {
  return !column.factor && column.contents().nonzero > 0 && days_beside(survey, &column) > 0 &&
         (column.unit.duration || !is_paid_once(column.title().text));
}

/// Offers to spread `once` over some years. Each answer also has the options of `beside`.
std::vector<Answer> spreads(Survey& survey, const Column& once, const Column& recurring,
                            const Answer& beside) {
  constexpr double kDaysOfYear = 365;
  // A factor stands in place of any conversion, so it includes that from thousands.
  double scale = recurring.unit.scale == once.unit.scale ? 1 : once.unit.scale;
  for_each_column(survey, [&](Table&, const Column& cost) {
    if (is_cost(cost.meaning) && cost.unit.scale != once.unit.scale) scale = once.unit.scale;
  });
  std::vector<Answer> answers;
  for (const int years : {10, 5, 20}) {
    const double share = scale * days_beside(survey, &recurring) / (kDaysOfYear * years);
    const double digits = std::pow(10.0, 2 - std::floor(std::log10(share)));
    Answer& answer = answers.emplace_back(
        taking(once, scaled_meaning(once.meaning == kNone ? kFixedCost : once.meaning,
                                    std::round(share * digits) / digits)));
    for (const auto& option : beside.options.columns) answer.options.columns.push_back(option);
  }
  return answers;
}

Message paid_once(const Column& once, const Column& recurring) {
  return {"units.paid_once",
          "{0} is paid once, and {1} in each period. By what factor is the first to be multiplied? "
          "The answers spread it over 10, 5 and 20 years, and any other factor may be given.",
          cited(once.title().text), cited(recurring.title().text)};
}

/// Turns the conversion's conflicts into questions, and its factors into notices.
class UnitReview {
 public:
  explicit UnitReview(Survey& survey) : survey_(survey), mapping_(survey.mapping()) {
    mapping_.utilisation.reset();  // It has a notice of its own.
    conversion_ = conversion_of(mapping_);
  }

  void review() {
    for_each_figure([&](ColumnIndex at) { ask_for_distance(at); });
    for (const UnitConflict& conflict : conversion_.conflicts) ask(conflict);
    for_each_figure([&](ColumnIndex at) { note_factor(at); });
  }

 private:
  const MappedColumn& mapped(ColumnIndex at) const {
    return mapping_.tables[at.table].columns[at.column];
  }
  double factor(ColumnIndex at) const { return conversion_.factors[at.table][at.column]; }

  template <class Visit>
  void for_each_figure(const Visit& visit) const {
    for (int t = 0; t < std::ssize(mapping_.tables); ++t) {
      for (int c = 0; c < std::ssize(mapping_.tables[t].columns); ++c) {
        const MappedColumn& column = mapped({t, c});
        if ((is_cost(column.meaning) || is_quantity(column.meaning)) && !column.factor)
          visit({t, c});
      }
    }
  }

  /// The first column of a matrix of demands stands for all. Both are null for a note's budget.
  std::pair<Table*, Column*> origin(ColumnIndex at) const {
    if (at.table < std::ssize(survey_.tables)) {
      Table& table = survey_.tables[at.table];
      if (table.describes == TableKind::kMatrix && mapped(at).meaning == kDemand)
        return {&table, table.column(kDemand)};
    }
    return survey_.origin_of(at.table, at.column);
  }

  std::string title(ColumnIndex at) const {
    const auto [table, column] = origin(at);
    if (column == nullptr) return cited(mapped(at).heading);
    const bool captioned = table->describes == TableKind::kMatrix && !table->caption.empty();
    return cited(captioned ? table->caption : column->title().text);
  }

  void ask_for_distance(ColumnIndex at) {
    const auto [table, cost] = origin(at);
    if (cost == nullptr || !is_by_distance(*cost)) return;
    for (const Table* arcs : survey_.all(TableKind::kArcs)) {
      const auto costs = costs_on(survey_, *arcs);
      if (arcs->reads(kDistance) || std::count(costs.begin(), costs.end(), origin(at)) == 0)
        continue;
      std::vector<Answer> answers;
      for (const Column& column : arcs->columns) {
        if (column.meaning != kNone || !column.contents().are_numbers()) continue;
        answers.push_back(taking(column, "distance"));
        answers.back().label = column.key;
      }
      answers.push_back(taking(*cost, scaled_meaning(cost->meaning, factor(at))));
      survey_.ask(
          "units", *table, cost,
          {"units.no_distance",
           "{0} is a cost by distance, but the arcs have no column \"distance\". Which is it?",
           title(at)},
          std::move(answers));
    }
  }

  void ask(const UnitConflict& conflict) {
    const Column* beside = origin(conflict.beside).second;
    if (conflict.only_unstated && beside != nullptr && beside->contents().nonzero == 0) return;
    const auto [table, column] = origin(conflict.about);
    const std::string& name = mapping_.tables[conflict.about.table].name;
    std::vector<Answer> answers;
    for (const double each : conflict.factors) {
      const std::string meaning = scaled_meaning(mapped(conflict.about).meaning, each);
      if (column == nullptr) {
        answers.push_back(answering(name + " factor", readable_text(each)));
      } else if (table->describes == TableKind::kMatrix) {
        answers.push_back(taking(std::to_string(table->index + 1) + ":*", meaning));
      } else {
        answers.push_back(taking(*column, meaning));
      }
    }
    const Message question{"units.differ",
                           "the units of {0} and {1} may differ. By what factor is the first to be "
                           "multiplied? Any other factor may be given.",
                           title(conflict.about), title(conflict.beside)};
    if (column != nullptr) return survey_.ask("units", *table, column, question, answers);
    for (const Table& limit : survey_.settled) {
      if (limit.name == name)
        survey_.ask({limit.source, limit.columns[0].title()}, question, answers);
    }
  }

  void note_factor(ColumnIndex at) const {
    const auto [table, column] = origin(at);
    if (column == nullptr || column->asked || factor(at) == 1) return;
    survey_.note(*table, *column,
                 {"units.multiplied", "multiplied {0} by {1}, to match the other columns' units",
                  title(at), factor(at)});
  }

  Survey& survey_;
  Mapping mapping_;
  Conversion conversion_;
};

}  // namespace

bool holds_units(const Column& column) {
  const auto is_unit = [](std::string_view value) {
    const std::vector<Word> words = words_in(value);
    return std::any_of(words.begin(), words.end(), [](const Word& word) { return word.measure; });
  };
  return column.meaning == kNone && !column.chosen() && column.says(sense::kUnit) &&
         !column.contents().are_numbers() && has_value(column, is_unit);
}

void take_columns_of_units(Survey& survey) {
  for_each_column(survey, [&](Table& table, Column& column) {
    if (holds_units(column) && column.only.empty()) take_column_of_units(survey, table, column);
  });
}

void take_units_of_cells(Survey& survey) {
  for_each_column(survey, [](Table&, Column& column) {
    const Contents& cells = column.contents();
    const std::string_view words = cells.unit.empty() ? cells.currency_sign : cells.unit;
    if (words.empty() || !is_numeric(column.meaning)) return;
    const Unit stated = unit_after_number(words, column.meaning);
    for (Measure Unit::*part : {&Unit::currency, &Unit::flow, &Unit::length, &Unit::duration}) {
      if (!(column.unit.*part)) column.unit.*part = stated.*part;
    }
  });
}

void multiply_by_distance(Survey& survey) {
  for (Table& links : survey.tables) {
    Column* distance = links.column(kDistance);
    if (!has_links(links) || (distance == nullptr && links.describes != TableKind::kLanes))
      continue;
    const auto costs = costs_on(survey, links);
    const bool stated = std::any_of(costs.begin(), costs.end(), [](const auto& cost) {
      return cost.second->per_distance || is_by_distance(*cost.second);
    });
    // The user who names a distance means it for the unit cost, unless another cost is by distance.
    const bool told = distance != nullptr && distance->chosen() && !stated;
    for (const auto& [table, cost] : costs) {
      if (cost->per_distance || !(told ? cost->meaning == kUnitCost : is_by_distance(*cost)))
        continue;
      cost->per_distance = true;
      if (distance == nullptr) continue;
      survey.note(*table, *cost,
                  {"units.by_distance", "multiplied {0} by the column {1}",
                   cited(cost->title().text), cited(distance->title().text)});
    }
    if (distance != nullptr && !stated && !told) keep_for_plan(*distance);
  }
}

bool ask_if_paid_once(Survey& survey, Table& table, Column& one, Column& other) {
  Column& once = is_one_off(one) ? one : other;
  Column& recurring = is_one_off(one) ? other : one;
  if (!is_one_off(once) || !recurs(survey, recurring)) return false;
  std::vector<Answer> answers = spreads(survey, once, recurring, taking(recurring, "fixed_cost"));
  for (const auto& [kept, dropped] : {std::pair(&recurring, &once), std::pair(&once, &recurring)}) {
    Answer& alone = answers.emplace_back(taking(*kept, "fixed_cost"));
    alone.label = kept->key;
    alone.options.columns.emplace_back(dropped->key, "ignore");
  }
  survey.ask("units", table, &once, paid_once(once, recurring), std::move(answers));
  recurring.asked = true;
  return true;
}

void review_one_off_costs(Survey& survey) {
  const auto is_fixed = [](const Column& column) {
    return column.meaning == kFixedCost || column.meaning == kModuleCost;
  };
  for_each_column(survey, [&](Table& table, Column& once) {
    if (!is_fixed(once) || !is_one_off(once)) return;
    for_each_column(survey, [&](Table& its, Column& other) {
      // In another table, only a heading tells that a fixed cost recurs.
      const bool added = &its == &table && other.meaning == once.meaning;
      if (!is_fixed(other) || once.asked || !recurs(survey, other) ||
          !(added || other.unit.duration || is_recurring(other.title().text)))
        return;
      const Answer beside = added ? taking(other, name_of(other.meaning)) : Answer{};
      survey.ask("units", table, &once, paid_once(once, other),
                 spreads(survey, once, other, beside));
    });
    if (once.asked || days_beside(survey, nullptr) == 0) return;
    survey.note(table, once,
                {"units.once_as_written",
                 "took {0} as it stands, though it seems to be paid once and the demand is for a "
                 "period; a factor would spread it",
                 cited(once.title().text)});
  });
}

void reconcile_units(Survey& survey) {
  if (survey.is_complete()) UnitReview(survey).review();
}

}  // namespace capscale
