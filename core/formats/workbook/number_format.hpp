// What a cell's number format says of its number: that it is a date, a percentage or in a unit.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace capscale {

class NumberFormat {
 public:
  NumberFormat() = default;
  /// From a format code such as `#,##0.0" t"`.
  explicit NumberFormat(std::string_view code);
  /// One of those that a workbook names by number alone.
  static NumberFormat built_in(std::string_view id);

  /// A stored number as one would type it into a table: with its unit, and never rounded.
  std::string text_of(double value) const;
  /// A number that is stored as text is in the format's unit all the same.
  std::string with_unit(std::string text) const;

 private:
  void take_unit(std::string_view before, std::string_view after, double divisor);

  bool is_date_ = false;
  bool is_percentage_ = false;
  std::string unit_;
  double divisor_ = 1;      // From the stored number to that unit.
  std::size_t digits_ = 0;  // Of a code such as 007.
};

}  // namespace capscale
