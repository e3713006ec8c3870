#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "formats/workbook/number_format.hpp"

namespace capscale {

/// What a workbook's sheets share.
struct SharedParts {
  std::vector<std::string> strings;
  /// By style.
  std::vector<NumberFormat> formats;
  /// Its writer asks whoever opens it to calculate the formulas.
  bool awaits_calculation = false;
  /// How long the sheets still to come may be, as text.
  std::size_t room = 0;
};

/// Fills `sheet.text`.
void read_worksheet(const Source& part, SharedParts& shared, Source& sheet, Notices& notices);

}  // namespace capscale
