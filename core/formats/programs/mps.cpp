// The model in free MPS format: fixed MPS has too little room for names and digits.
#include <algorithm>
#include <iterator>
#include <utility>

#include "formats/format.hpp"
#include "formats/programs/named_model.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using Entry = NamedModel::Entry;
using Kind = NamedModel::Kind;

std::string card(const std::string& first, const std::string& second, double value) {
  return ' ' + first + ' ' + second + ' ' + exact_text(value) + '\n';
}

void add_columns(NamedModel& model, std::string& text) {
  std::vector<Entry>& entries = model.entries;
  std::sort(entries.begin(), entries.end(), [](const Entry& one, const Entry& other) {
    return std::pair(one.column, one.row) < std::pair(other.column, other.row);
  });
  auto entry = entries.begin();
  for (int j = 0; j < std::ssize(model.columns); ++j) {
    const auto& [name, cost, upper, kind] = model.columns[j];
    const bool integer = kind == Kind::kBinary || kind == Kind::kInteger;
    if (integer) text += " MARKER 'MARKER' 'INTORG'\n";
    text += card(name, "cost", cost);
    for (; entry != entries.end() && entry->column == j; ++entry) {
      text += card(name, model.rows[entry->row].name, entry->value);
    }
    if (integer) text += " MARKER 'MARKER' 'INTEND'\n";
  }
}

Writing write_mps(const Instance& instance, const WriteOptions& options) {
  NamedModel model = named_model(instance, options);
  std::string text;
  for (const std::string& line : model.legend) text += "* " + line + '\n';
  // CBC guesses between fixed and free line by line, unless it is told.
  text += "NAME capscale FREE\nROWS\n N cost\n";
  for (const NamedModel::Row& row : model.rows) {
    text += (row.is_equation ? " E " : " L ") + row.name + '\n';
  }
  text += "COLUMNS\n";
  add_columns(model, text);
  text += "RHS\n";
  for (const NamedModel::Row& row : model.rows) {
    if (row.bound != 0) text += card("RHS", row.name, row.bound);
  }
  text += "BOUNDS\n";
  for (const NamedModel::Column& column : model.columns) {
    text += card(column.kind == Kind::kFixed ? "FX BOUND" : "UP BOUND", column.name, column.upper);
  }
  text += "ENDATA\n";
  return {std::move(text), std::move(model.notices)};
}

}  // namespace

Format mps_format() { return {.name = "mps", .write = write_mps, .holds_wide = true}; }

}  // namespace capscale
