// Nothing that may change the problem is dropped in silence: a column that is not read gets a
// question if its heading or its values show that it matters.
#include <cstddef>
#include <utility>

#include "formats/tables/guessing/review.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/sentences.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

using enum Meaning;

bool reads_amounts(const Table& table) {
  return table.reads(kDemand) || table.reads(kSupply) || table.reads(kSupplyOrDemand);
}

/// Whether the user gave its meaning to another column. "Fixed" may then still be a flag.
bool is_displaced(const Table& table, const Column& column) {
  const Meaning meaning = column.suggested.meaning;
  const Column* chosen = meaning == kNone ? nullptr : table.column(meaning);
  return chosen != nullptr && chosen->chosen() &&
         !(is_cost(meaning) && holds_only(column, flag_in));
}

template <class Visit>
void for_each_unread(Survey& survey, const Visit& visit) {
  for_each_column(survey, [&](Table& table, Column& column) {
    if (is_open(column) && !is_displaced(table, column)) visit(table, column);
  });
}

bool splits_by_time(const Table& table, const Column& column) {
  const Heading& h = column.heading();
  const bool period =
      h.has(sense::kPeriod | sense::kScenario) ||
      (h.unit.duration && (h.senses & ~(sense::kFiller | sense::kId | sense::kCount)) == 0);
  if (column.contents().values.size() < 2 || h.has(kSizeSenses) ||
      !(period || h.has(sense::kDate) || h.senses == sense::kTime))
    return false;
  if (period && reads_amounts(table)) return true;
  // Elsewhere it is a description, unless the rows repeat.
  return (period || reads_amounts(table)) &&
         !rows_differ(table, {table.column(kFrom), table.column(kTo), table.column(kNode),
                              table.column(kArc), table.column(kCommodity)});
}

/// The rule that an unread column asks for.
std::optional<Message> outside_meaning(const Table& table, const Column& column) {
  using namespace sense;
  const Heading& h = column.heading();
  const bool filled = column.contents().filled > 0;
  const bool of_demands = table.describes == TableKind::kDemands;
  for (const Cell& value : column.contents().values) {
    if (std::optional<Message> rule = outside_rule_in(value.text)) return rule;
  }
  if (h.has(kNotes)) return std::nullopt;
  if (h.has(kBudget) && !h.has(sense::kId | sense::kName | kHarmless) && !h.unit.duration &&
      (!filled || has_amounts(column)))
    return term("a budget");
  if (splits_by_time(table, column)) return h.has(kScenario) ? term("scenarios") : term("periods");
  if (h.has(kSinglePath) && filled) return term("single-path routing");
  const auto says_yes = [](std::string_view value) {
    return flag_in(value).value_or(squeezed(value) != "unprotected");
  };
  if (!has_value(column, says_yes)) return std::nullopt;
  const std::string title = squeezed(column.title().text);
  if (lists(" integer integral integerflow integerrouting wholeunits ", title))
    return term("integer routing");
  if (lists(" yield loss lossrate lossfactor ", title) && has_amounts(column))
    return term("yields");
  if (h.has(kProtection) && !h.has(kSizeSenses)) return term("survivability");
  const bool bounds = h.has(kMax | sense::kLimit);
  if (h.has(kHops) && (bounds || of_demands) && !h.has(kCost)) return term("hop limits");
  const bool window = h.has(kWindow) || (h.has(kTime) && h.has(sense::kFrom | sense::kTo));
  if ((window && table.reads(Meaning::kDemand)) ||
      (h.has(kWindow) && has_links(table) && !h.has(kDate | kSizeSenses)))
    return term("time windows");
  if (of_demands && bounds && (h.has(kTime | sense::kDistance) || h.unit.length))
    return term("limits on a route's time or length");
  constexpr Senses kOfFlow = kAmount | sense::kCapacity | kBandwidth | sense::kDemand |
                             sense::kSupply | sense::kLimit | sense::kModule;
  if (h.has(kMin) && !h.has(kTime) && has_amounts(column) &&
      (h.has(kOfFlow) || h.unit.flow || h.senses == kMin))
    return term("minimum flows (lower bounds)");
  return std::nullopt;
}

