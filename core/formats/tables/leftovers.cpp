// Nothing that may change the problem is dropped in silence: a column or a table that is not read
// gets a question if its heading or its values show that it matters, and else a notice.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "formats/tables/cell_words.hpp"
#include "formats/tables/rule_tables.hpp"
#include "formats/tables/sentences.hpp"
#include "formats/tables/survey.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using namespace sense;

constexpr Senses kSizes =
    kCost | kPenalty | kCapacity | kBandwidth | kLimit | kDemand | kSupply | kMax | kMin | kFactor;
constexpr Senses kDescriptive = kHarmless | kNotes | kDate | kTime | kName | kType;

template <class Test>
bool any_value(const Column& column, const Test& test) {
  const std::vector<Cell>& values = column.contents.values;
  return std::any_of(values.begin(), values.end(),
                     [&](const Cell& value) { return test(value.text); });
}

bool has_amounts(const Column& column) {
  return column.contents.are_numbers() && column.contents.nonzero > 0;
}

bool holds_years(const Column& column) {
  return column.heading.unit.duration &&
         !any_value(column, [](std::string_view value) { return !is_year(value); });
}

bool splits_by_time(const Table& table, const Column& column) {
  const Heading& h = column.heading;
  const bool period = h.has(kPeriod | kScenario) ||
                      (h.unit.duration && (h.senses & ~(kFiller | kId | kCount)) == 0);
  if (column.contents.values.size() < 2 || h.has(kSizes) ||
      !(period || h.has(kDate) || h.senses == kTime)) {
    return false;
  }
  const bool of_demands = table.reads(Meaning::kDemand) || table.reads(Meaning::kSupply);
  if (period && of_demands) return true;
  // Elsewhere it is a description, unless the rows repeat.
  return (period || of_demands) &&
         !rows_differ(table, {table.column(Meaning::kFrom), table.column(Meaning::kTo),
                              table.column(Meaning::kNode), table.column(Meaning::kArc),
                              table.column(Meaning::kCommodity)});
}

/// The rule that an unread column asks for.
std::optional<Message> outside_meaning(const Table& table, const Column& column) {
  const Heading& h = column.heading;
  const bool says_yes = any_value(column, [](std::string_view value) {
    return flag_in(value).value_or(squeezed(value) != "unprotected");
  });
  for (const Cell& value : column.contents.values) {
    if (std::optional<Message> rule = outside_rule_in(value.text)) return rule;
  }
  if (h.has(kNotes)) return std::nullopt;
  if (h.has(kBudget) && !h.has(kId | kName | kHarmless) && !h.unit.duration &&
      (column.contents.filled == 0 || has_amounts(column))) {
    return term("a budget");
  }
  if (splits_by_time(table, column)) return h.has(kScenario) ? term("scenarios") : term("periods");
  if (h.has(kSinglePath) && column.contents.filled > 0) return term("single-path routing");
  if (!says_yes) return std::nullopt;
  const std::string title = squeezed(column.title.text);
  if (lists(" integer integral integerflow integerrouting wholeunits ", title))
    return term("integer routing");
  if (lists(" yield loss lossrate lossfactor ", title) && has_amounts(column))
    return term("yields");
  if (h.has(kProtection) && !h.has(kSizes)) return term("survivability");
  if (h.has(kHops) && (h.has(kMax | kLimit) || table.kind == TableKind::kDemands) &&
      !h.has(kCost)) {
    return term("hop limits");
  }
  if (table.reads(Meaning::kDemand) && (h.has(kWindow) || (h.has(kTime) && h.has(kFrom | kTo)))) {
    return term("time windows");
  }
  if (h.has(kWindow) && table.kind == TableKind::kArcs && !h.has(kDate | kSizes))
    return term("time windows");
  if (table.kind == TableKind::kDemands && h.has(kMax | kLimit) &&
      (h.has(kTime | kDistance) || h.unit.length)) {
    return term("limits on a route's time or length");
  }
  const bool of_flow =
      h.has(kAmount | kCapacity | kBandwidth | kDemand | kSupply | kLimit | kModule) || h.unit.flow;
  if (h.has(kMin) && !h.has(kTime) && has_amounts(column) && (of_flow || h.senses == kMin)) {
    return term("minimum flows (lower bounds)");
  }
  return std::nullopt;
}

