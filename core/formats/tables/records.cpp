#include "formats/tables/records.hpp"

#include <algorithm>
#include <cmath>

#include "formats/tables/cell_words.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

/// Dividing by 1000 is exact where multiplying by 0.001 is not.
double times(double value, double factor) {
  const double inverse = std::round(1 / factor);
  return factor < 1 && std::abs(inverse * factor - 1) < 1e-12 ? value / inverse : value * factor;
}

bool is_digits(std::string_view text, std::size_t least, std::size_t most) {
  return text.size() >= least && text.size() <= most &&
         std::all_of(text.begin(), text.end(), is_digit);
}

/// Whether the two may be one number with a comma between its thousands.
bool split_thousands(const Cell& left, const Cell& right) {
  std::string_view start = left.text;
  while (!start.empty() && !is_digit(start[0]) && !is_letter(start[0])) start.remove_prefix(1);
  return !left.quoted && !right.quoted && is_digits(start, 1, 3) && is_numeral(right.text) &&
         is_digits(right.text.substr(0, right.text.find('.')), 3, 3);
}

/// A number in a column of notes, or a rare one in a column that we know nothing of.
void refuse_spill(const Table& table, const Column& column, const CsvRow& row, Notices& notices) {
  const Cell cell = row.cell(column.place);
  if (cell.quoted || !is_numeral(cell.text)) return;
  const bool notes = column.heading.has(sense::kNotes);
  const bool year = is_year(cell.text);
  bool split = split_thousands(row.cell(column.place - 1), cell);
  for (int c = 1; notes && !year && c < column.place; ++c) {
    split = split || split_thousands(row.cell(c - 1), row.cell(c));
  }
  if (split) {
    table.source->refuse(
        cell.text,
        {"table.spill",
         "{0} stands under {1}, as if a comma within a number had pushed it there. "
         "Remove that comma, or else give {2}",
         cited(cell.text), cited(column.title.text), flags_text(taking(column, "ignore").options)});
  }
  if (notes && !year) {
    table.source->note(
        notices, cell.text,
        {"table.number_in_notes",
         "ignored the number {0} under {1}; check that no decimal comma pushed it there",
         cited(cell.text), cited(column.title.text)});
  }
}

/// In CSV, quotation marks make a name of anything.
void refuse_if_no_value(const Source& source, const Cell& cell) {
  if (is_error_value(cell.text) && !(cell.quoted && source.sheet.empty()))
    source.refuse(cell.text, error_value(cell));
  if (is_uncalculated(cell.text) && !source.sheet.empty())
    source.refuse(cell.text, no_stored_value(cell.text));
}

void refuse_surplus(const Table& table, const CsvRow& row, Notices& notices) {
  int last = 0;
  for (const Column& column : table.columns) last = std::max(last, column.place);
  for (int c = last + 1; c < std::ssize(row.cells); ++c) {
    const std::string_view cell = row.cells[c].text;
    if (cell.starts_with('#')) return;
    if (cell.empty()) continue;
    const bool typed = table.source->sheet.empty();
    if (typed && (is_numeral(cell) ||
                  (c >= table.width && (table.separator == ',' || table.separator == ' ')))) {
      table.source->refuse(cell, {"table.long_row",
                                  "the cell {0} has no heading: the row is longer than the header. "
                                  "Put quotation marks around a cell that holds the separator",
                                  cited(cell)});
    }
    table.source->note(notices, cell,
                       {"table.unheaded_cell", "ignored {0}, which has no heading", cited(cell)});
  }
}

}  // namespace

FileNumbers::FileNumbers(const Survey& survey) {
  // A sheet's own numbers are never in doubt, and text there may be in any language.
  const auto separator_in = [](const Table& table) {
    return table.source->sheet.empty() ? table.separator : ';';
  };
  for (const Table& table : survey.rule_tables)
    readers_.try_emplace(table.source, *table.source, separator_in(table), *survey.notices);
  for (const Table& table : survey.tables) {
    const char separator = separator_in(table);
    readers_.try_emplace(table.source, *table.source, separator, *survey.notices);
    NumberReader& numbers = of(*table.source);
    std::vector<int> places;
    for (const Column& column : table.columns) {
      if (const std::optional<Stated>& stated = column.stated) {
        readers_.try_emplace(stated->source, *stated->source, separator, *survey.notices);
        of(*stated->source).observe(stated->figure.text);
      }
      if (is_numeric(column.meaning)) places.push_back(column.place);
    }
    for (std::size_t r = 0; r < table.rows.size() && !places.empty(); ++r) {
      const CsvRow row = table.split(table.rows[r]);
      for (const int place : places) numbers.observe(figure_in(row.cell(place).text).number);
    }
  }
}

