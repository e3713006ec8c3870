// The lines of the numeric formats, split into words. Blank lines and comments are skipped.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace capscale {

using Words = std::vector<std::string_view>;

/// A cursor: copy it to look ahead.
class WordRows {
 public:
  /// Blanks always separate words. `sample` is a row of small whole numbers: whatever else stands
  /// between those (commas, semicolons, no-break spaces) separates the words of every row.
  WordRows(std::string_view text, std::string_view sample);

  /// For a format whose rows may be long, from the next row on.
  void allow_words(std::size_t most) { most_words_ = most; }
  /// Moves to the next row. False at the end, where `words()` is empty.
  bool advance();
  const Words& words() const { return words_; }
  std::string_view line() const { return line_; }
  /// A comma, a semicolon or else a space.
  char separator() const { return separator_; }

 private:
  void split();
  bool between_thousands(char32_t blank, std::string_view after) const;
  std::size_t word_size(std::string_view rest) const;

  std::string_view rest_;
  std::string_view line_;
  Words words_;
  std::size_t most_words_ = 64;  // The rest of a longer line is not worth its memory.
  char separator_ = ' ';
  bool wide_spaces_separate_ = false;
  bool only_tabs_separate_ = false;
  bool tabbed_line_ = false;  // So a space within it may stand between thousands.
};

/// Rests on the first row of numbers, past any titles. Nothing if the text opens with no such row.
std::optional<WordRows> first_row_of_numbers(std::string_view text);

}  // namespace capscale
