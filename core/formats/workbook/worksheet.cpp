#include "formats/workbook/worksheet.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"
#include "formats/workbook/elements.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostRows = std::size_t{1} << 20U;
constexpr std::size_t kMostColumns = std::size_t{1} << 14U;

std::size_t whole_in(std::string_view text) {
  std::size_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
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

template <class Visit>
void for_each_cell(const XmlElement& row, const Visit& visit) {
  std::size_t next = 1;
  for (const XmlElement& cell : row.children()) {
    const std::size_t place = std::max(address_in(cell.attribute("r").value_or("")).column, next);
    next = place + 1;
    if (cell.name() == "c" && place <= kMostColumns) visit(cell, place);
  }
}

std::string stored_in(const XmlElement& cell) {
  const std::optional<XmlElement> stored = cell.child("v");
  return stored ? std::string(trimmed(text_of(*stored))) : "";
}

/// What libraries store for a formula, as they cannot calculate it.
bool may_be_placeholder(const XmlElement& cell) {
  const std::string value = stored_in(cell);
  return !cell.child("is") && cell.attribute("t") != "s" &&
         (value.empty() || parse_numeral(value).with_point == 0.0);
}

std::string as_cell(std::string_view text) {
  text = trimmed(text);
  const auto needs_quotes = [](char byte) { return byte == ',' || byte == '"' || byte == '#'; };
  if (std::none_of(text.begin(), text.end(), needs_quotes)) return std::string(text);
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
    if (!first_element(part_, part_.text, "f").empty()) find_calculated_columns();
    for_each_element(part_, "row", [this](const XmlElement& row) { read_row(row); });
    shared_.room -= sheet_.text.size();
    if (hidden_ > 0)
      sheet_.note(notices, {"sheet.hidden_rows", "read the hidden rows too: {0}", hidden_});
    // LibreOffice may save a library's zeros as if it had calculated them.
    if (zeros_ > 0 && (shared_.awaits_calculation || calculated_.empty())) {
      sheet_.note(notices, {"sheet.zero_formulas",
                            "formulas that store 0, and may never have been calculated: {0}. If in "
                            "doubt, recalculate the workbook and save it again",
                            zeros_});
    }
  }

 private:
  /// A cell that is merged downwards stands in each of its rows.
  struct Tall {
    std::size_t last_row;
    std::string text;
  };

  void find_calculated_columns() {
    for_each_element(part_, "row", [this](const XmlElement& row) {
      for_each_cell(row, [this](const XmlElement& cell, std::size_t place) {
        if (cell.child("f") && !may_be_placeholder(cell)) calculated_.insert(place);
      });
    });
  }

  void read_row(const XmlElement& row) {
    const std::size_t number = std::max(whole_in(row.attribute("r").value_or("")), lines_ + 1);
    std::string line;
    std::size_t column = 0;  // The latest that was written.
    for_each_cell(row, [&](const XmlElement& cell, std::size_t place) {
      const std::string text = as_cell(value_of(cell, place));
      if (const auto merge = merges_.find({number, place}); merge != merges_.end())
        tall_[place] = {merge->second, text};
      fill_tall(line, column, place + (text.empty() ? 1 : 0), number);
      if (!text.empty()) append(line, column, place, text);
    });
    fill_tall(line, column, kMostColumns + 1, number);
    if (number > kMostRows) refuse_size();
    sheet_.text.append(number - lines_ - 1, '\n').append(line) += '\n';
    lines_ = number;
    if (sheet_.text.size() > shared_.room) refuse_size();
    if (!line.empty() && is_set(row, "hidden")) ++hidden_;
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

  bool lacks_result(const XmlElement& cell, std::size_t place) const {
    if (shared_.awaits_calculation && !calculated_.contains(place)) return may_be_placeholder(cell);
    return stored_in(cell).empty() && !(cell.child("v") && cell.attribute("t") == "str");
  }

  std::string value_of(const XmlElement& cell, std::size_t place) {
    if (const std::optional<XmlElement> inline_string = cell.child("is"))
      return format_of(cell).with_unit(string_in(*inline_string));
    std::string value = stored_in(cell);
    if (const std::optional<XmlElement> formula = cell.child("f")) {
      if (lacks_result(cell, place)) return uncalculated(text_of(*formula));
      if (!value.empty() && may_be_placeholder(cell)) ++zeros_;
    }
    if (value.empty()) return value;
    const std::string_view type = cell.attribute("t").value_or("n");
    if (type == "s") {
      const std::size_t index = whole_in(value);
      return index < shared_.strings.size() ? format_of(cell).with_unit(shared_.strings[index])
                                            : "#REF!";
    }
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    const std::optional<double> number = parse_numeral(value).with_point;
    // A double cannot hold every digit of a long id.
    const bool is_long_id = value.size() > 15 && std::all_of(value.begin(), value.end(), is_digit);
    if (type != "n" || !number || is_long_id) return value;
    return format_of(cell).text_of(*number);
  }

  const NumberFormat& format_of(const XmlElement& cell) const {
    static const NumberFormat general;
    const std::size_t style = whole_in(cell.attribute("s").value_or("0"));
    return style < shared_.formats.size() ? shared_.formats[style] : general;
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
  std::set<std::size_t> calculated_;  // The columns in which a formula has a true result.
  int zeros_ = 0;                     // Formulas that were read as 0.
};

}  // namespace

void read_worksheet(const Source& part, SharedParts& shared, Source& sheet, Notices& notices) {
  Reader(part, shared, sheet).read(notices);
}

}  // namespace capscale
