// The model in CPLEX's LP format.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "formats/format.hpp"
#include "formats/programs/named_model.hpp"
#include "model/number_text.hpp"

namespace capscale {
namespace {

using Entry = LinearProgram::Entry;

/// Breaks lines between terms, since some readers stop at 255 characters.
class Lines {
 public:
  void start(const std::string& opening) {
    if (!text_.empty()) text_ += '\n';
    line_start_ = text_.size();
    text_ += opening;
  }
  void add(const std::string& words) {
    constexpr std::size_t kWidth = 100;
    if (text_.size() - line_start_ + words.size() >= kWidth) start("  ");
    text_.append(" ").append(words);
  }
  void add_term(double coefficient, const std::string& name) {
    const double size = std::abs(coefficient);
    add((coefficient < 0 ? "- " : "+ ") + (size == 1 ? "" : exact_text(size) + ' ') + name);
  }
  std::string finish() && { return std::move(text_ += '\n'); }

 private:
  std::string text_;
  std::size_t line_start_ = 0;
};

void add_rows(NamedModel& model, Lines& lines) {
  std::vector<Entry>& entries = model.program.entries;
  std::sort(entries.begin(), entries.end(), [](const Entry& one, const Entry& other) {
    return std::pair(one.row, one.column) < std::pair(other.row, other.column);
  });
  for (auto entry = entries.begin(); entry != entries.end();) {
    const int row = entry->row;
    lines.start(' ' + model.row_names[row] + ':');
    for (; entry != entries.end() && entry->row == row; ++entry) {
      lines.add_term(entry->value, model.column_names[entry->column]);
    }
    const auto [lower, upper] = model.program.rows[row];
    lines.add((lower == upper ? "= " : "<= ") + exact_text(upper));
  }
}

Writing write(const Instance& instance, const WriteOptions& options) {
  NamedModel model = named_model(instance, options.weak);
  const std::vector<LinearProgram::Column>& columns = model.program.columns;
  const std::vector<std::string>& names = model.column_names;
  Lines lines;
  for (const std::string& line : model.legend) lines.start("\\ " + line);
  lines.start("Minimize");
  lines.start(" cost:");
  for (std::size_t j = 0; j < columns.size(); ++j) lines.add_term(columns[j].cost, names[j]);
  lines.start("Subject To");
  add_rows(model, lines);
  lines.start("Bounds");
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (!columns[j].integer)
      lines.start(" 0 <= " + names[j] + " <= " + exact_text(columns[j].upper));
  }
  bool any_binary = false;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (!columns[j].integer) continue;
    if (!std::exchange(any_binary, true)) lines.start("Binary");
    lines.start(' ' + names[j]);
  }
  lines.start("End");
  return {std::move(lines).finish(), std::move(model.notices)};
}

}  // namespace

Format lp_format() { return {"lp", nullptr, nullptr, write}; }

}  // namespace capscale