bool is_sized(const Table& table, const Column& column) {
  using namespace sense;
  constexpr Senses kDescriptive = kHarmless | kNotes | kDate | kTime | sense::kName | kType;
  const Heading& h = column.heading();
  Senses telling = kSizeSenses;
  if (table.describes != TableKind::kDemands) telling |= kCharge | kFixed;
  if (has_links(table))
    telling |= kExisting | sense::kModule | sense::kRequired | sense::kTwoWay | sense::kOneWay;
  const bool priced = h.unit.currency && has_links(table);
  const bool labels = h.has(sense::kId) && !h.has(kCount);
  const bool minutes = (h.senses & telling) == kMin;
  const bool years = h.unit.duration && holds_only(column, is_year);
  return (h.has(telling) || priced) && !h.has(kDescriptive) && !labels && !minutes && !years &&
         has_amounts(column);
}

/// Whether it marks rows as built, left out, two-way and the like.
bool marks_rows(const Table& table, const Column& column) {
  const Meaning meaning = column.suggested.meaning;
  const auto any_is = [&](bool wanted) {
    return has_value(column, [&](std::string_view value) { return flag_in(value) == wanted; });
  };
  const auto stands = [&](Standing standing) {
    return has_value(column, [&](auto value) { return standing_in(value) == standing; });
  };
  const bool two_way = has_value(column, [&](std::string_view value) {
    return way_in(value).value_or(Way::kOne) != Way::kOne &&
           (meaning == kDirection || !lists(" two both bi ", folded(value)));
  });
  const bool paid = table.reads(kFixedCost);
  if (column.says(sense::kName) || (column.says(sense::kId) && !column.says(sense::kCount)))
    return false;
  if (meaning == kTwoWay)
    return has_value(column, [](auto value) { return flag_in(value) != false; });
  if (meaning == kOneWay) return has_links(table) || any_is(false);
  if (meaning == kForbidden) return any_is(true);
  if (meaning == kAllowed) return any_is(false);
  if (meaning == kRequired)
    return table.describes == TableKind::kDemands ? any_is(false) : paid && any_is(true);
  if ((meaning == kBuilt || meaning == kNew) && paid && any_is(meaning == kBuilt)) return true;
  return (two_way && table.heads_ends()) || stands(Standing::kForbidden) ||
         (paid && (stands(Standing::kBuilt) || stands(Standing::kRequired) ||
                   (stands(Standing::kInUse) && stands(Standing::kCandidate))));
}

/// Whether it keeps some flow off arcs, as "no chilled" or a largest utilisation does.
bool restricts_arcs(const Survey& survey, const Table& table, const Column& column) {
  const Heading& h = column.heading();
  const auto names_product = [&](std::string_view value) {
    return std::any_of(
        survey.products.begin(), survey.products.end(),
        [&](const std::string& name) { return name.size() > 2 && without_word(value, name); });
  };
  const auto is_word = [](std::string_view value) { return !flag_in(value) && !is_figure(value); };
  return has_links(table) &&
         ((h.has(sense::kUse) && h.has(sense::kMax | sense::kLimit | sense::kAllowed) &&
           column.contents().filled > 0) ||
          (h.has(sense::kForbidden | sense::kAllowed) && h.has(sense::kCommodity) &&
           has_value(column, is_word)) ||
          (h.senses == 0 && !table.reads(kCommodity) && has_value(column, names_product)));
}

/// Anything but a note may qualify a limit or a failure.
bool qualifies_rule(const Table& table, const Column& column) {
  return table.lists_rules() && column.contents().filled > 0 && !column.says(sense::kNotes);
}

