#include "formats/text/source.hpp"

#include <algorithm>
#include <cstddef>

#include "formats/text/characters.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostNotices = 30;
/// How many characters of a long line are shown on either side of the fault.
constexpr int kContext = 70;

struct Line {
  int number = 1;
  std::string_view before;  // The spot splits the line in two.
  std::string_view after;
};

Line line_at(std::string_view text, std::string_view spot) {
  for (int number = 1;; ++number) {
    const std::string_view line = take_line(text);
    if (spot.data() < text.data() || (text.empty() && spot.data() <= line.data() + line.size()) ||
        line.data() == text.data()) {
      const auto split = std::min(static_cast<std::size_t>(spot.data() - line.data()), line.size());
      return {number, line.substr(0, split), line.substr(split)};
    }
  }
}

std::string_view without_first(std::string_view text, int characters) {
  for (; characters > 0 && !text.empty(); --characters) {
    text.remove_prefix(std::max<std::size_t>(first_character(text).size, 1));
  }
  return text;
}

int length(std::string_view text) {
  int count = 0;
  for (; !text.empty(); text = without_first(text, 1)) ++count;
  return count;
}

/// East Asian characters take two cells of a terminal.
std::size_t width(std::string_view text) {
  std::size_t cells = 0;
  for (; !text.empty(); text = without_first(text, 1)) {
    const char32_t code = first_character(text).code;
    cells += code >= 0x2E80 && (code < 0xFF61 || code > 0xFFDF) ? 2 : 1;
  }
  return cells;
}

/// A message about a place has the cause as its first parameter.
Message in_file(const std::string& name, const Message& cause) {
  return name.empty() ? cause : Message("place.file", "{1}: {0}", cause, printable(name));
}

Message within_file(const std::string& name, const Message& placed) {
  return name.empty() ? placed : Message("place.within", "{1}, {0}", placed, printable(name));
}

/// The column of a sheet that follows this part of a row, from 1.
int column_after(std::string_view cells) {
  int column = 1;
  bool quoted = false;
  for (const char byte : cells) {
    quoted = quoted != (byte == '"');
    if (byte == ',' && !quoted) ++column;
  }
  return column;
}

std::string cell_name(int column, int row) {
  std::string name = std::to_string(row);
  for (; column > 0; column = (column - 1) / 26) {
    name.insert(name.begin(), static_cast<char>('A' + (column - 1) % 26));
  }
  return name;
}

Message about_whole(const Source& source, const Message& cause) {
  if (source.sheet.empty()) return in_file(source.name, cause);
  return within_file(source.name, {"place.sheet", "sheet {1}: {0}", cause, cited(source.sheet)});
}

Message in_cell(const Source& source, const Line& line, const Message& cause) {
  return within_file(source.name,
                     {"place.cell", "sheet {1}, cell {2}: {0}", cause, cited(source.sheet),
                      cell_name(column_after(line.before), line.number)});
}

}  // namespace

void Source::refuse(std::string_view spot, const Message& cause) const {
  const Line line = line_at(text, spot);
  if (!sheet.empty()) {
    throw InputError(in_cell(*this, line, cause), {name, line.number, column_after(line.before)});
  }
  const int column = length(line.before) + 1;
  const int hidden = column - 1 - kContext;
  const std::string left = (hidden > 0 ? "…" : "") + printable(without_first(line.before, hidden));
  const std::size_t cut = without_first(line.after, kContext).size();
  const std::string excerpt =
      left + printable(line.after.substr(0, line.after.size() - cut)) + (cut > 0 ? "…" : "");
  const Message placed("place.spot", "line {1}, column {2}: {0}\n  {3}\n  {4}^", cause, line.number,
                       column, excerpt, std::string(width(left), ' '));
  throw InputError(within_file(name, placed), {name, line.number, column, excerpt});
}

void Source::refuse(const Message& cause) const {
  throw InputError(about_whole(*this, cause), {name});
}

void Source::check_counts(std::string_view spot, std::int64_t nodes, std::int64_t arcs,
                          std::int64_t commodities) const {
  try {
    check_size(nodes, arcs, commodities);
  } catch (const InputError& error) {
    refuse(spot, error.message());
  }
}

void Source::note(Notices& notices, std::string_view spot, const Message& remark) const {
  if (notices.size() == kMostNotices) {
    notices.push_back({"notices.further", "further notices are left out"});
  }
  if (notices.size() > kMostNotices) return;
  if (!sheet.empty()) return notices.push_back(in_cell(*this, line_at(text, spot), remark));
  notices.push_back(within_file(name, {"place.line", "line {1}: {0}", remark, line_of(spot)}));
}

void Source::note(Notices& notices, const Message& remark) const {
  notices.push_back(about_whole(*this, remark));
}

int Source::line_of(std::string_view spot) const { return line_at(text, spot).number; }

std::string_view Source::end() const {
  // npos + 1 is 0, the start of a blank text.
  return std::string_view(text).substr(text.find_last_not_of(" \t\r\n") + 1, 0);
}

}  // namespace capscale
