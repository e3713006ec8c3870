// The Canad benchmark's format: the counts, a row for each arc, a row for each commodity.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "formats/benchmarks/numbered_file.hpp"
#include "formats/format.hpp"
#include "formats/tables/csv_rows.hpp"
#include "formats/tables/words/heading.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

constexpr std::size_t kArcWords = 5;
constexpr std::size_t kCommodityWords = 3;
/// The benchmark's generator adds two numbers to each arc.
constexpr std::size_t kCanadArcWords = 7;

/// Whether the next `count` rows all have the same extra columns. A number split by a space, as in
/// "1 200", must not pass for one: it widens some rows only, or gives every row three more digits.
bool have_extra_columns(WordRows rows, int count) {
  std::size_t width = 0;
  bool all_three_digits = true;
  for (int row = 0; row < count && rows.advance(); ++row) {
    const Words& words = rows.words();
    if (words.size() <= kArcWords || (row > 0 && words.size() != width)) return false;
    width = words.size();
    all_three_digits =
        all_three_digits && words[kArcWords].size() == 3 && is_numeral(words[kArcWords]);
  }
  return !all_three_digits;
}

/// The order of a row's fields: the usual one, unless a comment or a title names another.
class Order {
 public:
  Order(const Source& source, std::string_view above, const std::vector<Meaning>& usual,
        Notices& notices) {
    while (!above.empty()) {
      const std::string_view line = take_line(above);
      const std::vector<Meaning> named = meanings_in(line);
      if (named.size() < usual.size() ||
          !std::is_permutation(usual.begin(), usual.end(), named.begin()))
        continue;
      places_.clear();
      for (const Meaning meaning : usual)
        places_.push_back(std::find(named.begin(), named.end(), meaning) - named.begin());
      line_ = line;
    }
    if (std::is_sorted(places_.begin(), places_.end())) return;
    source.note(notices, line_,
                {"dow.order",
                 "read the columns in the order that this line names, which is not the format's"});
  }

  Words as_usual(const Words& words) const {
    Words sorted = words;
    for (std::size_t f = 0; f < places_.size(); ++f) sorted[f] = words[places_[f]];
    return sorted;
  }

 private:
  static std::vector<Meaning> meanings_in(std::string_view line) {
    line.remove_prefix(std::min(line.find_first_not_of("# \t"), line.size()));
    line.remove_prefix(line.rfind(':') + 1);  // npos + 1 is 0.
    const std::size_t mark = line.find_first_of(",;|\t");
    const CsvRow row = take_row(line, mark == std::string_view::npos ? ' ' : line[mark]);
    std::vector<Meaning> meanings;
    std::string_view previous;
    for (const Cell& cell : row.filled_cells()) {
      // Between spaces, "fixed cost" is two words of one heading.
      const std::string first = squeezed(std::exchange(previous, cell.text));
      if (lists(" fixed unit variable ", first) && lists(" cost costs ", squeezed(cell.text))) {
        meanings.back() = first == "fixed" ? Meaning::kFixedCost : Meaning::kUnitCost;
      } else {
        meanings.push_back(heading_of(cell.text).meaning);
      }
    }
    return meanings;
  }

  std::vector<std::size_t> places_;
  std::string_view line_;
};

/// The text between two rows, or before the first.
std::string_view text_between(const char* start, std::string_view row) {
  return {start, static_cast<std::size_t>(row.data() - start)};
}

void read_arcs(const Source& source, NumberedFile& file, InstanceData& data, Notices& notices) {
  WordRows& rows = file.rows();
  const bool extra_columns = have_extra_columns(rows, file.arc_count());
  bool noted = false;
  std::optional<Order> order;
  for (int a = 0; a < file.arc_count() && rows.advance(); ++a) {
    const Words& words = rows.words();
    if (!order) {
      using enum Meaning;
      order.emplace(source, text_between(source.text.data(), rows.line()),
                    std::vector{kFrom, kTo, kUnitCost, kCapacity, kFixedCost}, notices);
    }
    if (words.size() < kArcWords && !WordRows(rows).advance()) return;  // Cut off within the row.
    const bool canad = words.size() == kCanadArcWords;
    if (words.size() > kArcWords && (extra_columns || canad || !is_numeral(words[kArcWords]))) {
      if (!(extra_columns && canad) && !std::exchange(noted, true)) {
        source.note(notices, words[kArcWords],
                    {"dow.extra_columns", "ignored what follows the fixed cost, from here on"});
      }
    } else if (words.size() != kArcWords) {
      file.expect_arc_words(kArcWords, "\"from to unit_cost capacity fixed_cost\"", a);
    }
    data.arcs.push_back(file.arc(order->as_usual(words)));
  }
}

int rows_left(WordRows rows) {
  int count = 1;
  while (rows.advance()) ++count;
  return count;
}

void read_commodities(const Source& source, NumberedFile& file, InstanceData& data,
                      Notices& notices) {
  WordRows& rows = file.rows();
  const char* const after_arcs = rows.line().data();
  std::optional<Order> order;
  for (int k = 0; k < file.commodity_count() && rows.advance(); ++k) {
    const Words& words = rows.words();
    if (words.size() < kCommodityWords && !WordRows(rows).advance()) return;
    if (k == 0 && words.size() > kCommodityWords && rows_left(rows) == file.commodity_count()) {
      source.refuse(words[kCommodityWords],
                    {"dow.timed",
                     "expected \"origin destination demand\", found {0} fields. Time windows, as "
                     "in service network design, are outside this problem",
                     words.size()});
    }
    if (k == 0 && words.size() >= kArcWords) file.refuse_surplus(file.arc_count(), "arc", "arcs");
    file.expect_words(kCommodityWords, "\"origin destination demand\"");
    if (!order) {
      order.emplace(source, text_between(after_arcs, rows.line()),
                    std::vector{Meaning::kFrom, Meaning::kTo, Meaning::kDemand}, notices);
    }
    data.commodities.push_back(file.commodity(order->as_usual(words)));
  }
}

bool recognises_dow(const Source& source) { return first_row_of_numbers(source.text).has_value(); }

InstanceData read_dow(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                      Notices& notices) {
  NumberedFile file = NumberedFile::after_titles(sources[0], notices);
  InstanceData data;
  read_arcs(sources[0], file, data, notices);
  read_commodities(sources[0], file, data, notices);
  file.expect_all_rows(data);
  if (file.rows().advance())
    file.refuse_surplus(file.commodity_count(), "commodity", "commodities");
  file.finish(data);
  return data;
}

Writing write_dow(const Instance& instance, const WriteOptions& /*options*/) {
  Writing out{"MULTIGEN.DAT:\n" + count_words(instance) + '\n'};
  // Other programs expect the two extra numbers.
  for (int a = 0; a < instance.arc_count(); ++a) {
    out.text += arc_words(instance.arc(a), 1) + " 1 " + std::to_string(a + 1) + '\n';
  }
  for (const Commodity& commodity : instance.data().commodities) {
    out.text += commodity_words(commodity, 1) + '\n';
  }
  note_lost_arc_details(instance, out.notices);
  note_lost_nodes(instance, 1, out.notices);
  return out;
}

}  // namespace

Format dow_format() { return {"dow", recognises_dow, read_dow, write_dow}; }

}  // namespace capscale