/// Whether the table repeats its rows for each of this column's few values, as for periods or
/// products, under a heading that says neither.
bool repeats_rows(const Table& table, const Column& column) {
  const std::size_t values = column.contents().values.size();
  const Column* from = table.column(kFrom);
  const Column* to = table.column(kTo);
  if (from == nullptr || to == nullptr || table.reads(kCommodity) || table.reads(kModuleCapacity) ||
      column.says(~(sense::kFiller | sense::kId | sense::kCount)) || values < 2 ||
      2 * values > table.rows.size())
    return false;
  // Parallel arcs of different sizes, as by road and by rail, are what they seem.
  return rows_differ(table, {from, to, &column}) &&
         2 * distinct_rows(table, {from, to, table.column(kCapacity), table.column(kFixedCost)}) <=
             table.rows.size() + 1;
}

std::vector<Meaning> meanings_of_amounts(const Table& table, const Column& column) {
  const Heading& h = column.heading();
  const bool money =
      h.has(sense::kCost | sense::kCharge | sense::kFixed | sense::kPenalty) || h.unit.currency;
  if (has_links(table)) {
    if (!money) return {kExistingCapacity, kCapacity, kMaxModules};
    if (column.suggested.meaning == kFixedCost) return {kFixedCost, kUnitCost};
    return {kUnitCost, kFixedCost};
  }
  if (table.lists_nodes()) {
    if (!money) return {kCapacity, kSupply, kDemand};
    if (h.has(sense::kPenalty)) return {kSinkPenalty, kUnitCost};
    if (h.has(sense::kVariable) || h.unit.flow) return {kUnitCost};
    return {kFixedCost, kUnitCost};
  }
  if (money) return {kPenalty, kUnitCost, kModuleCost, kMaxCost};
  return {kDemand, kLimit, kModuleCapacity, kMaxModules, kMinOpen, kMaxOpen};
}

/// What its values allow, in a table of any kind.
std::vector<Meaning> plausible_meanings(const Table& table, const Column& column) {
  const bool numbers = has_amounts(column) && !(has_links(table) && holds_only(column, flag_in));
  if (numbers) return meanings_of_amounts(table, column);
  if (holds_only(column, flag_in)) {
    if (column.suggested.meaning == kAllowed) return {kAllowed, kOpenToday, kBuilt, kRequired};
    return {kBuilt, kOpenToday, kRequired, kForbidden, kTwoWay};
  }
  if (holds_only(column, way_in)) return {kDirection};
  if (!holds_only(column, standing_in)) return {};
  const auto closed = [](auto value) { return standing_in(value) == Standing::kForbidden; };
  if (table.lists_nodes()) return {kBuilt, kOpenToday, kStatus};
  if (has_value(column, closed)) return {kStatus};
  return {kStatus, kBuilt};
}

/// A cost that the table has already may take the other's place, or be added to it.
std::vector<Answer> ways_to_read(const Table& table, const Column& column,
                                 const std::vector<Meaning>& meanings) {
  const std::vector<Meaning> allowed = meanings_of(table.describes);
  std::vector<Answer> answers;
  for (const Meaning meaning : meanings) {
    if (std::count(allowed.begin(), allowed.end(), meaning) == 0) continue;
    answers.push_back(taking(column, name_in(table.describes, meaning)));
    const Column* first = table.column(meaning);
    if (first == nullptr || !is_cost(meaning)) continue;
    Answer sum = answers.back();
    sum.label += " (+)";
    sum.options.columns.emplace_back(first->key, name_of(meaning));
    answers.push_back(std::move(sum));
  }
  answers.push_back(taking(column, "ignore"));
  return answers;
}

