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

using Entry = NamedModel::Entry;
using Kind = NamedModel::Kind;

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
  std::vector<Entry>& entries = model.entries;
  std::sort(entries.begin(), entries.end(), [](const Entry& one, const Entry& other) {
    return std::pair(one.row, one.column) < std::pair(other.row, other.column);
  });
  for (auto entry = entries.begin(); entry != entries.end();) {
    const int row = entry->row;
    lines.start(' ' + model.rows[row].name + ':');
    for (; entry != entries.end() && entry->row == row; ++entry) {
      lines.add_term(entry->value, model.columns[entry->column].name);
    }
    lines.add((model.rows[row].is_equation ? "= " : "<= ") + exact_text(model.rows[row].bound));
  }
}

void add_section(const NamedModel& model, const char* title, Kind kind, Lines& lines) {
  bool started = false;
  for (const NamedModel::Column& column : model.columns) {
    if (column.kind != kind) continue;
    if (!std::exchange(started, true)) lines.start(title);
    lines.start(' ' + column.name);
  }
}

Writing write_lp(const Instance& instance, const WriteOptions& options) {
  NamedModel model = named_model(instance, options);
  Lines lines;
  for (const std::string& line : model.legend) lines.start("\\ " + line);
  lines.start("Minimize");
  lines.start(" cost:");
  for (const NamedModel::Column& column : model.columns) lines.add_term(column.cost, column.name);
  lines.start("Subject To");
  add_rows(model, lines);
  lines.start("Bounds");
  for (const auto& [name, cost, upper, kind] : model.columns) {
    if (kind == Kind::kBinary) continue;
    lines.start((kind == Kind::kFixed ? ' ' + name + " = " : " 0 <= " + name + " <= ") +
                exact_text(upper));
  }
  add_section(model, "Binary", Kind::kBinary, lines);
  add_section(model, "General", Kind::kInteger, lines);
  lines.start("End");
  return {std::move(lines).finish(), std::move(model.notices)};
}

}  // namespace

Format lp_format() { return {.name = "lp", .write = write_lp, .holds_wide = true}; }

}  // namespace capscale
