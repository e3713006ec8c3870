#include "formats/tables/reading/records.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "formats/questions.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/words/cell_words.hpp"
#include "formats/tables/words/heading.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using enum Meaning;

/// Dividing by 1000 is exact where multiplying by 0.001 is not.
double times(double value, double factor) {
  const double inverse = std::round(1 / factor);
  return factor < 1 && std::abs(inverse * factor - 1) < 1e-12 ? value / inverse : value * factor;
}

/// Whether "inf" may stand in such a column.
bool takes_no_limit(Meaning meaning) {
  return (is_quantity(meaning) && meaning != kDemand) || meaning == kMaxDistance ||
         meaning == kMaxModules || meaning == kMaxOpen || meaning == kMaxCost;
}

/// As --column states it.
std::string as_option(const ColumnMeaning& column) {
  std::string text(name_of(column.meaning));
  if (!column.product.empty()) text += '@' + column.product;
  if (column.size > 0) text += '#' + std::to_string(column.size);
  if (column.factor) text += '*' + exact_text(*column.factor);
  if (column.empty) text += '?' + exact_text(*column.empty);
  for (const auto& [cell, read_as] : column.replace) text += ',' + cell + ':' + read_as;
  return text;
}

[[noreturn]] void ask_at(const Spot& spot, const Field& field, Question question) {
  question.table = field.table;
  question.column = field.column;
  ask(*spot.source, spot.source->text.empty() ? std::nullopt : std::optional(spot.text),
      {std::move(question)});
}

RecordColumn record_column(const Mapping& mapping, const List& list, const Field& field) {
  const MappedColumn& mapped = mapping.tables[field.table].columns[field.column];
  RecordColumn column{mapped, &field, static_cast<std::size_t>(&field - list.fields.data())};
  for (const auto& [cell, read_as] : mapped.replace) column.replacements[folded(cell)] = read_as;
  if (mapped.empty) column.empty_text = exact_text(*mapped.empty);
  return column;
}

bool has_cost_per_distance(const MappedTable& table) {
  return std::any_of(table.columns.begin(), table.columns.end(),
                     [](const MappedColumn& column) { return column.per_distance; });
}

}  // namespace

void Spot::refuse(const Message& cause) const {
  if (source->text.empty()) source->refuse(cause);
  source->refuse(text, cause);
}

void Spot::note(Notices& notices, const Message& remark) const {
  source->text.empty() ? source->note(notices, remark) : source->note(notices, text, remark);
}

std::string RecordColumn::title() const {
  if (!field->title.text.empty()) return cited(field->title.text);
  return cited(heading.empty() ? name_of(meaning) : heading);
}

bool RecordTable::reads_any(std::initializer_list<Meaning> meanings) const {
  return std::any_of(columns.begin(), columns.end(), [&](const RecordColumn& each) {
    return std::find(meanings.begin(), meanings.end(), each.meaning) != meanings.end();
  });
}

Spot RecordTable::start() const {
  return range ? Spot{list->source, list->header} : Spot{&own_source, own_source.text};
}

RecordTables::RecordTables(const std::vector<Source>& sources, const Mapping& mapping,
                           Notices& notices)
    : mapping_(mapping), notices_(notices), lists_(lists_in(sources, mapping)) {
  const Conversion conversion = conversion_of(mapping);
  const bool by_distance =
      std::any_of(mapping.tables.begin(), mapping.tables.end(), has_cost_per_distance);
  for (const List& list : lists_) {
    const MappedTable& mapped = mapping.tables[list.table];
    if (mapped.describes == TableKind::kUnknown) continue;
    RecordTable& table = tables_.emplace_back(
        RecordTable{mapped, mapped, &list, {"mapping, " + cited(mapped.name), ""}});
    table.own_numbers =
        &numbers_.try_emplace({&table.own_source, '.', false}, table.own_source, ',', notices)
             .first->second;
    table.columns.reserve(list.fields.size());  // So that pointers to them last.
    for (const Field& field : list.fields) {
      if (mapping.tables[field.table].columns[field.column].meaning == kNone) continue;
      RecordColumn& column = table.columns.emplace_back(record_column(mapping, list, field));
      if (!column.times.empty()) column.multiplied_by = &multiplier_for(table, column);
      column.multiplier = conversion.factors[field.table][field.column];
      column.is_label = column.meaning == kDistance && !by_distance;
      if (!column.is_partial() && !table.reads(column.meaning))
        table.first[static_cast<std::size_t>(column.meaning)] = &column;
    }
  }
  for (const bool labels : {false, true}) {
    for (RecordTable& table : tables_) {
      for (RecordColumn& column : table.columns) {
        if (column.is_label == labels && column.field->source != nullptr) observe(table, column);
      }
    }
  }
}

