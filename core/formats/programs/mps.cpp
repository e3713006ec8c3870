// The model in free MPS format: fixed MPS has too little room for names and digits.
#include <algorithm>
#include <cstddef>
#include <utility>

#include "formats/format.hpp"
#include "formats/programs/named_model.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using Entry = LinearProgram::Entry;

std::string card(const std::string& first, const std::string& second, double value) {
  return ' ' + first + ' ' + second + ' ' + exact_text(value) + '\n';
}

void add_columns(NamedModel& model, std::string& text) {
  std::vector<Entry>& entries = model.program.entries;
  std::sort(entries.begin(), entries.end(), [](const Entry& one, const Entry& other) {
    return std::pair(one.column, one.row) < std::pair(other.column, other.row);
  });
  for (auto entry = entries.begin(); entry != entries.end();) {
    const int j = entry->column;
    const LinearProgram::Column& column = model.program.columns[j];
    const std::string& name = model.column_names[j];
    if (column.integer) text += " MARKER 'MARKER' 'INTORG'\n";
    text += card(name, "cost", column.cost);
    for (; entry != entries.end() && entry->column == j; ++entry) {
      text += card(name, model.row_names[entry->row], entry->value);
    }
    if (column.integer) text += " MARKER 'MARKER' 'INTEND'\n";
  }
}

Writing write(const Instance& instance, const WriteOptions& options) {
  NamedModel model = named_model(instance, options.weak);
  const std::vector<LinearProgram::Row>& rows = model.program.rows;
  const std::vector<LinearProgram::Column>& columns = model.program.columns;
  std::string text;
  for (const std::string& line : model.legend) text += "* " + line + '\n';
  // CBC guesses between fixed and free line by line, unless it is told.
  text += "NAME capscale FREE\nROWS\n N cost\n";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    text += (rows[i].lower == rows[i].upper ? " E " : " L ") + model.row_names[i] + '\n';
  }
  text += "COLUMNS\n";
  add_columns(model, text);
  text += "RHS\n";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].upper != 0) text += card("RHS", model.row_names[i], rows[i].upper);
  }
  text += "BOUNDS\n";
  for (std::size_t j = 0; j < columns.size(); ++j) {
    text += card("UP BOUND", model.column_names[j], columns[j].upper);
  }
  text += "ENDATA\n";
  return {std::move(text), std::move(model.notices)};
}

}  // namespace

Format mps_format() { return {"mps", nullptr, nullptr, write}; }

}  // namespace capscale