bool is_sized(const Table& table, const Column& column) {
  const Heading& h = column.heading;
  Senses telling = kSizes;
  if (table.kind != TableKind::kDemands) telling |= kCharge | kFixed;
  if (table.kind == TableKind::kArcs)
    telling |= kExisting | kModule | kRequired | kTwoWay | kOneWay;
  const bool priced = h.unit.currency && table.kind == TableKind::kArcs;
  const bool labels = h.has(kId) && !h.has(kCount);
  const bool minutes = (h.senses & telling) == kMin;
  return (h.has(telling) || priced) && !h.has(kDescriptive) && !labels && !minutes &&
         has_amounts(column) && !holds_years(column);
}

/// Whether it marks rows as built, left out, two-way and the like.
bool marks_rows(const Table& table, const Column& column) {
  const Meaning meaning = column.heading.meaning;
  const auto any_is = [&](bool wanted) {
    return any_value(column, [&](std::string_view value) { return flag_in(value) == wanted; });
  };
  const auto stands = [&](Standing standing) {
    return any_value(column,
                     [&](std::string_view value) { return standing_in(value) == standing; });
  };
  const bool two_way = any_value(column, [](std::string_view value) {
    return way_in(value).value_or(Way::kOne) != Way::kOne && !lists(" two both bi ", folded(value));
  });
  const bool of_arcs = table.kind == TableKind::kArcs;
  const bool paid = table.reads(Meaning::kFixedCost);
  if (column.heading.has(kName) || (column.heading.has(kId) && !column.heading.has(kCount)))
    return false;
  if (meaning == Meaning::kTwoWay)
    return any_value(column, [](auto value) { return flag_in(value) != false; });
  if (meaning == Meaning::kOneWay) return of_arcs || any_is(false);
  if (meaning == Meaning::kForbidden) return any_is(true);
  if (meaning == Meaning::kAllowed) return any_is(false);
  if (meaning == Meaning::kRequired)
    return table.kind == TableKind::kDemands ? any_is(false) : paid && any_is(true);
  if (meaning == Meaning::kBuilt || meaning == Meaning::kNew) {
    if (paid && any_is(meaning == Meaning::kBuilt)) return true;
  }
  if (meaning == Meaning::kDirection && table.heads_ends() && any_value(column, [](auto value) {
        return way_in(value).value_or(Way::kOne) != Way::kOne;
      })) {
    return true;
  }
  return (two_way && table.heads_ends()) || stands(Standing::kForbidden) ||
         (paid && (stands(Standing::kBuilt) || stands(Standing::kRequired) ||
                   (stands(Standing::kInUse) && stands(Standing::kCandidate))));
}

/// Whether it keeps some flow off arcs, as "no chilled" or a largest utilisation does.
bool restricts_arcs(const Survey& survey, const Table& table, const Column& column) {
  const Heading& h = column.heading;
  const auto names_product = [&](std::string_view value) {
    return std::any_of(
        survey.products.begin(), survey.products.end(),
        [&](const std::string& name) { return name.size() > 2 && without_word(value, name); });
  };
  const auto is_word = [](std::string_view value) { return !flag_in(value) && !is_figure(value); };
  return table.kind == TableKind::kArcs &&
         ((h.has(kUse) && h.has(kMax | kLimit | kAllowed) && column.contents.filled > 0) ||
          (h.has(kForbidden | kAllowed) && h.has(kCommodity) && any_value(column, is_word)) ||
          (h.senses == 0 && !table.reads(Meaning::kCommodity) && any_value(column, names_product)));
}