Records::Records(const Table& table, FileNumbers& numbers)
    : table_(&table), files_(&numbers), numbers_(&numbers.of(*table.source)) {
  for (const Column& each : table.columns) {
    if (each.meaning == Meaning::kNone) continue;
    read_.push_back(&each);
    if (each.is_partial()) continue;
    const Column*& first = columns_[static_cast<std::size_t>(each.meaning)];
    if (first == nullptr) first = &each;
  }
}

bool Records::advance() {
  const auto filled = [this](const Column* each) { return !row_.cell(each->place).text.empty(); };
  while (next_ < table_->rows.size()) {
    move_to(table_->rows[next_++]);
    if (std::none_of(read_.begin(), read_.end(), filled)) continue;
    // Nobody reads the sums in a row of totals.
    if (!is_total(row_.filled_cells()[0].text)) {
      for (const Column* each : read_) refuse_if_no_value(*table_->source, row_.cell(each->place));
    }
    return true;
  }
  return false;
}

Cell Records::cell(Meaning meaning) const {
  return row_.cell(reads(meaning) ? column(meaning)->place : -1);
}

bool Records::has(Meaning meaning) const {
  return !says_nothing(cell(meaning).text) || (reads(meaning) && column(meaning)->stated);
}

std::string Records::node_name(Meaning meaning) const {
  const Cell name = cell(meaning);
  refuse_if_no_value(*table_->source, name);
  if (name.text.empty()) {
    refuse(meaning, {"table.no_name", "expected a node's name, found an empty cell"});
  }
  if (!name.quoted && name.text.starts_with('"')) {
    refuse(meaning,
           {"table.open_quote", "this quotation mark is not closed at the end of its cell"});
  }
  return name_in(name);
}

std::string_view Records::number_in(const Column& column) const {
  return figure_in(row_.cell(column.place).text).number;
}

/// From the cell's own unit to the column's.
double Records::unit_factor(const Column& column) const {
  const std::string_view cell = row_.cell(column.place).text;
  const std::string_view words = figure_in(cell).unit;
  const auto refuse_unit = [&] {
    table_->source->refuse(cell, {"units.of_cell", "the unit of {0} does not fit the column {1}",
                                  cited(cell), cited(column.title.text)});
  };
  const auto currency = [&](std::string_view sign) {
    return unit_after_number(sign, column.meaning).currency;
  };
  const std::string_view sign = currency_sign_in(cell);
  const std::string_view usual = column.contents.currency_sign;
  if (!sign.empty() && !usual.empty() && sign != usual && currency(sign) != currency(usual))
    refuse_unit();
  if (words.empty()) return 1;
  const Unit own = unit_after_number(words, column.meaning);
  const Unit& common = column.heading.unit;
  // Under "k€", "5 k€" repeats the heading.
  double factor = own.scale == common.scale ? 1 : own.scale;
  bool fits = factor == 1 || common.scale == 1;
  for (Measure Unit::*part : {&Unit::currency, &Unit::flow, &Unit::length, &Unit::duration}) {
    if (!(own.*part) || own.*part == common.*part) continue;
    const bool converts =
        part == (column.meaning == Meaning::kDistance ? &Unit::length : &Unit::flow);
    fits = fits && converts && !is_cost(column.meaning) &&
           (own.*part).dimension == (common.*part).dimension &&
           (own.*part).dimension != Dimension::kThings;
    factor *= (own.*part).size / (common.*part).size;
  }
  if (!fits || (is_quantity(column.meaning) && own.length)) refuse_unit();
  return factor;
}

double Records::amount(const Column& column, std::string_view what) const {
  if (const std::optional<Stated>& stated = column.stated)
    return times(files_->of(*stated->source).amount(stated->figure.text, what), column.factor);
  const std::string_view text = number_in(column);
  if (column.if_empty && says_nothing(text)) return *column.if_empty;
  const double value = times(numbers_->amount(text, what), column.factor * unit_factor(column));
  return numbers_->checked_amount(value, text, what);
}

