#include "formats/tables/guessing/survey.hpp"

#include <algorithm>
#include <utility>

#include "formats/tables/mapping/column_options.hpp"
#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

/// The column's heading, unless it stands in no file.
std::pair<const Source*, std::string_view> spot_of(const Table& table, const Column* column) {
  const auto holds = [](const Source* source, std::string_view spot) {
    const std::less_equal<const char*> is_before;
    return source != nullptr && is_before(source->text.data(), spot.data()) &&
           is_before(spot.data(), source->text.data() + source->text.size());
  };
  if (column != nullptr && holds(column->source(), column->title().text))
    return {column->source(), column->title().text};
  return {table.source, holds(table.source, table.header) ? table.header : std::string_view()};
}

}  // namespace

std::vector<Table*> Survey::all(TableKind kind) {
  std::vector<Table*> found;
  for (Table& table : tables) {
    if (table.describes == kind) found.push_back(&table);
  }
  return found;
}

bool Survey::has(TableKind kind) const {
  return std::any_of(tables.begin(), tables.end(),
                     [kind](const Table& table) { return table.describes == kind; });
}

bool Survey::is_complete() const {
  return std::all_of(tables.begin(), tables.end(),
                     [](const Table& table) { return table.missing.empty(); });
}

bool Survey::names_node(const Cell& cell) const { return nodes.contains(composed(name_in(cell))); }

bool Survey::names_nodes(const Column& column) const {
  const std::vector<Cell>& values = column.contents().values;
  const auto named = std::count_if(values.begin(), values.end(),
                                   [this](const Cell& value) { return names_node(value); });
  return 2 * named > std::ssize(values);
}

std::optional<std::string> Survey::answer(std::string_view name,
                                          const std::vector<std::string>& allowed) {
  std::optional<std::string> value;
  for (const auto& [given, text] : options->answers) {
    if (folded(trimmed(given)) != folded(name)) continue;
    answered.insert(given);
    value = trimmed(text);
  }
  if (!value || allowed.empty() || std::count(allowed.begin(), allowed.end(), *value) > 0)
    return value;
  throw InputError({"answer.bad_value", "the answer to {0} cannot be {1}; expected one of {2}",
                    cited(name), cited(*value), listed({allowed.begin(), allowed.end()})});
}

void Survey::ask(std::string_view kind, const Table& table, Column* column, Message message,
                 std::vector<Answer> answers) {
  if (column != nullptr && std::exchange(column->asked, true)) return;
  if (questions.empty()) std::tie(question_source, question_spot) = spot_of(table, column);
  questions.push_back({kind, std::move(message), std::move(answers), table.index,
                       column == nullptr ? -1 : static_cast<int>(column - table.columns.data())});
}

void Survey::ask(const Remark& about, Message message, std::vector<Answer> answers) {
  if (questions.empty()) {
    question_source = about.source;
    question_spot = about.text.text;
  }
  questions.push_back({"table", std::move(message), std::move(answers)});
}

void Survey::note(const Table& table, const Column& column, const Message& remark) const {
  const auto [source, spot] = spot_of(table, &column);
  if (source == nullptr || spot.data() == nullptr) return notices->push_back(remark);
  source->note(*notices, spot, remark);
}

Answer ignoring(const Table& table) {
  return {"ignore", {.columns = {{std::to_string(table.index + 1) + ":*", "ignore"}}}};
}

Answer taking(const Column& column, std::string_view meaning) {
  return taking(column.key, meaning);
}

}  // namespace capscale