/// Whether the table repeats its rows for each of this column's few values, as for periods or
/// products, under a heading that says neither.
bool repeats_rows(const Table& table, const Column& column) {
  using enum Meaning;
  const std::size_t values = column.contents.values.size();
  if (!table.reads(kFrom) || !table.reads(kTo) || table.reads(Meaning::kCommodity) ||
      table.reads(kModuleCapacity) ||
      (column.heading.senses & ~(kFiller | sense::kId | kCount)) != 0 || values < 2 ||
      2 * values > table.rows.size()) {
    return false;
  }
  const Column* from = table.column(kFrom);
  const Column* to = table.column(kTo);
  // Parallel arcs of different sizes, as by road and by rail, are what they seem.
  return rows_differ(table, {from, to, &column}) &&
         2 * distinct_rows(
                 table, {from, to, table.column(Meaning::kCapacity), table.column(kFixedCost)}) <=
             table.rows.size() + 1;
}

std::vector<Answer> ways_to_read(const Table& table, const Column& column) {
  using enum Meaning;
  std::vector<Answer> answers;
  const auto offer = [&](Meaning meaning) {
    Answer& answer = answers.emplace_back(taking(column, name_in(table.kind, meaning)));
    const Column* first = table.column(meaning);
    if (first == nullptr || !is_cost(meaning)) return;
    Answer sum = answer;
    sum.label += " (+)";
    sum.options.columns.emplace_back(first->key, name_of(meaning));
    answers.push_back(std::move(sum));
  };
  const Heading& h = column.heading;
  const bool money = h.has(kCost | kCharge | kFixed | sense::kPenalty) || h.unit.currency;
  const auto all_are = [&](auto parse) {
    return !any_value(column, [&](std::string_view value) { return !parse(value); });
  };
  if (table.kind == TableKind::kArcs && all_are(flag_in)) {
    for (const Meaning meaning :
         {kBuilt, Meaning::kRequired, Meaning::kForbidden, Meaning::kTwoWay})
      offer(meaning);
  } else if (table.kind == TableKind::kArcs && has_amounts(column)) {
    if (money) offer(h.meaning == kFixedCost ? kFixedCost : kUnitCost);
    if (money) offer(h.meaning == kFixedCost ? kUnitCost : kFixedCost);
    if (!money)
      for (const Meaning meaning : {kExistingCapacity, Meaning::kCapacity, kMaxModules})
        offer(meaning);
  } else if (table.kind == TableKind::kArcs && all_are(standing_in)) {
    offer(Meaning::kStatus);
    const auto closed = [](std::string_view value) {
      return standing_in(value) == Standing::kForbidden;
    };
    if (!any_value(column, closed)) offer(kBuilt);
  } else if (table.kind == TableKind::kDemands && has_amounts(column)) {
    offer(money ? Meaning::kPenalty : Meaning::kDemand);
  } else if (table.kind == TableKind::kNodes && all_are(standing_in)) {
    offer(kBuilt);
    if (!any_value(column, [](auto value) {
          return !lists(" candidate required forbidden ", folded(value));
        }))
      offer(Meaning::kStatus);
  } else if (table.kind == TableKind::kNodes && has_amounts(column)) {
    if (money && !h.has(kVariable) && !h.unit.flow) offer(kFixedCost);
    if (money) offer(kUnitCost);
    if (!money)
      for (const Meaning meaning : {Meaning::kCapacity, Meaning::kSupply, Meaning::kDemand})
        offer(meaning);
  }
  answers.push_back(taking(column, "ignore"));
  return answers;
}