void Records::ask_if_empty(Meaning meaning, std::string_view what) const {
  const Column& empty = *column(meaning);
  if (has(meaning) || empty.if_empty) return;
  std::string name(name_of(meaning));
  if (empty.factor_given) name += '*' + exact_text(empty.factor);
  Question question{
      "column",
      {"arc.no_number", "expected a number for {0}, found an empty cell. Are such cells 0?",
       term(what)},
      {taking(empty, name + "?0")},
      table_->index,
      static_cast<int>(&empty - table_->columns.data())};
  if (meaning == Meaning::kCapacity) {
    question.message = {"arc.no_capacity",
                        "the capacity is empty; expected 0 or more, or \"inf\" for no limit. Are "
                        "such cells unlimited, or 0?"};
    question.answers.insert(question.answers.begin(), taking(empty, name + "?inf"));
  }
  ask(*table_->source, cell(meaning).text, {std::move(question)});
}

double Records::amount(Meaning meaning, std::string_view what) const {
  return amount(*column(meaning), what);
}

double Records::cost(Meaning meaning, std::string_view what, double distance) const {
  double sum = 0;
  for (const Column* part : read_) {
    if (part->meaning != meaning || part->is_partial()) continue;
    if (part != column(meaning) && !part->stated && says_nothing(row_.cell(part->place).text))
      continue;
    sum += cost(*part, what, distance);
  }
  return numbers_->checked_amount(sum, cell(meaning).text, what);
}

double Records::cost(const Column& column, std::string_view what, double distance) const {
  return numbers_->checked_amount(amount(column, what) * (column.by_distance ? distance : 1),
                                  row_.cell(column.place).text, what);
}

double Records::ceiling(Meaning meaning, std::string_view what) const {
  if (column(meaning)->stated) return amount(meaning, what);
  const std::string_view text = number_in(*column(meaning));
  if (column(meaning)->if_empty && says_nothing(text)) return *column(meaning)->if_empty;
  return numbers_->ceiling(text, what) == kInfinity ? kInfinity : amount(meaning, what);
}

double Records::signed_number(const Column& column, std::string_view what) const {
  return times(numbers_->signed_number(number_in(column), what),
               column.factor * unit_factor(column));
}

double Records::signed_number(Meaning meaning, std::string_view what) const {
  return signed_number(*column(meaning), what);
}

bool Records::flag(Meaning meaning) const {
  const std::optional<bool> said = flag_in(cell(meaning).text);
  if (!said) refuse_word(meaning, "yes, no, 1, 0");
  return *said;
}

bool Records::is_built() const {
  const std::optional<Standing> standing = standing_in(cell(Meaning::kBuilt).text);
  if (standing == Standing::kBuilt || standing == Standing::kInUse) return true;
  return standing != Standing::kCandidate && flag(Meaning::kBuilt);
}

void Records::refuse(Meaning meaning, const Message& cause) const {
  table_->source->refuse(cell(meaning).text, cause);
}

void Records::refuse_word(Meaning meaning, std::string_view expected) const {
  refuse(meaning, {"table.unknown_word", "{0} means nothing under {1}; expected one of {2}",
                   cited(cell(meaning).text), cited(column(meaning)->title.text), expected});
}

void refuse_stray_cells(const Table& table, Notices& notices) {
  if (table.width == 0) return;
  const auto last_read = std::find_if(
      table.columns.rbegin(), table.columns.rend(),
      [](const Column& each) { return each.meaning != Meaning::kNone && !each.stated; });
  const Column* spillway = nullptr;
  if (last_read != table.columns.rbegin() && last_read != table.columns.rend() &&
      table.separator == ',' && table.source->sheet.empty() && is_numeric(last_read->meaning)) {
    const Column& next = *last_read.base();
    const bool rare = 3 * next.contents.numerals <= std::ssize(table.rows) &&
                      next.heading.meaning == Meaning::kNone;
    if (!next.chosen() && !next.stated && (rare || next.heading.has(sense::kNotes)))
      spillway = &next;
  }
  for (const std::string_view text : table.rows) {
    const CsvRow row = table.split(text);
    if (table.lists_nodes() && is_total(row.cell(0).text)) continue;
    refuse_surplus(table, row, notices);
    if (spillway != nullptr) refuse_spill(table, *spillway, row, notices);
  }
}

}  // namespace capscale
