// Reads the numbers of one file. "1,200" and "1.200" each have two meanings, so the file's other
// numbers must settle which mark is decimal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "formats/text/source.hpp"

namespace capscale {

class NumberReader {
 public:
  /// `separator` stands between the file's fields, and hints at its decimal mark, unless that is
  /// given. The words need not be views into a `source` that has no text.
  NumberReader(const Source& source, char separator, Notices& notices, char decimal_mark = 0)
      : source_(&source), separator_(separator), decimal_mark_(decimal_mark), notices_(&notices) {}

  /// Show it every number before reading any.
  void observe(std::string_view word);

  /// Nothing for a word that is no number, or is ambiguous.
  std::optional<double> number(std::string_view word);
  /// Says which of the two it is.
  static Message fault_in(std::string_view word, std::string_view what);
  static Message negative(std::string_view word, std::string_view what);
  [[noreturn]] void refuse(std::string_view word, const Message& cause) const;

  /// Each refuses a `word` of another kind. `what` names it, as in "the capacity".
  double signed_number(std::string_view word, std::string_view what);
  /// Not negative, and within the limits of magnitude.
  double amount(std::string_view word, std::string_view what);
  /// An amount, or kInfinity for "inf".
  double ceiling(std::string_view word, std::string_view what);
  std::int64_t whole(std::string_view word, std::string_view what);
  /// The index of one of `count` things, such as "arc", that the file numbers from `first`.
  int ordinal(std::string_view word, std::string_view thing, std::size_t count, int first = 1);
  /// Refuses a `value` read from `word` that is no amount.
  double checked_amount(double value, std::string_view word, std::string_view what) const;

  static bool means_no_limit(std::string_view word);

 private:
  std::optional<double> settle(std::string_view word, double with_point, double with_comma);

  const Source* source_;
  char separator_;
  char decimal_mark_;
  Notices* notices_;
  bool saw_decimal_point_ = false;
  bool saw_decimal_comma_ = false;
  bool saw_three_decimals_ = false;
  bool noted_ = false;
};

}  // namespace capscale