/// A column of units speaks for the numbers to its left. False if it is no such column.
bool take_units(Survey& survey, Table& table, Column& column) {
  const auto is_unit = [](std::string_view value) {
    const std::vector<Word> words = words_in(value);
    return std::any_of(words.begin(), words.end(), [](const Word& word) { return word.measure; });
  };
  if (!column.heading.has(kUnit) || column.contents.are_numbers() || !any_value(column, is_unit))
    return false;
  const std::vector<Cell>& values = column.contents.values;
  const std::string first = folded(values[0].text);
  for (const Cell& value : values) {
    if (folded(value.text) == first) continue;
    survey.ask("units", table, &column,
               {"units.mixed_rows",
                "the column {0} mixes units, such as {1} and {2}. Convert the rows to one.",
                cited(column.title.text), cited(values[0].text), cited(value.text)},
               {taking(column, "ignore")});
    return true;
  }
  const bool money = bool{heading_of("cost " + first).unit.currency};
  for (Column* other = &column; other-- != table.columns.data();) {
    if (!(money ? is_cost(other->meaning) : is_quantity(other->meaning))) continue;
    other->heading.unit = heading_of(std::string(other->title.text) + " (" + first + ")").unit;
    if (!money || !column.heading.has(kVariable)) continue;
    break;
  }
  survey.note(table, column,
              {"units.column", "took the column {0} for a unit", cited(column.title.text)});
  return true;
}

void review_column(Survey& survey, Table& table, Column& column) {
  const std::string heading = cited(column.title.text);
  const Column* chosen = table.column(column.heading.meaning);
  const bool displaced =
      column.heading.meaning != Meaning::kNone && chosen != nullptr && chosen->chosen();
  if (column.chosen() && column.heading.meaning != Meaning::kIgnore) {
    return survey.ask(
        "column", table, &column,
        {"column.misplaced", "{0} has no use for {1}, which the column {2} is said to mean.",
         title_of(table.kind), name_of(column.heading.meaning), heading},
        {taking(column, "ignore")});
  }
  // "Fixed" may be a flag, once another column is said to be the fixed cost.
  const bool flags = !any_value(column, [](std::string_view value) { return !flag_in(value); });
  if (!column.chosen() && (!displaced || (flags && is_cost(column.heading.meaning)))) {
    if (const std::optional<Message> outside = outside_meaning(table, column)) {
      return survey.ask("column", table, &column,
                        unread_rule({"rules.column", "the column {0}", heading}, *outside),
                        {taking(column, "ignore")});
    }
    if (take_units(survey, table, column)) return;
    if (repeats_rows(table, column)) {
      return survey.ask(
          "column", table, &column,
          {"column.repeats",
           "the rows repeat for each value of {0}. Are those commodities? Periods and scenarios "
           "are outside this problem, and without the column all rows count at once.",
           heading},
          {taking(column, "commodity"), taking(column, "ignore")});
    }
    if (is_sized(table, column) || marks_rows(table, column) ||
        restricts_arcs(survey, table, column)) {
      if (!table.missing.empty()) return;  // It may be the answer to that question.
      return survey.ask(
          "column", table, &column,
          {"column.unread",
           "the column {0} may change the problem, and is not read. What does it mean?", heading},
          ways_to_read(table, column));
    }
  }
  // A data frame writes its index first, without a heading.
  if (column.title.text.empty() && &column == table.columns.data()) return;
  survey.note(table, column,
              {"column.ignored", "ignored the column {0}",
               column.title.text.empty() ? cited(column.key) : heading});
}

