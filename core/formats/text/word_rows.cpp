#include "formats/text/word_rows.hpp"

#include <algorithm>
#include <cstddef>

#include "formats/text/characters.hpp"
#include "formats/text/numeral.hpp"

namespace capscale {
namespace {

constexpr int kMostTitleLines = 200;

/// The spaces that typesetters put between thousands.
bool is_no_break_space(char32_t code) { return code == 0xA0 || code == 0x202F || code == 0x2009; }

std::string_view unquoted(std::string_view word) {
  const bool quoted = word.size() >= 2 && word.front() == '"' && word.back() == '"';
  return quoted ? word.substr(1, word.size() - 2) : word;
}

/// Lenient, so that a slip in the counts is reported there and not taken for a title.
bool mostly_numbers(const Words& words) {
  const auto numbers = std::count_if(words.begin(), words.end(), is_numeral);
  const bool opens_with_one = is_numeral(words[0]) || is_digit(first_character(words[0]).code);
  return opens_with_one && words.size() >= 2 && 2 * numbers > std::ssize(words);
}

}  // namespace

WordRows::WordRows(std::string_view text, std::string_view sample) : rest_(text) {
  sample = sample.substr(0, sample.find('#'));
  const auto has = [&](std::string_view part) {
    return sample.find(part) != std::string_view::npos;
  };
  if (has(";")) {
    separator_ = ';';
  } else if (std::count(sample.begin(), sample.end(), ',') >= 2) {
    // Unless the commas are decimal, as in "5,0 10,0 3,0".
    WordRows plain(sample, {});
    plain.advance();
    const auto listed = [](std::string_view word) { return word.ends_with(','); };
    const Words& words = plain.words();
    if (words.size() < 3 || std::any_of(words.begin(), words.end(), listed)) separator_ = ',';
  }
  wide_spaces_separate_ = has("\u00A0");
  only_tabs_separate_ = has("\t") && trimmed(sample).find(' ') == std::string_view::npos;
}

bool WordRows::between_thousands(char32_t blank, std::string_view after) const {
  const bool may_group =
      blank == ' ' ? tabbed_line_ : is_no_break_space(blank) && !wide_spaces_separate_;
  if (!may_group) return false;
  after = after.substr(0, 4);
  return std::find_if_not(after.begin(), after.end(), is_digit) - after.begin() == 3;
}

std::size_t WordRows::word_size(std::string_view rest) const {
  std::size_t size = rest.starts_with('"') ? rest.find('"', 1) + 1 : 0;  // npos + 1 is 0.
  while (size < rest.size() && (separator_ == ' ' || rest[size] != separator_)) {
    const Character next = first_character(rest.substr(size));
    if (is_blank(next.code) && !between_thousands(next.code, rest.substr(size + next.size))) break;
    size += std::max<std::size_t>(next.size, 1);
  }
  return size;
}

void WordRows::split() {
  tabbed_line_ = only_tabs_separate_ && std::count(line_.begin(), line_.end(), '\t') >= 2;
  std::string_view rest = trimmed_left(line_);
  while (!rest.empty() && words_.size() < most_words_) {
    const std::size_t size = word_size(rest);
    const std::string_view word = unquoted(rest.substr(0, size));
    // A spreadsheet writes its errors as "#N/A" and "#REF!": those are no comments.
    const bool cell_error = !words_.empty() && (word == "#N/A" || word.ends_with('!'));
    if (word.starts_with('#') && !cell_error) break;
    words_.push_back(word);
    rest = trimmed_left(rest.substr(size));
    if (rest.starts_with(separator_)) rest = trimmed_left(rest.substr(1));
  }
  while (!words_.empty() && words_.back().empty()) words_.pop_back();
}

bool WordRows::advance() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    line_ = take_line(rest_);
    split();
  }
  return !words_.empty();
}

std::optional<WordRows> first_row_of_numbers(std::string_view text) {
  for (int titles = 0; titles < kMostTitleLines && !text.empty();) {
    const std::string_view from_here = text;
    const std::string_view line = take_line(text);
    WordRows alone(line, line);
    if (!alone.advance()) continue;
    if (mostly_numbers(alone.words())) {
      WordRows rows(from_here, line);
      rows.advance();
      return rows;
    }
    ++titles;
  }
  return std::nullopt;
}

}  // namespace capscale