const RecordColumn& RecordTables::multiplier_for(RecordTable& table, const RecordColumn& column) {
  for (const Field& field : table.list->fields) {
    RecordColumn other = record_column(mapping_, *table.list, field);
    if (field.table != column.field->table || other.heading != column.times) continue;
    other.multiplier = other.factor.value_or(1);
    if (field.source != nullptr) observe(table, other);
    return table.multipliers.emplace_back(std::move(other));
  }
  table.start().refuse(
      {"mapping.no_multiplier",
       "{0} is to be multiplied by {1}, but no column of the table has that heading",
       column.title(), cited(column.times)});
}

void RecordTables::observe(const RecordTable& table, RecordColumn& column) {
  const Source& source = *column.field->source;
  const MappedTable& owner = mapping_.tables[column.field->table];
  const char mark = owner.decimal_mark != 0 ? owner.decimal_mark : table.decimal_mark;
  // A sheet's own numbers are never in doubt, and text there may be in any language.
  const char separator = source.sheet.empty() ? owner.separator : ';';
  NumberReader& of_file =
      numbers_.try_emplace({&source, mark, false}, source, separator, notices_, mark).first->second;
  column.numbers = &numbers_.try_emplace({&source, mark, column.is_label}, of_file).first->second;
  const bool holds_numbers = is_numeric(column.meaning) || column.meaning == kNone;
  for (std::size_t r = 0; r < table.list->size() && holds_numbers; ++r) {
    const std::string_view cell = table.list->record(r)[column.index].text;
    if (std::all_of(cell.begin(), cell.end(), is_digit)) continue;
    const std::string_view number = figure_in(cell).number;
    column.numbers->observe(number);
    if (column.currency_sign.empty()) column.currency_sign = currency_sign_in(number);
  }
}

std::vector<const RecordTable*> RecordTables::of(std::initializer_list<TableKind> kinds) const {
  std::vector<const RecordTable*> found;
  for (const RecordTable& table : tables_) {
    if (std::find(kinds.begin(), kinds.end(), table.describes) != kinds.end())
      found.push_back(&table);
  }
  return found;
}

bool Records::advance() {
  const std::vector<RecordColumn>& columns = table_->columns;
  const auto varies = [](const RecordColumn& each) {
    return !each.field->constant && !each.is_label;
  };
  const auto filled = [&](const RecordColumn& each) {
    return varies(each) && !raw(each).text.empty();
  };
  while (next_ < table_->list->size()) {
    ++next_;
    if (std::none_of(columns.begin(), columns.end(), filled) &&
        std::any_of(columns.begin(), columns.end(), varies))
      continue;
    for (const RecordColumn& each : columns) {
      if (!each.is_label) refuse_if_no_value(each);
    }
    return true;
  }
  return false;
}

const Cell& Records::raw(const RecordColumn& column) const {
  return table_->list->record(next_ - 1)[column.index];
}

Cell Records::written(const RecordColumn& column) const {
  if (column.replacements.empty()) return raw(column);
  const auto found = column.replacements.find(folded(name_in(raw(column))));
  return found == column.replacements.end() ? raw(column) : Cell{found->second};
}

Cell Records::cell(const RecordColumn& column) const {
  const Cell found = written(column);
  return column.empty && says_nothing(found.text) ? Cell{column.empty_text} : found;
}

Cell Records::cell(Meaning meaning) const {
  return reads(meaning) ? cell(column(meaning)) : Cell{};
}

bool Records::has(const RecordColumn& column) const { return !says_nothing(cell(column).text); }

bool Records::is_unlimited(Meaning meaning) const {
  return NumberReader::means_no_limit(cell(meaning).text);
}

bool Records::is_in_file(const RecordColumn& column) const {
  return column.field->source != nullptr && cell(column).text.data() == raw(column).text.data();
}

NumberReader& Records::numbers(const RecordColumn& column) const {
  return is_in_file(column) ? *column.numbers : *table_->own_numbers;
}

Spot Records::spot() const {
  return table_->range ? Spot{table_->list->source, table_->list->rows[next_ - 1]}
                       : table_->start();
}

Spot Records::spot(const RecordColumn& column) const {
  if (column.field->source == nullptr) return {&table_->own_source, table_->own_source.text};
  return {column.field->source, raw(column).text};
}

