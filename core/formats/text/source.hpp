// A decoded file. Readers pass around views into its text, and a view is all that an error needs
// to find its line and column.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/message.hpp"

namespace capscale {

struct Source {
  std::string name;
  std::string text;
  /// Of a workbook. Its text is then CSV, and places are its cells.
  std::string sheet{};

  /// Throws InputError at `spot`, a view into `text`, and shows the line.
  [[noreturn]] void refuse(std::string_view spot, const Message& cause) const;
  /// Throws InputError about the file as a whole.
  [[noreturn]] void refuse(const Message& cause) const;
  /// Refuses counts past the limits, at `spot`.
  void check_counts(std::string_view spot, std::int64_t nodes, std::int64_t arcs,
                    std::int64_t commodities) const;

  /// Keeps the first few dozen notices only, since each costs a pass over the text.
  void note(Notices& notices, std::string_view spot, const Message& remark) const;
  void note(Notices& notices, const Message& remark) const;

  int line_of(std::string_view spot) const;
  /// The spot just after the last thing written.
  std::string_view end() const;
};

}  // namespace capscale
