// What the numeric formats share: a row of counts, rows of words, and nodes known by number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "formats/text/number_reader.hpp"
#include "formats/text/source.hpp"
#include "formats/text/word_rows.hpp"
#include "model/instance.hpp"

namespace capscale {

class NumberedFile {
 public:
  /// `rows` rests on the counts of nodes, arcs and commodities, which start at `first_word`.
  NumberedFile(const Source& source, WordRows rows, std::size_t first_word, Notices& notices);
  /// For a file that opens with its counts, after any titles.
  static NumberedFile after_titles(const Source& source, Notices& notices);

  int arc_count() const { return arc_count_; }
  int commodity_count() const { return commodity_count_; }
  WordRows& rows() { return rows_; }
  NumberReader& numbers() { return numbers_; }

  /// Refuses the current row unless it has `size` words. `layout` spells them out.
  void expect_words(std::size_t size, const Message& layout) const;
  /// The same, for the row of arc `a`.
  void expect_arc_words(std::size_t size, std::string_view layout, int a) const;
  /// A node's number as written; `finish` turns it into an index.
  int node(std::string_view word);
  /// From, to, unit cost, capacity, fixed cost.
  Arc arc(std::span<const std::string_view> words);
  /// Origin, destination, demand.
  Commodity commodity(std::span<const std::string_view> words);

  /// Refuses the file, saying how many rows it lacks, if `data` falls short of the counts.
  void expect_all_rows(const InstanceData& data) const;
  /// Refuses the current row as one too many.
  [[noreturn]] void refuse_surplus(int count, std::string_view one, std::string_view many) const;

  /// Adds the nodes, numbered from 1 or from 0 as the file shows, or always from 0.
  void finish(InstanceData& data, bool always_from_zero = false) const;

 private:
  [[noreturn]] void refuse_node(std::string_view word, int first) const;

  const Source* source_;
  Notices* notices_;
  WordRows rows_;
  NumberReader numbers_;
  int node_count_ = 0;
  int arc_count_ = 0;
  int commodity_count_ = 0;
  std::optional<std::string_view> node_zero_;
  std::optional<std::string_view> last_node_;
};

/// Notes the lines above the row on which `counts` rests.
void note_titles(const Source& source, const WordRows& counts, Notices& notices);

/// Notes the names and positions that a format with nodes numbered from `first` drops.
void note_lost_nodes(const Instance& instance, int first, Notices& notices);

/// Notes what a format with one cost for each arc drops, or other programs may not read.
void note_lost_arc_details(const Instance& instance, Notices& notices);

/// "from to unit_cost capacity fixed_cost", with nodes numbered from `first`.
std::string arc_words(const Arc& arc, int first);
std::string commodity_words(const Commodity& commodity, int first);
std::string count_words(const Instance& instance);

}  // namespace capscale