/// In CSV, quotation marks make a name of anything.
void Records::refuse_if_no_value(const RecordColumn& column) const {
  const Cell found = written(column);
  const bool in_sheet = column.field->source != nullptr && !column.field->source->sheet.empty();
  if (is_error_value(found.text) && (in_sheet || !found.quoted)) {
    spot(column).refuse({"table.error_value",
                         "{0} is a spreadsheet's error value; fix the formula that gave it",
                         cited(found.text)});
  }
  if (in_sheet && is_uncalculated(found.text)) spot(column).refuse(no_stored_value(found.text));
}

std::string Records::node_name(Meaning meaning) const {
  const Cell name = cell(meaning);
  if (name.text.empty())
    refuse(meaning, {"table.no_name", "expected a node's name, found an empty cell"});
  if (!name.quoted && name.text.starts_with('"')) {
    refuse(meaning,
           {"table.open_quote", "this quotation mark is not closed at the end of its cell"});
  }
  return name_in(name);
}

/// From the cell's own unit to the column's, if they fit.
std::optional<double> Records::unit_factor(const RecordColumn& column,
                                           std::string_view cell) const {
  const auto currency = [&](std::string_view sign) {
    return unit_after_number(sign, column.meaning).currency;
  };
  const std::string_view usual = column.currency_sign;
  const std::string_view sign = usual.empty() ? usual : currency_sign_in(cell);
  if (!sign.empty() && sign != usual && currency(sign) != currency(usual)) return std::nullopt;
  const std::string_view words = figure_in(cell).unit;
  if (words.empty()) return 1;
  const bool is_length = column.meaning == kDistance || column.meaning == kMaxDistance;
  const Unit own = unit_after_number(words, is_length ? kDistance : column.meaning);
  const Unit& common = column.unit;
  // Under "k€", "5 k€" repeats the heading.
  double factor = own.scale == common.scale ? 1 : own.scale;
  bool fits = (factor == 1 || common.scale == 1) && !(is_quantity(column.meaning) && own.length);
  for (Measure Unit::*part : {&Unit::currency, &Unit::flow, &Unit::length, &Unit::duration}) {
    if (!(own.*part) || own.*part == common.*part) continue;
    fits = fits && part == (is_length ? &Unit::length : &Unit::flow) && !is_cost(column.meaning) &&
           (own.*part).dimension == (common.*part).dimension &&
           (own.*part).dimension != Dimension::kThings;
    factor *= (own.*part).size / (common.*part).size;
  }
  return fits ? std::optional(factor) : std::nullopt;
}

std::optional<double> Records::number(const RecordColumn& column) const {
  const std::string_view text = cell(column).text;
  const std::optional<double> value = numbers(column).number(figure_in(text).number);
  const std::optional<double> factor = value ? unit_factor(column, text) : std::nullopt;
  if (!factor) return std::nullopt;
  const double converted = times(*value, column.multiplier * *factor);
  if (column.multiplied_by == nullptr) return converted;
  const std::optional<double> other = number(*column.multiplied_by);
  return other ? std::optional(converted * *other) : std::nullopt;
}

double Records::signed_number(const RecordColumn& column, std::string_view what) const {
  if (const std::optional<double> value = number(column)) return *value;
  const RecordColumn* other = column.multiplied_by;
  reject_number(other != nullptr && !number(*other) ? *other : column, what);
}

double Records::amount(const RecordColumn& column, std::string_view what) const {
  const double value = signed_number(column, what);
  const std::string_view text = cell(column).text;
  if (value < 0) ask_if_unlimited(column, NumberReader::negative(text, what));
  return numbers(column).checked_amount(value, text, what);
}

double Records::amount(Meaning meaning, std::string_view what) const {
  return amount(column(meaning), what);
}

double Records::ceiling(const RecordColumn& column, std::string_view what) const {
  return NumberReader::means_no_limit(cell(column).text) ? kInfinity : amount(column, what);
}

double Records::ceiling(Meaning meaning, std::string_view what) const {
  return ceiling(column(meaning), what);
}

double Records::cost(Meaning meaning, std::string_view what, const ArcRecord* arc) const {
  if (!reads(meaning)) return 0;
  const RecordColumn& first = column(meaning);
  double sum = 0;
  for (const RecordColumn& part : table_->columns) {
    if (part.meaning == meaning && !part.is_partial() && (&part == &first || has(part)))
      sum += cost(part, what, arc);
  }
  return numbers(first).checked_amount(sum, cell(first).text, what);
}