/// A message shows only the first few answers, so the given ones follow the first few values.
std::vector<Answer> with_each_value(const Column& column, std::vector<Answer> answers) {
  constexpr std::size_t kShown = 4;
  std::size_t count = 0;
  for (const Cell& value : column.contents().values) {
    const auto at = count < kShown ? answers.begin() + std::ptrdiff_t(count) : answers.end();
    answers.insert(at, answering("only " + column.key, name_in(value)));
    ++count;
  }
  return answers;
}

void ask_what_it_means(Survey& survey, Table& table, Column& column,
                       const std::vector<Meaning>& meanings) {
  survey.ask("column", table, &column,
             {"column.unread",
              "the column {0} may change the problem, and is not read. What does it mean?",
              cited(column.title().text)},
             ways_to_read(table, column, meanings));
}

/// Whether the two may be one number with a comma between its thousands.
bool splits_thousands(const Cell& left, const Cell& right) {
  const auto is_digits = [](std::string_view text, std::size_t least) {
    return text.size() >= least && text.size() <= 3 &&
           std::all_of(text.begin(), text.end(), is_digit);
  };
  std::string_view start = left.text;
  while (!start.empty() && !is_digit(start[0]) && !is_letter(start[0])) start.remove_prefix(1);
  return !left.quoted && !right.quoted && is_digits(start, 1) && is_numeral(right.text) &&
         is_digits(right.text.substr(0, right.text.find('.')), 3);
}

/// The column after the last number that is read, if it holds notes or only a few numbers.
const Column* spillway_of(const Table& table) {
  const auto last = std::find_if(table.columns.rbegin(), table.columns.rend(), [](const Column& c) {
    return c.meaning != kNone && !c.is_constant();
  });
  if (last == table.columns.rbegin() || last == table.columns.rend() || table.from_matrix ||
      table.places[0].separator != ',' || !table.source->sheet.empty() ||
      !is_numeric(last->meaning))
    return nullptr;
  const Column& next = *last.base();
  const bool rare =
      3 * next.contents().numerals <= std::ssize(table.rows) && next.suggested.meaning == kNone;
  const bool may_catch = is_open(next) && !next.is_constant() && next.part == 0;
  return may_catch && (rare || next.says(sense::kNotes)) ? &next : nullptr;
}

void look_for_spill(Survey& survey, const Table& table, const Column& column) {
  const int at = column.place.at;
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    const Cell& cell = column.cell(r);
    if (cell.quoted || !is_numeral(cell.text)) continue;
    std::string_view rest = table.rows[r];
    const CsvRow row = take_row(rest, ',');
    if (table.lists_nodes() && is_total(row.cell(0).text)) continue;
    const bool stray = column.says(sense::kNotes) && !is_year(cell.text);
    for (int c = stray ? 1 : at; c <= at; ++c) {
      if (!splits_thousands(row.cell(c - 1), row.cell(c))) continue;
      return survey.ask({table.source, cell},
                        {"table.spill",
                         "{0} stands under {1}, as if a comma within a number had pushed it there. "
                         "Remove that comma, or else ignore the column.",
                         cited(cell.text), cited(column.title().text)},
                        {taking(column, "ignore")});
    }
    if (!stray) continue;
    table.source->note(
        *survey.notices, cell.text,
        {"table.number_in_notes",
         "ignored the number {0} under {1}; check that no decimal comma pushed it there",
         cited(cell.text), cited(column.title().text)});
  }
}

}  // namespace

bool is_open(const Column& column) {
  return column.meaning == kNone && !column.asked && !column.chosen() && column.only.empty() &&
         !holds_units(column);
}

void read_one_period(Survey& survey) {
  for_each_column(survey, [&](Table& table, Column& column) {
    const std::string name = "only " + column.key;
    const std::optional<std::string> value = survey.answer(name);
    if (!value) return;
    survey.answer(name, column.names());
    column.only = {*value};
    column.reason = {"column.only", "read only the rows with {0} under {1}", cited(*value),
                     cited(column.title().text)};
    survey.note(table, column, column.reason);
  });
}

