// What makes a mapping unreadable, whatever the files hold.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/tables/mapping/conversion.hpp"

namespace capscale {

struct MappingFault {
  Message cause;
  int table = -1;
  int column = -1;
  std::string_view key{};  // In the JSON of that column or table; empty for all of it.
};

std::optional<MappingFault> fault_in(const Mapping& mapping);

/// The columns of a table that extends no other, and then those of the tables that extend it.
struct ColumnsOfList {
  int table = 0;
  std::vector<ColumnIndex> columns{};
};
std::vector<ColumnsOfList> columns_by_list(const Mapping& mapping);

/// The records of a table that extends another are matched by such columns.
bool is_joining_key(Meaning meaning);
bool takes_factor(Meaning meaning);

}  // namespace capscale