double Records::cost(const RecordColumn& column, std::string_view what,
                     const ArcRecord* arc) const {
  double rate = amount(column, what);
  if (column.for_whole_demand && arc != nullptr && arc->demand > 0) rate /= arc->demand;
  if (!column.per_distance) return rate;
  if (arc == nullptr || !(arc->length || arc->row.reads(kDistance))) {
    spot(column).refuse({"mapping.no_distance",
                         "{0} is a cost per distance, but no column of the arcs is a distance",
                         column.title()});
  }
  const double distance = arc->length ? *arc->length : arc->row.amount(kDistance, "the distance");
  return numbers(column).checked_amount(rate * distance, cell(column).text, what);
}

std::optional<int> Records::count(Meaning meaning) const {
  const bool is_most = takes_no_limit(meaning);
  if (!has(meaning) || (is_most && is_unlimited(meaning))) return std::nullopt;
  if (is_most) amount(meaning, name_of(meaning));  // Asks what -1 or a word stands for.
  const std::int64_t value = numbers(column(meaning)).whole(cell(meaning).text, name_of(meaning));
  return static_cast<int>(std::min<std::int64_t>(value, std::numeric_limits<int>::max()));
}

int Records::ordinal(Meaning meaning, std::string_view thing, std::size_t count) const {
  const RecordColumn& key = column(meaning);
  return numbers(key).ordinal(cell(key).text, thing, count, key.numbered_from.value_or(1));
}

bool Records::flag(Meaning meaning) const {
  const std::optional<bool> said = flag_in(cell(meaning).text);
  if (!said) refuse_word(meaning, "yes, no, 1, 0");
  return *said;
}

void Records::refuse_word(Meaning meaning, std::string_view expected) const {
  refuse(meaning, {"table.unknown_word", "{0} means nothing under {1}; expected one of {2}",
                   cited(cell(meaning).text), column(meaning).title(), expected});
}

/// Says why a cell gave no number, as a question wherever an answer can lead on.
void Records::reject_number(const RecordColumn& column, std::string_view what) const {
  const std::string_view text = cell(column).text;
  const std::string_view word = figure_in(text).number;
  const bool is_position = column.meaning >= kX && column.meaning <= kLatitude;
  if (says_nothing(text) && !is_position && column.meaning != kNone) ask_about_empty(column, what);
  if (numbers(column).number(word)) {
    spot(column).refuse({"units.of_cell", "the unit of {0} does not fit the column {1}",
                         cited(text), column.title()});
  }
  const Message fault = NumberReader::fault_in(word, what);
  if (is_numeral(word)) {
    ask_at(spot(column), *column.field,
           {"column",
            {"number.which_mark", "{0}, or say which mark is the decimal one.", fault},
            {answering("decimal", "point"), answering("decimal", "comma")}});
  }
  if (std::none_of(text.begin(), text.end(), is_digit) && !is_uncalculated(text))
    ask_if_unlimited(column, fault);
  spot(column).refuse(fault);
}

void Records::ask_about_empty(const RecordColumn& column, std::string_view what) const {
  std::vector<ColumnMeaning> choices(2, column);
  choices[0].empty = kInfinity;
  choices[1].empty = 0;
  if (column.meaning == kCapacity || column.meaning == kModuleCapacity) {
    ask(column,
        {"arc.no_capacity",
         "the capacity is empty; expected 0 or more, or \"inf\" for no limit. Are such cells "
         "unlimited, or 0?"},
        choices);
  }
  ask(column,
      {"arc.no_number", "expected a number for {0}, found an empty cell. Are such cells 0?",
       term(what)},
      {choices[1]});
}

/// Where the column cannot be unlimited, it only refuses the cell.
void Records::ask_if_unlimited(const RecordColumn& column, const Message& fault) const {
  if (!takes_no_limit(column.meaning) || !is_in_file(column)) spot(column).refuse(fault);
  ask(column, {"number.no_limit", "{0}. Does it stand for no limit?", fault},
      {replacing(column, "inf")});
}

ColumnMeaning Records::replacing(const RecordColumn& column, std::string text) const {
  ColumnMeaning choice = column;
  choice.replace.emplace_back(name_in(raw(column)), std::move(text));
  return choice;
}

void Records::ask(const RecordColumn& column, const Message& question,
                  const std::vector<ColumnMeaning>& choices) const {
  const std::string key =
      column_keys(tables_->mapping())[column.field->table][column.field->column];
  std::vector<Answer> answers;
  for (const ColumnMeaning& choice : choices) answers.push_back(taking(key, as_option(choice)));
  ask_at(spot(column), *column.field, {"column", question, std::move(answers)});
}

}  // namespace capscale