void ask_about_outside_columns(Survey& survey) {
  for_each_unread(survey, [&](Table& table, Column& column) {
    const std::optional<Message> rule = outside_meaning(table, column);
    if (!rule) return;
    // A yes under "splittable" is the opposite.
    const bool marks = column.says(sense::kSinglePath) && holds_only(column, flag_in) &&
                       !mentions(column.title().text, "splittable");
    std::vector<Answer> answers = ways_to_read(
        table, column, marks ? std::vector{kUnsplittable, kSingleSource} : std::vector<Meaning>{});
    survey.ask("column", table, &column,
               unread_rule({"rules.column", "the column {0}", cited(column.title().text)}, *rule),
               splits_by_time(table, column) ? with_each_value(column, answers) : answers);
  });
}

void ask_about_repeated_rows(Survey& survey) {
  for_each_unread(survey, [&](Table& table, Column& column) {
    if (!repeats_rows(table, column)) return;
    std::vector<Answer> answers = with_each_value(column, {taking(column, "ignore")});
    answers.insert(answers.begin(), taking(column, "commodity"));
    survey.ask(
        "column", table, &column,
        {"column.repeats",
         "the rows repeat for each value of {0}. Are those commodities? Periods and "
         "scenarios are outside this problem, and without the column all rows count at once.",
         cited(column.title().text)},
        std::move(answers));
  });
}

void ask_about_balances(Survey& survey) {
  const bool wanted = std::any_of(survey.tables.begin(), survey.tables.end(), [](const Table& t) {
    const Column* supply = t.column(kSupply);
    return t.reads(kDemand) || t.reads(kSupplyOrDemand) ||
           (supply != nullptr && supply->contents().negative > 0);
  });
  for_each_column(survey, [&](Table& table, Column& column) {
    if (!table.lists_nodes() || column.chosen() || !has_amounts(column)) return;
    const bool both = column.says(sense::kSupply) && column.says(sense::kDemand);
    if (!both && (wanted || !is_open(column) || column.title().text.empty())) return;
    std::vector<Meaning> meanings{kDemand, kSupply};
    if (column.contents().negative == 0)
      meanings.insert(meanings.end(), {kSupplyOrDemand, kCapacity, kFixedCost});
    survey.ask(
        "column", table, &column,
        {"column.balance",
         "the column {0} may hold the nodes' demands or their supplies. Which of them does a "
         "number above 0 mean?",
         cited(column.title().text)},
        ways_to_read(table, column, meanings));
  });
}

void ask_about_unread_columns(Survey& survey) {
  for_each_column(survey, [&](Table& table, Column& column) {
    if (column.meaning != kNone || !column.chosen() || column.suggested.meaning == kIgnore) return;
    survey.ask(
        "column", table, &column,
        {"column.misplaced", "{0} has no use for {1}, which the column {2} is said to mean.",
         title_of(table.describes), name_of(column.suggested.meaning), cited(column.title().text)},
        {taking(column, "ignore")});
  });
  for_each_unread(survey, [&](Table& table, Column& column) {
    if (!is_sized(table, column) && !marks_rows(table, column) &&
        !restricts_arcs(survey, table, column) && !qualifies_rule(table, column))
      return;
    // It may be the answer to the question on what is missing.
    column.asked = !table.missing.empty();
    const std::vector<Meaning> meanings = plausible_meanings(table, column);
    Column* fixed = table.column(kFixedCost);
    if (fixed != nullptr && std::count(meanings.begin(), meanings.end(), kFixedCost) > 0 &&
        !column.asked && ask_if_paid_once(survey, table, *fixed, column))
      return;
    ask_what_it_means(survey, table, column, meanings);
  });
}

void ask_about_spills(Survey& survey) {
  for (const Table& table : survey.tables) {
    const Column* column = spillway_of(table);
    if (column != nullptr && column->contents().numerals > 0)
      look_for_spill(survey, table, *column);
  }
}

}  // namespace capscale