bool may_matter(const Survey& survey, const Table& table) {
  constexpr Senses kTelling =
      kSizes | kBudget | kHops | kProtection | kSinglePath | kTwoWay | kCharge;
  const auto tells = [](Senses senses) {
    return (senses & kTelling) != 0 &&
           ((senses & (kTotal | kHarmless)) == 0 || (senses & kUse) != 0);
  };
  const auto is_numbers = [](const Column& column) {
    return has_amounts(column) && column.heading.meaning != Meaning::kIgnore;
  };
  const bool numbers = std::any_of(table.columns.begin(), table.columns.end(), is_numbers);
  const Senses label = table.label() | table.columns[0].heading.senses;
  if ((label & (kDistance | kTime)) != 0 && (label & kTelling) == 0) return false;
  for (const Column& column : table.columns) {
    if (column.heading.meaning == Meaning::kIgnore) continue;
    if (tells(column.heading.senses) && has_amounts(column)) return true;
    if (survey.names_nodes(column) && !column.contents.are_numbers() && numbers) return true;
    if (any_value(
            column,
            [&](std::string_view value) { return value.size() < 40 && tells(senses_in(value)); }) &&
        table.columns.size() <= 4 && &column == table.columns.data()) {
      return true;
    }
  }
  const auto holds_nodes = [&](const Column& column) {
    return survey.names_nodes(column) && column.heading.meaning != Meaning::kIgnore;
  };
  return table.heads_ends() ||
         (numbers && holds_nodes(table.columns[0]) && table.columns.size() > 2);
}

/// The first setting or heading that matters, and the rule that it asks for, if any.
std::pair<std::string_view, std::optional<Message>> subject_of(const Table& table) {
  const auto of_period = [](const Column& column) { return names_period(column.title.text); };
  if (std::count_if(table.columns.begin(), table.columns.end(), of_period) > 1)
    return {table.header, term("periods")};
  std::string_view subject = table.header;
  for (const Cell& setting : table.columns[0].contents.values) {
    const Senses senses = senses_in(setting.text);
    if ((senses & kBudget) != 0) return {setting.text, term("a budget")};
    if ((senses & kHops) != 0) return {setting.text, term("hop limits")};
    if ((senses & kProtection) != 0) return {setting.text, term("survivability")};
    if ((senses & kSinglePath) != 0) return {setting.text, term("single-path routing")};
    if ((senses & (kSizes | kCharge)) != 0 && subject == table.header) subject = setting.text;
  }
  return {subject, std::nullopt};
}

void review_table(Survey& survey, const Table& table) {
  if (!may_matter(survey, table)) {
    return table.source->note(
        *survey.notices, table.header,
        {"table.ignored", "ignored the table {0}", cited(trimmed(table.header))});
  }
  const auto [subject, outside] = subject_of(table);
  survey.ask(
      "table", table, nullptr,
      outside
          ? unread_rule({"rules.table", "the table with {0}", cited(trimmed(subject))}, *outside)
          : Message("table.unread",
                    "the table with {0} may change the problem, and is not read. Say what its "
                    "columns mean, or move its figures into the tables of arcs and demands.",
                    cited(trimmed(subject))),
      {ignoring(table)});
}

}  // namespace

void review_leftovers(Survey& survey, Table& table) {
  if (table.kind == TableKind::kUnknown) return review_table(survey, table);
  for (Column& column : table.columns) {
    if (column.asked) continue;
    if (column.meaning == Meaning::kNone) {
      review_column(survey, table, column);
    } else if (column.module > 0) {
      if (!column.stated) continue;
      survey.note(table, column,
                  {"column.module_size", "took {0} in a heading for the size of a module",
                   cited(column.title.text)});
    } else if (column.stated) {
      survey.note(table, column,
                  {"note.figure", "took {0} from the note {1} for the {2} of every row",
                   column.stated->figure.text, cited(column.title.text), name_of(column.meaning)});
    } else if (!column.commodity.empty()) {
      survey.note(table, column,
                  {"column.of_commodity", "took the column {0} for the {1} of {2}",
                   cited(column.title.text), name_of(column.meaning), cited(column.commodity)});
    } else if (table.kind != TableKind::kMatrix && is_inferred(column)) {
      survey.note(table, column,
                  {"column.inferred", "took the column {0} for {1}", cited(column.title.text),
                   name_in(table.kind, column.meaning)});
    }
  }
}

}  // namespace capscale
