#include "formats/workbook/worksheet.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <utility>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::size_t kMostRows = std::size_t{1} << 20U;
constexpr std::size_t kMostColumns = std::size_t{1} << 14U;
/// So that a row of a few bytes cannot become a tree of a gigabyte.
constexpr std::size_t kLongestElement = std::size_t{2} << 20U;

std::size_t whole_in(std::string_view text, int base = 10) {
  std::size_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number, base);
  return number;
}

/// From 1. 0 where the reference does not say.
struct Address {
  std::size_t column = 0;
  std::size_t row = 0;
};

Address address_in(std::string_view reference) {
  Address address;
  for (; !reference.empty() && is_letter(reference[0]); reference.remove_prefix(1)) {
    const std::size_t letter = static_cast<unsigned char>(reference[0]) & 0x1FU;
    address.column = std::min(26 * address.column + letter, kMostColumns + 1);
  }
  address.row = whole_in(reference);
  return address;
}

/// Excel writes a control character as in "_x000D_".
void append_text(std::string& out, std::string_view text) {
  for (; !text.empty(); text.remove_prefix(1)) {
    if (text.starts_with("_x00") && text.size() >= 7 && text[6] == '_') {
      const auto code = static_cast<char32_t>(whole_in(text.substr(2, 4), 16));
      out += is_control(code) ? " " : utf8_of(code);
      text.remove_prefix(6);
    } else {
      out += static_cast<unsigned char>(text[0]) < ' ' ? ' ' : text[0];
    }
  }
}

std::string as_cell(std::string_view text) {
  text = trimmed(text);
  if (text.find_first_of(",\"#") == kNone) return std::string(text);
  std::string cell = "\"";
  for (const char byte : text) cell.append(byte == '"' ? 2 : 1, byte);
  return cell + '"';
}

class Reader {
 public:
  Reader(const Source& part, SharedParts& shared, Source& sheet)
      : part_(part), shared_(shared), sheet_(sheet) {}

  void read(Notices& notices) {
    for_each_element(part_, "mergeCell", [this](const XmlElement& merge) {
      const std::string_view range = merge.attribute("ref").value_or("");
      const Address first = address_in(range);
      const Address last = address_in(range.substr(range.find(':') + 1));
      if (last.row > first.row && last.column == first.column)
        merges_[{first.row, first.column}] = last.row;
    });
    for_each_element(part_, "row", [this](const XmlElement& row) { read_row(row); });
    shared_.room -= sheet_.text.size();
    if (hidden_ > 0)
      sheet_.note(notices, {"sheet.hidden_rows", "read the hidden rows too: {0}", hidden_});
  }

 private:
  /// A cell that is merged downwards stands in each of its rows.
  struct Tall {
    std::size_t last_row;
    std::string text;
  };

  void read_row(const XmlElement& row) {
    const std::size_t number = std::max(whole_in(row.attribute("r").value_or("")), lines_ + 1);
    std::string line;
    std::size_t column = 0;  // The latest that was written.
    std::size_t next = 1;
    for (const XmlElement& cell : row.children()) {
      const std::size_t place = std::max(address_in(cell.attribute("r").value_or("")).column, next);
      next = place + 1;
      if (cell.name() != "c" || place > kMostColumns) continue;
      std::string text = value_of(cell);
      if (const auto merge = merges_.find({number, place}); merge != merges_.end())
        tall_[place] = {merge->second, text};
      fill_tall(line, column, place + (text.empty() ? 1 : 0), number);
      if (!text.empty()) append(line, column, place, text);
    }
    fill_tall(line, column, kMostColumns + 1, number);
    if (number > kMostRows) refuse_size();
    sheet_.text.append(number - lines_ - 1, '\n').append(line) += '\n';
    lines_ = number;
    if (sheet_.text.size() > shared_.room) refuse_size();
    const std::string_view hidden = row.attribute("hidden").value_or("0");
    if (!line.empty() && (hidden == "1" || hidden == "true")) ++hidden_;
  }

