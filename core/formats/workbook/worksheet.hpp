#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/xml_tree.hpp"

namespace capscale {

/// What a workbook's sheets share.
struct SharedParts {
  std::vector<std::string> strings;
  /// By style: whether it shows a number as a date or a time.
  std::vector<bool> dates;
  /// How long the sheets still to come may be, as text.
  std::size_t room = 0;
};

/// Parses the elements of this name one at a time, so that a long part never becomes one tree.
void for_each_element(const Source& part, std::string_view name,
                      const std::function<void(const XmlElement&)>& visit);

/// Of a shared or an inline string, on one line and without its phonetic guide.
std::string string_in(const XmlElement& element);

/// Fills `sheet.text`.
void read_worksheet(const Source& part, SharedParts& shared, Source& sheet, Notices& notices);

}  // namespace capscale
