// The Canad benchmark's format: the counts, a row for each arc, a row for each commodity.
#include <cstddef>
#include <utility>

#include "formats/benchmarks/numbered_file.hpp"
#include "formats/format.hpp"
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

void read_arcs(const Source& source, NumberedFile& file, InstanceData& data, Notices& notices) {
  WordRows& rows = file.rows();
  const bool extra_columns = have_extra_columns(rows, file.arc_count());
  bool noted = false;
  for (int a = 0; a < file.arc_count() && rows.advance(); ++a) {
    const Words& words = rows.words();
    if (words.size() < kArcWords && !WordRows(rows).advance()) return;  // Cut off within the row.
    const bool canad = words.size() == kCanadArcWords;
    if (words.size() > kArcWords && (extra_columns || canad || !is_numeral(words[kArcWords]))) {
      if (!(extra_columns && canad) && !std::exchange(noted, true)) {
        source.note(notices, words[kArcWords], "ignored what follows the fixed cost, from here on");
      }
    } else if (words.size() != kArcWords) {
      file.expect_words(
          kArcWords, "\"from to unit_cost capacity fixed_cost\" for arc " + std::to_string(a + 1) +
                         " of the " + std::to_string(file.arc_count()) + " that the header counts");
    }
    data.arcs.push_back(file.arc(0));
  }
}

void read_commodities(NumberedFile& file, InstanceData& data) {
  WordRows& rows = file.rows();
  for (int k = 0; k < file.commodity_count() && rows.advance(); ++k) {
    const std::size_t width = rows.words().size();
    if (width < kCommodityWords && !WordRows(rows).advance()) return;
    if (k == 0 && width >= kArcWords) file.refuse_surplus(file.arc_count(), "arc", "arcs");
    file.expect_words(kCommodityWords, "\"origin destination demand\"");
    data.commodities.push_back(file.commodity(0));
  }
}

bool recognises(const Source& source) { return first_row_of_numbers(source.text).has_value(); }

InstanceData read(const std::vector<Source>& sources, const ReadOptions& /*options*/,
                  Notices& notices) {
  NumberedFile file = NumberedFile::after_titles(sources[0], notices);
  InstanceData data;
  read_arcs(sources[0], file, data, notices);
  read_commodities(file, data);
  file.expect_all_rows(data);
  if (file.rows().advance())
    file.refuse_surplus(file.commodity_count(), "commodity", "commodities");
  file.finish(data);
  return data;
}

Writing write(const Instance& instance, const WriteOptions& /*options*/) {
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

Format dow_format() { return {"dow", recognises, read, write}; }

}  // namespace capscale