  void fill_tall(std::string& line, std::size_t& column, std::size_t before, std::size_t row) {
    for (auto tall = tall_.upper_bound(column); tall != tall_.end() && tall->first < before;) {
      const bool ended = tall->second.last_row < row || tall->second.text.empty();
      if (!ended) append(line, column, tall->first, tall->second.text);
      tall = ended ? tall_.erase(tall) : std::next(tall);
    }
  }

  void append(std::string& line, std::size_t& column, std::size_t place,
              const std::string& text) const {
    line.append(place - std::max<std::size_t>(column, 1), ',').append(text);
    column = place;
    if (line.size() > shared_.room) refuse_size();
  }

  std::string value_of(const XmlElement& cell) const {
    const std::string_view type = cell.attribute("t").value_or("n");
    if (const std::optional<XmlElement> inline_string = cell.child("is"))
      return as_cell(string_in(*inline_string));
    const std::optional<XmlElement> stored = cell.child("v");
    std::string value;
    if (stored) append_text(value, stored->text());
    if (value.empty()) {
      const std::optional<XmlElement> formula = cell.child("f");
      if (!formula || (stored && type == "str")) return {};
      append_text(value = "=", formula->text());
      return as_cell(value);
    }
    if (type == "s") {
      const std::size_t index = whole_in(value);
      return index < shared_.strings.size() ? as_cell(shared_.strings[index]) : "\"#REF!\"";
    }
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type != "n") return as_cell(value);
    // A spreadsheet turns a typed "1.5" into 1 May in some languages, and stores a count of days.
    const std::size_t style = whole_in(cell.attribute("s").value_or("0"));
    if (style < shared_.dates.size() && shared_.dates[style]) return as_cell("date " + value);
    // A fourth decimal keeps 1.125 from being read as thousands.
    const Numeral numeral = parse_numeral(value);
    return as_cell(numeral.with_point && numeral.with_comma &&
                           numeral.with_point != numeral.with_comma
                       ? value + '0'
                       : value);
  }

  [[noreturn]] void refuse_size() const {
    sheet_.refuse({"zip.too_large", "unpacked, the workbook is past the limit of {0} MB",
                   kMaxFileBytes >> 20U});
  }

  const Source& part_;
  SharedParts& shared_;
  Source& sheet_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t>
      merges_;                        // Row and column, to the last row.
  std::map<std::size_t, Tall> tall_;  // By column.
  std::size_t lines_ = 0;
  int hidden_ = 0;
};

}  // namespace

void for_each_element(const Source& part, std::string_view name,
                      const std::function<void(const XmlElement&)>& visit) {
  const std::string_view text = part.text;
  for (std::size_t at = text.find(name); at != kNone; at = text.find(name, at)) {
    std::size_t open = at;
    if (open > 0 && text[open - 1] == ':') {  // A namespace's prefix.
      for (--open; open > 0 && (is_letter(text[open - 1]) || is_digit(text[open - 1]));) --open;
    }
    at += name.size();
    if (open == 0 || text[open - 1] != '<' || text.substr(at, 1).find_first_of(" \t\r\n/>") != 0)
      continue;
    std::size_t end = text.find('>', at);
    if (end != kNone && text[end - 1] != '/') {
      end = text.find('>', text.find("</" + std::string(text.substr(open, at - open)), end));
    }
    if (end == kNone || end - open > kLongestElement) {
      part.refuse({"sheet.long_element", "an element {0} is cut off, or past the limit of {1} MB",
                   cited(name), kLongestElement >> 20U});
    }
    at = end + 1;
    visit(XmlTree(part, text.substr(open - 1, at - open + 1)).root());
  }
}

std::string string_in(const XmlElement& element) {
  std::string text;
  for (const XmlElement& child : element.children()) {
    const std::optional<XmlElement> run = child.name() == "r" ? child.child("t") : child;
    if (run && run->name() == "t") append_text(text, run->text());
  }
  // A character reference may stand for what is no character.
  return first_invalid_byte(text) == kNone ? text : printable(text);
}

void read_worksheet(const Source& part, SharedParts& shared, Source& sheet, Notices& notices) {
  Reader(part, shared, sheet).read(notices);
}

}  // namespace capscale
